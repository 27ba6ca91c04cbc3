//! Transactions: what is to be done, and the signed bytes that do it.

use nimiq_hash::{Blake2bHash, Hash as _};
use nimiq_keys::{Ed25519PublicKey, Ed25519Signature};
use nimiq_primitives::{account::AccountType, coin::Coin, networks::NetworkId};
use nimiq_serde::{Deserialize as _, Serialize as _};
use nimiq_transaction::{
    SignatureProof, Transaction, TransactionFlags,
    account::{
        htlc_contract::OutgoingHTLCTransactionProof, staking_contract::IncomingStakingTransactionData,
    },
};
use serde::{Deserialize, Serialize};

use crate::{AccountKind, Address, Hash, Luna};

/// The most bytes that a payment to a plain address can carry.
pub const MAX_MESSAGE_BYTES: usize = 64;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum TransactionError {
    #[error("these bytes are not a Nimiq transaction")]
    Malformed,
    #[error("{0} is not the id of a Nimiq network")]
    UnknownNetwork(u8),
    #[error("the transaction's signature is not valid")]
    BadSignature,
    #[error("signing failed: {0}")]
    Signer(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Signature {
    pub public_key: [u8; 32],
    pub signature: [u8; 64],
}

/// Signs with the key of an address, and keeps the key to itself.
pub trait Signer {
    /// Ed25519 over exactly `bytes`.
    fn sign(&self, address: Address, bytes: &[u8]) -> Result<Signature, TransactionError>;
}

/// Everything that a transaction does: all its fields but the validity start, network and proof.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Transfer {
    pub sender: Address,
    pub sender_kind: AccountKind,
    #[serde(with = "hex")]
    pub sender_data: Vec<u8>,
    pub recipient: Address,
    pub recipient_kind: AccountKind,
    /// The recipient data: a message, or a contract's instructions.
    #[serde(with = "hex")]
    pub data: Vec<u8>,
    pub value: Luna,
    pub fee: Luna,
    /// 1 creates a contract; 2 signals to the staking contract.
    pub flags: u8,
}

impl Transfer {
    /// A plain payment between two basic addresses.
    pub fn payment(sender: Address, recipient: Address, value: Luna, fee: Luna, data: Vec<u8>) -> Transfer {
        Transfer {
            sender,
            sender_kind: AccountKind::Basic,
            sender_data: Vec::new(),
            recipient,
            recipient_kind: AccountKind::Basic,
            data,
            value,
            fee,
            flags: 0,
        }
    }

    /// Whether [`Transfer::payment`] could have made this.
    pub fn is_plain(&self) -> bool {
        (self.sender_kind, self.recipient_kind, self.flags) == (AccountKind::Basic, AccountKind::Basic, 0)
            && self.sender_data.is_empty()
    }

    /// The data as text: empty if it is not UTF-8, or is meant for a contract.
    pub fn message(&self) -> &str {
        if self.recipient_kind == AccountKind::Basic { str::from_utf8(&self.data).unwrap_or("") } else { "" }
    }

    /// What this takes from the balance of `address`.
    pub fn cost_to(&self, address: Address) -> Luna {
        if self.sender == address { self.value.saturating_add(self.fee) } else { Luna::ZERO }
    }

    /// Signs with the key of `owner`: the sender, or the staker or owner when a contract sends.
    /// A staking instruction gets its inner proof from the same key.
    pub fn sign(
        &self,
        owner: Address,
        valid_from: u32,
        network_id: u8,
        signer: &dyn Signer,
    ) -> Result<SignedTx, TransactionError> {
        let prove = |tx: &Transaction| {
            let signed = signer.sign(owner, &tx.serialize_content())?;
            let signature = Ed25519Signature::from_bytes(&signed.signature)
                .map_err(|_| TransactionError::BadSignature)?;
            Ok::<_, TransactionError>(SignatureProof::from_ed25519(
                Ed25519PublicKey::from(signed.public_key),
                signature,
            ))
        };
        let mut tx = self.to_nimiq(valid_from, network_id)?;
        if self.recipient_kind == AccountKind::Staking && self.staker().is_none() {
            let with = |proof| {
                IncomingStakingTransactionData::set_signature_on_data(&self.data, proof)
                    .map_err(|_| TransactionError::Malformed)
            };
            tx.recipient_data = with(SignatureProof::default())?;
            tx.recipient_data = with(prove(&tx)?)?;
        }
        tx.proof = match (self.sender_kind, prove(&tx)?) {
            (AccountKind::Htlc, signature_proof_sender) => {
                OutgoingHTLCTransactionProof::TimeoutResolve { signature_proof_sender }.serialize_to_vec()
            }
            (_, proof) => proof.serialize_to_vec(),
        };
        Ok(SignedTx { hash: tx.hash::<Blake2bHash>().into(), valid_from, bytes: tx.serialize_to_vec() })
    }

    /// The unsigned transaction in Nimiq's own type.
    pub fn to_nimiq(&self, valid_from: u32, network_id: u8) -> Result<Transaction, TransactionError> {
        let network = NetworkId::deserialize_all(&[network_id])
            .map_err(|_| TransactionError::UnknownNetwork(network_id))?;
        let mut tx = Transaction::new_extended(
            self.sender.into(),
            self.sender_kind.into(),
            self.sender_data.clone(),
            self.recipient.into(),
            self.recipient_kind.into(),
            self.data.clone(),
            Coin::from_u64_unchecked(self.value.get()),
            Coin::from_u64_unchecked(self.fee.get()),
            valid_from,
            network,
        );
        tx.flags = TransactionFlags::try_from(self.flags).map_err(|_| TransactionError::Malformed)?;
        if tx.flags.contains(TransactionFlags::CONTRACT_CREATION) {
            tx.recipient = tx.contract_creation_address();
        }
        Ok(tx)
    }

    pub fn from_nimiq(tx: &Transaction) -> Result<Transfer, TransactionError> {
        let luna = |coin: Coin| Luna::new(coin.into()).map_err(|_| TransactionError::Malformed);
        Ok(Transfer {
            sender: tx.sender.clone().into(),
            sender_kind: tx.sender_type.into(),
            sender_data: tx.sender_data.clone(),
            recipient: tx.recipient.clone().into(),
            recipient_kind: tx.recipient_type.into(),
            data: tx.recipient_data.clone(),
            value: luna(tx.value)?,
            fee: luna(tx.fee)?,
            flags: tx.flags.bits(),
        })
    }
}

/// A signed transaction, as it goes to the disk and then to the network.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignedTx {
    pub hash: Hash,
    pub valid_from: u32,
    pub bytes: Vec<u8>,
}

impl From<AccountKind> for AccountType {
    fn from(kind: AccountKind) -> AccountType {
        match kind {
            AccountKind::Basic => AccountType::Basic,
            AccountKind::Vesting => AccountType::Vesting,
            AccountKind::Htlc => AccountType::HTLC,
            AccountKind::Staking => AccountType::Staking,
        }
    }
}

impl From<AccountType> for AccountKind {
    fn from(kind: AccountType) -> AccountKind {
        match kind {
            AccountType::Basic => AccountKind::Basic,
            AccountType::Vesting => AccountKind::Vesting,
            AccountType::HTLC => AccountKind::Htlc,
            AccountType::Staking => AccountKind::Staking,
        }
    }
}
