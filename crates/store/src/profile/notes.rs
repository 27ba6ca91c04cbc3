//! Private notes on transactions. They are kept apart from the history, and outlast its loss.

use purser_core::Hash;

use super::Profile;
use crate::{
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

impl Profile {
    /// One for each hash, empty where there is none.
    pub fn notes(&self, hashes: &[Hash]) -> Result<Vec<String>> {
        self.db.read(|db| {
            let note =
                |&hash| row(db, "SELECT text FROM notes WHERE hash = ?", [Sql(hash)], |row| row.get(0));
            hashes.iter().map(|hash| note(hash).map(Option::unwrap_or_default)).collect()
        })
    }

    /// An empty text removes the note.
    pub fn set_note(&self, hash: Hash, text: &str) -> Result<()> {
        self.db.write(|db| {
            run(db, "DELETE FROM notes WHERE hash = ?", [Sql(hash)])?;
            if !text.is_empty() {
                run(db, "INSERT INTO notes VALUES (?, ?, ?)", (Sql(hash), text, text.to_lowercase()))?;
            }
            Ok(())
        })
    }

    /// The transactions whose note holds `text` in any case.
    pub fn noted_with(&self, text: &str) -> Result<Vec<Hash>> {
        let sql = "SELECT hash FROM notes WHERE instr(folded, ?)";
        self.db.read(|db| rows(db, sql, [text.to_lowercase()], |row| row.field(0)))
    }
}
