//! What a new list is compared with, to warn of rows that have just been paid.

use purser_core::{Address, BatchId, Luna, PaymentState};

use super::Ledger;
use crate::{
    column::{Fields, listed},
    database::rows,
    error::Result,
};

impl Ledger {
    /// Recipient, amount and batch of every payment that was or may yet be made, from the batches
    /// approved since `since` (milliseconds) and from older ones that still reserve funds.
    pub fn recent_payments(&self, since: u64) -> Result<Vec<(Address, Luna, BatchId)>> {
        let sql = format!(
            "SELECT p.recipient, p.value, b.id FROM batches b CROSS JOIN payments p ON p.batch = b.id
             WHERE b.approved_at IS NOT NULL AND p.state NOT IN ({})
               AND (b.approved_at >= ?
                    OR b.id IN (SELECT batch FROM batch_counts WHERE rows > 0 AND state IN ({})))",
            listed(&PaymentState::UNPAID),
            listed(&PaymentState::RESERVED)
        );
        let since = since.cast_signed();
        self.db.read(|db| rows(db, &sql, [since], |row| Ok((row.field(0)?, row.field(1)?, row.get(2)?))))
    }
}
