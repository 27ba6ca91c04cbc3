//! The last proven balances.

use purser_core::{AccountState, Address, Luna};

use super::Ledger;
use crate::{
    column::{Fields, Sql},
    database::{rows, run},
    error::Result,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KnownBalance {
    pub address: Address,
    pub luna: Luna,
    pub height: u32,
    pub seen_at: u64,
}

impl Ledger {
    pub fn known_balances(&self) -> Result<Vec<KnownBalance>> {
        self.db.read(|db| {
            rows(db, "SELECT address, luna, height, seen_at FROM balances", [], |row| {
                Ok(KnownBalance {
                    address: row.field(0)?,
                    luna: row.field(1)?,
                    height: row.get(2)?,
                    seen_at: row.field(3)?,
                })
            })
        })
    }

    pub fn save_balances(&self, accounts: &[AccountState], now: u64) -> Result<()> {
        self.db.write(|db| {
            accounts.iter().try_for_each(|account| {
                let values = (Sql(account.address), Sql(account.balance), account.height, Sql(now));
                run(db, "INSERT OR REPLACE INTO balances VALUES (?, ?, ?, ?)", values).map(drop)
            })
        })
    }
}
