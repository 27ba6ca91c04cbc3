//! Moving a restored backup into the data folder. Once that is decided, every start finishes it.

use std::{
    fs::{self, File},
    path::Path,
};

use purser_store::snapshot;
use purser_vault::{Vault, sync_dir};

use super::{DataFolder, Error, Result};

/// The folder that holds a backup which was checked whole.
pub(crate) const DECIDED: &str = "restore.decided";

/// Finishes a restore that was cut short after it was decided. Call it before opening a database.
pub(super) fn finish(folder: &DataFolder) -> Result<()> {
    if !folder.path().join(DECIDED).exists() {
        return Ok(());
    }
    let _turn = take_turn(folder)?;
    move_in(folder)
}

pub(crate) fn take_turn(folder: &DataFolder) -> Result<File> {
    let lock =
        File::options().write(true).create(true).truncate(false).open(folder.path().join("restore.lock"));
    lock.and_then(|lock| lock.lock().map(|()| lock)).map_err(Error::io("lock the data folder"))
}

/// Can be run again after any interruption. The vault moves last, so nothing is used before it is whole.
pub(crate) fn move_in(folder: &DataFolder) -> Result<()> {
    let decided = folder.path().join(DECIDED);
    let (staged, vault) = (Vault::at(&decided.join("vault")), Vault::at(&folder.vault()));
    if !decided.join("vault").exists() {
        let _ = fs::remove_dir_all(&decided);
        return Ok(());
    }
    if vault.exists()? {
        let message =
            format!("A wallet was made here while a backup was being restored; remove {}", decided.display());
        return Err(Error::failed("restore_overtaken", message));
    }
    sync_dir(folder.path()).map_err(Error::io("restore the backup"))?;
    for name in databases(&decided)? {
        snapshot::copy(&decided.join(&name), &folder.path().join(&name))?;
    }
    vault.take_over(&staged)?;
    let _ = fs::remove_dir_all(&decided);
    tracing::info!("a backup was restored");
    Ok(())
}

/// Whether `name` is that of the profile or a ledger, and so names nothing outside the data folder.
pub(crate) fn is_database(name: &str) -> bool {
    name.strip_suffix(".sqlite").is_some_and(|stem| match stem.strip_prefix("practice-") {
        Some(chain) => chain.bytes().all(|byte| byte.is_ascii_alphanumeric()),
        None => ["profile", "main", "test", "practice"].contains(&stem),
    })
}

pub(crate) fn databases(folder: &Path) -> Result<Vec<String>> {
    let entries = fs::read_dir(folder).and_then(|entries| entries.collect::<std::io::Result<Vec<_>>>());
    let entries = entries.map_err(Error::io(format!("list {}", folder.display())))?;
    let names = entries.into_iter().filter_map(|entry| entry.file_name().into_string().ok());
    Ok(names.filter(|name| is_database(name)).collect())
}
