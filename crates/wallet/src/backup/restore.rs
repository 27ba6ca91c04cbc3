//! Restoring a backup, all or nothing.
//!
//! Everything is built and checked in a folder inside the data folder. One rename of that folder
//! decides the matter: before it nothing has changed, and after it every start finishes the move.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
};

use purser_core::Address;
use purser_store::{Ledger, Profile, snapshot};
use purser_vault::{Backup, Credential, Vault, VaultError, sync_dir};
use serde::Serialize;

use super::{SealedBackup, databases, is_database, write_private};
use crate::{DataFolder, Error, Event, Result, Wallet};

const STAGING: &str = "restore.staging";
const DECIDED: &str = "restore.decided";
const PROFILE: &str = "profile.sqlite";

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Restored {
    /// Each account's first address.
    pub accounts: Vec<Address>,
    /// Where a vault went that was replaced.
    pub old_vault: Option<PathBuf>,
}

impl Wallet {
    /// Restores into a data folder that has no wallet. Unfinished batches come back paused, and are
    /// compared with the chain when they are resumed.
    pub fn restore(&self, sealed: &SealedBackup, credential: &Credential) -> Result<Restored> {
        let folder = self.folder();
        let _turn = take_turn(folder)?;
        if self.has_vault()? {
            return Err(Error::from(VaultError::AlreadyExists).and("Restore into an empty one."));
        }
        let backup = self.home.vault.open_backup(&sealed.bytes, credential)?;
        let staging = folder.path().join(STAGING);
        let _ = fs::remove_dir_all(&staging);
        let decided = stage(&backup, &staging, folder).and_then(|()| {
            let renamed = sync_dir(&staging).and_then(|()| fs::rename(&staging, folder.path().join(DECIDED)));
            renamed.map_err(Error::io("restore the backup"))
        });
        if let Err(error) = decided {
            let _ = fs::remove_dir_all(&staging);
            return Err(error.and("Nothing was restored."));
        }
        move_in(folder)?;
        // What was read from the empty databases no longer holds.
        self.switch_network(self.network());
        self.home.events.emit(Event::Accounts);
        Ok(Restored { accounts: backup.accounts().map(|account| account.id).collect(), old_vault: None })
    }

    /// For a damaged vault or a forgotten password: takes only the accounts and the ways to unlock
    /// from the backup. This folder's own record of payments is newer than the backup's, and stays.
    pub fn recover_vault_from(&self, sealed: &SealedBackup, credential: &Credential) -> Result<Restored> {
        let backup = self.home.vault.open_backup(&sealed.bytes, credential)?;
        let old_vault = self.home.vault.recover_from(&backup)?;
        self.home.events.emit(Event::Accounts);
        Ok(Restored { accounts: backup.accounts().map(|account| account.id).collect(), old_vault })
    }
}

/// Finishes a restore that was cut short after it was decided. Call it before opening a database.
pub fn finish_restore(folder: &DataFolder) -> Result<()> {
    if !folder.path().join(DECIDED).exists() {
        return Ok(());
    }
    let _turn = take_turn(folder)?;
    move_in(folder)
}

fn take_turn(folder: &DataFolder) -> Result<File> {
    let lock =
        File::options().write(true).create(true).truncate(false).open(folder.path().join("restore.lock"));
    lock.and_then(|lock| lock.lock().map(|()| lock)).map_err(Error::io("lock the data folder"))
}

fn stage(backup: &Backup, staging: &Path, folder: &DataFolder) -> Result<()> {
    fs::create_dir(staging).map_err(Error::io("make room for the backup"))?;
    for file in &backup.files {
        if !is_database(&file.name) {
            return Err(VaultError::Backup("it holds a file that this Purser does not know").into());
        }
        let path = staging.join(&file.name);
        write_private(&path, &file.bytes)?;
        snapshot::verify(&path)?;
        // Opening refuses a newer format and upgrades an older one.
        if file.name == PROFILE {
            Profile::open(&path)?;
        } else if snapshot::has_batches(&folder.path().join(&file.name))? {
            return Err(Error::refused(
                "folder_in_use",
                "This data folder records payments; restore into an empty one",
            ));
        } else {
            Ledger::open(&path)?.mark_restored()?;
        }
    }
    snapshot::copy(&folder.profile(), &folder.profile().with_added_extension("before-restore"))?;
    Vault::at(&staging.join("vault")).restore(backup)?;
    Ok(())
}

/// Can be run again after any interruption. The vault moves last, so nothing is used before it is whole.
fn move_in(folder: &DataFolder) -> Result<()> {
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
