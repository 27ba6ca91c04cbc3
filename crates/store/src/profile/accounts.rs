//! Which addresses are in use, and what the user calls them.

use purser_core::Address;

use super::Profile;
use crate::{
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AccountRecord {
    pub id: Address,
    pub name: String,
    /// Its words were made here.
    pub fresh: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AddressRecord {
    pub address: Address,
    pub name: String,
    pub hidden: bool,
    pub watched: bool,
}

/// A search for used addresses: the indices `next..until` are still to be looked at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Search {
    pub next: u32,
    pub until: u32,
}

impl Profile {
    /// The addresses are in the order in which they were added.
    pub fn records(&self) -> Result<(Vec<AccountRecord>, Vec<AddressRecord>)> {
        self.db.read(|db| {
            let accounts = rows(db, "SELECT id, name, fresh FROM accounts", [], |row| {
                Ok(AccountRecord { id: row.field(0)?, name: row.get(1)?, fresh: row.get(2)? })
            })?;
            let sql = "SELECT address, name, hidden, watched FROM addresses ORDER BY id";
            let addresses = rows(db, sql, [], |row| {
                Ok(AddressRecord {
                    address: row.field(0)?,
                    name: row.get(1)?,
                    hidden: row.get(2)?,
                    watched: row.get(3)?,
                })
            })?;
            Ok((accounts, addresses))
        })
    }

    pub fn name_account(&self, id: Address, name: &str) -> Result<()> {
        let sql = "INSERT INTO accounts (id, name) VALUES (?1, ?2) ON CONFLICT DO UPDATE SET name = ?2";
        self.db.write(|db| run(db, sql, (Sql(id), name)).map(drop))
    }

    pub fn mark_fresh(&self, id: Address) -> Result<()> {
        let sql = "INSERT INTO accounts (id, fresh) VALUES (?, 1) ON CONFLICT DO UPDATE SET fresh = 1";
        self.db.write(|db| run(db, sql, [Sql(id)]).map(drop))
    }

    pub fn save_address(&self, record: &AddressRecord) -> Result<()> {
        let sql = "INSERT INTO addresses (address, name, hidden, watched) VALUES (?1, ?2, ?3, ?4)
                   ON CONFLICT DO UPDATE SET name = ?2, hidden = ?3, watched = ?4";
        let AddressRecord { address, name, hidden, watched } = record;
        self.db.write(|db| run(db, sql, (Sql(*address), name, hidden, watched)).map(drop))
    }

    /// Forgets these addresses, and the account whose id is among them.
    pub fn forget(&self, addresses: &[Address]) -> Result<()> {
        const STATEMENTS: [&str; 3] = [
            "DELETE FROM addresses WHERE address = ?",
            "DELETE FROM accounts WHERE id = ?",
            "DELETE FROM searches WHERE account = ?",
        ];
        self.db.write(|db| {
            addresses.iter().try_for_each(|&address| {
                STATEMENTS.iter().try_for_each(|sql| run(db, sql, [Sql(address)]).map(drop))
            })
        })
    }

    pub fn search(&self, account: Address, chain: &str) -> Result<Option<Search>> {
        let sql = "SELECT next, until FROM searches WHERE account = ? AND chain = ?";
        self.db.read(|db| {
            row(db, sql, (Sql(account), chain), |row| Ok(Search { next: row.get(0)?, until: row.get(1)? }))
        })
    }

    /// Stores how far a search has come together with what it found. It never moves back.
    pub fn save_search(
        &self,
        account: Address,
        chain: &str,
        search: Search,
        found: &[Address],
    ) -> Result<()> {
        let sql = "INSERT INTO searches VALUES (?1, ?2, ?3, ?4)
                   ON CONFLICT DO UPDATE SET next = max(next, ?3), until = max(until, ?4)";
        self.db.write(|db| {
            for &address in found {
                run(db, "INSERT OR IGNORE INTO addresses (address) VALUES (?)", [Sql(address)])?;
            }
            run(db, sql, (Sql(account), chain, search.next, search.until)).map(drop)
        })
    }
}
