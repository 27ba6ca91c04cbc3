//! The addresses that are or were contracts, and the state of the wallet's own.

use std::collections::HashMap;

use purser_core::{Address, Contract, Proven};
use rusqlite::Connection;

use super::Ledger;
use crate::{
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

/// How far a contract of the wallet has been followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ContractRecord {
    pub address: Address,
    /// `None` once it is empty, and before it has been read.
    pub state: Option<Contract>,
    /// The block at which its present balance was first seen.
    pub changed_at: Option<u32>,
    pub followed_to: u32,
}

impl ContractRecord {
    /// Whether all that it has paid out was searched for new contracts. Its balance can only fall,
    /// so while that stays there is nothing new.
    pub fn is_followed(&self) -> bool {
        self.changed_at.is_some_and(|block| block <= self.followed_to)
    }
}

impl Ledger {
    /// Remembers the contracts that these proofs show, whoever's transactions they are.
    pub fn note_contracts(&self, proofs: &[Proven]) -> Result<()> {
        if proofs.iter().all(|proof| proof.contracts().next().is_none()) {
            return Ok(());
        }
        self.db.write(|db| proofs.iter().try_for_each(|proof| note(db, proof)))
    }

    /// Remembers addresses whose accounts are contracts now, for when they have been emptied.
    pub fn note_live_contracts(&self, addresses: &[Address]) -> Result<()> {
        if addresses.is_empty() {
            return Ok(());
        }
        let sql = "INSERT OR IGNORE INTO contracts (address) VALUES (?)";
        self.db.write(|db| addresses.iter().try_for_each(|&address| run(db, sql, [Sql(address)]).map(drop)))
    }

    /// Those of `addresses` that are or were contracts, each with its owner if that is known.
    pub fn contracts_among(&self, addresses: &[Address]) -> Result<HashMap<Address, Option<Address>>> {
        self.db.read(|db| {
            let mut found = HashMap::new();
            if row(db, "SELECT 1 FROM contracts LIMIT 1", [], |_| Ok(()))?.is_some() {
                for &address in addresses {
                    let sql = "SELECT owner FROM contracts WHERE address = ?";
                    found.extend(row(db, sql, [Sql(address)], |row| Ok((address, row.optional(0)?)))?);
                }
            }
            Ok(found)
        })
    }

    /// The contracts of these owners, the emptied ones too.
    pub fn contracts_of(&self, owners: &[Address]) -> Result<Vec<ContractRecord>> {
        let sql = "SELECT address, state, changed_at, followed_to FROM contracts WHERE owner = ?";
        self.db.read(|db| {
            let mut records = Vec::new();
            for &owner in owners {
                let read = |row: &rusqlite::Row<'_>| {
                    Ok((row.field(0)?, row.get::<_, Option<String>>(1)?, row.get(2)?, row.get(3)?))
                };
                for (address, json, changed_at, followed_to) in rows(db, sql, [Sql(owner)], read)? {
                    let state = json.as_deref().map(serde_json::from_str).transpose()?;
                    records.push(ContractRecord { address, state, changed_at, followed_to });
                }
            }
            Ok(records)
        })
    }

    pub fn save_contract(&self, record: &ContractRecord) -> Result<()> {
        let sql = "INSERT INTO contracts VALUES (?1, ?2, ?3, ?4, ?5)
                   ON CONFLICT DO UPDATE SET owner = coalesce(?2, owner), state = ?3, changed_at = ?4, followed_to = ?5";
        let owner = record.state.map(|state| Sql(state.owner));
        let json = record.state.as_ref().map(serde_json::to_string).transpose()?;
        let values = (Sql(record.address), owner, json, record.changed_at, record.followed_to);
        self.db.write(|db| run(db, sql, values).map(drop))
    }
}

pub(super) fn note(db: &Connection, proof: &Proven) -> Result<()> {
    // One that was read as empty before this block is read again: a revert had delayed its creation.
    let sql = "INSERT INTO contracts (address, owner) VALUES (?1, ?2) ON CONFLICT DO UPDATE
               SET owner = coalesce(owner, ?2), changed_at = iif(state IS NULL AND changed_at < ?3, NULL, changed_at)";
    proof
        .contracts()
        .try_for_each(|(address, owner)| run(db, sql, (Sql(address), owner.map(Sql), proof.block)).map(drop))
}
