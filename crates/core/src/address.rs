//! Nimiq addresses.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

const LENGTH: usize = 36;
const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKLMNPQRSTUVXY";
/// The place of each ASCII character in the alphabet.
const VALUES: [Option<u8>; 128] = {
    let (mut values, mut value) = ([None; 128], 0);
    while value < 32 {
        values[ALPHABET[value as usize] as usize] = Some(value);
        value += 1;
    }
    values
};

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
///
/// Reading and writing are done here, without allocating, because `nimiq_keys` takes microseconds
/// for each and a list has up to a million addresses. Tests hold the two to the same results.
impl FromStr for Address {
    type Err = AddressError;

    fn from_str(text: &str) -> Result<Address, AddressError> {
        let is_kept = |&c: &char| c.is_ascii_graphic() || c != ' ' && !Address::is_filler(c);
        let mut chars = text.chars().filter(is_kept).map(|c| c.to_ascii_uppercase());
        if (chars.next(), chars.next()) != (Some('N'), Some('Q')) {
            return Err(AddressError::Prefix);
        }
        let (mut values, mut count) = ([0u8; LENGTH - 2], 0);
        for c in chars {
            let value = VALUES.get(c as usize).copied().flatten().ok_or(AddressError::Character(c))?;
            if let Some(slot) = values.get_mut(count) {
                *slot = value;
            }
            count += 1;
        }
        if count != values.len() {
            return Err(AddressError::Length(count + 2));
        }
        let [tens, ones, body @ ..] = values;
        if tens > 9 || ones > 9 || remainder(&body, tens * 10 + ones) != 1 {
            return Err(AddressError::Checksum);
        }
        let mut bytes = [0; 20];
        for (five, eight) in bytes.chunks_mut(5).zip(body.chunks(8)) {
            let bits = eight.iter().fold(0, |bits, &value| bits << 5 | u64::from(value));
            five.copy_from_slice(&bits.to_be_bytes()[3..]);
        }
        Ok(Address(bytes))
    }
}

/// The IBAN check: the body, `NQ` and the check digits as one decimal number, modulo 97.
fn remainder(body: &[u8; 32], check: u8) -> u8 {
    const NQ: u64 = 2326;
    let append = |number: u64, &value: &u8| match ALPHABET[usize::from(value)] {
        digit @ ..=b'9' => number * 10 + u64::from(digit - b'0'),
        letter => number * 100 + u64::from(letter - b'A' + 10),
    };
    let rest = body.chunks(8).fold(0, |rest, eight| eight.iter().fold(rest, append) % 97);
    (((rest * 10_000 + NQ) * 100 + u64::from(check)) % 97) as u8
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut body = [0; 32];
        for (eight, five) in body.chunks_mut(8).zip(self.0.chunks(5)) {
            let bits = five.iter().fold(0, |bits, &byte| bits << 8 | u64::from(byte));
            for (index, value) in eight.iter_mut().enumerate() {
                *value = (bits >> (35 - 5 * index)) as u8 & 31;
            }
        }
        let check = 98 - remainder(&body, 0);
        let mut text = [b' '; 44];
        text[..4].copy_from_slice(&[b'N', b'Q', b'0' + check / 10, b'0' + check % 10]);
        for (index, value) in body.into_iter().enumerate() {
            text[5 + index + index / 4] = ALPHABET[usize::from(value)];
        }
        f.pad(str::from_utf8(&text).map_err(|_| fmt::Error)?)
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
