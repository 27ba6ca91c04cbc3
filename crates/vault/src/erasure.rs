//! The vault's part in erasing a wallet. Its other files are the caller's to remove.

use crate::{
    Vault, VaultError,
    disk::{self, Folder},
    slot::{self, Method, Slot},
};

impl Vault {
    /// The names under which Windows Hello or the keychain keeps a key for this vault.
    pub fn system_keys(&self) -> Result<Vec<String>, VaultError> {
        let is_kept = |slot: &&Slot| matches!(slot.method, Method::Biometrics { .. });
        Ok(self.manifest()?.slots.iter().filter(is_kept).map(|slot| slot::system_name(&slot.id)).collect())
    }

    pub fn forget_system_keys(&self, names: &[String]) {
        names.iter().for_each(|name| self.devices.presence.unbind(name));
    }

    /// Removes the manifest, in one step. It has the only wrapped copies of the vault's key.
    pub fn withdraw(&self) -> Result<(), VaultError> {
        Folder::for_writing(&self.dir)?.remove_manifest()
    }

    /// Whether there is no manifest, not even a damaged one.
    pub fn is_withdrawn(&self) -> Result<bool, VaultError> {
        Ok(!disk::has_manifest(&self.dir)?)
    }
}
