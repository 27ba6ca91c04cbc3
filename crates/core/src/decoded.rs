//! Transactions that arrive as bytes.

use nimiq_hash::{Blake2bHash, Hash as _};
use nimiq_primitives::{networks::NetworkId, transaction::TransactionError as Invalid};
use nimiq_serde::Deserialize as _;
use nimiq_transaction::Transaction;

use crate::{Hash, Network, SignedTx, TransactionError, Transfer};

/// Only validators' instructions depend on the protocol's version, and the chain has the last word.
const ANY_VERSION: u16 = u16::MAX;

/// A serialized transaction, read but not trusted. It may be unsigned.
#[derive(Clone, Debug)]
pub struct Decoded {
    pub transfer: Transfer,
    pub valid_from: u32,
    pub network_id: u8,
    pub hash: Hash,
    tx: Transaction,
    bytes: Vec<u8>,
}

impl Decoded {
    pub fn read(bytes: Vec<u8>) -> Result<Decoded, TransactionError> {
        let tx = Transaction::deserialize_all(&bytes).map_err(|_| TransactionError::Malformed)?;
        Ok(Decoded {
            transfer: Transfer::from_nimiq(&tx)?,
            valid_from: tx.validity_start_height,
            network_id: tx.network_id as u8,
            hash: tx.hash::<Blake2bHash>().into(),
            tx,
            bytes,
        })
    }

    /// Reads hex, in any spacing.
    pub fn from_hex(text: &str) -> Result<Decoded, TransactionError> {
        let digits: String = text.split_whitespace().collect();
        Decoded::read(hex::decode(digits).map_err(|_| TransactionError::Malformed)?)
    }

    pub fn proof(&self) -> &[u8] {
        &self.tx.proof
    }

    /// Makes every check that a node makes without the chain's state, the signatures' included.
    pub fn verified(&self) -> Result<SignedTx, TransactionError> {
        if !self.tx.network_id.is_albatross() {
            return Err(TransactionError::UnknownNetwork(self.network_id));
        }
        match self.tx.verify(self.tx.network_id, ANY_VERSION) {
            Ok(()) => {
                Ok(SignedTx { hash: self.hash, valid_from: self.valid_from, bytes: self.bytes.clone() })
            }
            Err(Invalid::InvalidProof) => Err(TransactionError::BadSignature),
            Err(_) if self.tx.proof.is_empty() => Err(TransactionError::BadSignature),
            Err(_) => Err(TransactionError::Malformed),
        }
    }
}

impl Network {
    /// The byte that its transactions carry. On practice that depends on the kind of chain.
    pub fn id(self) -> Option<u8> {
        match self {
            Network::Main => Some(NetworkId::MainAlbatross as u8),
            Network::Test => Some(NetworkId::TestAlbatross as u8),
            Network::Practice => None,
        }
    }

    pub fn with_id(id: u8) -> Option<Network> {
        let practice = id == NetworkId::DevAlbatross as u8 || id == NetworkId::UnitAlbatross as u8;
        Network::ALL.into_iter().find(|network| network.id().map_or(practice, |own| own == id))
    }
}
