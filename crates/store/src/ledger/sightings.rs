//! Recording what the chain shows of rows that another copy of the wallet may have paid.

use purser_core::{BatchId, Hash, PaymentState, payer::Change};
use rusqlite::Connection;

use super::{Ledger, PaymentId, journal::apply};
use crate::{
    column::{Fields, Sql},
    database::{row, run},
    error::Result,
};

/// The row for which a transaction was stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Owner {
    pub payment: PaymentId,
    pub state: PaymentState,
    /// The row has not been given another transaction since.
    pub is_live: bool,
    pub dropped: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sighting {
    /// A proof of a released row's own transaction.
    Own(Change),
    /// This executed transaction has paid the row, whatever the ledger thought of either.
    /// `latest_start` is the highest validity start that it can have.
    Paid { payment: PaymentId, change: Change, latest_start: u32 },
}

impl Ledger {
    /// One answer for each hash: `None` if nothing here ever had it.
    pub fn owners(&self, hashes: impl Iterator<Item = Hash>) -> Result<Vec<Option<Owner>>> {
        let sql = "SELECT p.id, p.state, p.tx IS t.id, p.dropped
                   FROM transactions t JOIN payments p ON p.id = t.payment WHERE t.hash = ?";
        let read = |row: &rusqlite::Row<'_>| {
            Ok(Owner {
                payment: PaymentId(row.get(0)?),
                state: row.field(1)?,
                is_live: row.get(2)?,
                dropped: row.get(3)?,
            })
        };
        self.db.read(|db| hashes.map(|hash| row(db, sql, [Sql(hash)], read)).collect())
    }

    pub fn record_sightings(&self, sightings: &[Sighting]) -> Result<()> {
        self.db.write(|db| sightings.iter().try_for_each(|sighting| record(db, sighting)))
    }

    /// The block after which a batch's open rows may have been paid without this ledger's knowing:
    /// before each release it had seen all that came earlier.
    pub fn unwatched_since(&self, batch: BatchId) -> Result<Option<u32>> {
        let sql =
            "SELECT coalesce(min(released_at) FILTER (WHERE state IN ('sent', 'unknown')), max(released_at))
                   FROM payments WHERE batch = ?";
        Ok(self.db.read(|db| row(db, sql, [batch], |row| row.get(0)))?.flatten())
    }

    /// Ends the batch's rows whose validity starts at or below `last_start`. The caller has shown
    /// that no block holds them.
    pub fn close_overdue(&self, batch: BatchId, last_start: u32) -> Result<()> {
        let sql = "UPDATE payments SET state = iif(state = 'signed', 'cancelled', 'expired')
                   WHERE batch = ?1 AND state IN ('signed', 'sent', 'unknown')
                     AND (SELECT valid_from FROM transactions t WHERE t.id = payments.tx) <= ?2";
        self.db.write(|db| run(db, sql, [batch, last_start]).map(drop))
    }

    /// Cancels those of these rows that were never released.
    pub fn cancel_rows(&self, payments: &[PaymentId]) -> Result<()> {
        let sql = "UPDATE payments SET state = 'cancelled' WHERE id = ? AND state IN ('planned', 'signed')";
        self.db.write(|db| payments.iter().try_for_each(|payment| run(db, sql, [payment.0]).map(drop)))
    }

    /// Gives a restored batch back to the payer.
    pub fn end_hold(&self, batch: BatchId) -> Result<()> {
        self.db.write(|db| run(db, "UPDATE batches SET held = 0 WHERE id = ? AND held", [batch]).map(drop))
    }
}

pub(super) fn record(db: &Connection, sighting: &Sighting) -> Result<()> {
    let (payment, change, latest_start) = match *sighting {
        Sighting::Own(change) => return apply(db, &change),
        Sighting::Paid { payment, change, latest_start } => (payment.0, change, latest_start),
    };
    let (hash, (block, time)) = (Sql(change.hash), change.place.unwrap_or_default());
    let disown = "UPDATE payments SET tx = NULL WHERE (id, tx) = (SELECT payment, id FROM transactions WHERE hash = ?)";
    run(db, disown, [&hash])?;
    let take = "INSERT INTO transactions (hash, payment, valid_from, bytes) VALUES (?, ?, ?, x'')
                ON CONFLICT (hash) DO UPDATE SET payment = excluded.payment";
    run(db, take, (&hash, payment, latest_start))?;
    let pay = "UPDATE payments SET state = ?1, tx = (SELECT id FROM transactions WHERE hash = ?2), block = ?3, time = ?4,
                   released_at = coalesce(released_at, (SELECT approved_height FROM batches WHERE id = batch))
               WHERE id = ?5";
    run(db, pay, (Sql(change.to), &hash, block, Sql(time), payment)).map(drop)
}
