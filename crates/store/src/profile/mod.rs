//! What all networks share: settings, the names of accounts, and contacts.

mod settings;

use std::path::Path;

use crate::{database::Database, error::Result};

const MIGRATIONS: &[&str] = &[include_str!("../../migrations/profile/001_settings.sql")];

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
}
