//! A vault as it is without its key.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{
    Credential, Devices, Secret, Unlocked, VaultAccount, VaultError, disk::Folder, manifest::Manifest,
    unlocked::Contents,
};

/// A vault's folder. Every call reads the disk anew, so changes by other processes show at once.
#[derive(Clone)]
pub struct Vault {
    pub(crate) dir: PathBuf,
    pub(crate) devices: Arc<Devices>,
}

impl Vault {
    /// Touches nothing.
    pub fn at(dir: &Path) -> Vault {
        Vault { dir: dir.to_owned(), devices: Devices::system() }
    }

    /// Uses `devices` in place of this machine's.
    #[must_use]
    pub fn with_devices(self, devices: Arc<Devices>) -> Vault {
        Vault { devices, ..self }
    }

    /// A vault that is there but damaged is an error, never absent.
    pub fn exists(&self) -> Result<bool, VaultError> {
        Ok(Folder::for_reading(&self.dir).read()?.is_some())
    }

    /// The accounts in the order they were added; none if there is no vault.
    pub fn accounts(&self) -> Result<Vec<VaultAccount>, VaultError> {
        Ok(Folder::for_reading(&self.dir).read()?.map_or_else(Vec::new, |manifest| manifest.accounts))
    }

    /// Makes the vault with its first account. It never replaces one, not even a damaged one.
    pub fn create(&self, password: &str, secret: &Secret) -> Result<Unlocked, VaultError> {
        self.create_from(&Contents::first(password, secret)?)
    }

    pub(crate) fn create_from(&self, contents: &Contents) -> Result<Unlocked, VaultError> {
        let folder = Folder::for_writing(&self.dir)?;
        if folder.read()?.is_some() {
            return Err(VaultError::AlreadyExists);
        }
        Unlocked::write(self, &folder, 1, contents)
    }

    /// Blocks while the password is stretched, or while a prompt or a key waits for the user.
    pub fn unlock(&self, credential: &Credential) -> Result<Unlocked, VaultError> {
        // No lock is held while the user is asked, so the manifest is read again afterwards.
        let slots = self.manifest()?.slots;
        let key = self.devices.open(&slots, credential)?;
        let folder = Folder::for_reading(&self.dir);
        let manifest = folder.read()?.ok_or(VaultError::NoVault)?;
        let rekeyed = |error| if manifest.slots == slots { error } else { VaultError::Changed };
        let unlocked = Unlocked::read(self, &folder.snapshot(manifest.generation), manifest.clone(), &key)
            .map_err(rekeyed)?;
        self.devices.remember(&manifest.slots, &key);
        Ok(unlocked)
    }

    pub(crate) fn manifest(&self) -> Result<Manifest, VaultError> {
        Folder::for_reading(&self.dir).read()?.ok_or(VaultError::NoVault)
    }
}
