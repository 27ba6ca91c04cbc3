//! What all networks share: settings, the names of accounts, contacts and notes.

mod accounts;
mod contacts;
mod notes;
mod settings;

use std::path::Path;

pub use accounts::{AccountRecord, AddressRecord, Search};
pub use contacts::{Contact, ContactClash};

use crate::{database::Database, error::Result};

const MIGRATIONS: &[&str] = &[
    include_str!("../../migrations/profile/001_settings.sql"),
    include_str!("../../migrations/profile/002_names.sql"),
];

pub struct Profile {
    db: Database,
}

impl Profile {
    pub fn open(path: &Path) -> Result<Profile> {
        Ok(Profile { db: Database::open(path, MIGRATIONS, "")? })
    }

    pub fn path(&self) -> &Path {
        self.db.path()
    }

    /// With `check` it reads the whole file, which takes seconds for a large one.
    pub fn health(&self, check: bool) -> Result<crate::DatabaseHealth> {
        crate::health::report(&self.db, check)
    }
}
