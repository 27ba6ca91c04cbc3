//! From a proposal to a running batch, by way of the guard window.

use parking_lot::Mutex;
use purser_wallet::{
    BatchId,
    pay::{Approval, Batch, BatchRow, Proposed},
    staking::StepName,
};
use serde::Serialize;
use ts_rs::TS;

use crate::{App, Result, guard::GuardTask};

pub struct Approve(pub Mutex<Approval>);

impl GuardTask for Approve {
    const VIEW: &str = "approve";
    type Outcome = BatchId;
}

/// What came of asking for a payment.
#[derive(Serialize, TS)]
pub struct Paying {
    pub batch: BatchId,
    /// An earlier batch is this very payment, so no new one was made.
    pub resumed: bool,
}

impl App {
    /// Has a new proposal approved, or goes on with the batch that the proposal means.
    /// It returns once paying has begun; after `cancelled`, nothing was signed.
    pub fn pay(&self, proposed: Proposed) -> Result<BatchId> {
        match proposed {
            Proposed::New(approval) => self.approve(*approval),
            Proposed::Same(batch) => self.resume(batch),
        }
    }

    pub fn approve(&self, approval: Approval) -> Result<BatchId> {
        self.ask(Approve(Mutex::new(approval)))
    }

    /// Puts the names of contacts and own addresses before the rows' labels, for showing.
    pub fn with_names(&self, mut rows: Vec<BatchRow>) -> Result<Vec<BatchRow>> {
        let names = self.wallet().names(&rows.iter().map(|row| row.address).collect::<Vec<_>>())?;
        for row in &mut rows {
            if let Some(name) = names.get(&row.address).filter(|&name| *name != row.label) {
                row.label =
                    if row.label.is_empty() { name.clone() } else { format!("{name} · {}", row.label) };
            }
        }
        Ok(rows)
    }

    /// The user's name for the batch, or that of its list, or its number.
    pub fn title_of(&self, batch: &Batch) -> String {
        let given = batch.step.map_or_else(|| batch.name.clone(), |step| self.step_title(step));
        let name = [batch.title.clone(), given].into_iter().find(|name| !name.is_empty());
        name.unwrap_or_else(|| self.text("batches", "native.unnamed", &[("id", &batch.id.to_string())]))
    }

    pub fn step_title(&self, StepName { kind, luna }: StepName) -> String {
        let key = format!("native.title.{}", serde_json::json!(kind).as_str().unwrap_or_default());
        self.text("staking", &key, &[("amount", &self.nim(luna))])
    }

    /// Asks for an approval only if rows are unsigned.
    pub fn resume(&self, batch: BatchId) -> Result<BatchId> {
        self.wallet().road().resume(batch)?.map_or(Ok(batch), |approval| self.approve(approval))
    }
}
