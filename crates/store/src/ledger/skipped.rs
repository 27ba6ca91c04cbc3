//! The rows of a batch's list that were left out before the approval.

use std::collections::{HashMap, HashSet};

use purser_core::{Address, BatchId, Luna, Money, Price};
use rusqlite::{Connection, params};
use serde::Serialize;
use ts_rs::TS;

use super::Ledger;
use crate::{
    column::{Fields, Sql, written},
    database::{row, rows, run},
    error::Result,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct SkippedRow {
    pub line: u32,
    pub label: String,
    /// In the usual form if it is valid, and otherwise as the list has it.
    pub address: String,
    /// `None` if the list's amount could not be read.
    pub luna: Option<Luna>,
    pub message: String,
    /// False for a row that was skipped because it is paid already or repeats another line, or was left out.
    pub owed: bool,
    /// A selection of rows, such as `--skip`, left it out when the file was read.
    pub left_out: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub restake: bool,
    /// The amount in the list's currency, if that is not NIM.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub agreed: Option<Money>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Skipped {
    #[serde(flatten)]
    pub row: SkippedRow,
    /// The later batch that answers for it.
    pub taken_by: Option<BatchId>,
}

impl Skipped {
    pub fn is_owed(&self) -> bool {
        self.row.owed && self.taken_by.is_none()
    }
}

impl Ledger {
    /// `limit` rows from `offset`, in the list's order.
    pub fn skipped_rows(&self, batch: BatchId, offset: u32, limit: u32) -> Result<Vec<Skipped>> {
        self.db.read(|db| page(db, batch, offset, limit))
    }

    /// The oldest batch of which `batch` has taken over skipped rows.
    pub fn mended_by(&self, batch: BatchId) -> Result<Option<BatchId>> {
        let sql = "SELECT min(batch) FROM skipped WHERE taken_by = ?";
        self.db.read(|db| Ok(db.query_row(sql, [batch], |row| row.get(0))?))
    }

    /// `batch` was made from the owed skipped rows of `earlier`, and answers for all of them, however
    /// they were mended.
    pub fn take_over_skipped(&self, earlier: BatchId, batch: BatchId) -> Result<()> {
        let sql = "UPDATE skipped SET taken_by = ? WHERE batch = ? AND owed AND taken_by IS NULL";
        self.db.write(|db| run(db, sql, [batch, earlier]).and_then(|_| sum_up(db, earlier)))
    }
}

fn page(db: &Connection, batch: BatchId, offset: u32, limit: u32) -> Result<Vec<Skipped>> {
    let sql =
        "SELECT line, label, address, value, message, owed, taken_by, restake, agreed, left_out FROM skipped
               WHERE batch = ? AND place >= ? ORDER BY place LIMIT ?";
    rows(db, sql, [batch, offset, limit], |row| {
        let skipped = SkippedRow {
            line: row.get(0)?,
            label: row.get(1)?,
            address: row.get(2)?,
            luna: row.optional(3)?,
            message: row.get(4)?,
            owed: row.get(5)?,
            restake: row.get(7)?,
            agreed: row.optional(8)?,
            left_out: row.get(9)?,
        };
        Ok(Skipped { row: skipped, taken_by: row.get(6)? })
    })
}

pub(super) fn insert(db: &Connection, batch: BatchId, skipped: &[SkippedRow]) -> Result<()> {
    for (place, SkippedRow { line, label, address, luna, message, owed, left_out, restake, agreed }) in
        (0u32..).zip(skipped)
    {
        let values = params![
            batch,
            place,
            line,
            label,
            address,
            luna.map(Sql),
            message,
            owed,
            written(*agreed),
            restake,
            left_out
        ];
        run(db, "INSERT INTO skipped VALUES (?, ?, ?, ?, ?, ?, ?, ?, NULL, ?, ?, ?)", values)?;
    }
    if skipped.is_empty() { Ok(()) } else { sum_up(db, batch) }
}

/// Nothing has checked a skipped row, so the sum saturates.
fn sum_up(db: &Connection, batch: BatchId) -> Result<()> {
    let all = page(db, batch, 0, u32::MAX)?;
    let owed = || all.iter().filter(|row| row.is_owed());
    let value = owed().filter_map(|owed| owed.row.luna).fold(Luna::ZERO, Luna::saturating_add);
    let sql = "UPDATE batches SET skipped_rows = ?, skipped_owed = ?, skipped_value = ? WHERE id = ?";
    run(db, sql, (all.len() as u32, owed().count() as u32, Sql(value), batch)).map(drop)
}

/// A batch that pays nothing but owed skipped rows of an earlier one takes them over. Next month's
/// list has other rows too, so that it never passes for the payment of this month's.
pub(super) fn take_over(db: &Connection, batch: BatchId) -> Result<()> {
    let sql = "SELECT e.id FROM batches b CROSS JOIN batches e
               WHERE b.id = ?1 AND b.kind IN ('list', 'send', 'cold') AND b.amends IS NULL
                 AND e.id < b.id AND e.approved_at IS NOT NULL AND NOT e.dismissed AND e.amended_by IS NULL
                 AND e.skipped_owed >= (SELECT sum(rows) FROM batch_counts WHERE batch = ?1)
               ORDER BY e.id DESC";
    let candidates: Vec<BatchId> = rows(db, sql, [batch], |row| row.get(0))?;
    if candidates.is_empty() {
        return Ok(());
    }
    let sql = "SELECT recipient, label, value FROM payments WHERE batch = ? ORDER BY id";
    let payments: Vec<(String, String, Luna)> =
        rows(db, sql, [batch], |row| Ok((row.field::<Address>(0)?.to_string(), row.get(1)?, row.field(2)?)))?;
    let mut skipped_again = page(db, batch, 0, u32::MAX)?;
    // This batch does not owe a row that it has left out, so the earlier one must go on owing it.
    skipped_again.retain(|skipped| !skipped.row.left_out);
    let sql = "SELECT price FROM batches WHERE id = ?";
    let price: Option<Price> = row(db, sql, [batch], |row| row.optional(0))?.flatten();
    for earlier in candidates {
        let mut all = page(db, earlier, 0, u32::MAX)?;
        for Skipped { row, .. } in &mut all {
            row.luna = row.luna.map(|luna| Price::revalue(price, luna, row.agreed));
        }
        let sql = "SELECT DISTINCT label FROM payments WHERE batch = ?";
        let shared: Vec<String> = rows(db, sql, [earlier], |row| row.get(0))?;
        let mut free = Free::of(&all, &shared.into_iter().collect());
        let paid = payments.iter().map(|(address, label, luna)| free.take(address, label, Some(*luna)));
        let Some(mut places) = paid.collect::<Option<Vec<_>>>() else { continue };
        places.extend(
            skipped_again
                .iter()
                .filter_map(|Skipped { row, .. }| free.take(&row.address, &row.label, row.luna)),
        );
        for place in places {
            let sql = "UPDATE skipped SET taken_by = ? WHERE batch = ? AND place = ?";
            run(db, sql, [batch, earlier, place as u32])?;
        }
        return sum_up(db, earlier);
    }
    Ok(())
}

/// The places of owed rows, by amount and by address or label: either may have been corrected.
/// A label that other rows have too, such as "Salary", names nobody.
struct Free<'a> {
    places: HashMap<(&'a str, Option<Luna>), Vec<usize>>,
    taken: Vec<bool>,
}

impl<'a> Free<'a> {
    fn of(all: &'a [Skipped], shared: &HashSet<String>) -> Free<'a> {
        let mut places: HashMap<_, Vec<usize>> = HashMap::new();
        for (place, Skipped { row, .. }) in all.iter().enumerate().rev().filter(|(_, row)| row.is_owed()) {
            for who in
                [&row.address, &row.label].into_iter().filter(|who| !who.is_empty() && !shared.contains(*who))
            {
                places.entry((who.as_str(), row.luna)).or_default().push(place);
            }
        }
        Free { places, taken: vec![false; all.len()] }
    }

    fn take(&mut self, address: &'a str, label: &'a str, luna: Option<Luna>) -> Option<usize> {
        [(address, luna), (label, luna), (address, None), (label, None)].into_iter().find_map(|key| {
            let places = self.places.get_mut(&key)?;
            let place = std::iter::from_fn(|| places.pop()).find(|&place| !self.taken[place])?;
            self.taken[place] = true;
            Some(place)
        })
    }
}
