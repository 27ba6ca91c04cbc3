//! Whether a row is restaked or paid plainly. That is no part of which row it is, so it can change.

use purser_core::{Address, BatchId};
use rusqlite::Connection;

use super::{
    Ledger, PaymentId,
    rows::{PAYMENT, payment},
};
use crate::{
    column::Sql,
    database::{row, run},
    error::Result,
};

impl Ledger {
    /// Whether a batch has a restaked row, and whether it has one that was agreed in another currency.
    pub fn restakes_and_converts(&self, batch: BatchId) -> Result<(bool, bool)> {
        let sql = "SELECT coalesce(max(recipient != ?2 AND transfer ->> 'recipientKind' = 'staking'), 0), count(agreed) > 0
                   FROM payments WHERE batch = ?1";
        let values = (batch, Sql(Address::STAKING_CONTRACT));
        Ok(self.db.read(|db| row(db, sql, values, |row| Ok((row.get(0)?, row.get(1)?))))?.unwrap_or_default())
    }

    /// Notes how rows were paid by transactions that were not made for them here: restaked, or not.
    pub fn record_forms(&self, rows: &[(PaymentId, bool)]) -> Result<()> {
        if rows.is_empty() {
            return Ok(());
        }
        self.db.write(|db| rows.iter().try_for_each(|&(id, restake)| set_form(db, id, restake)))
    }
}

/// It leaves alone a row that is neither a restake nor a plain payment.
pub(super) fn set_form(db: &Connection, id: PaymentId, restake: bool) -> Result<()> {
    let sql = format!("SELECT {PAYMENT} FROM payments p JOIN batches b ON b.id = p.batch WHERE p.id = ?");
    let Some(transfer) = row(db, &sql, [id.0], payment)?.map(|payment| payment.transfer) else {
        return Ok(());
    };
    let differs = if restake { transfer.is_plain() } else { transfer.staker().is_some() };
    if differs {
        let json = restake.then(|| serde_json::to_string(&transfer.in_form(true))).transpose()?;
        run(db, "UPDATE payments SET transfer = ?, data = x'' WHERE id = ?", (json, id.0))?;
    }
    Ok(())
}
