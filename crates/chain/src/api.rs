//! The `Chain` trait: what the wallet may ask of a network.

use std::{collections::HashSet, sync::Arc};

use purser_core::{
    AccountState, Address, ChainParams, Contract, Hash, Head, Proven, Receipt, ReceiptPage, Staker,
    Validator, pool::Census, staking::Stake,
};
use serde::{Deserialize, Serialize};

/// A failed request. None of these says anything about what the chain holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum ChainError {
    #[error("the network cannot be reached: {0}")]
    Unreachable(String),
    #[error("no peer gave a usable answer: {0}")]
    NoAnswer(String),
    #[error("{0}")]
    WrongNetwork(String),
    #[error("the practice chain failed: {0}")]
    Practice(String),
    /// An own node turned a transaction down, in these words. The same bytes may still be taken later.
    #[error("your node refuses the payments: {0}")]
    Refused(String),
}

/// A reason for having no consensus that lies with this computer, and not with the connection.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, ts_rs::TS, thiserror::Error)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "OfflineCause")]
pub enum Cause {
    #[error(
        "this computer's clock is about {seconds} seconds slow, and Nimiq finds no peers with a slow clock"
    )]
    ClockSlow { seconds: u32 },
    #[error("the network has moved to a newer protocol than this version of Purser knows")]
    UpdateNeeded,
}

/// A sync that has not reached the peers' height. It began at the genesis block.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Syncing {
    pub height: u32,
    pub percent: u8,
}

/// What peers have said about some receipts. About those in neither list, none has answered.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Verdicts {
    pub proven: Vec<Proven>,
    /// A peer was asked for these, and had no proof.
    pub denied: Vec<Receipt>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ChainStatus {
    /// In consensus, with a head that is not old. Requests fail at once while this is false.
    pub consensus: bool,
    /// The connected peers' addresses.
    pub peers: Vec<String>,
    /// The last head seen, kept while offline.
    pub head: Option<Head>,
    /// Known once the node has started.
    pub params: Option<ChainParams>,
    /// Whether a peer sends [`ChainEvent::Activity`] for the watched addresses. If not, poll.
    pub subscribed: bool,
    /// True when answers are verified proofs; false when they are an own node's word.
    pub proofs: bool,
    /// Why there is no consensus, when that is known.
    pub problem: Option<String>,
    pub cause: Option<Cause>,
    pub syncing: Option<Syncing>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ChainEvent {
    /// [`Chain::status`] has changed: a new head, a peer, or consensus.
    Status,
    /// A block touched watched addresses. A hint only, which can be missed or precede its head.
    Activity(Vec<Receipt>),
    /// The blocks from this height upward were replaced.
    Reverted { from: u32 },
    /// Consensus came, for the first time or after a gap in which events were missed.
    Connected,
}

/// Gets each event, on the chain's own thread. It must not block or call back into the chain,
/// [`Chain::status`] apart.
pub type Listener = Arc<dyn Fn(ChainEvent) + Send + Sync>;

pub type AccountsAhead = Box<dyn FnOnce() -> Option<Vec<AccountState>>>;

/// Finds a chain whose address and genesis can change. It is asked before each connection.
pub type Locator = Arc<dyn Fn() -> Result<Location, ChainError> + Send + Sync>;

pub struct Location {
    /// The JSON-RPC address of one of the chain's nodes.
    pub rpc: String,
    pub genesis_hash: Hash,
}

/// A connection to one network that mends itself. Dropping it closes it.
///
/// Calls block, end within a bounded time, and may come from several threads at once. They take
/// lists of any length, and wait as needed to stay within the peers' request limits.
pub trait Chain: Send + Sync {
    /// Never blocks.
    fn status(&self) -> ChainStatus;

    /// Replaces the set of watched addresses. Never blocks, and outlasts reconnections.
    fn watch(&self, addresses: Vec<Address>);

    /// One state for each address, in order. Each `height` is exactly the block proven against.
    fn accounts(&self, addresses: &[Address]) -> Result<Vec<AccountState>, ChainError>;

    /// Before there is consensus, has the same asked as soon as a peer is met. What it returns waits for
    /// the answer, and is to be called once there is consensus. It may well give none.
    fn accounts_ahead(&self, _addresses: &[Address]) -> AccountsAhead {
        Box::new(|| None)
    }

    /// Hands signed transactions to peers, in order. `Ok` is no evidence that any arrived, and an
    /// error is no evidence that none did.
    fn broadcast(&self, transactions: &[Vec<u8>]) -> Result<(), ChainError>;

    /// One page of an address's history from one peer, older than `after` if that is given.
    /// A refused or failed request is an error, never an empty page.
    fn receipts(&self, address: Address, after: Option<Hash>) -> Result<ReceiptPage, ChainError>;

    /// Those of the receipts that could be proven in the block that they name, in any order.
    /// One that is left out may still be on chain; a false one does not spoil the others.
    fn prove(&self, receipts: &[Receipt]) -> Result<Vec<Proven>, ChainError>;

    /// Like [`Chain::prove`], for a caller that counts tries. It fails if nothing at all was answered.
    fn verdicts(&self, receipts: &[Receipt]) -> Result<Verdicts, ChainError> {
        let proven = self.prove(receipts)?;
        let hashes: HashSet<_> = proven.iter().map(|tx| tx.hash).collect();
        let denied = receipts.iter().filter(|receipt| !hashes.contains(&receipt.hash)).copied().collect();
        Ok(Verdicts { proven, denied })
    }

    /// Dials a peer that keeps the time before proof of stake, and tells whether one is connected.
    /// Listings then come from it.
    fn seek_early_history(&self) -> Result<bool, ChainError> {
        Ok(false)
    }

    /// For each address in order, the vesting contract or HTLC that is there.
    fn contracts(&self, _addresses: &[Address]) -> Result<Vec<Option<Contract>>, ChainError> {
        Err(ChainError::NoAnswer("this chain tells nothing of contracts".into()))
    }

    fn staker(&self, address: Address) -> Result<Option<Staker>, ChainError>;

    /// For each address in order, what decides whether its stake can be added to. `None` if it has none.
    fn stakes(&self, addresses: &[Address]) -> Result<Vec<Option<Stake>>, ChainError>;

    /// The validators of the current epoch.
    fn validators(&self) -> Result<Vec<Validator>, ChainError>;

    /// A validator's record, and those of the distinct addresses `among` that stake with it. An own
    /// node may name others too. It fails if the record changed meanwhile.
    fn census(&self, _validator: Address, _among: &[Address]) -> Result<Census, ChainError> {
        Err(ChainError::NoAnswer("this connection cannot read a validator's stakers".into()))
    }
}
