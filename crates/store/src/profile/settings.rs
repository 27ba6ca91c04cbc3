//! Named settings, each a JSON value.

use serde::{Serialize, de::DeserializeOwned};

use super::Profile;
use crate::{
    database::{row, run},
    error::Result,
};

impl Profile {
    pub fn setting<T: DeserializeOwned>(&self, name: &str) -> Result<Option<T>> {
        let json: Option<String> = self
            .db
            .read(|db| row(db, "SELECT value FROM settings WHERE name = ?", [name], |row| row.get(0)))?;
        Ok(json.map(|json| serde_json::from_str(&json)).transpose()?)
    }

    pub fn set_setting(&self, name: &str, value: &impl Serialize) -> Result<()> {
        let json = serde_json::to_string(value)?;
        self.db.write(|db| run(db, "INSERT OR REPLACE INTO settings VALUES (?, ?)", (name, json)).map(drop))
    }
}
