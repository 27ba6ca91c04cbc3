//! Passkeys on a FIDO2 security key. Its `hmac-secret` output is the slot's secret.

use serde::{Deserialize, Serialize};

use crate::cipher::{self, Key};

/// Not a domain, so that no web site can ask a browser for these credentials.
const RELYING_PARTY: &str = "purser:vault";

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum SecurityKeyError {
    #[error(
        "no security key was found; plug one in (on an older Windows, Purser must run as administrator to see it)"
    )]
    Absent,
    #[error("several security keys are plugged in; leave only one")]
    Several,
    #[error(
        "this security key cannot protect a wallet: it needs FIDO2 with hmac-secret, and a PIN or fingerprint set"
    )]
    Unsuitable,
    #[error("this security key lacks credProtect, so it might give an account away without its PIN")]
    Unprotected,
    #[error("this security key needs its PIN")]
    PinNeeded,
    #[error("the security key's PIN is wrong; a key locks for good after eight wrong tries")]
    WrongPin,
    #[error("the security key is locked after wrong tries; plug it in again, or use the password")]
    Locked,
    #[error("the security key was not touched in time, or did not accept you")]
    Declined,
    #[error("this security key is not one of this wallet's")]
    Stranger,
    #[error("this security key is already set up for this wallet")]
    Known,
    #[error("the security key failed: {0}")]
    Failed(String),
}

impl SecurityKeyError {
    pub(crate) fn full() -> SecurityKeyError {
        SecurityKeyError::Failed("it has no room for another passkey".into())
    }

    /// Explains a CTAP2 status byte.
    pub fn from_status(status: u8) -> SecurityKeyError {
        match status {
            0x19 => SecurityKeyError::Known,
            0x22 | 0x2e => SecurityKeyError::Stranger,
            0x27 | 0x2d | 0x2f | 0x3a | 0x3f => SecurityKeyError::Declined,
            0x2b | 0x35 => SecurityKeyError::Unsuitable,
            0x31 => SecurityKeyError::WrongPin,
            0x32 | 0x34 => SecurityKeyError::Locked,
            0x36 | 0x3c => SecurityKeyError::PinNeeded,
            0x28 => SecurityKeyError::full(),
            other => SecurityKeyError::Failed(format!("status {other:#04x}")),
        }
    }

    pub(crate) fn code(&self) -> &'static str {
        match self {
            SecurityKeyError::Absent => "security_key_absent",
            SecurityKeyError::Several => "security_key_several",
            SecurityKeyError::Unsuitable => "security_key_unsuitable",
            SecurityKeyError::Unprotected => "security_key_unprotected",
            SecurityKeyError::PinNeeded => "security_key_pin_needed",
            SecurityKeyError::WrongPin => "security_key_wrong_pin",
            SecurityKeyError::Locked => "security_key_locked",
            SecurityKeyError::Declined => "security_key_declined",
            SecurityKeyError::Stranger => "security_key_stranger",
            SecurityKeyError::Known => "security_key_known",
            SecurityKeyError::Failed(_) => "security_key_failed",
        }
    }
}

/// What all CTAP2 requests have in common.
pub struct KeyRequest<'a> {
    pub relying_party: &'a str,
    /// Without one, the key must verify the user itself.
    pub pin: Option<&'a str>,
    /// The credentials to exclude when creating, or to choose from when asserting.
    pub credentials: &'a [Vec<u8>],
}

impl<'a> KeyRequest<'a> {
    pub fn new(relying_party: &'a str, pin: Option<&'a str>, credentials: &'a [Vec<u8>]) -> KeyRequest<'a> {
        KeyRequest { relying_party, pin: pin.filter(|pin| !pin.is_empty()), credentials }
    }
}

/// Whom a new credential is for.
#[derive(Serialize, Deserialize)]
pub struct KeyUser {
    pub id: Vec<u8>,
    /// As a key or a phone lists it.
    pub name: String,
    /// The key is to hide the credential from anyone whom it has not verified. Early keys give the
    /// same secret with and without verification.
    pub protected: bool,
}

impl KeyUser {
    /// A key overwrites the credential of a user id that it has seen, and with it an account or a
    /// way into a wallet. So each credential is for a user of its own.
    pub(crate) fn new(purpose: &str, protected: bool) -> KeyUser {
        let id = cipher::random::<16>();
        KeyUser { id: id.to_vec(), name: format!("{purpose} {}", hex::encode_upper(&id[..3])), protected }
    }
}

#[derive(Serialize, Deserialize)]
pub struct KeyAnswer {
    pub credential: Vec<u8>,
    pub user_verified: bool,
    /// `None` if the key ignored the extension.
    pub hmac_secret: Option<Key>,
}

impl KeyAnswer {
    /// Without verification the key answers with another secret, and a thief could get that one.
    pub(crate) fn verified_secret(self) -> Result<Key, SecurityKeyError> {
        self.hmac_secret.filter(|_| self.user_verified).ok_or(SecurityKeyError::Unsuitable)
    }
}

/// A CTAP2 authenticator. Each call asks for user verification, and may wait for a touch.
pub trait SecurityKey: Send + Sync {
    /// Whether the system takes the PIN, and lets the user choose among the key's passkeys.
    fn has_own_dialog(&self) -> bool {
        false
    }

    /// Makes a discoverable credential with `hmac-secret`, and returns its id.
    fn create(&self, request: &KeyRequest, user: &KeyUser) -> Result<Vec<u8>, SecurityKeyError>;

    fn assert(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<KeyAnswer, SecurityKeyError>;

    /// The relying party's discoverable credentials, each with its secret or without.
    fn discover(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<Vec<KeyAnswer>, SecurityKeyError>;
}

/// A new credential and its secret. The user touches the key twice.
pub(crate) fn enrol(
    key: &dyn SecurityKey,
    pin: Option<&str>,
    known: &[Vec<u8>],
) -> Result<(Vec<u8>, Key), SecurityKeyError> {
    let user = KeyUser::new("Purser unlock", false);
    let credential = key.create(&KeyRequest::new(RELYING_PARTY, pin, known), &user)?;
    let secret = secret(key, pin, std::slice::from_ref(&credential))?;
    Ok((credential, secret))
}

/// The secret of the one of `credentials` that the key holds.
pub(crate) fn secret(
    key: &dyn SecurityKey,
    pin: Option<&str>,
    credentials: &[Vec<u8>],
) -> Result<Key, SecurityKeyError> {
    // Each credential has a random key of its own, so one salt serves all, and one touch finds any.
    let salt = cipher::sha256(b"purser security key 1");
    key.assert(&KeyRequest::new(RELYING_PARTY, pin, credentials), salt)?.verified_secret()
}
