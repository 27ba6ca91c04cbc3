//! Stronghold, behind the few operations that the vault needs.
//!
//! A loaded snapshot is never saved again: each generation is built afresh from its records. So
//! derived keys stay off the disk, and no half-made change can be committed.

use std::path::Path;

use iota_stronghold::{
    Client, KeyProvider, Location, SnapshotPath, Stronghold,
    procedures::{Curve, Ed25519Sign, KeyType, PublicKey, Runner, Slip10Derive, Slip10DeriveInput},
};
use parking_lot::Mutex;
use zeroize::Zeroizing;

use crate::{VaultError, cipher::Key};

const NAME: &str = "purser";

/// Stronghold's guarded memory aborts the process when threads meet in it.
static TURN: Mutex<()> = Mutex::new(());

fn location(record: &str) -> Location {
    Location::generic(NAME, record)
}

fn provider(key: &Key) -> Result<KeyProvider, VaultError> {
    KeyProvider::try_from(Zeroizing::new(key.to_vec())).map_err(VaultError::internal)
}

/// The records of a snapshot, encrypted in memory. They are wiped when this is dropped.
pub(crate) struct Keys {
    stronghold: Stronghold,
    client: Client,
}

impl Keys {
    pub(crate) fn empty() -> Result<Keys, VaultError> {
        let _turn = TURN.lock();
        let stronghold = Stronghold::default();
        let client = stronghold.create_client(NAME).map_err(VaultError::internal)?;
        Ok(Keys { stronghold, client })
    }

    pub(crate) fn load(path: &Path, key: &Key) -> Result<Keys, VaultError> {
        let _turn = TURN.lock();
        let stronghold = Stronghold::default();
        let client = stronghold
            .load_client_from_snapshot(NAME, &provider(key)?, &SnapshotPath::from_path(path))
            .map_err(|error| VaultError::Damaged(format!("{} does not open ({error})", path.display())))?;
        Ok(Keys { stronghold, client })
    }

    pub(crate) fn save(&self, path: &Path, key: &Key) -> Result<(), VaultError> {
        let _turn = TURN.lock();
        // The key is random, so stretching it would add 1.5 s and no strength.
        iota_stronghold::engine::snapshot::try_set_encrypt_work_factor(0).map_err(VaultError::internal)?;
        self.stronghold
            .commit_with_keyprovider(&SnapshotPath::from_path(path), &provider(key)?)
            .map_err(|error| VaultError::io(path)(std::io::Error::other(error.to_string())))
    }

    pub(crate) fn has(&self, record: &str) -> bool {
        let _turn = TURN.lock();
        self.client.record_exists(&location(record)).unwrap_or(false)
    }

    pub(crate) fn put(&self, record: &str, bytes: &[u8]) -> Result<(), VaultError> {
        let _turn = TURN.lock();
        self.client
            .write_to_vault(&location(record), Zeroizing::new(bytes.to_vec()))
            .map_err(VaultError::internal)
    }

    /// The first 32 bytes of a record: all of a secret, or the key of an extended key.
    pub(crate) fn get(&self, record: &str) -> Result<Key, VaultError> {
        let _turn = TURN.lock();
        self.client
            .get_guards([location(record)], |[bytes]| {
                Ok(bytes.borrow().first_chunk().copied().map(Zeroizing::new))
            })
            .ok()
            .flatten()
            .ok_or_else(|| VaultError::Damaged("vault.json does not match the keys".into()))
    }

    /// Writes the hardened child of the extended key in `parent` to `record`, which must be unused.
    pub(crate) fn derive(&self, parent: &str, index: u32, record: &str) -> Result<(), VaultError> {
        let _turn = TURN.lock();
        let derive = Slip10Derive {
            curve: Curve::Ed25519,
            chain: vec![index | 1 << 31],
            input: Slip10DeriveInput::Key(location(parent)),
            output: location(record),
        };
        self.client.execute_procedure(derive).map(drop).map_err(VaultError::internal)
    }

    pub(crate) fn public_key(&self, record: &str) -> Result<[u8; 32], VaultError> {
        let _turn = TURN.lock();
        let procedure = PublicKey { ty: KeyType::Ed25519, private_key: location(record) };
        let key = self.client.execute_procedure(procedure).map_err(VaultError::internal)?;
        key.as_slice().try_into().map_err(VaultError::internal)
    }

    pub(crate) fn sign(&self, record: &str, bytes: &[u8]) -> Result<[u8; 64], VaultError> {
        let _turn = TURN.lock();
        let procedure = Ed25519Sign { msg: bytes.to_vec(), private_key: location(record) };
        self.client.execute_procedure(procedure).map_err(VaultError::internal)
    }
}

impl Drop for Keys {
    fn drop(&mut self) {
        let _turn = TURN.lock();
        // This fails only on a poisoned lock, and then each buffer still wipes itself.
        let _ = self.stronghold.clear();
    }
}
