//! SLIP-10 derivation of an account's keys.

use std::ops::Range;

use crypto::{
    keys::slip10::{Seed, Segment, Slip10},
    signatures::ed25519,
};
use purser_core::{Address, Signature, Signer, TransactionError};
use zeroize::Zeroizing;

use crate::{Secret, SecretKind};

/// A family of keys under one account.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Branch {
    /// `m/44'/242'/0'/i'`, as in every Nimiq wallet.
    Addresses,
    /// `m/44'/242'/1128354632'/i'`. The number spells CASH. These keys are given away, so they lie
    /// where no wallet will ever look for an address of its own.
    Cashlinks,
}

impl Branch {
    /// The parent of the branch's keys. A legacy account's raw key stands in for the BIP39 seed.
    pub(crate) fn node(self, secret: &Secret) -> Node {
        let seed = match secret.kind {
            SecretKind::Legacy => Seed::from_bytes(&*secret.bytes),
            SecretKind::Bip39 => {
                let words = bip39::Mnemonic::from_entropy(secret.entropy()).expect("a length of BIP39");
                Seed::from_bytes(&*Zeroizing::new(words.to_seed_normalized("")))
            }
        };
        let account = match self {
            Branch::Addresses => 0,
            Branch::Cashlinks => u32::from_be_bytes(*b"CASH"),
        };
        Node(seed.derive([44u32, 242, account].into_iter().map(Segment::harden)))
    }
}

pub(crate) struct Node(Slip10<ed25519::SecretKey>);

impl Node {
    pub(crate) fn address(&self, index: u32) -> Address {
        Address::of_public_key(&self.0.child_key(index.harden()).secret_key().public_key().to_bytes())
    }

    pub(crate) fn addresses(&self, indices: Range<u32>) -> Vec<Address> {
        indices.map(|index| self.address(index)).collect()
    }

    /// The key and the chain code, as Stronghold keeps an extended key.
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0.extended_bytes()[1..]
    }
}

/// A key that is not in the vault, such as that of somebody else's Cashlink. It is wiped when dropped.
pub struct LooseKey(ed25519::SecretKey);

impl LooseKey {
    pub fn new(bytes: [u8; 32]) -> LooseKey {
        LooseKey(ed25519::SecretKey::from_bytes(&Zeroizing::new(bytes)))
    }

    pub fn address(&self) -> Address {
        Address::of_public_key(&self.0.public_key().to_bytes())
    }
}

impl Signer for LooseKey {
    fn sign(&self, address: Address, bytes: &[u8]) -> Result<Signature, TransactionError> {
        if address != self.address() {
            return Err(TransactionError::Signer(format!("this is not the key of {address}")));
        }
        Ok(Signature { public_key: self.0.public_key().to_bytes(), signature: self.0.sign(bytes).to_bytes() })
    }
}
