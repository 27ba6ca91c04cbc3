//! Signing and verifying messages. Neither needs the network.

use purser_core::{Address, hub::bytes_of};
pub use purser_core::{MessageSignature, Readable};
use purser_vault::Credential;
use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;

use crate::{Error, Result, Wallet, base::files::read_json};

/// A message whose signature was found right.
#[derive(Clone, Debug, Serialize, TS)]
pub struct VerifiedMessage {
    pub signer: Address,
    pub message: Readable,
}

impl Wallet {
    pub fn sign_message(
        &self,
        signer: Address,
        message: &[u8],
        credential: &Credential,
    ) -> Result<MessageSignature> {
        let signer = self.sender(Some(signer))?;
        Ok(MessageSignature::new(signer, message, &self.home.vault.unlock(credential)?)?)
    }
}

/// The message with its signature, as [`verify`] reads them.
pub fn document(message: &[u8], signature: &MessageSignature) -> Value {
    let mut document = json!(signature);
    document["message"] =
        str::from_utf8(message).map_or_else(|_| json!({ "hex": hex::encode(message) }), Value::from);
    document
}

/// Checks JSON with `signer`, `signerPublicKey`, `signature` and, unless it is given apart, `message`.
pub fn verify(document: &[u8], message: Option<&[u8]>) -> Result<VerifiedMessage> {
    let unreadable = |cause: &dyn std::fmt::Display| {
        Error::refused("not_a_signed_message", format!("This is not a signed message: {cause}"))
    };
    let mut document = read_json(document).map_err(|error| unreadable(&error))?;
    // What a web site stores of the Hub's result may have lists of bytes in place of hex.
    for name in ["signerPublicKey", "signature"] {
        if let Some(field) = document.get_mut(name).filter(|field| !field.is_string()) {
            *field = hex::encode(bytes_of(field).unwrap_or_default()).into();
        }
    }
    let enclosed = document.get("message").and_then(bytes_of);
    let signature: MessageSignature = serde_json::from_value(document).map_err(|error| unreadable(&error))?;
    let message = message.or(enclosed.as_deref()).ok_or_else(|| unreadable(&"it has no message"))?;
    signature.verify(message).map_err(|fault| Error::refused("invalid_signature", fault))?;
    Ok(VerifiedMessage { signer: signature.signer, message: Readable::of(message) })
}
