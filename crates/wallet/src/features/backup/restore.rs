//! Restoring a backup, all or nothing.
//!
//! Everything is built and checked in a folder inside the data folder. One rename of that folder
//! decides the matter: before it nothing has changed, and after it every start finishes the move.

use std::{
    fs,
    path::{Path, PathBuf},
};

use purser_core::Address;
use purser_store::{Ledger, Profile, snapshot};
use purser_vault::{Backup, Credential, Vault, VaultError, sync_dir};
use serde::Serialize;

use super::SealedBackup;
use crate::{
    DataFolder, Error, Event, Result, Wallet,
    base::{
        files::write_private,
        restoring::{DECIDED, is_database, move_in, take_turn},
    },
};

const STAGING: &str = "restore.staging";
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
