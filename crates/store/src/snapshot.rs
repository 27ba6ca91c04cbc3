//! Whole databases, copied for a backup and put in place from one.

use std::path::Path;

use rusqlite::{
    Connection, OpenFlags,
    backup::{Backup, StepResult},
};

use crate::{
    error::{Result, StoreError},
    opening::{check, connect},
};

/// Makes the database at `to` equal to the one at `from` at one moment, in one transaction. Both
/// may be open and in use, also in other processes.
pub fn copy(from: &Path, to: &Path) -> Result<()> {
    let (source, mut target) = (connect(from)?, connect(to)?);
    let step = Backup::new(&source, &mut target)?.step(-1)?;
    if step == StepResult::Done { Ok(()) } else { Err(StoreError::Busy) }
}

/// Reads the whole database, and fails at the first fault. Opening it would replace a damaged one.
pub fn verify(path: &Path) -> Result<()> {
    check(&connect(path)?)
}

/// Whether the ledger at `path` records any payment.
pub fn has_batches(path: &Path) -> Result<bool> {
    let any = "SELECT EXISTS (SELECT 1 FROM batches)";
    Ok(path.exists() && connect(path)?.query_row(any, [], |row| row.get(0))?)
}

/// Whether the file is one of Purser's ledgers. It is not changed.
pub fn is_ledger(path: &Path) -> bool {
    let tables =
        "SELECT count(*) = 3 FROM sqlite_schema WHERE name IN ('batches', 'batch_counts', 'balances')";
    let db = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY);
    db.and_then(|db| db.query_row(tables, [], |row| row.get(0))).unwrap_or(false)
}
