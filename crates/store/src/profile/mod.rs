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

const NOTE_LOSS: &str = "INSERT INTO settings VALUES ('lost', 'true')";

pub struct Profile {
    db: Database,
}

impl Profile {
    pub fn open(path: &Path) -> Result<Profile> {
        Ok(Profile { db: Database::open(path, MIGRATIONS, NOTE_LOSS)? })
    }

    /// Whether this file replaced a damaged or deleted one, and the user has not been told.
    pub fn was_lost(&self) -> Result<bool> {
        Ok(self.setting("lost")? == Some(true))
    }

    pub fn accept_loss(&self) -> Result<()> {
        self.set_setting("lost", &false)
    }

    /// Runs `work` while no other process has the profile open. `None` if one has.
    pub fn alone<T>(&self, work: impl FnOnce() -> T) -> Result<Option<T>> {
        self.db.alone(work)
    }

    pub fn path(&self) -> &Path {
        self.db.path()
    }

    /// With `check` it reads the whole file, which takes seconds for a large one.
    pub fn health(&self, check: bool) -> Result<crate::DatabaseHealth> {
        crate::health::report(&self.db, check)
    }
}
