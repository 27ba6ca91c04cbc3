//! Slots: each wraps the vault key for one way to unlock.

use purser_presence::System;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use zeroize::Zeroizing;

use crate::{
    SlotKind, VaultError,
    cipher::{self, Key, Recipient, Wrapped},
    password::Stretch,
};

const VERSION: u32 = 1;

/// What the user offers to open the vault.
#[derive(Clone, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Credential {
    Password(#[ts(type = "string")] Zeroizing<String>),
    /// Windows Hello, Touch ID or polkit: the system shows its own prompt.
    Biometrics,
    /// A FIDO2 key. One that checks a fingerprint itself needs no PIN.
    SecurityKey {
        #[ts(type = "string | null")]
        pin: Option<Zeroizing<String>>,
    },
}

impl Credential {
    pub fn password(password: &str) -> Credential {
        Credential::Password(Zeroizing::new(password.to_owned()))
    }
}

/// How a slot's secret is got.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Method {
    Password {
        argon2id: Stretch,
    },
    /// The system keeps the secret behind its prompt.
    Biometrics {
        system: System,
        #[serde(with = "hex")]
        challenge: Vec<u8>,
    },
    /// The system only says yes or no, so the secret is held from another unlock in the same run.
    ThisRun {
        system: System,
    },
    SecurityKey {
        #[serde(with = "hex")]
        credential: Vec<u8>,
        /// A key gives one secret with user verification and another without.
        user_verified: bool,
    },
}

impl Method {
    pub(crate) fn kind(&self) -> SlotKind {
        match self {
            Method::Password { .. } => SlotKind::Password,
            Method::Biometrics { .. } | Method::ThisRun { .. } => SlotKind::Biometrics,
            Method::SecurityKey { .. } => SlotKind::SecurityKey,
        }
    }
}

/// A slot as it is stored in the open.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Slot {
    pub version: u32,
    pub id: String,
    pub label: String,
    pub method: Method,
    pub key: Wrapped,
}

/// All that is needed to wrap a key for a slot. It is stored only under encryption.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Keyhole {
    pub id: String,
    pub label: String,
    pub method: Method,
    #[serde(with = "hex")]
    pub recipient: Recipient,
}

impl Keyhole {
    pub(crate) fn new_id() -> String {
        hex::encode(cipher::random::<4>())
    }

    pub(crate) fn password(password: &str) -> Result<Keyhole, VaultError> {
        if password.is_empty() {
            return Err(VaultError::EmptyPassword);
        }
        let argon2id = Stretch::fresh();
        let recipient = cipher::recipient_of(&argon2id.secret(password)?);
        Ok(Keyhole {
            id: Keyhole::new_id(),
            label: String::new(),
            method: Method::Password { argon2id },
            recipient,
        })
    }

    pub(crate) fn wrap(&self, key: &Key) -> Slot {
        let Keyhole { id, label, method, recipient } = self.clone();
        Slot { version: VERSION, id, label, method, key: Wrapped::new(key, &recipient) }
    }
}

/// The secret of a [`Method::ThisRun`] slot. Any other unlock gives it, and it is never stored.
pub(crate) fn this_run_secret(vault_key: &Key, id: &str) -> Key {
    cipher::subkey(&**vault_key, id.as_bytes(), "purser this run 1")
}

/// The name under which the system keeps a slot's key.
pub(crate) fn system_name(id: &str) -> String {
    format!("purser-{id}")
}

/// The credential ids of the security keys.
pub(crate) fn credentials(slots: &[Slot]) -> Vec<Vec<u8>> {
    let credential = |slot: &Slot| match &slot.method {
        Method::SecurityKey { credential, .. } => Some(credential.clone()),
        _ => None,
    };
    slots.iter().filter_map(credential).collect()
}
