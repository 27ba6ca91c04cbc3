//! Approved batches, as a whole.

use purser_core::{
    Address, BatchId, Cashlink, Conversion, Counts, Hash, Luna, PaymentState, Price, payer::Anchor,
    runs::BatchKind,
};
use rusqlite::Connection;
use serde::Serialize;
use ts_rs::TS;

use super::{Ledger, Sums, owed::add_up, runs::SAME_RUN};
use crate::{
    column::{Fields, Sql, listed},
    database::{row, rows, run},
    error::Result,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Batch {
    #[serde(rename = "batch")]
    pub id: BatchId,
    pub kind: BatchKind,
    pub name: String,
    /// What the user has called it since. It may be empty.
    pub title: String,
    pub sender: Address,
    pub total_luna: Luna,
    pub fees_luna: Luna,
    /// The pace, in rows a second.
    pub rate: Option<u32>,
    /// Milliseconds since 1970.
    #[ts(type = "number")]
    pub approved_at: u64,
    pub counts: Counts,
    #[serde(flatten)]
    pub sums: Sums,
    /// Set unless it has a list's name to be known by.
    pub first_row: Option<FirstRow>,
    /// For a staking step, whose `name` is English.
    pub step: Option<purser_core::staking::StepName>,
    /// No row is released until it is resumed.
    pub paused: bool,
    /// The user has said that what it has not paid is not owed.
    pub dismissed: bool,
    /// Restored from a backup, and paused until it is resumed and compared with the chain.
    pub held: bool,
    /// The name that the caller gave its run.
    #[serde(rename = "id")]
    pub key: Option<String>,
    /// The batch that this one corrects, and the one that corrects this.
    pub amends: Option<BatchId>,
    pub amended_by: Option<BatchId>,
    /// Its payments were found on chain, and not made from this data folder.
    pub found: bool,
    /// A command has exited 0 for it, the window has shown its end, or the user has dismissed it.
    pub reported: bool,
    /// Set if its list was in another currency.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub conversion: Option<Box<Conversion>>,
    #[serde(skip)]
    pub price: Option<Price>,
    #[serde(skip)]
    pub fingerprint: Hash,
    /// No payment up to this block can be one of its rows.
    #[serde(skip)]
    pub approved_height: u32,
    #[serde(skip)]
    pub renewed_at: u64,
    #[serde(skip)]
    pub anchor: Anchor,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct FirstRow {
    pub address: Address,
    pub label: String,
    /// It empties a Cashlink.
    pub claims: bool,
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

    pub fn batches_from(&self, sender: Address) -> Result<Vec<Batch>> {
        self.db.read(|db| select(db, "sender = ? ORDER BY id", [Sql(sender)]))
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

    /// What unfinished payments may still take from the balance of `sender`.
    pub fn reserved(&self, sender: Address) -> Result<Luna> {
        Ok(self.reservations(sender)?.iter().fold(Luna::ZERO, |sum, (.., luna)| sum.saturating_add(*luna)))
    }

    /// The same, for each batch and state, oldest first.
    pub fn reservations(&self, sender: Address) -> Result<Vec<(BatchId, PaymentState, Luna)>> {
        let sql = format!(
            "SELECT id, state, cost FROM batch_counts JOIN batches ON id = batch
             WHERE rows > 0 AND state IN ({}) AND sender = ? AND approved_at IS NOT NULL ORDER BY id",
            listed(&PaymentState::RESERVED)
        );
        self.db
            .read(|db| rows(db, &sql, [Sql(sender)], |row| Ok((row.get(0)?, row.field(1)?, row.field(2)?))))
    }

    /// Cancels the rows never released, and counts them. Safe beside a payer in another process.
    pub fn stop(&self, id: BatchId) -> Result<u32> {
        self.db.write(|db| cancel(db, id))
    }

    pub fn set_rate(&self, id: BatchId, rate: Option<u32>) -> Result<()> {
        self.db.write(|db| run(db, "UPDATE batches SET rate = ? WHERE id = ?", (rate, id)).map(drop))
    }

    /// Pauses a batch's run if it has rows that a payer could release, or ends its pause.
    pub fn set_paused(&self, id: BatchId, paused: bool) -> Result<()> {
        let sql = format!(
            "UPDATE batches SET paused = ?2 AND EXISTS (
                 SELECT 1 FROM batches CROSS JOIN batch_counts ON batch = id
                 WHERE {SAME_RUN} AND kind != 'cold' AND rows > 0 AND state IN ({}))
             WHERE {SAME_RUN}",
            listed(PaymentState::Cancelled.sources())
        );
        self.db.write(|db| run(db, &sql, (id, paused)).map(drop))
    }

    pub fn set_title(&self, id: BatchId, title: &str) -> Result<()> {
        self.db.write(|db| run(db, "UPDATE batches SET title = ? WHERE id = ?", (title, id)).map(drop))
    }

    /// Notes that the user has been told how the batches ended.
    pub fn mark_reported(&self, batches: &[BatchId]) -> Result<()> {
        let sql = "UPDATE batches SET acknowledged = 1 WHERE id = ?";
        self.db.write(|db| batches.iter().try_for_each(|id| run(db, sql, [id]).map(drop)))
    }

    /// The batches that have this key, oldest first.
    pub fn batches_named(&self, key: &str) -> Result<Vec<BatchId>> {
        let sql = "SELECT id FROM batches WHERE run_key = ? AND approved_at IS NOT NULL ORDER BY id";
        self.db.read(|db| rows(db, sql, [key], |row| row.get(0)))
    }

    /// Gives a key to a batch that has none.
    pub fn name_run(&self, id: BatchId, key: &str) -> Result<()> {
        let sql = "UPDATE batches SET run_key = ? WHERE id = ? AND run_key IS NULL";
        self.db.write(|db| run(db, sql, (key, id)).map(drop))
    }
}

pub(super) fn cancel(db: &Connection, batch: BatchId) -> Result<u32> {
    let sql = format!(
        "UPDATE payments SET state = 'cancelled' WHERE batch = ? AND state IN ({})",
        listed(PaymentState::Cancelled.sources())
    );
    run(db, "UPDATE batches SET paused = 0 WHERE id = ? AND paused", [batch])?;
    Ok(run(db, &sql, [batch])? as u32)
}

pub(super) fn select(db: &Connection, filter: &str, params: impl rusqlite::Params) -> Result<Vec<Batch>> {
    let sql = format!(
        "SELECT id, kind, name, sender, total, fees, rate, approved_at, held, found, acknowledged,
                anchor_height, anchor_balance, run_key, amends, amended_by, fingerprint, approved_height,
                coalesce(renewed_at, approved_at), title, paused, dismissed, skipped_rows, skipped_owed,
                skipped_value, price, agreed
         FROM batches WHERE approved_at IS NOT NULL AND {filter}"
    );
    let mut batches = rows(db, &sql, params, |row| {
        let (price, total): (Option<Price>, _) = (row.optional(25)?, row.field(4)?);
        Ok(Batch {
            id: row.get(0)?,
            kind: BatchKind::named(row.get_ref(1)?.as_str()?),
            name: row.get(2)?,
            sender: row.field(3)?,
            total_luna: total,
            conversion: price
                .zip(row.optional(26)?)
                .map(|(price, agreed)| Box::new(price.conversion(agreed, total))),
            price,
            fees_luna: row.field(5)?,
            rate: row.get(6)?,
            approved_at: row.field(7)?,
            counts: Counts::default(),
            title: row.get(19)?,
            paused: row.get(20)?,
            dismissed: row.get(21)?,
            sums: Sums {
                skipped_rows: row.get(22)?,
                skipped_owed_rows: row.get(23)?,
                skipped_owed_luna: row.field(24)?,
                ..Sums::default()
            },
            first_row: None,
            step: None,
            held: row.get(8)?,
            found: row.get(9)?,
            reported: row.get(10)?,
            key: row.get(13)?,
            amends: row.get(14)?,
            amended_by: row.get(15)?,
            fingerprint: row.field(16)?,
            approved_height: row.get(17)?,
            renewed_at: row.field(18)?,
            anchor: Anchor { height: row.get(11)?, balance: row.field(12)? },
        })
    })?;
    for batch in &mut batches {
        add_up(db, batch)?;
        if batch.kind == BatchKind::Staking {
            batch.step = super::staking::step_name(db, batch.id)?;
        }
        if !batch.kind.is_list() || batch.name.is_empty() {
            batch.first_row = first_row(db, batch.id)?;
        }
    }
    Ok(batches)
}

fn first_row(db: &Connection, batch: BatchId) -> Result<Option<FirstRow>> {
    let sql = "SELECT p.recipient, p.label, p.data = ?2 FROM batches b CROSS JOIN payments p
               WHERE b.id = ?1 AND p.id = b.first_payment AND +p.batch = b.id";
    row(db, sql, (batch, &Cashlink::CLAIMING[..]), |row| {
        Ok(FirstRow { address: row.field(0)?, label: row.get(1)?, claims: row.get(2)? })
    })
}
