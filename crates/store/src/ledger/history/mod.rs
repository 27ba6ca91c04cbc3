//! The proven transactions of the wallet's addresses, and how far their listing has come.

mod filter;
mod listing;
mod pages;
mod parties;
mod record;
mod totals;

pub use filter::{Direction, HistoryFilter, Seek, TextSearch};
pub use listing::{Coverage, Gap};
pub use pages::{BatchGroup, Found, HistoryItem};
pub use parties::Unread;
use purser_core::{Address, BatchId, Hash, Luna};
use serde::Serialize;
pub use totals::HistoryCount;
use ts_rs::TS;

/// The low bits of an id are a place in the block. Transactions take places from the middle down,
/// as they are listed newest first; those above the middle are for batches shown as one row.
const PLACE_BITS: u32 = 20;
const MIDDLE: i64 = (1 << (PLACE_BITS - 1)) - 1;
const DAY: u64 = 86_400_000;

fn first_id(block: u32) -> i64 {
    i64::from(block) << PLACE_BITS
}

fn last_id(block: u32) -> i64 {
    first_id(block) + (1 << PLACE_BITS) - 1
}

fn block_of(id: i64) -> u32 {
    (id >> PLACE_BITS) as u32
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TransactionState {
    /// Sent from here, and not proven in a block.
    Pending,
    /// In a block that could still be reverted.
    Included,
    Final,
    /// In a block, but not executed: only the fee was taken.
    Failed,
}

impl TransactionState {
    pub fn name(self) -> &'static str {
        match self {
            Self::Pending => "pending",
            Self::Included => "included",
            Self::Final => "final",
            Self::Failed => "failed",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TransactionKind {
    Payment,
    Reward,
    /// To or from the staking contract.
    Staking,
    /// To or from a vesting contract or an HTLC.
    Contract,
    /// It carries the mark of funding or claiming a Cashlink.
    Cashlink,
}

impl TransactionKind {
    const ALL: [Self; 5] = [Self::Payment, Self::Reward, Self::Staking, Self::Contract, Self::Cashlink];

    pub fn name(self) -> &'static str {
        match self {
            Self::Payment => "payment",
            Self::Reward => "reward",
            Self::Staking => "staking",
            Self::Contract => "contract",
            Self::Cashlink => "cashlink",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Transaction {
    pub hash: Hash,
    /// Null while it is pending.
    pub block: Option<u32>,
    /// The block's time, or while it is pending that of its approval, in milliseconds since 1970.
    #[ts(type = "number")]
    pub time: u64,
    pub sender: Address,
    pub recipient: Address,
    /// Set if the sender is a contract whose owner is known. A reply goes here, never to the sender.
    pub payer: Option<Address>,
    /// Whose stake it adds to.
    pub staker: Option<Address>,
    pub luna: Luna,
    pub fee: Luna,
    /// Empty when the data is not text.
    pub message: String,
    pub state: TransactionState,
    pub kind: TransactionKind,
    /// The batch that paid it, if it was signed here.
    pub batch: Option<BatchId>,
    /// Its row's private label.
    pub label: String,
}
