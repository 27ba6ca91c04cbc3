//! What a new list is compared with: the rows that have just been paid, and those of last time.

use purser_core::{Address, BatchId, Currency, Luna, PaymentState, Price, compare::Row};

use super::{Batch, Ledger};
use crate::{
    column::{Fields, listed},
    database::{row, rows},
    error::Result,
};

impl Ledger {
    /// Recipient, amount and batch of every payment that was or may yet be made, from the batches
    /// approved since `since` (milliseconds) and from older ones that still reserve funds. Amounts that
    /// were agreed in the currency of `price` are given at that price. With `before`, only from the
    /// batches before that one.
    pub fn recent_payments(
        &self,
        since: u64,
        price: Option<Price>,
        before: Option<BatchId>,
    ) -> Result<Vec<(Address, Luna, BatchId)>> {
        let sql = format!(
            "SELECT p.recipient, p.value, b.id, p.agreed FROM batches b CROSS JOIN payments p ON p.batch = b.id
             WHERE b.approved_at IS NOT NULL AND (?2 IS NULL OR b.id < ?2) AND p.state NOT IN ({})
               AND (b.approved_at >= ?1
                    OR b.id IN (SELECT batch FROM batch_counts WHERE rows > 0 AND state IN ({})))",
            listed(&PaymentState::UNPAID),
            listed(&PaymentState::RESERVED)
        );
        let values = (since.cast_signed(), before);
        self.db.read(|db| {
            rows(db, &sql, values, |row| {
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

    /// The rows of a batch that are not dropped, in the list's order, with amounts as above.
    pub fn compared_rows(&self, batch: &Batch, price: Option<Price>) -> Result<Vec<Row<String>>> {
        let sql =
            "SELECT p.line, p.recipient, p.value, p.label, p.agreed FROM batches b CROSS JOIN payments p
                   WHERE b.id = ?1 AND p.id >= b.first_payment AND p.id < b.first_payment + ?2
                     AND +p.batch = b.id AND NOT p.dropped ORDER BY p.id";
        self.db.read(|db| {
            rows(db, sql, [batch.id, batch.counts.total()], |row| {
                Ok(Row {
                    line: row.get(0)?,
                    address: row.field(1)?,
                    luna: Price::revalue(price, row.field(2)?, row.optional(4)?),
                    name: row.get(3)?,
                })
            })
        })
    }
}
