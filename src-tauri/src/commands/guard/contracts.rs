//! Reviewing and approving a reclaim from a contract.

use purser_wallet::{
    BatchId, Credential,
    contracts::{Reclaim, ReclaimReview},
};

use crate::{
    App, Result,
    guard::{GuardTask, Task},
};

pub struct Reclaiming(pub Reclaim);

impl GuardTask for Reclaiming {
    const VIEW: &str = "reclaim";
    type Outcome = BatchId;
}

pub fn reclaim_review(_app: &App, task: Task<Reclaiming>) -> Result<ReclaimReview> {
    Ok(*task.0.review())
}

pub fn reclaim_approve(app: &App, task: Task<Reclaiming>, credential: Credential) -> Result<()> {
    let (batch, _) = app.wallet().reclaim(&task.0, &credential)?;
    task.finish(batch);
    Ok(())
}
