//! The messages between the wallet and its node process.

use purser_core::{
    AccountKind, AccountState, Address, ChainParams, Contract, Hash, Head, Luna, Proven, Receipt,
    ReceiptPage, Staker, Validator, staking::Stake,
};
use serde::{Deserialize, Serialize};

use super::{SyncMode, verified::Election};
use crate::{Cause, ChainError, board::Watched, practice::Shape};

/// The first message to the node.
#[derive(Serialize, Deserialize)]
pub struct Start {
    pub genesis: Genesis,
    pub sync: SyncMode,
    pub seeds: Vec<String>,
    pub min_peers: usize,
    /// Where a light sync may begin, having verified that far before.
    pub verified: Option<Election>,
    /// A light sync stands in for a pico sync whose peers conflicted, and may begin at Nimiq's checkpoint.
    pub fallback: bool,
}

impl Start {
    /// On the one-validator practice chain. The tests' network is treated as a public one is.
    pub fn is_lone(&self) -> bool {
        matches!(self.genesis, Genesis::Practice { shape: None, .. })
    }
}

#[derive(Serialize, Deserialize)]
pub enum Genesis {
    Main,
    Test,
    /// The finished block, since building one from its description takes a database.
    Practice {
        hash: Hash,
        block: Vec<u8>,
        shape: Option<Shape>,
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
    /// The one call that is taken before there is consensus.
    AccountsAhead(Vec<Address>),
    Contracts(Vec<Address>),
    Broadcast(Vec<Vec<u8>>),
    Receipts(Address, Option<Hash>),
    Prove(Vec<Receipt>),
    SeekEarlyHistory,
    Staker(Address),
    Stakes(Vec<Address>),
    Validators,
    Census(Address, Vec<Address>),
}

#[derive(Serialize, Deserialize)]
pub enum Answer {
    Accounts(Vec<AccountState>),
    Contracts(Vec<Option<Contract>>),
    Broadcast,
    Receipts(ReceiptPage),
    Prove(Proofs),
    SeekEarlyHistory(bool),
    Staker(Option<Staker>),
    Stakes(Vec<Option<Stake>>),
    Validators(Vec<Validator>),
    Census(purser_core::pool::Census),
}

#[derive(Serialize, Deserialize)]
pub struct Proofs {
    pub proven: Vec<CompactProven>,
    pub denied: Vec<Receipt>,
    /// Why a request was left unanswered.
    pub failure: Option<String>,
}

#[derive(Serialize, Deserialize)]
pub enum FromNode {
    Report(Report),
    /// Peers keep up two chains, so the election block that pico sync took on trust may be false.
    Conflict,
    Activity(Vec<Receipt>),
    Reverted(u32),
    Answer(u64, Result<Answer, ChainError>),
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub params: ChainParams,
    pub established: bool,
    pub head: Head,
    pub election: Election,
    /// The height that the peers had when they joined.
    pub target: Option<u32>,
    pub cause: Option<Cause>,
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
    sender_owner: Option<Address>,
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
