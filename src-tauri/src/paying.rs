//! From a proposal to a running batch, by way of the guard window.

use parking_lot::Mutex;
use purser_wallet::{
    BatchId,
    pay::{Approval, Proposed},
};

use crate::{App, Result, guard::GuardTask};

pub struct Approve(pub Mutex<Approval>);

impl GuardTask for Approve {
    const VIEW: &str = "approve";
    type Outcome = BatchId;
}

impl App {
    /// Has a new proposal approved, or goes on with the unfinished batch of the same rows.
    /// It returns once paying has begun; after `cancelled`, nothing was signed.
    pub fn pay(&self, proposed: Proposed) -> Result<BatchId> {
        match proposed {
            Proposed::New(approval) => self.approve(*approval),
            Proposed::Unfinished(batch) => self.resume(batch),
        }
    }

    pub fn approve(&self, approval: Approval) -> Result<BatchId> {
        self.ask(Approve(Mutex::new(approval)))
    }

    /// Asks for an approval only if rows are unsigned.
    pub fn resume(&self, batch: BatchId) -> Result<BatchId> {
        self.wallet().resume(batch)?.map_or(Ok(batch), |approval| self.approve(approval))
    }
}
