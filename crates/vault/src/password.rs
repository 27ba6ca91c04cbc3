//! From a password to a slot's secret.

use argon2::{Algorithm, Argon2, Block, Params, Version};
use serde::{Deserialize, Serialize};
use zeroize::Zeroize;

use crate::{
    VaultError,
    cipher::{self, Key},
    words::decomposed,
};

/// Argon2id's parameters. They are stored with the slot, so that later releases can raise them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Stretch {
    memory_kib: u32,
    passes: u32,
    lanes: u32,
    #[serde(with = "hex")]
    salt: [u8; 16],
}

impl Stretch {
    pub(crate) fn fresh() -> Stretch {
        Stretch { memory_kib: 64 * 1024, passes: 3, lanes: 1, salt: cipher::random() }
    }

    /// The password is normalised, so that an umlaut typed on another keyboard is the same umlaut.
    pub(crate) fn secret(&self, password: &str) -> Result<Key, VaultError> {
        // A file must not be able to take all memory or hours of work.
        let params = Params::new(self.memory_kib, self.passes, self.lanes, Some(32))
            .ok()
            .filter(|_| self.memory_kib <= 1024 * 1024 && self.passes <= 16)
            .ok_or_else(|| VaultError::Damaged("the password slot's parameters are out of range".into()))?;
        let mut secret = Key::default();
        // This is the peak of the process, so nothing that is no longer needed should count in it.
        purser_presence::return_freed_memory();
        let mut memory = vec![Block::new(); params.block_count()];
        let hashed = Argon2::new(Algorithm::Argon2id, Version::V0x13, params).hash_password_into_with_memory(
            decomposed(password).as_bytes(),
            &self.salt,
            &mut *secret,
            &mut memory,
        );
        // The last block gives the secret away, and argon2 does not wipe memory of its own.
        memory.iter_mut().for_each(Zeroize::zeroize);
        hashed.map_err(VaultError::internal)?;
        Ok(secret)
    }
}
