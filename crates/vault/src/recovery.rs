//! Putting a new vault in the place of one that is damaged, or whose password is forgotten.
//!
//! The old one is renamed and never deleted: it may hold accounts that the new one lacks.

use std::path::PathBuf;

use crate::{Backup, Secret, Vault, VaultError, disk, unlocked::Contents};

impl Vault {
    /// Replaces the vault with one of `secret` alone, and returns where the old one went. Unless
    /// the old one is damaged, `secret` must be one of its accounts.
    pub fn recover(&self, password: &str, secret: &Secret) -> Result<Option<PathBuf>, VaultError> {
        self.replace(Contents::first(password, secret)?)
    }

    /// Likewise with the accounts and slots of a backup.
    pub fn recover_from(&self, backup: &Backup) -> Result<Option<PathBuf>, VaultError> {
        self.replace(backup.contents.clone())
    }

    /// Moves the vault of `other` here. What an interrupted creation left here is set aside.
    pub fn take_over(&self, other: &Vault) -> Result<(), VaultError> {
        if self.exists()? {
            return Err(VaultError::AlreadyExists);
        }
        disk::set_aside(&self.dir)?;
        disk::transfer(&other.dir, &self.dir)
    }

    fn replace(&self, mut contents: Contents) -> Result<Option<PathBuf>, VaultError> {
        let offered: Vec<_> = contents.accounts.iter().map(|(account, _)| account.id).collect();
        match self.manifest() {
            Err(VaultError::Damaged(_)) => {}
            Err(error) => return Err(error),
            Ok(old) if old.accounts.iter().any(|account| offered.contains(&account.id)) => {
                contents.catch_up(&old.accounts)
            }
            Ok(_) => {
                return Err(offered.first().copied().map_or(VaultError::NoVault, VaultError::ForeignAccount));
            }
        }
        let parent = self.dir.parent().unwrap_or(&self.dir);
        let staging = tempfile::Builder::new()
            .prefix("recovering-")
            .tempdir_in(parent)
            .map_err(VaultError::io(parent))?;
        let staged = Vault { dir: staging.path().join("vault"), ..self.clone() };
        staged.create_from(&contents)?;
        let kept = disk::set_aside(&self.dir)?;
        disk::transfer(&staged.dir, &self.dir)?;
        Ok(kept)
    }
}
