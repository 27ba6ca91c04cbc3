//! Payments from the wallet's addresses that the chain shows and no batch here made.

use purser_core::{
    Address, BatchId, Hash, Luna, PaymentState,
    payer::{Anchor, Change},
    runs::Due,
};

use super::{
    Ledger, NewBatch, PaymentId, Sighting,
    approvals::{approve, insert},
    sightings::record,
};
use crate::{
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Stray {
    pub hash: Hash,
    pub due: Due,
    pub restake: bool,
    pub fee: Luna,
    pub block: u32,
    pub time: u64,
    pub is_final: bool,
}

impl Stray {
    pub fn state(&self) -> PaymentState {
        if self.is_final { PaymentState::Final } else { PaymentState::Included }
    }
}

impl Ledger {
    pub fn strays_searched_to(&self, sender: Address) -> Result<Option<u32>> {
        let sql = "SELECT height FROM stray_searches WHERE sender = ?";
        self.db.read(|db| row(db, sql, [Sql(sender)], |row| row.get(0)))
    }

    /// A block up to which the backup that this ledger came from knew its own payments.
    pub fn restored_height(&self) -> Result<u32> {
        let sql = "SELECT coalesce(max(approved_height), 0) FROM batches WHERE restored";
        self.db.read(|db| Ok(db.query_row(sql, [], |row| row.get(0))?))
    }

    /// Replaces those above block `floor` with what a search up to the final block `height` found.
    pub fn record_strays(&self, sender: Address, floor: u32, height: u32, strays: &[Stray]) -> Result<()> {
        self.db.write(|db| {
            run(db, "DELETE FROM strays WHERE sender = ? AND block > ?", (Sql(sender), floor))?;
            for Stray { hash, due, restake, fee, block, time, is_final } in strays {
                let (recipient, value) = (Sql(due.recipient), Sql(due.value));
                let values = (
                    Sql(*hash),
                    Sql(sender),
                    recipient,
                    value,
                    Sql(*fee),
                    &due.data,
                    block,
                    Sql(*time),
                    is_final,
                    restake,
                );
                run(db, "INSERT OR REPLACE INTO strays VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", values)?;
            }
            run(db, "INSERT OR REPLACE INTO stray_searches VALUES (?, ?)", (Sql(sender), height)).map(drop)
        })
    }

    /// Newest first, without those that a batch has taken for its own.
    pub fn strays(&self, sender: Address) -> Result<Vec<Stray>> {
        let sql = "SELECT hash, recipient, value, data, fee, block, time, is_final, restake FROM strays
                   WHERE sender = ? AND hash NOT IN (SELECT hash FROM transactions) ORDER BY block DESC";
        self.db.read(|db| {
            rows(db, sql, [Sql(sender)], |row| {
                Ok(Stray {
                    hash: row.field(0)?,
                    due: Due::new(row.field(1)?, row.field(2)?, row.get(3)?),
                    restake: row.get(8)?,
                    fee: row.field(4)?,
                    block: row.get(5)?,
                    time: row.field(6)?,
                    is_final: row.get(7)?,
                })
            })
        })
    }

    /// Records strays, one for each row, as a batch that is paid and unreported. `superseded` are
    /// older ones like them, which would only raise the same question again.
    pub fn adopt_strays(
        &self,
        batch: &NewBatch<'_>,
        strays: &[&Stray],
        superseded: &[Hash],
        present: Anchor,
        blocks_ahead: u32,
    ) -> Result<BatchId> {
        self.db.write(|db| {
            let (id, first) = insert(db, batch)?;
            approve(db, id, present, batch.now)?;
            let before = strays.iter().map(|stray| stray.block.saturating_sub(1)).min();
            run(db, "UPDATE batches SET found = 1, approved_height = ? WHERE id = ?", (before, id))?;
            for (payment, stray) in (first..).map(PaymentId).zip(strays) {
                let change =
                    Change { hash: stray.hash, to: stray.state(), place: Some((stray.block, stray.time)) };
                record(
                    db,
                    &Sighting::Paid {
                        payment,
                        change,
                        latest_start: stray.block.saturating_add(blocks_ahead),
                    },
                )?;
            }
            for &hash in superseded {
                run(db, "DELETE FROM strays WHERE hash = ?", [Sql(hash)])?;
            }
            Ok(id)
        })
    }
}
