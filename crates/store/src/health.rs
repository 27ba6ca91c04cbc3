//! The state of a database file, for the diagnostics.

use std::path::PathBuf;

use serde::Serialize;
use ts_rs::TS;

use crate::{
    database::Database,
    error::{Result, StoreError},
    opening,
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct DatabaseHealth {
    pub path: PathBuf,
    pub format: u32,
    #[ts(type = "number")]
    pub bytes: u64,
    /// Whether the whole file was read for this report.
    pub checked: bool,
    /// The damage found, now or since it was opened. The next opening checks it and sets it aside.
    pub fault: Option<String>,
    /// Damaged files that this one has replaced. Purser never deletes them.
    pub set_aside: Vec<PathBuf>,
}

pub(crate) fn report(db: &Database, check: bool) -> Result<DatabaseHealth> {
    let path = db.path();
    let found = match check.then(|| db.read(opening::check)) {
        Some(Err(StoreError::Damaged(cause))) => Some(cause),
        Some(Err(error)) => return Err(error),
        _ => None,
    };
    let size = |suffix| opening::beside(path, suffix).metadata().map_or(0, |file| file.len());
    Ok(DatabaseHealth {
        path: path.to_owned(),
        format: db.format(),
        bytes: size("") + size("-wal"),
        checked: check,
        fault: found.or_else(|| opening::suspicion(path)),
        set_aside: opening::kept_files(path),
    })
}
