//! The public half of a vault: its addresses and its slots.

use purser_core::Address;
use serde::{Deserialize, Serialize};

use crate::{SecretKind, VaultError, cipher, slot::Slot, words};

/// The newest format of the vault and of the backup. Format 2 adds accounts of fewer than 24 words.
pub(crate) const VERSION: u32 = 2;

/// The oldest format that holds these accounts, so that earlier releases open all that they can read.
pub(crate) fn version_for<'a>(mut accounts: impl Iterator<Item = &'a VaultAccount>) -> u32 {
    if accounts.any(|account| account.words.is_some()) { 2 } else { 1 }
}

/// What can be known of an account without unlocking.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct VaultAccount {
    /// Its first address.
    pub id: Address,
    pub kind: SecretKind,
    /// By index. A stock is derived ahead, so that adding an address needs no password.
    pub addresses: Vec<Address>,
    /// The addresses of its Cashlink keys, by index.
    pub cashlinks: Vec<Address>,
    /// The user has shown that they hold a copy of its secret.
    pub backed_up: bool,
    /// How many words it has, unless that is 24.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) words: Option<usize>,
}

impl VaultAccount {
    pub fn word_count(&self) -> usize {
        self.words.filter(|count| words::COUNTS.contains(count)).unwrap_or(words::USUAL)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    /// Counts the changes, and names the snapshot.
    pub generation: u64,
    pub accounts: Vec<VaultAccount>,
    pub slots: Vec<Slot>,
}

impl Manifest {
    /// The snapshot holds this too, so an unlock finds any change to the manifest.
    pub(crate) fn digest(&self) -> [u8; 32] {
        cipher::sha256(&serde_json::to_vec(self).expect("a manifest is plain data"))
    }
}

/// The file `vault.json`. Its two checksums tell damage from a wrong password.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ManifestFile {
    pub version: u32,
    pub manifest: Manifest,
    #[serde(with = "hex")]
    pub manifest_sha256: [u8; 32],
    #[serde(with = "hex")]
    pub snapshot_sha256: [u8; 32],
}

impl ManifestFile {
    pub(crate) fn parse(bytes: &[u8]) -> Result<ManifestFile, VaultError> {
        let damaged = || VaultError::Damaged("vault.json is not as it was written".into());
        check_version(bytes, VERSION)?;
        let file: ManifestFile = serde_json::from_slice(bytes).map_err(|_| damaged())?;
        let sound = file.version == version_for(file.manifest.accounts.iter())
            && file.manifest.digest() == file.manifest_sha256;
        sound.then_some(file).ok_or_else(damaged)
    }
}

/// Refuses a JSON document of a later format, whatever else is in it.
pub(crate) fn check_version(json: &[u8], known: u32) -> Result<(), VaultError> {
    #[derive(Deserialize)]
    struct Versioned {
        version: u32,
    }
    match serde_json::from_slice(json) {
        Ok(Versioned { version }) if version > known => Err(VaultError::Newer(version)),
        _ => Ok(()),
    }
}
