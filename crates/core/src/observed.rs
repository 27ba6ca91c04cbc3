//! What a chain tells: heads, accounts, receipts and proven transactions.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Address, Hash, Luna};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Head {
    pub height: u32,
    /// The last macro block. Nothing at or below it can be reverted.
    pub final_height: u32,
    /// The block's time, in milliseconds since 1970.
    #[ts(type = "number")]
    pub time: u64,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum AccountKind {
    #[default]
    Basic,
    Vesting,
    Htlc,
    Staking,
}

/// An account as it was after the block at `height`. An unused address is basic and empty.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct AccountState {
    pub address: Address,
    pub kind: AccountKind,
    pub balance: Luna,
    pub height: u32,
}

/// A peer's claim that a block holds a transaction: a hint where to ask for a proof, no more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Receipt {
    pub hash: Hash,
    pub block: u32,
}

/// One peer's answer to a request for an address's receipts.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct ReceiptPage {
    /// Newest first, in the peer's own order, so that the last one continues the listing.
    pub receipts: Vec<Receipt>,
    /// Whether older receipts may follow.
    pub more: bool,
}

/// A transaction or a reward whose place in the chain was verified.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proven {
    pub hash: Hash,
    pub block: u32,
    /// The block's time, in milliseconds since 1970.
    pub time: u64,
    /// The proof led to a macro block, so this can never be reverted.
    pub is_final: bool,
    /// False when the transaction failed in its block: only the fee was taken.
    pub executed: bool,
    /// A block reward. Its sender is the coinbase address.
    pub reward: bool,
    pub sender: Address,
    pub sender_kind: AccountKind,
    /// Whose the sending contract is, if the owner has signed.
    pub sender_owner: Option<Address>,
    pub recipient: Address,
    pub recipient_kind: AccountKind,
    pub value: Luna,
    pub fee: Luna,
    /// The recipient data: a message, or a contract's instructions.
    #[serde(with = "hex")]
    pub data: Vec<u8>,
}

impl Proven {
    /// A time in 1973. No block is older, and no time in seconds is larger.
    pub const EARLIEST: u64 = 100_000_000_000;

    /// By how many luna this changed the balance of `address`.
    pub fn effect_on(&self, address: Address) -> i64 {
        let moved = if self.executed { self.value.get().cast_signed() } else { 0 };
        let received = if self.recipient == address { moved } else { 0 };
        let spent = if self.sender == address { moved + self.fee.get().cast_signed() } else { 0 };
        received - spent
    }
}

/// A staker's record in the staking contract.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Staker {
    pub active: Luna,
    pub inactive: Luna,
    /// The block from which the inactive stake counts as inactive.
    pub inactive_from: Option<u32>,
    /// The first block in which the inactive stake can be retired or moved to another validator.
    pub released_at: Option<u32>,
    pub retired: Luna,
    pub delegation: Option<Address>,
}

/// A validator that the last election block gave slots to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Validator {
    pub address: Address,
    pub slots: u16,
    pub stake: Luna,
    pub stakers: u32,
}
