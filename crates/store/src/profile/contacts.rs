//! The address book. An address has one name, and a name one address.

use purser_core::Address;
use rusqlite::Connection;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::Profile;
use crate::{
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct Contact {
    pub name: String,
    pub address: Address,
}

/// The stored contact that has the same name or the same address as a new one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ContactClash(pub Contact);

impl Profile {
    /// Those whose name holds `text` in any case, by name.
    pub fn contacts(&self, text: &str) -> Result<Vec<Contact>> {
        let sql = "SELECT name, address FROM contacts WHERE instr(folded, ?) ORDER BY folded";
        self.db.read(|db| rows(db, sql, [text.to_lowercase()], contact))
    }

    pub fn contact_named(&self, name: &str) -> Result<Option<Contact>> {
        let sql = "SELECT name, address FROM contacts WHERE folded = ?";
        self.db.read(|db| row(db, sql, [name.to_lowercase()], contact))
    }

    /// The contacts among these addresses.
    pub fn contacts_at(&self, addresses: &[Address]) -> Result<Vec<Contact>> {
        let sql = "SELECT name, address FROM contacts WHERE address = ?";
        self.db.read(|db| {
            addresses
                .iter()
                .filter_map(|&address| row(db, sql, [Sql(address)], contact).transpose())
                .collect()
        })
    }

    /// Adds a contact, in place of the one at `replaces` if that is given. A clash changes nothing.
    pub fn save_contact(&self, new: &Contact, replaces: Option<Address>) -> Result<Option<ContactClash>> {
        self.db.write(|db| save(db, new, replaces))
    }

    /// Adds, in one transaction, each contact that clashes with no other.
    pub fn add_contacts(&self, contacts: &[Contact]) -> Result<Vec<Option<ContactClash>>> {
        self.db.write(|db| contacts.iter().map(|new| save(db, new, None)).collect())
    }

    pub fn remove_contact(&self, address: Address) -> Result<bool> {
        self.db.write(|db| Ok(run(db, "DELETE FROM contacts WHERE address = ?", [Sql(address)])? == 1))
    }
}

fn save(db: &Connection, new: &Contact, replaces: Option<Address>) -> Result<Option<ContactClash>> {
    let (address, folded, replaces) = (Sql(new.address), new.name.to_lowercase(), replaces.map(Sql));
    let sql = "SELECT name, address FROM contacts WHERE (address = ? OR folded = ?) AND address IS NOT ?";
    if let Some(other) = row(db, sql, (&address, &folded, &replaces), contact)? {
        return Ok(Some(ContactClash(other)));
    }
    run(db, "DELETE FROM contacts WHERE address = ?", [replaces])?;
    run(db, "INSERT INTO contacts VALUES (?, ?, ?)", (address, &new.name, folded)).map(|_| None)
}

fn contact(row: &rusqlite::Row<'_>) -> rusqlite::Result<Contact> {
    Ok(Contact { name: row.get(0)?, address: row.field(1)? })
}
