//! Vectors and throwaway vaults.

use purser_core::Address;
use purser_vault::{Secret, Unlocked, Vault};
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
pub fn created() -> (TempDir, Vault, Unlocked) {
    let dir = tempfile::tempdir().unwrap();
    let vault = Vault::at(dir.path());
    let unlocked = vault.create(PASSWORD, &account()).unwrap();
    (dir, vault, unlocked)
}
