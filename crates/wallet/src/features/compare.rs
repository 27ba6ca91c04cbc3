//! A list beside the last run like it.

pub use purser_core::compare::{Change, Comparison, Kind};
use purser_core::{
    Address, BatchId, Price,
    compare::{Baseline, Changes, Likeness, Row, of_kind},
    runs::Run,
};
use purser_sheet::{FaultyRow, Sheet};
use serde::Serialize;

use crate::{
    Error, Result, Wallet,
    pay::{Batch, BatchRow},
};

/// How many of the newest batches are looked through, and how many of their rows.
const MOST_BATCHES: u32 = 500;
const MOST_ROWS: usize = 300_000;
/// A run of more rows is not read for a list that is less than half as long.
const LONG_RUN: usize = 5_000;
/// How many rows are read for the names that the last run does not have.
const FORMER_ROWS: usize = 20_000;
const FORMER_RUNS: usize = 24;
const PAGE: u32 = 20_000;

/// An earlier run as its newest list has it, paid or not.
pub(crate) struct LastTime {
    batch: Batch,
    pub rows: Baseline,
    repriced: bool,
    /// The changes of the list for which it was found, where finding it has shown them.
    pub changes: Option<Vec<Change>>,
}

impl LastTime {
    pub fn summary(&self, changes: &[Change]) -> Comparison {
        let Batch { id, ref name, approved_at, .. } = self.batch;
        Comparison {
            repriced: self.repriced,
            ..Comparison::new(id, name.clone(), approved_at, &self.rows, changes)
        }
    }
}

/// Serialises as the result of `purser batch compare`. Each list holds lines.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Compared {
    /// `None` if no run is like the list. Then every line is added.
    batch: Option<BatchId>,
    added: Vec<u32>,
    /// Lines of the earlier batch.
    removed: Vec<u32>,
    /// Lines of the earlier batch, for people whom a selection leaves out.
    skipped: Vec<u32>,
    changed_amount: Vec<u32>,
    changed_address: Vec<u32>,
    #[serde(skip)]
    pub summary: Option<Comparison>,
    #[serde(skip)]
    pub changes: Changes,
}

impl Wallet {
    /// Sets a list beside the run of batch `with`, or the last one like it. It needs no network.
    pub fn compare_list(&self, sheet: &Sheet, with: Option<BatchId>) -> Result<Compared> {
        let list = sheet.rows.iter().map(|row| Row {
            line: row.line,
            address: row.address,
            luna: row.luna,
            name: &*row.label,
        });
        let price = sheet.reading.options.checked_price().ok().flatten();
        let mut last = match with {
            Some(batch) => Some(self.last_time(batch, price)?),
            None => self.last_like(list.clone(), price)?,
        };
        let none = Baseline::new(Vec::new());
        let known = last.as_mut().and_then(|last| last.changes.take());
        let paired = known.unwrap_or_else(|| last.as_ref().map_or(&none, |last| &last.rows).changes(list));
        let changes = Changes::new(paired, people(&sheet.left_out));
        let lines = |kind| of_kind(&changes, kind).iter().map(Change::line).collect();
        Ok(Compared {
            batch: last.as_ref().map(|last| last.batch.id),
            added: lines(Kind::Added),
            removed: lines(Kind::Removed),
            skipped: lines(Kind::Skipped),
            changed_amount: lines(Kind::ChangedAmount),
            changed_address: lines(Kind::ChangedAddress),
            summary: last.map(|last| last.summary(&changes)),
            changes,
        })
    }

    /// The newest run that is like the list, or else the one that shares most with it. A run that
    /// ended without paying anybody was no last time.
    pub(crate) fn last_like<'a>(
        &self,
        list: impl Iterator<Item = Row<&'a str>> + Clone,
        price: Option<Price>,
    ) -> Result<Option<LastTime>> {
        let (road, length) = (self.road(), list.clone().count());
        let (mut best, mut likeness, mut read) = (None, Likeness::Unlike, 0);
        let mut batches = self.session().ledger()?.batches(None, MOST_BATCHES)?;
        batches.retain(|batch| batch.kind.is_list() && batch.amended_by.is_none());
        for batch in &batches {
            if length == 0 || likeness == Likeness::Like || read > MOST_ROWS {
                break;
            }
            let run = road.run(batch.id)?;
            let rows = run.counts.total() as usize;
            let is_too_short = 2 * rows <= length && Likeness::Part(rows) <= likeness;
            if run.counts.paid() == 0 && !run.is_unfinished()
                || rows > LONG_RUN.max(2 * length)
                || is_too_short
            {
                continue;
            }
            read += rows;
            let mut last = self.last_time(batch.id, price)?;
            // Shortens the names' life to that of `last`.
            let list = list.clone().map(|row| Row { name: row.name, ..row });
            let found = Likeness::of(length, rows, last.changes.insert(last.rows.changes(list)));
            if found > likeness {
                (best, likeness) = (Some(last), found);
            }
        }
        if let Some(last) = &mut best {
            batches.retain(|batch| batch.id < last.batch.id);
            self.add_former_names(&mut last.rows, &batches)?;
            if last.rows.remembers_any() {
                last.changes = None;
            }
        }
        Ok(best)
    }

    /// From the runs before it that are like it, and have paid.
    fn add_former_names(&self, last: &mut Baseline, older: &[Batch]) -> Result<()> {
        let (mut room, mut known) = (FORMER_ROWS, Vec::new());
        for batch in older.iter().take(FORMER_RUNS) {
            let counts = self.road().run(batch.id)?.counts;
            let Some(left) = room.checked_sub(counts.total() as usize).filter(|_| counts.paid() > 0) else {
                continue;
            };
            room = left;
            let rows = self.last_time(batch.id, None)?.rows;
            if last.is_like(&rows) {
                known.push(rows);
            }
        }
        known.iter().for_each(|rows| last.remember(rows));
        Ok(())
    }

    /// Amounts that were agreed in the currency of `price` are taken at that price.
    fn last_time(&self, batch: BatchId, price: Option<Price>) -> Result<LastTime> {
        let (run, ledger, mut rows) = (self.run_of_list(batch)?, self.session().ledger()?, Vec::new());
        let mut repriced = false;
        for part in ledger.run_batches(batch)? {
            rows.append(&mut ledger.compared_rows(&part, price)?);
            repriced |=
                price.zip(part.price).is_some_and(|(now, then)| now.currency == then.currency && now != then);
        }
        Ok(LastTime {
            batch: self.road().batch(run.id())?,
            rows: Baseline::new(rows),
            changes: None,
            repriced,
        })
    }

    fn run_of_list(&self, batch: BatchId) -> Result<Run> {
        let run = self.road().run(batch)?;
        if !run.kind.is_amendable() {
            return Err(Error::refused(
                "not_a_list",
                format!("Batch {batch} is not a list of plain payments"),
            ));
        }
        Ok(run)
    }

    /// Visits the rows that the newest list of a batch's run asks for, and gives that list's batch.
    pub(crate) fn each_listed_row(&self, batch: BatchId, mut visit: impl FnMut(BatchRow)) -> Result<Batch> {
        let (road, run) = (self.road(), self.run_of_list(batch)?);
        for part in run.batches() {
            for offset in (0..road.batch(part)?.counts.total()).step_by(PAGE as usize) {
                road.batch_rows(part, None, offset, PAGE)?
                    .into_iter()
                    .filter(|row| !row.dropped)
                    .for_each(&mut visit);
            }
        }
        road.batch(run.id())
    }
}

/// Whom these rows are for, as [`Changes::new`] takes them.
pub(crate) fn people(rows: &[FaultyRow]) -> impl Iterator<Item = (Option<Address>, &str)> {
    rows.iter().map(|row| (row.address.parse().ok(), &*row.label))
}
