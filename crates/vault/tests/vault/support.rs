//! Vectors and throwaway vaults.

use std::{
    fs,
    path::{Path, PathBuf},
};

use purser_core::Address;
use purser_softkey::SoftKey;
use purser_vault::{Credential, Devices, Secret, Unlocked, Vault, VaultError};
use serde_json::Value;
use tempfile::TempDir;

pub const PASSWORD: &str = "correct horse battery";

pub fn vectors() -> Value {
    serde_json::from_str(include_str!("../../../../tests/fixtures/vectors/nimiq.json")).unwrap()
}

/// The vector's text at a JSON pointer.
pub fn text(pointer: &str) -> String {
    vectors().pointer(pointer).unwrap().as_str().unwrap().to_owned()
}

pub fn address(pointer: &str) -> Address {
    text(pointer).parse().unwrap()
}

pub fn account() -> Secret {
    Secret::from_words(&text("/account/words"), None).unwrap()
}

pub fn legacy() -> Secret {
    Secret::from_words(&text("/legacyAccount/words"), None).unwrap()
}

/// A vault with the vectors' account.
pub fn created() -> (Folder, Vault, Unlocked) {
    let dir = folder();
    let vault = Vault::at(dir.path());
    let unlocked = vault.create(PASSWORD, &account()).unwrap();
    (dir, vault, unlocked)
}

/// The vault in `dir`, with `key` plugged in.
pub fn with_key(dir: &Path, key: &SoftKey) -> Vault {
    Vault::at(dir).with_devices(Devices::new(purser_presence::system(), Box::new(key.clone())))
}

pub fn pin(pin: &str) -> Credential {
    Credential::SecurityKey { pin: Some(pin.to_owned().into()) }
}

/// The error's code, or `ok`.
pub fn code<T>(result: Result<T, VaultError>) -> &'static str {
    result.map_or_else(|error| error.code(), |_| "ok")
}

pub fn copy_of(dir: &Path) -> Folder {
    let copy = folder();
    for entry in fs::read_dir(dir).unwrap().flatten() {
        fs::copy(entry.path(), copy.path().join(entry.file_name())).unwrap();
    }
    copy
}

pub fn manifest(dir: &Path) -> Value {
    serde_json::from_slice(&fs::read(dir.join("vault.json")).unwrap()).unwrap()
}

/// Writes a `vault.json` with the checksum made right, as someone who edits it on purpose would.
pub fn forge(dir: &Path, edit: impl FnOnce(&str) -> String) {
    use sha2::{Digest, Sha256};
    let text: String = fs::read_to_string(dir.join("vault.json")).unwrap().lines().map(str::trim).collect();
    let text = edit(&text.replace("\": ", "\":"));
    let (start, end) = (text.find("{\"generation").unwrap(), text.find(",\"manifestSha256").unwrap());
    let old = serde_json::from_str::<Value>(&text).unwrap()["manifestSha256"].as_str().unwrap().to_owned();
    let new = hex::encode(Sha256::digest(&text[start..end]));
    fs::write(dir.join("vault.json"), text.replace(&old, &new)).unwrap();
}

/// An empty folder for a vault, inside one of its own: a vault keeps files beside it too.
pub struct Folder {
    path: PathBuf,
    _parent: TempDir,
}

impl Folder {
    pub fn path(&self) -> &Path {
        &self.path
    }
}

pub fn folder() -> Folder {
    let parent = tempfile::tempdir().unwrap();
    let path = parent.path().join("vault");
    fs::create_dir(&path).unwrap();
    Folder { path, _parent: parent }
}
