//! What a staker set out to do.

use purser_core::{Address, staking::Goal};

use super::Ledger;
use crate::{
    column::Sql,
    database::{row, run},
    error::Result,
};

impl Ledger {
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
