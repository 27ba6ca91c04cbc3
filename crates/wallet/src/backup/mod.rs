//! One encrypted file with the accounts and every database.

mod restore;

use std::{fs, io::Write, path::Path};

use purser_store::snapshot;
use purser_vault::{Backup, BackupFile, SlotKind};
use zeroize::Zeroizing;

pub use restore::{Restored, finish_restore};

use crate::{
    Error, Result,
    keys::{OpenVault, read_file},
};

/// A backup is encrypted and checked as a whole, in memory.
const MOST_BYTES: u64 = 4 << 30;

/// A backup file that was read, and is still encrypted.
pub struct SealedBackup {
    bytes: Zeroizing<Vec<u8>>,
    /// The ways in which it opens.
    pub slots: Vec<SlotKind>,
}

impl SealedBackup {
    pub fn read(path: &Path) -> Result<SealedBackup> {
        let bytes = read_file(path, MOST_BYTES)?;
        Ok(SealedBackup { slots: Backup::slot_kinds(&bytes)?, bytes })
    }
}

/// Whether `name` is that of the profile or a ledger, and so names nothing outside the data folder.
fn is_database(name: &str) -> bool {
    name.strip_suffix(".sqlite").is_some_and(|stem| match stem.strip_prefix("practice-") {
        Some(chain) => chain.bytes().all(|byte| byte.is_ascii_alphanumeric()),
        None => ["profile", "main", "test", "practice"].contains(&stem),
    })
}

fn databases(folder: &Path) -> Result<Vec<String>> {
    let entries = fs::read_dir(folder).and_then(|entries| entries.collect::<std::io::Result<Vec<_>>>());
    let entries = entries.map_err(Error::io(format!("list {}", folder.display())))?;
    let names = entries.into_iter().filter_map(|entry| entry.file_name().into_string().ok());
    Ok(names.filter(|name| is_database(name)).collect())
}

impl OpenVault {
    /// Writes the backup, also while a batch runs. Today's password and security keys will open it.
    pub fn write_backup(&self, path: &Path) -> Result<()> {
        let folder = self.home.folder.path();
        let scratch = tempfile::Builder::new().prefix("backing-up-").tempdir_in(folder);
        let scratch = scratch.map_err(Error::io("make room for the backup"))?;
        let mut files = Vec::new();
        for name in databases(folder)? {
            let copy = scratch.path().join(&name);
            snapshot::copy(&folder.join(&name), &copy)?;
            snapshot::verify(&copy)?;
            files.push(BackupFile {
                bytes: fs::read(&copy).map_err(Error::io(format!("copy {name}")))?,
                name,
            });
        }
        let bytes = self.unlocked.backup(&files)?;
        if bytes.len() as u64 > MOST_BYTES {
            return Err(Error::failed(
                "backup_too_large",
                "The wallet's data is over 4 GiB; copy the data folder instead",
            ));
        }
        write_private(path, &bytes)
    }
}

/// Writes a file that only the user can read. A file of that name stays until the new one is whole.
pub(crate) fn write_private(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let path = std::path::absolute(path)?;
        let folder = path.parent().unwrap_or(&path);
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        if fs::read(file.path())? != bytes {
            return Err(std::io::Error::other("it does not read back"));
        }
        file.persist(&path)?;
        purser_vault::sync_dir(folder)
    };
    write().map_err(Error::io(format!("write {}", path.display())))
}
