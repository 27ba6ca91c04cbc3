//! What a batch has paid and still owes, read from sums that are kept as its rows change.

use purser_core::{BatchId, Luna, PaymentState};
use rusqlite::Connection;
use serde::Serialize;
use ts_rs::TS;

use super::{Batch, Ledger, batches::select, runs::SAME_RUN};
use crate::{
    column::{Fields, listed},
    database::{rows, run},
    error::Result,
};

/// The other kinds end in links or at a web site, and not on a screen of their own.
const UNREPORTED: &str =
    "NOT acknowledged AND amended_by IS NULL AND kind IN ('list', 'send', 'cold', 'staking')";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Sums {
    /// What has reached the recipients.
    pub paid_luna: Luna,
    pub fees_paid_luna: Luna,
    /// What is on its way, unknown or owed.
    pub outstanding_luna: Luna,
    /// What nothing is going to pay: its expired, failed, cancelled and skipped rows, unless they have
    /// been dismissed or taken over.
    pub owed_luna: Luna,
    pub owed_rows: u32,
    /// All the rows of its list that were left out before the approval.
    pub skipped_rows: u32,
    /// The part of them that is owed.
    pub skipped_owed_rows: u32,
    pub skipped_owed_luna: Luna,
}

/// Completes a batch whose sums hold those of its skipped rows.
pub(super) fn add_up(db: &Connection, batch: &mut Batch) -> Result<()> {
    let sql = "SELECT state, rows, value, fees, rows - dropped_rows, value - dropped_value
               FROM batch_counts WHERE batch = ? AND rows > 0";
    let states: Vec<(PaymentState, u32, Luna, Luna, u32, Luna)> = rows(db, sql, [batch.id], |row| {
        Ok((row.field(0)?, row.get(1)?, row.field(2)?, row.field(3)?, row.get(4)?, row.field(5)?))
    })?;
    batch.counts = states.iter().map(|&(state, rows, ..)| (state, rows)).collect();

    // A staking step or a reclaim is owed to nobody.
    let (sums, owes) = (&mut batch.sums, !batch.dismissed && !batch.kind.is_step());
    if !owes || batch.amended_by.is_some() {
        (sums.skipped_owed_rows, sums.skipped_owed_luna) = (0, Luna::ZERO);
    }
    (sums.owed_rows, sums.owed_luna) = (sums.skipped_owed_rows, sums.skipped_owed_luna);
    let add = |sum: &mut Luna, more| *sum = sum.saturating_add(more);
    for (state, _, value, fees, kept_rows, kept_value) in states {
        if state.is_paid() || state == PaymentState::Failed {
            add(&mut sums.fees_paid_luna, fees);
        }
        if state.is_paid() {
            add(&mut sums.paid_luna, value);
        } else if PaymentState::RESERVED.contains(&state) {
            add(&mut sums.outstanding_luna, kept_value);
        } else if owes {
            sums.owed_rows += kept_rows;
            add(&mut sums.owed_luna, kept_value);
        }
    }
    add(&mut sums.outstanding_luna, sums.owed_luna);
    Ok(())
}

impl Ledger {
    /// The batches that are unfinished, owe something, or have ended without being reported, oldest first.
    pub fn open_batches(&self) -> Result<Vec<Batch>> {
        let having = |rows: &str, states: &[PaymentState]| {
            let states = listed(states);
            format!(
                "id IN (SELECT batch FROM batch_counts WHERE rows > 0 AND {rows} AND state IN ({states}))"
            )
        };
        let filter = format!(
            "({} OR {UNREPORTED}
                 OR NOT dismissed AND kind != 'staking' AND ({} OR amended_by IS NULL AND skipped_owed > 0))
             ORDER BY id",
            having("TRUE", &PaymentState::RESERVED),
            having("rows > dropped_rows", &PaymentState::UNPAID),
        );
        self.db.read(|db| select(db, &filter, []))
    }

    /// The lists, sends and staking steps whose end nobody has been told of, oldest first.
    pub fn unreported_batches(&self) -> Result<Vec<Batch>> {
        self.db.read(|db| select(db, &format!("{UNREPORTED} ORDER BY id"), []))
    }

    /// Notes that a batch's run owes nothing more. That also reports it.
    pub fn dismiss(&self, batch: BatchId) -> Result<()> {
        let sql = format!("UPDATE batches SET dismissed = 1, acknowledged = 1 WHERE {SAME_RUN}");
        self.db.write(|db| run(db, &sql, [batch]).map(drop))
    }
}
