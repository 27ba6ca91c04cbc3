//! The bytes that an account comes from.

use std::fmt;

use purser_core::Address;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{
    VaultAccount,
    cipher::{self, Key},
    derive, words,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum SecretKind {
    /// BIP39 entropy, from which any number of addresses derive.
    Bip39,
    /// One raw private key, as Nimiq's first wallets made them.
    Legacy,
}

/// An account's secret. It is wiped when dropped.
#[derive(Clone)]
pub struct Secret {
    pub(crate) kind: SecretKind,
    /// Fewer than 24 words fill only their beginning, and the rest is zero.
    pub(crate) bytes: Key,
    pub(crate) words: usize,
    /// It was read from something that the user keeps, which is proof of a backup.
    pub(crate) backed_up: bool,
    generated: bool,
    pub(crate) label: Option<String>,
}

impl Secret {
    /// A new BIP39 secret whose words cannot be taken for legacy words.
    pub fn generate() -> Secret {
        loop {
            let bytes = cipher::random_key();
            if words::is_unambiguous(&bytes) {
                return Secret::imported(SecretKind::Bip39, bytes).backed_up(false).generated();
            }
        }
    }

    pub(crate) fn generated(self) -> Secret {
        Secret { generated: true, ..self }
    }

    pub(crate) fn imported(kind: SecretKind, bytes: Key) -> Secret {
        purser_presence::forbid_inspection();
        Secret { kind, bytes, words: words::USUAL, backed_up: true, generated: false, label: None }
    }

    /// From what a vault or a backup holds of an account.
    pub(crate) fn stored(account: &VaultAccount, bytes: Key) -> Secret {
        Secret::imported(account.kind, bytes).of_words(account.word_count()).backed_up(account.backed_up)
    }

    pub(crate) fn of_words(self, words: usize) -> Secret {
        Secret { words, ..self }
    }

    /// Three words carry four bytes.
    pub(crate) fn entropy(&self) -> &[u8] {
        &self.bytes[..self.words / 3 * 4]
    }

    pub fn word_count(&self) -> usize {
        self.words
    }

    /// Nimiq's Login File and Backup Codes hold the secret of 24 words, and no other.
    pub fn fits_login_file(&self) -> bool {
        self.words == words::USUAL
    }

    pub fn kind(&self) -> SecretKind {
        self.kind
    }

    /// Whether it was made just now, and so has no past on any chain.
    pub fn is_generated(&self) -> bool {
        self.generated
    }

    /// The account's name, if it came from a Login File that has one.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// Says whether the user has shown that they hold a copy. Secrets that were read start as
    /// backed up, and generated ones do not.
    #[must_use]
    pub fn backed_up(self, backed_up: bool) -> Secret {
        Secret { backed_up, ..self }
    }

    /// The address with index 0, which is also the account's id.
    pub fn first_address(&self) -> Address {
        match self.kind {
            SecretKind::Bip39 => derive::Branch::Addresses.node(self).address(0),
            SecretKind::Legacy => derive::LooseKey::new(*self.bytes).address(),
        }
    }
}

impl fmt::Debug for Secret {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Secret").field("kind", &self.kind).finish_non_exhaustive()
    }
}
