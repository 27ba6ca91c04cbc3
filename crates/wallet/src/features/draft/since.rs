//! A draft beside the earlier batches: the rows that were paid lately, and what has changed since last time.
//!
//! Skipping a row changes nothing of the others here, so it leaves all that was looked up as it is.

use std::collections::HashMap;

use purser_core::{
    Address, BatchId, Luna, Money, Price,
    compare::{Change, Changes, Comparison, Kind, Row, of_kind},
    runs::RECENT_MILLIS,
};
use purser_sheet::{Problem, ProblemCode};

use super::{Draft, Entry, review::Merge};
use crate::{
    Result, Wallet,
    base::clock::now,
    compare::{LastTime, people},
    pay::Difference,
};

/// The newest batch that has each recent payment, or several to one address with that sum.
type Recent = HashMap<(Address, Luna), BatchId>;

#[derive(Default)]
pub(super) struct Since {
    last_time: Option<LastTime>,
    changes: Changes,
    recent: Recent,
}

impl Wallet {
    /// Sets a draft beside the earlier batches.
    pub(super) fn reviewed(&self, mut draft: Draft) -> Result<Draft> {
        let rows = draft
            .entries
            .iter()
            .filter_map(|entry| Some(entry.compared(entry.address?, entry.luna.unwrap_or_default())));
        let price = draft.price;
        let (last_time, recent) = std::thread::scope(|scope| {
            let recent = scope.spawn(|| self.recent(price));
            (
                self.last_like(rows, price),
                recent.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            )
        });
        draft.since = Since { last_time: last_time?, recent: recent?, changes: Changes::default() };
        draft.review();
        Ok(draft)
    }

    /// Warns of the rows whose address and amount are in a recent or unfinished batch.
    pub(super) fn compare_with_recent(&self, draft: &mut Draft) -> Result<()> {
        draft.since.recent = self.recent(draft.price)?;
        draft.review();
        Ok(())
    }

    fn recent(&self, price: Option<Price>) -> Result<Recent> {
        let mut paid =
            self.session().ledger()?.recent_payments(now().saturating_sub(RECENT_MILLIS), price, None)?;
        paid.sort_unstable_by_key(|&(address, _, batch)| (batch, address));
        let mut recent = Recent::with_capacity(paid.len());
        for rows in paid.chunk_by(|a, b| (a.0, a.2) == (b.0, b.2)) {
            let (address, _, batch) = rows[0];
            recent.extend(rows.iter().map(|row| ((address, row.1), batch)));
            // A later list may have their sum in one row, which a price rounds only once.
            let Some(sum) = Luna::checked_sum(rows.iter().map(|row| row.1)).filter(|_| rows.len() > 1) else {
                continue;
            };
            let slack = price.map_or(0, |_| rows.len().div_ceil(2) as u64);
            let near =
                (sum.get().saturating_sub(slack)..=sum.get() + slack).filter_map(|it| Luna::new(it).ok());
            recent.extend(near.map(|sum| ((address, sum), batch)));
        }
        Ok(recent)
    }

    /// The earlier run that the draft has rows of, and what amending it would pay.
    pub fn draft_earlier_run(&self) -> Result<Option<Difference>> {
        if self.session().ledger()?.batches(None, 1)?.is_empty() {
            return Ok(None);
        }
        let list = |draft: &Draft| Some((draft.listed().ok()?.1, draft.skipped_rows()));
        let list = self.desk.drafts.lock().current.as_ref().and_then(list);
        list.map_or(Ok(None), |(payments, skipped)| self.road().difference(&payments, &skipped))
    }
}

impl Entry {
    fn compared(&self, address: Address, luna: Luna) -> Row<&str> {
        Row { line: self.line, address, luna, name: &self.label }
    }
}

impl Draft {
    /// The list beside the last run like it, once it can be paid.
    pub fn comparison(&self) -> Option<Comparison> {
        let Since { last_time, changes, .. } = &self.since;
        last_time.as_ref().filter(|_| !self.has_errors()).map(|last| last.summary(changes))
    }

    /// A page of the changes since last time, the gravest first.
    pub fn changes_since(&self, offset: u32, limit: u32) -> Vec<Change> {
        self.since.changes.iter().skip(offset as usize).take(limit as usize).cloned().collect()
    }

    pub(super) fn is_recent(&self, address: Address, luna: Luna) -> bool {
        self.since.recent.contains_key(&(address, luna))
    }

    /// The places of the rows that a recent batch has paid as one: all those of an address, or those of one message.
    fn paid_as_sums(&self) -> Vec<(usize, BatchId)> {
        let (entries, recent) = (&self.entries, &self.since.recent);
        if recent.is_empty() {
            return Vec::new();
        }
        let mut rows: Vec<(Address, usize)> =
            entries.iter().enumerate().filter_map(|(at, entry)| Some((entry.stated()?.0, at))).collect();
        rows.sort_unstable();
        let form =
            |row: &(Address, usize)| (self.message_of(&entries[row.1]), self.restakes(&entries[row.1]));
        let mut paid = Vec::new();
        for all in rows.chunk_by_mut(|a, b| a.0 == b.0).filter(|all| all.len() > 1) {
            all.sort_by(|a, b| form(a).cmp(&form(b)));
            for group in all.chunk_by(|a, b| form(a) == form(b)).chain([&*all]) {
                let members = || group.iter().map(|row| &entries[row.1]);
                let sum = match self.price {
                    Some(price) => {
                        Money::sum(members().map(|it| it.agreed)).and_then(|sum| price.convert(sum))
                    }
                    None => Luna::checked_sum(members().filter_map(|it| it.luna)),
                };
                if let Some(&batch) = sum.and_then(|sum| recent.get(&(group[0].0, sum))) {
                    paid.extend(group.iter().map(|row| (row.1, batch)));
                }
            }
        }
        paid
    }

    /// Looks each row up among the recent payments, and finds its partner of last time.
    pub(super) fn look_back(&mut self) {
        let as_sums = self.paid_as_sums();
        let Draft { entries, left_out, review, since: Since { last_time, changes, recent }, .. } = self;
        for entry in entries.iter_mut() {
            let merged = || match review.merges.get(&entry.line)? {
                Merge::Pays(sum, _) => recent.get(&(entry.address?, *sum)),
                Merge::Into(_) => None,
            };
            entry.paid_by = entry.stated().and_then(|payment| recent.get(&payment).or_else(merged)).copied();
        }
        for (at, batch) in as_sums {
            entries[at].paid_by.get_or_insert(batch);
        }
        let Some(last) = last_time else { return };
        let faulty = || entries.iter().filter(|entry| entry.stated().is_none());
        let known = last.changes.take().filter(|_| review.merges.is_empty() && faulty().next().is_none());
        let rows = entries.iter().filter_map(|entry| {
            let (address, luna) = if entry.skipped { entry.stated() } else { review.payable(entry) }?;
            Some(entry.compared(address, luna))
        });
        let paired = known.unwrap_or_else(|| last.rows.changes(rows));
        let others = faulty().map(|entry| (entry.address, &*entry.label));
        *changes = Changes::new(paired, others.chain(people(left_out)));
    }

    /// Gives a warning for each known name with another address.
    pub(super) fn compare(&mut self) -> Vec<Problem> {
        if self.since.last_time.is_none() {
            return Vec::new();
        }
        let skipped = self.entries.iter().filter(|entry| entry.skipped).filter_map(|entry| {
            let (address, luna) = entry.stated()?;
            Some(entry.compared(address, luna))
        });
        self.since.changes.skip(&Vec::from_iter(skipped));
        let warn = |change: &Change| {
            let Row { name, address, .. } = change.before.as_ref()?;
            let message = format!(
                "“{name}” had another address last time: {address}. Ask them before you pay the new one."
            );
            let problem = Problem::warning(ProblemCode::ChangedAddress, message)
                .with("name", &**name)
                .with("address", *address);
            Some(problem.at(change.line()))
        };
        of_kind(&self.since.changes, Kind::ChangedAddress).iter().filter_map(warn).collect()
    }

    /// Every row of a long list may have been paid lately, so that warning gets its words only here.
    pub(super) fn worded(&self, problem: &Problem) -> Problem {
        let line = problem.line.filter(|_| problem.code == ProblemCode::RecentlyPaid);
        let paid = line.and_then(|line| Some((line, self.entries[self.index_of(line)?].paid_by?)));
        let Some((line, batch)) = paid else { return problem.clone() };
        let message = format!("The recent batch {batch} has the same amount for this address.");
        Problem::warning(ProblemCode::RecentlyPaid, message).case("row").with("batch", batch).at(line)
    }

    /// A problem as the window gets it.
    pub(super) fn shown(&self, problem: &Problem) -> Problem {
        self.worded(problem).without_flags()
    }
}
