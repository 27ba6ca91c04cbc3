//! Batches that came from a backup. The wallet that made it may have gone on paying them.

use super::Ledger;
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
                 INSERT OR IGNORE INTO facts VALUES ('record_gap', 'restored');",
            )?)
        })
    }
}
