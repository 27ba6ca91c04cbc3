//! The Hub's `SignedTransaction`, with its binary fields as hex.

use nimiq_keys::{PublicKey, Signature};
use nimiq_primitives::account::AccountType;
use nimiq_serde::Deserialize as _;
use nimiq_transaction::SignatureProof;
use serde_json::{Value, json};

use crate::{Decoded, SignedTx, TransactionError};

/// Read back from the signed bytes, and verified, so that it can only tell what they do.
pub fn transaction_result(tx: &SignedTx) -> Result<Value, TransactionError> {
    let decoded = Decoded::read(tx.bytes.clone())?;
    decoded.verified()?;
    let Ok(SignatureProof {
        public_key: PublicKey::Ed25519(key),
        signature: Signature::Ed25519(signature),
        ..
    }) = SignatureProof::deserialize_all(decoded.proof())
    else {
        return Err(TransactionError::BadSignature);
    };
    let transfer = &decoded.transfer;
    Ok(json!({
        "hash": decoded.hash,
        "serializedTx": hex::encode(&tx.bytes),
        "raw": {
            "signerPublicKey": hex::encode(key.as_bytes()),
            "signature": hex::encode(signature.to_bytes()),
            "sender": transfer.sender,
            "senderType": AccountType::from(transfer.sender_kind) as u8,
            "recipient": transfer.recipient,
            "recipientType": AccountType::from(transfer.recipient_kind) as u8,
            "value": transfer.value,
            "fee": transfer.fee,
            "validityStartHeight": decoded.valid_from,
            "extraData": hex::encode(&transfer.data),
            "flags": transfer.flags,
            "networkId": decoded.network_id,
            "proof": hex::encode(decoded.proof()),
        },
    }))
}
