//! Passkeys on a FIDO2 security key. Its `hmac-secret` output is the slot's secret.

use crate::cipher::{self, Key};

/// Not a domain, so that no web site can ask a browser for these credentials.
const RELYING_PARTY: &str = "purser:vault";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SecurityKeyError {
    #[error(
        "no security key was found; plug one in (on Windows, Purser must run as administrator to see it)"
    )]
    Absent,
    #[error("several security keys are plugged in; leave only one")]
    Several,
    #[error(
        "this security key cannot protect a wallet: it needs FIDO2 with hmac-secret, and a PIN or fingerprint set"
    )]
    Unsuitable,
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
            0x28 => SecurityKeyError::Failed("it has no room for another passkey".into()),
            other => SecurityKeyError::Failed(format!("status {other:#04x}")),
        }
    }

    pub(crate) fn code(&self) -> &'static str {
        match self {
            SecurityKeyError::Absent => "security_key_absent",
            SecurityKeyError::Several => "security_key_several",
            SecurityKeyError::Unsuitable => "security_key_unsuitable",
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

/// What both CTAP2 requests have in common.
pub struct KeyRequest<'a> {
    pub relying_party: &'a str,
    /// Without one, the key must verify the user itself.
    pub pin: Option<&'a str>,
    /// The credentials to exclude when creating, or to choose from when asserting.
    pub credentials: &'a [Vec<u8>],
}

pub struct KeyAnswer {
    pub credential: Vec<u8>,
    pub user_verified: bool,
    /// `None` if the key ignored the extension.
    pub hmac_secret: Option<Key>,
}

/// A CTAP2 authenticator. Both calls ask for user verification and wait for a touch.
pub trait SecurityKey: Send + Sync {
    /// Makes a discoverable credential with `hmac-secret`, and returns its id.
    fn create(&self, request: &KeyRequest, user_id: &[u8]) -> Result<Vec<u8>, SecurityKeyError>;

    fn assert(&self, request: &KeyRequest, salt: [u8; 32]) -> Result<KeyAnswer, SecurityKeyError>;
}

fn request<'a>(pin: Option<&'a str>, credentials: &'a [Vec<u8>]) -> KeyRequest<'a> {
    KeyRequest { relying_party: RELYING_PARTY, pin: pin.filter(|pin| !pin.is_empty()), credentials }
}

/// A new credential and its secret. The user touches the key twice.
pub(crate) fn enrol(
    key: &dyn SecurityKey,
    pin: Option<&str>,
    known: &[Vec<u8>],
) -> Result<(Vec<u8>, Key), SecurityKeyError> {
    // A user id that the key has seen would replace that credential, and lock out another wallet.
    let credential = key.create(&request(pin, known), &cipher::random::<16>())?;
    secret(key, pin, &[credential])
}

/// The one of `credentials` that the key holds, and its secret.
pub(crate) fn secret(
    key: &dyn SecurityKey,
    pin: Option<&str>,
    credentials: &[Vec<u8>],
) -> Result<(Vec<u8>, Key), SecurityKeyError> {
    // Each credential has a random key of its own, so one salt serves all, and one touch finds any.
    match key.assert(&request(pin, credentials), cipher::sha256(b"purser security key 1"))? {
        // Without verification the key answers with another secret, and a thief could get that one.
        KeyAnswer { user_verified: true, hmac_secret: Some(secret), credential } => match credentials {
            // A key may leave out the id when it was offered only one.
            [only] => Ok((only.clone(), secret)),
            _ => Ok((credential, secret)),
        },
        _ => Err(SecurityKeyError::Unsuitable),
    }
}
