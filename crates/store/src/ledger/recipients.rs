//! Which recipients still have to be looked up on chain.

use std::collections::HashSet;

use purser_core::{Address, BatchId};

use super::{Ledger, PaymentId};
use crate::{
    column::Fields,
    database::{rows, run},
    error::Result,
};

impl Ledger {
    /// Takes out the addresses that have taken a plain payment of ours, which a contract does not.
    pub fn drop_paid_before(&self, addresses: &mut HashSet<Address>) -> Result<()> {
        let sql = "SELECT recipient FROM payments
                   WHERE state IN ('included', 'final') AND block IS NOT NULL AND transfer IS NULL ORDER BY id DESC";
        self.db.read(|db| {
            let mut statement = db.prepare(sql)?;
            let mut paid = statement.query([])?;
            while !addresses.is_empty()
                && let Some(row) = paid.next()?
            {
                addresses.remove(&row.field::<Address>(0)?);
            }
            Ok(())
        })
    }

    /// Holds back each plain payment of a proposal until [`Ledger::record_recipients`] lets it go.
    pub fn defer_recipient_check(&self, batch: BatchId) -> Result<()> {
        let sql = "UPDATE payments SET recipient_check = 'due' WHERE batch = ? AND transfer IS NULL";
        self.db.write(|db| run(db, sql, [batch]).map(drop))
    }

    /// The next signed rows that are held back, if the first is within `lead` rows of its release.
    pub fn unchecked_rows(&self, batch: BatchId, lead: u32, limit: u32) -> Result<Vec<(PaymentId, Address)>> {
        const SIGNED: &str = "payments WHERE batch = ?1 AND state = 'signed'";
        let held = "payments INDEXED BY payments_unchecked
                    WHERE batch = ?1 AND state = 'signed' AND recipient_check IS NOT NULL";
        let sql = format!(
            "SELECT id, recipient FROM {held}
             AND (SELECT min(id) FROM {held}) < (SELECT min(id) FROM {SIGNED}) + ?2 ORDER BY id LIMIT ?3"
        );
        self.db.read(|db| {
            rows(db, &sql, (batch, lead, limit), |row| Ok((PaymentId(row.get(0)?), row.field(1)?)))
        })
    }

    /// Lets rows go, and cancels those that are marked as going to a contract.
    pub fn record_recipients(&self, checked: impl IntoIterator<Item = (PaymentId, bool)>) -> Result<()> {
        let plain = "UPDATE payments SET recipient_check = NULL WHERE id = ?";
        let contract = "UPDATE payments SET recipient_check = 'contract', state = 'cancelled'
                        WHERE id = ? AND state = 'signed'";
        self.db.write(|db| {
            checked.into_iter().try_for_each(|(id, is_contract)| {
                run(db, if is_contract { contract } else { plain }, [id.0]).map(drop)
            })
        })
    }

    /// Cancels the signed plain payments to addresses that are known to be or have been contracts.
    pub fn cancel_rows_to_contracts(&self, batch: BatchId) -> Result<()> {
        let sql = "UPDATE payments SET recipient_check = 'contract', state = 'cancelled'
                   WHERE EXISTS (SELECT 1 FROM contracts) AND batch = ? AND state = 'signed'
                     AND transfer IS NULL AND recipient IN (SELECT address FROM contracts)";
        self.db.write(|db| run(db, sql, [batch]).map(drop))
    }

    /// The rows that were cancelled because their recipient is a contract.
    pub fn contract_rows(&self, batch: BatchId) -> Result<Vec<PaymentId>> {
        let sql = "SELECT id FROM payments WHERE batch = ? AND state = 'cancelled' AND recipient_check = 'contract'";
        self.db.read(|db| rows(db, sql, [batch], |row| Ok(PaymentId(row.get(0)?))))
    }
}
