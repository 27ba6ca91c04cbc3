//! The payer's view of the ledger.

use std::{ops::RangeInclusive, sync::LazyLock};

use purser_core::{
    Address, BatchId, Hash, PaymentState, Receipt,
    payer::{Anchor, Change, Journal, Queue, Released, Waiting},
};
use rusqlite::Connection;

use super::Ledger;
use crate::{
    column::{Fields, Sql, listed},
    database::{row, rows, run},
    error::{Result, StoreError},
};

/// The payment whose live transaction has the hash `?1`.
const BY_HASH: &str = "(id, tx) = (SELECT payment, id FROM transactions WHERE hash = ?1)";
/// The batches that the payer of sender `?1` works on.
const ACTIVE: &str = "b.sender = ?1 AND b.approved_at IS NOT NULL AND NOT b.held";
const CHOSEN: &str = "(?2 IS NULL OR b.id IN (SELECT value FROM json_each(?2)))";
const RELEASED: &str =
    "p.hash, p.valid_from, p.released_at, p.cost, b.anchor_height, b.anchor_balance, p.state, p.dropped";

/// For each state, the statement that moves a row to it if that move is allowed.
static MOVES: LazyLock<[String; PaymentState::ALL.len()]> = LazyLock::new(|| {
    PaymentState::ALL.map(|to| {
        format!(
            "UPDATE payments SET state = '{to}', block = ?2, time = ?3 WHERE {BY_HASH} AND state IN ({})",
            listed(to.sources())
        )
    })
});

pub struct SenderJournal<'a> {
    ledger: &'a Ledger,
    sender: Address,
    /// As JSON lists, or `None` for all: the batches whose released rows are followed and sent
    /// again, and those whose signed rows are released.
    followed: Option<String>,
    releasing: Option<String>,
}

impl SenderJournal<'_> {
    /// Leaves all other batches alone, but for proving their blocks final.
    pub fn only(self, followed: &[BatchId], releasing: &[BatchId]) -> Self {
        let list = |batches: &[BatchId]| Some(serde_json::json!(batches).to_string());
        SenderJournal { followed: list(followed), releasing: list(releasing), ..self }
    }
}

impl Ledger {
    pub fn journal(&self, sender: Address) -> SenderJournal<'_> {
        SenderJournal { ledger: self, sender, followed: None, releasing: None }
    }
}

impl Journal for SenderJournal<'_> {
    type Error = StoreError;

    fn released(&mut self) -> Result<Vec<Released>> {
        let sql = format!(
            "SELECT {RELEASED} FROM batch_counts c CROSS JOIN batches b ON b.id = c.batch
             CROSS JOIN signed_payments p ON p.batch = c.batch AND p.state = c.state
             WHERE c.rows > 0 AND c.state IN ('sent', 'unknown') AND {ACTIVE} AND {CHOSEN} ORDER BY p.id"
        );
        self.ledger.db.read(|db| rows(db, &sql, (Sql(self.sender), &self.followed), released))
    }

    fn queues(&mut self) -> Result<Vec<Queue>> {
        let sql = format!(
            "SELECT b.id, b.rate FROM batch_counts c CROSS JOIN batches b ON b.id = c.batch
             WHERE c.rows > 0 AND c.state = 'signed' AND NOT b.paused AND {ACTIVE} AND {CHOSEN} ORDER BY b.id"
        );
        self.ledger.db.read(|db| {
            rows(db, &sql, (Sql(self.sender), &self.releasing), |row| {
                Ok(Queue { batch: row.get(0)?, rate: row.get(1)? })
            })
        })
    }

    fn waiting(&mut self, batch: BatchId, latest_start: u32, limit: usize) -> Result<Vec<Waiting>> {
        let sql = "SELECT hash, valid_from, cost FROM signed_payments
                   WHERE batch = ? AND state = 'signed' AND recipient_check IS NULL AND valid_from <= ?
                   ORDER BY id LIMIT ?";
        self.ledger.db.read(|db| {
            rows(db, sql, (batch, latest_start, bounded(limit)), |row| {
                Ok(Waiting { hash: row.field(0)?, valid_from: row.get(1)?, cost: row.field(2)? })
            })
        })
    }

    fn release(&mut self, hashes: &[Hash], height: u32) -> Result<Vec<Released>> {
        let mark = format!(
            "UPDATE payments SET state = 'sent', released_at = ?2 WHERE {BY_HASH} AND state = 'signed'
             AND NOT (SELECT paused FROM batches WHERE batches.id = payments.batch)"
        );
        let read = format!(
            "SELECT {RELEASED} FROM signed_payments p JOIN batches b ON b.id = p.batch WHERE p.hash = ?"
        );
        self.ledger.db.write(|db| {
            let mut marked = Vec::new();
            for &hash in hashes {
                if run(db, &mark, (Sql(hash), height))? == 1 {
                    marked.extend(row(db, &read, [Sql(hash)], released)?);
                }
            }
            Ok(marked)
        })
    }

    fn bytes(&mut self, hashes: &[Hash]) -> Result<Vec<Vec<u8>>> {
        let sql = "SELECT bytes FROM signed_payments WHERE hash = ?1 AND state = 'sent' AND NOT dropped AND length(bytes) > 0
                   AND (?2 IS NULL OR batch IN (SELECT value FROM json_each(?2)))";
        self.ledger.db.read(|db| {
            hashes
                .iter()
                .filter_map(|&hash| row(db, sql, (Sql(hash), &self.followed), |row| row.get(0)).transpose())
                .collect()
        })
    }

    fn included(&mut self, blocks: RangeInclusive<u32>, limit: usize) -> Result<Vec<Receipt>> {
        let sql = format!(
            "SELECT t.hash, p.block FROM payments p INDEXED BY payments_included
             CROSS JOIN batches b ON b.id = p.batch CROSS JOIN transactions t ON t.id = p.tx
             WHERE p.state = 'included' AND p.block BETWEEN ?2 AND ?3 AND {ACTIVE} ORDER BY p.block LIMIT ?4"
        );
        let values = (Sql(self.sender), blocks.start(), blocks.end(), bounded(limit));
        self.ledger
            .db
            .read(|db| rows(db, &sql, values, |row| Ok(Receipt { hash: row.field(0)?, block: row.get(1)? })))
    }

    fn record(&mut self, changes: &[Change]) -> Result<()> {
        self.ledger.db.write(|db| changes.iter().try_for_each(|change| apply(db, change)))
    }
}

pub(super) fn apply(db: &Connection, change: &Change) -> Result<()> {
    if change.to == PaymentState::Sent {
        let sql = format!("UPDATE payments SET reverted = 1 WHERE {BY_HASH} AND state = 'included'");
        run(db, &sql, [Sql(change.hash)])?;
    }
    let (block, time) = change.place.unzip();
    run(db, &MOVES[change.to as usize], (Sql(change.hash), block, time.map(Sql))).map(drop)
}

fn released(row: &rusqlite::Row<'_>) -> rusqlite::Result<Released> {
    Ok(Released {
        hash: row.field(0)?,
        valid_from: row.get(1)?,
        released_at: row.get(2)?,
        cost: row.field(3)?,
        anchor: Anchor { height: row.get(4)?, balance: row.field(5)? },
        unknown: row.field::<PaymentState>(6)? == PaymentState::Unknown,
        withdrawn: row.get(7)?,
    })
}

fn bounded(limit: usize) -> i64 {
    i64::try_from(limit).unwrap_or(i64::MAX)
}
