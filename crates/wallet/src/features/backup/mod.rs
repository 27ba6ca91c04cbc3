//! One encrypted file with the accounts and every database.

mod restore;

use std::{fs, path::Path};

use purser_store::snapshot;
use purser_vault::{Backup, BackupFile, SlotKind};
use zeroize::Zeroizing;

pub use restore::Restored;

use crate::{
    Error, Result,
    base::{files::write_private, restoring::databases},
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
