//! Rows that wait for a signature from another machine.
//!
//! Such a row is `planned` and has a transaction without bytes. A hash leaves out the signature, so
//! it is known and taken from the export on, and it vouches for every field of what comes back.

use purser_core::{BatchId, Hash, PaymentState, SignedTx};

use super::{Ledger, PaymentId, approvals::attach};
use crate::{
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

const RELEASE: &str = "UPDATE payments SET state = 'sent',
                              released_at = (SELECT anchor_height FROM batches WHERE id = batch)";

/// What the ledger knows of a transaction's hash.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Awaited {
    /// Its row waits for these very bytes.
    Yes(BatchId),
    /// It has been released.
    Released(BatchId),
    /// Its row was cancelled, or was given another transaction, without it.
    Withdrawn(BatchId),
}

impl Ledger {
    /// Gives `planned` rows their hashes and validity starts. Any bytes are left out.
    pub fn await_signatures(&self, unsigned: &[(PaymentId, SignedTx)]) -> Result<()> {
        self.db.write(|db| {
            for (payment, tx) in unsigned {
                let sql = "SELECT 1 FROM payments WHERE id = ? AND state = 'planned' AND tx IS NULL";
                if row(db, sql, [payment.0], |_| Ok(()))?.is_some() {
                    let bare = SignedTx { bytes: Vec::new(), ..*tx };
                    attach(db, *payment, &bare, PaymentState::Planned, None)?;
                }
            }
            Ok(())
        })
    }

    /// Undoes the stopping of those of the rows that waited for a signature. They keep their hashes.
    /// Returns how many they are.
    pub fn await_signatures_again(&self, payments: &[PaymentId]) -> Result<usize> {
        let sql =
            "UPDATE payments SET state = 'planned' WHERE id = ? AND state = 'cancelled' AND tx IS NOT NULL";
        let reopen = "UPDATE batches SET dismissed = 0 WHERE id = (SELECT batch FROM payments WHERE id = ?)";
        self.db.write(|db| {
            payments.first().map(|payment| run(db, reopen, [payment.0])).transpose()?;
            payments.iter().map(|payment| run(db, sql, [payment.0])).sum()
        })
    }

    /// The rows that wait for a signature, and their validity starts, in the list's order.
    pub fn awaiting_signatures(&self, batch: BatchId) -> Result<Vec<(PaymentId, u32)>> {
        let sql =
            "SELECT id, valid_from FROM signed_payments WHERE batch = ? AND state = 'planned' ORDER BY id";
        self.db.read(|db| rows(db, sql, [batch], |row| Ok((PaymentId(row.get(0)?), row.get(1)?))))
    }

    /// One answer for each hash: `None` if nothing here ever had it.
    pub fn awaited(&self, hashes: impl Iterator<Item = Hash>) -> Result<Vec<Option<Awaited>>> {
        let sql = "SELECT p.batch, p.tx IS t.id, p.state, length(t.bytes) > 0
                   FROM transactions t JOIN payments p ON p.id = t.payment WHERE t.hash = ?";
        let read = |row: &rusqlite::Row<'_>| {
            let batch = row.get(0)?;
            Ok(match (row.get(1)?, row.field(2)?, row.get(3)?) {
                (true, PaymentState::Planned, _) => Awaited::Yes(batch),
                (true, PaymentState::Cancelled, _) | (false, _, false) => Awaited::Withdrawn(batch),
                _ => Awaited::Released(batch),
            })
        };
        self.db.read(|db| hashes.map(|hash| row(db, sql, [Sql(hash)], read)).collect())
    }

    /// Stores verified transactions for the rows that wait for them, and counts those. The bytes
    /// have been outside, so the rows are `sent` at once.
    pub fn accept_signatures(&self, signed: &[SignedTx]) -> Result<usize> {
        let release = format!(
            "{RELEASE} WHERE (id, tx) = (SELECT payment, id FROM transactions WHERE hash = ?) AND state = 'planned'"
        );
        self.db.write(|db| {
            let mut accepted = 0;
            for tx in signed {
                if run(db, &release, [Sql(tx.hash)])? == 1 {
                    accepted += run(
                        db,
                        "UPDATE transactions SET bytes = ? WHERE hash = ?",
                        (&tx.bytes, Sql(tx.hash)),
                    )?;
                }
            }
            Ok(accepted)
        })
    }

    /// Hands waiting rows to the payer without their bytes, to find out whether anyone sent them.
    pub fn stop_awaiting_signatures(&self, batch: BatchId) -> Result<()> {
        let sql = format!("{RELEASE} WHERE batch = ? AND state = 'planned' AND tx IS NOT NULL");
        self.db.write(|db| run(db, &sql, [batch]).map(drop))
    }
}
