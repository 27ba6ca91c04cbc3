//! What a new list is compared with, to warn of rows that have just been paid.

use purser_core::{Address, BatchId, Currency, Luna, PaymentState, Price};

use super::Ledger;
use crate::{
    column::{Fields, listed},
    database::{row, rows},
    error::Result,
};

impl Ledger {
    /// Recipient, amount and batch of every payment that was or may yet be made, from the batches
    /// approved since `since` (milliseconds) and from older ones that still reserve funds. Amounts that
    /// were agreed in the currency of `price` are given at that price.
    pub fn recent_payments(&self, since: u64, price: Option<Price>) -> Result<Vec<(Address, Luna, BatchId)>> {
        let sql = format!(
            "SELECT p.recipient, p.value, b.id, p.agreed FROM batches b CROSS JOIN payments p ON p.batch = b.id
             WHERE b.approved_at IS NOT NULL AND p.state NOT IN ({})
               AND (b.approved_at >= ?
                    OR b.id IN (SELECT batch FROM batch_counts WHERE rows > 0 AND state IN ({})))",
            listed(&PaymentState::UNPAID),
            listed(&PaymentState::RESERVED)
        );
        let since = since.cast_signed();
        self.db.read(|db| {
            rows(db, &sql, [since], |row| {
                Ok((row.field(0)?, Price::revalue(price, row.field(1)?, row.optional(3)?), row.get(2)?))
            })
        })
    }

    /// The newest batch that was approved at a price in this currency, and that price.
    pub fn last_price(&self, currency: Currency) -> Result<Option<(BatchId, Price)>> {
        let sql = "SELECT id, price FROM batches WHERE approved_at IS NOT NULL AND substr(price, -3) = ?
                   ORDER BY id DESC LIMIT 1";
        self.db.read(|db| row(db, sql, [currency.code()], |row| Ok((row.get(0)?, row.field(1)?))))
    }
}
