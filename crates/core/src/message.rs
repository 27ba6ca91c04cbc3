//! Signed messages, as the Nimiq Hub makes them.

use nimiq_keys::{Ed25519PublicKey, Ed25519Signature};
use serde::{Deserialize, Serialize};
use sha2::{Digest as _, Sha256};
use ts_rs::TS;

use crate::{Address, Signer, TransactionError};

/// It keeps a signed message from ever being a valid transaction.
const PREFIX: &[u8] = b"\x16Nimiq Signed Message:\n";

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum MessageFault {
    #[error("the public key belongs to {0}, not to the signer that is named")]
    OtherSigner(Address),
    #[error("the signature does not match this message and key")]
    Mismatch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct MessageSignature {
    pub signer: Address,
    #[serde(with = "hex")]
    #[ts(type = "string")]
    pub signer_public_key: [u8; 32],
    #[serde(with = "hex")]
    #[ts(type = "string")]
    pub signature: [u8; 64],
}

impl MessageSignature {
    pub fn new(signer: Address, message: &[u8], keys: &dyn Signer) -> Result<Self, TransactionError> {
        let signed = keys.sign(signer, &digest(message))?;
        Ok(MessageSignature { signer, signer_public_key: signed.public_key, signature: signed.signature })
    }

    pub fn verify(&self, message: &[u8]) -> Result<(), MessageFault> {
        let owner = Address::of_public_key(&self.signer_public_key);
        if owner != self.signer {
            return Err(MessageFault::OtherSigner(owner));
        }
        let key = Ed25519PublicKey::from(self.signer_public_key);
        // Under the all-zero key, the all-zero signature fits every message.
        let fits = key != Ed25519PublicKey::default()
            && Ed25519Signature::from_bytes(&self.signature)
                .is_ok_and(|signature| key.verify(&signature, &digest(message)));
        fits.then_some(()).ok_or(MessageFault::Mismatch)
    }
}

/// The length counts bytes, although the Hub's guide shows JavaScript's string length.
fn digest(message: &[u8]) -> [u8; 32] {
    Sha256::new_with_prefix(PREFIX)
        .chain_update(message.len().to_string())
        .chain_update(message)
        .finalize()
        .into()
}

/// Bytes as a person can check them: as text if all of that would be visible, otherwise as hex.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Readable {
    pub text: String,
    pub is_hex: bool,
}

impl Readable {
    pub fn of(bytes: &[u8]) -> Readable {
        let hides = |c: char| {
            c.is_control() && !matches!(c, '\n' | '\t')
                || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{e0000}'..='\u{e007f}')
        };
        match str::from_utf8(bytes) {
            Ok(text) if !text.replace("\r\n", "\n").contains(hides) => {
                Readable { text: text.to_owned(), is_hex: false }
            }
            _ => Readable { text: hex::encode(bytes), is_hex: true },
        }
    }
}
