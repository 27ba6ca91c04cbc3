//! Approved batches, as a whole.

use purser_core::{Address, BatchId, Counts, Hash, Luna, PaymentState, payer::Anchor};
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Ledger;
use crate::{
    column::{Fields, Sql, listed},
    database::{row, rows, run},
    error::Result,
};

/// Where a batch came from. All kinds take the same road.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum BatchKind {
    #[default]
    List,
    Send,
    Checkout,
    Staking,
    Cashlink,
    /// Signed on another machine, or handed over as raw bytes.
    Cold,
}

impl BatchKind {
    const ALL: [BatchKind; 6] =
        [Self::List, Self::Send, Self::Checkout, Self::Staking, Self::Cashlink, Self::Cold];

    pub fn name(self) -> &'static str {
        match self {
            Self::List => "list",
            Self::Send => "send",
            Self::Checkout => "checkout",
            Self::Staking => "staking",
            Self::Cashlink => "cashlink",
            Self::Cold => "cold",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Batch {
    #[serde(rename = "batch")]
    pub id: BatchId,
    pub kind: BatchKind,
    pub name: String,
    pub sender: Address,
    pub total_luna: Luna,
    pub fees_luna: Luna,
    /// The pace, in rows a second.
    pub rate: Option<u32>,
    /// Milliseconds since 1970.
    #[ts(type = "number")]
    pub approved_at: u64,
    pub counts: Counts,
    /// Restored from a backup, and paused until it is resumed and compared with the chain.
    pub held: bool,
    #[serde(skip)]
    pub restored: bool,
    #[serde(skip)]
    pub acknowledged: bool,
    #[serde(skip)]
    pub anchor: Anchor,
}

impl Ledger {
    pub fn batch(&self, id: BatchId) -> Result<Option<Batch>> {
        Ok(self.db.read(|db| select(db, "id = ?", [id]))?.pop())
    }

    /// Newest first, from below `before`.
    pub fn batches(&self, before: Option<BatchId>, limit: u32) -> Result<Vec<Batch>> {
        self.db
            .read(|db| select(db, "id < ? ORDER BY id DESC LIMIT ?", [before.unwrap_or(BatchId::MAX), limit]))
    }

    /// The batches with a row that is not settled, oldest first.
    pub fn unsettled_batches(&self) -> Result<Vec<Batch>> {
        let open: Vec<PaymentState> =
            PaymentState::ALL.into_iter().filter(|state| !state.is_settled()).collect();
        let filter = format!(
            "id IN (SELECT batch FROM batch_counts WHERE rows > 0 AND state IN ({})) ORDER BY id",
            listed(&open)
        );
        self.db.read(|db| select(db, &filter, []))
    }

    /// The batches of the same recipients, amounts and messages, newest first.
    pub fn batches_like(&self, fingerprint: Hash) -> Result<Vec<Batch>> {
        self.db.read(|db| select(db, "fingerprint = ? ORDER BY id DESC", [Sql(fingerprint)]))
    }

    /// What unfinished payments may still take from the balance of `sender`.
    pub fn reserved(&self, sender: Address) -> Result<Luna> {
        let sql = format!(
            "SELECT min(coalesce(sum(cost), 0), {}) FROM batch_counts JOIN batches ON id = batch
             WHERE rows > 0 AND state IN ({}) AND sender = ? AND approved_at IS NOT NULL",
            Luna::MAX.get(),
            listed(&PaymentState::RESERVED)
        );
        Ok(self.db.read(|db| row(db, &sql, [Sql(sender)], |row| row.field(0)))?.unwrap_or_default())
    }

    /// Cancels the rows never released, and counts them. Safe beside a payer in another process.
    pub fn stop(&self, id: BatchId) -> Result<u32> {
        let sql = format!(
            "UPDATE payments SET state = 'cancelled' WHERE batch = ? AND state IN ({})",
            listed(PaymentState::Cancelled.sources())
        );
        self.db.write(|db| Ok(run(db, &sql, [id])? as u32))
    }

    pub fn set_rate(&self, id: BatchId, rate: Option<u32>) -> Result<()> {
        self.db.write(|db| run(db, "UPDATE batches SET rate = ? WHERE id = ?", (rate, id)).map(drop))
    }

    /// Notes that the user has been told how the batch ended.
    pub fn acknowledge(&self, id: BatchId) -> Result<()> {
        self.db.write(|db| run(db, "UPDATE batches SET acknowledged = 1 WHERE id = ?", [id]).map(drop))
    }
}

fn select(db: &Connection, filter: &str, params: impl rusqlite::Params) -> Result<Vec<Batch>> {
    let sql = format!(
        "SELECT id, kind, name, sender, total, fees, rate, approved_at, held, restored, acknowledged,
                anchor_height, anchor_balance
         FROM batches WHERE approved_at IS NOT NULL AND {filter}"
    );
    let mut batches = rows(db, &sql, params, |row| {
        let kind = row.get_ref(1)?.as_str()?;
        Ok(Batch {
            id: row.get(0)?,
            kind: BatchKind::ALL.into_iter().find(|known| known.name() == kind).unwrap_or_default(),
            name: row.get(2)?,
            sender: row.field(3)?,
            total_luna: row.field(4)?,
            fees_luna: row.field(5)?,
            rate: row.get(6)?,
            approved_at: row.field(7)?,
            counts: Counts::default(),
            held: row.get(8)?,
            restored: row.get(9)?,
            acknowledged: row.get(10)?,
            anchor: Anchor { height: row.get(11)?, balance: row.field(12)? },
        })
    })?;
    for batch in &mut batches {
        let counts = rows(db, "SELECT state, rows FROM batch_counts WHERE batch = ?", [batch.id], |row| {
            Ok((row.field(0)?, row.get(1)?))
        })?;
        batch.counts = counts.into_iter().collect();
    }
    Ok(batches)
}
