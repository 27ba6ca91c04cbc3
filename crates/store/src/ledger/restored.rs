//! Batches that came from a backup. The wallet that made it may have gone on paying them.

use purser_core::{BatchId, PaymentState, SignedTx, payer::Change};

use super::{Ledger, PaymentId, approvals::attach, journal::apply};
use crate::error::Result;

impl Ledger {
    /// To be called on a ledger taken from a backup, before anything else can use it.
    pub fn mark_restored(&self) -> Result<()> {
        self.db.write(|db| {
            Ok(db.execute_batch(
                "DELETE FROM batches WHERE approved_at IS NULL;
                 -- The other copy may have released these, so they can no longer be cancelled.
                 UPDATE payments SET state = 'sent', released_at = (SELECT anchor_height FROM batches WHERE id = batch)
                 WHERE state = 'signed';
                 UPDATE batches SET restored = 1, held = id IN (
                     SELECT batch FROM batch_counts WHERE rows > 0 AND state IN ('planned', 'sent', 'unknown'));
                 INSERT OR REPLACE INTO facts VALUES ('record_gap', 'restored');",
            )?)
        })
    }

    /// Records what the chain knows of restored rows. `own` are proofs of stored transactions;
    /// `adopted` are rows that another copy signed again and paid. The payer gets the batch `release`.
    pub fn reconcile_restored(
        &self,
        own: &[Change],
        adopted: &[(PaymentId, Change)],
        release: Option<BatchId>,
    ) -> Result<()> {
        self.db.write(|db| {
            own.iter().try_for_each(|change| apply(db, change))?;
            for (payment, change) in adopted {
                let block = change.place.map_or(0, |(block, _)| block);
                let foreign = SignedTx { hash: change.hash, valid_from: block, bytes: Vec::new() };
                attach(db, *payment, &foreign, PaymentState::Sent, Some(block.saturating_sub(1)))?;
                apply(db, change)?;
            }
            db.execute("UPDATE batches SET held = 0 WHERE id = ?", [release])?;
            Ok(())
        })
    }
}
