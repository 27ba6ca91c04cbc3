//! Hashes of transactions, blocks and proposals.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// A 32-byte hash, written as lower-case hex.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
pub struct Hash(
    #[serde(with = "hex")]
    #[ts(type = "string")]
    pub [u8; 32],
);

impl FromStr for Hash {
    type Err = hex::FromHexError;

    fn from_str(text: &str) -> Result<Hash, Self::Err> {
        hex::FromHex::from_hex(text.trim()).map(Hash)
    }
}

impl fmt::Display for Hash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&hex::encode(self.0))
    }
}

impl fmt::Debug for Hash {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<nimiq_hash::Blake2bHash> for Hash {
    fn from(hash: nimiq_hash::Blake2bHash) -> Hash {
        Hash(hash.into())
    }
}

impl From<Hash> for nimiq_hash::Blake2bHash {
    fn from(hash: Hash) -> nimiq_hash::Blake2bHash {
        hash.0.into()
    }
}

impl Hash {
    /// SHA-256 over the parts, each with its length, for telling one request from another.
    pub fn of(parts: &[&[u8]]) -> Hash {
        use sha2::{Digest as _, Sha256};

        let mut hasher = Sha256::new();
        parts.iter().for_each(|part| crate::proposal::update_sized(&mut hasher, part));
        Hash(hasher.finalize().into())
    }
}
