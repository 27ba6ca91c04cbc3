//! Reviewing and approving one staking step.

use parking_lot::Mutex;
use purser_wallet::{
    BatchId, Credential,
    staking::{StakingReview, StakingStep},
};

use crate::{
    App, Result,
    guard::{GuardTask, Task},
};

pub struct Step(pub Mutex<StakingStep>);

impl GuardTask for Step {
    const VIEW: &str = "staking-step";
    type Outcome = BatchId;
}

pub fn staking_review(_app: &App, task: Task<Step>) -> Result<StakingReview> {
    Ok(task.0.lock().review().clone())
}

pub fn staking_approve(_app: &App, task: Task<Step>, credential: Credential) -> Result<()> {
    let batch = task.0.lock().approve(&credential)?;
    task.finish(batch);
    Ok(())
}
