//! What a staker set out to do, and what its steps are called.

use purser_core::{
    Address, BatchId, Transfer,
    staking::{Goal, StakingAction, StepName},
};
use rusqlite::Connection;

use super::Ledger;
use crate::{
    column::Sql,
    database::{row, run},
    error::Result,
};

impl Ledger {
    /// `None` unless the batch is a staking step. It may still be a proposal.
    pub fn step_name(&self, batch: BatchId) -> Result<Option<StepName>> {
        self.db.read(|db| step_name(db, batch))
    }

    pub fn name_step(&self, batch: BatchId, name: StepName) -> Result<()> {
        let json = serde_json::to_string(&name)?;
        self.db.write(|db| run(db, "UPDATE batches SET step = ? WHERE id = ?", (json, batch)).map(drop))
    }

    pub fn staking_goal(&self, staker: Address) -> Result<Option<Goal>> {
        let sql = "SELECT goal FROM staking_goals WHERE staker = ?";
        let json: Option<String> = self.db.read(|db| row(db, sql, [Sql(staker)], |row| row.get(0)))?;
        Ok(json.map(|json| serde_json::from_str(&json)).transpose()?)
    }

    pub fn set_staking_goal(&self, staker: Address, goal: Option<Goal>) -> Result<()> {
        let json = goal.map(|goal| serde_json::to_string(&goal)).transpose()?;
        self.db.write(|db| {
            match json {
                Some(json) => {
                    run(db, "INSERT OR REPLACE INTO staking_goals VALUES (?, ?)", (Sql(staker), json))
                }
                None => run(db, "DELETE FROM staking_goals WHERE staker = ?", [Sql(staker)]),
            }
            .map(drop)
        })
    }
}

/// A step without a stored name is called after its transaction.
pub(super) fn step_name(db: &Connection, batch: BatchId) -> Result<Option<StepName>> {
    let sql = "SELECT b.step, p.transfer FROM batches b CROSS JOIN payments p
               WHERE b.id = ? AND b.kind = 'staking' AND p.id = b.first_payment AND +p.batch = b.id";
    let found: Option<(Option<String>, Option<String>)> =
        row(db, sql, [batch], |row| Ok((row.get(0)?, row.get(1)?)))?;
    Ok(match found {
        Some((Some(name), _)) => Some(serde_json::from_str(&name)?),
        Some((None, Some(transfer))) => {
            let action = StakingAction::of(&serde_json::from_str::<Transfer>(&transfer)?).ok();
            action.map(|action| StepName::of(action, None))
        }
        _ => None,
    })
}
