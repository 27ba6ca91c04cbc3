//! Nimiq addresses.

use std::{fmt, str::FromStr};

use nimiq_keys::AddressParseError;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

const LENGTH: usize = 36;
const ALPHABET: &str = "0123456789ABCDEFGHJKLMNPQRSTUVXY";

/// Why a text is not an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AddressError {
    #[error("a Nimiq address starts with NQ")]
    Prefix,
    #[error("a Nimiq address has 36 characters, and this one has {0}")]
    Length(usize),
    #[error("a Nimiq address cannot contain {0:?}")]
    Character(char),
    #[error("the address is mistyped: its check digits do not match")]
    Checksum,
}

/// An address whose check digits were right. It is written spaced and in upper case.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(try_from = "String", into = "String")]
pub struct Address(#[ts(type = "string")] pub [u8; 20]);

impl Address {
    /// Nobody has its key: what is sent here is gone.
    pub const BURN: Address = Address([0; 20]);
    pub const STAKING_CONTRACT: Address = {
        let mut bytes = [0; 20];
        bytes[19] = 1;
        Address(bytes)
    };

    /// The address that an Ed25519 public key controls.
    pub fn of_public_key(key: &[u8; 32]) -> Address {
        nimiq_keys::Address::from(&nimiq_keys::Ed25519PublicKey::from(*key)).into()
    }

    /// The 36 characters without spaces, as links carry them.
    pub fn compact(&self) -> String {
        self.to_string().replace(' ', "")
    }

    /// Whether `c` is spacing, or one of the invisible marks that copying from pages and chats adds.
    pub fn is_filler(c: char) -> bool {
        c.is_whitespace()
            || matches!(c, '\u{ad}' | '\u{61c}' | '\u{180e}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
    }
}

/// Reads an address in any case and spacing.
impl FromStr for Address {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Address, AddressError> {
        let mut compact = String::with_capacity(LENGTH);
        compact.extend(text.chars().filter(|&c| !Address::is_filler(c)).map(|c| c.to_ascii_uppercase()));
        let rest = compact.strip_prefix("NQ").ok_or(AddressError::Prefix)?;
        if let Some(stranger) = rest.chars().find(|&c| !ALPHABET.contains(c)) {
            return Err(AddressError::Character(stranger));
        }
        match nimiq_keys::Address::from_user_friendly_address(&compact) {
            Ok(address) if rest.bytes().take(2).all(|byte| byte.is_ascii_digit()) => Ok(address.into()),
            Err(AddressParseError::WrongLength) => Err(AddressError::Length(compact.len())),
            _ => Err(AddressError::Checksum),
        }
    }
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&nimiq_keys::Address::from(*self).to_user_friendly_address())
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl From<nimiq_keys::Address> for Address {
    fn from(address: nimiq_keys::Address) -> Address {
        Address(address.0)
    }
}

impl From<Address> for nimiq_keys::Address {
    fn from(address: Address) -> nimiq_keys::Address {
        nimiq_keys::Address(address.0)
    }
}

impl TryFrom<String> for Address {
    type Error = AddressError;

    fn try_from(text: String) -> Result<Address, AddressError> {
        text.parse()
    }
}

impl From<Address> for String {
    fn from(address: Address) -> String {
        address.to_string()
    }
}
