//! The messages between the wallet and its node process.

use purser_core::{
    AccountKind, AccountState, Address, ChainParams, Hash, Head, Luna, Proven, Receipt, ReceiptPage, Staker,
    Validator,
};
use serde::{Deserialize, Serialize};

use super::SyncMode;
use crate::{ChainError, board::Watched};

/// The first message to the node.
#[derive(Serialize, Deserialize)]
pub struct Start {
    pub genesis: Genesis,
    pub sync: SyncMode,
    pub seeds: Vec<String>,
    pub min_peers: usize,
}

#[derive(Serialize, Deserialize)]
pub enum Genesis {
    Main,
    Test,
    /// The finished block, since building one from its description takes a database.
    Practice {
        hash: Hash,
        block: Vec<u8>,
    },
}

#[derive(Serialize, Deserialize)]
pub enum ToNode {
    Watch(Watched),
    Call(u64, Call),
}

#[derive(Serialize, Deserialize)]
pub enum Call {
    Accounts(Vec<Address>),
    Broadcast(Vec<Vec<u8>>),
    Receipts(Address, Option<Hash>),
    Prove(Vec<Receipt>),
    Staker(Address),
    Validators,
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Accounts(Vec<AccountState>),
    Broadcast,
    Receipts(ReceiptPage),
    Prove(Vec<CompactProven>),
    Staker(Option<Staker>),
    Validators(Vec<Validator>),
}

#[derive(Serialize, Deserialize)]
pub enum FromNode {
    Report(Report),
    Activity(Vec<Receipt>),
    Reverted(u32),
    Answer(u64, Result<Answer, ChainError>),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub params: ChainParams,
    pub established: bool,
    pub head: Head,
    pub peers: Vec<String>,
    /// The number of the watched set that a peer has accepted in full.
    pub subscribed: Option<u64>,
}

/// Thousands of these pass each second, so their addresses go as bytes and not as checked text.
#[derive(Serialize, Deserialize)]
pub struct CompactProven(#[serde(with = "ProvenFields")] pub Proven);

#[derive(Serialize, Deserialize)]
#[serde(remote = "Proven")]
struct ProvenFields {
    hash: Hash,
    block: u32,
    time: u64,
    is_final: bool,
    executed: bool,
    reward: bool,
    #[serde(with = "AddressBytes")]
    sender: Address,
    sender_kind: AccountKind,
    #[serde(with = "AddressBytes")]
    recipient: Address,
    recipient_kind: AccountKind,
    value: Luna,
    fee: Luna,
    data: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Address")]
struct AddressBytes([u8; 20]);
