//! How a list differs from an earlier one: who is new, who is gone, whose amount has changed, and
//! which known name has another address.

mod pairing;
mod skipping;

use serde::Serialize;
use ts_rs::TS;

pub use pairing::Baseline;
pub use skipping::Changes;

use crate::{Address, BatchId, Luna};

/// A summary spells out this many of the changed addresses.
const NAMED_ADDRESSES: usize = 20;

/// A row of either list. An empty name is no name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(concrete(Name = String), rename = "ComparedRow")]
pub struct Row<Name> {
    pub line: u32,
    pub address: Address,
    pub luna: Luna,
    pub name: Name,
}

impl Row<String> {
    pub fn borrowed(&self) -> Row<&str> {
        Row { line: self.line, address: self.address, luna: self.luna, name: &self.name }
    }
}

impl Row<&str> {
    pub fn owned(&self) -> Row<String> {
        Row { line: self.line, address: self.address, luna: self.luna, name: self.name.to_owned() }
    }
}

/// The gravest first. A row has one kind only, so another address hides another amount.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ChangeKind")]
pub enum Kind {
    ChangedAddress,
    ChangedAmount,
    Added,
    Removed,
    /// The list has the row, and does not pay it.
    Skipped,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "RowChange")]
pub struct Change {
    pub kind: Kind,
    /// `None` for a removed row, and for a skipped one that is faulty or left out by a selection.
    pub now: Option<Row<String>>,
    /// `None` for an added row, and for a skipped one that has not changed.
    pub before: Option<Row<String>>,
}

impl Change {
    /// The list's line, or the earlier list's where there is no `now`.
    pub fn line(&self) -> u32 {
        self.now.as_ref().or(self.before.as_ref()).map_or(0, |row| row.line)
    }
}

/// A list beside an earlier batch, in few words.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Comparison {
    pub batch: BatchId,
    pub name: String,
    #[ts(type = "number")]
    pub approved_at: u64,
    /// Of the earlier list.
    pub total_luna: Luna,
    /// The earlier list had another price, and its amounts are given at this one's.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub repriced: bool,
    pub added: u32,
    pub removed: u32,
    pub skipped: u32,
    pub changed_amount: u32,
    pub changed_address: u32,
    /// The first of the changed addresses.
    pub addresses: Vec<Change>,
}

impl Comparison {
    /// `changes` are those that [`Baseline::changes`] gave.
    pub fn new(
        batch: BatchId,
        name: String,
        approved_at: u64,
        earlier: &Baseline,
        changes: &[Change],
    ) -> Self {
        let count = |kind| of_kind(changes, kind).len() as u32;
        Comparison {
            batch,
            name,
            approved_at,
            total_luna: earlier.total(),
            repriced: false,
            added: count(Kind::Added),
            removed: count(Kind::Removed),
            skipped: count(Kind::Skipped),
            changed_amount: count(Kind::ChangedAmount),
            changed_address: count(Kind::ChangedAddress),
            addresses: of_kind(changes, Kind::ChangedAddress).iter().take(NAMED_ADDRESSES).cloned().collect(),
        }
    }
}

/// The changes of one kind, by line, among those that [`Baseline::changes`] gave.
pub fn of_kind(changes: &[Change], kind: Kind) -> &[Change] {
    let (start, end) =
        (changes.partition_point(|it| it.kind < kind), changes.partition_point(|it| it.kind <= kind));
    &changes[start..end]
}

/// How well an earlier list serves as the last time of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Likeness {
    Unlike,
    /// They share this many rows, which is at least half of the shorter.
    Part(usize),
    /// They share more than half of the longer.
    Like,
}

impl Likeness {
    /// Rows are shared if they have the same address or name.
    pub fn of(list_rows: usize, earlier_rows: usize, changes: &[Change]) -> Likeness {
        let shared = list_rows.saturating_sub(of_kind(changes, Kind::Added).len()).min(earlier_rows);
        match 2 * shared {
            twice if twice > list_rows.max(earlier_rows) => Likeness::Like,
            twice if shared > 0 && twice >= list_rows.min(earlier_rows) => Likeness::Part(shared),
            _ => Likeness::Unlike,
        }
    }
}
