//! What the payer needs from the disk and from the network.

use std::{ops::RangeInclusive, sync::mpsc::Receiver};

use serde::{Deserialize, Serialize};

use crate::{AccountState, Address, BatchId, Hash, Luna, PaymentState, Proven, Receipt, ReceiptPage};

/// A proven balance of the sender from before a transaction could have been included, and from
/// before any other payment of ours that was not yet final. Expiry is reckoned from it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Anchor {
    pub height: u32,
    pub balance: Luna,
}

impl Anchor {
    /// An address holds nothing before its first transaction, unless the genesis block funded it.
    pub const ORIGIN: Anchor = Anchor { height: 0, balance: Luna::ZERO };
}

/// A row that is `sent` or `unknown`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Released {
    pub hash: Hash,
    pub valid_from: u32,
    /// The head when it was released. Only a revert can put it in a lower block.
    pub released_at: u32,
    pub cost: Luna,
    pub anchor: Anchor,
    pub unknown: bool,
    /// Nobody wants it paid any more. It is followed to its end, and never sent again.
    pub withdrawn: bool,
}

/// A row that is `signed`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Waiting {
    pub hash: Hash,
    pub valid_from: u32,
    pub cost: Luna,
}

/// A batch that has `signed` rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Queue {
    pub batch: BatchId,
    /// At most this many rows are released for each block.
    pub rate: Option<u32>,
}

/// A row's move to another state.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub hash: Hash,
    pub to: PaymentState,
    /// The block that holds it and that block's time, where a proof showed them.
    pub place: Option<(u32, u64)>,
}

impl Change {
    pub fn to(to: PaymentState, hash: Hash) -> Change {
        Change { hash, to, place: None }
    }

    /// What a proof says of its row. A failure in a block that is not final says nothing yet: the
    /// row is not paid, and after a revert it still could be.
    pub fn proven(proof: &Proven) -> Option<Change> {
        let to = match (proof.executed, proof.is_final) {
            (true, true) => PaymentState::Final,
            (true, false) => PaymentState::Included,
            (false, true) => PaymentState::Failed,
            (false, false) => return None,
        };
        Some(Change { hash: proof.hash, to, place: Some((proof.block, proof.time)) })
    }
}

/// One sender's approved rows. Each write is atomic, and is on the disk when it returns.
pub trait Journal {
    type Error;

    fn released(&mut self) -> Result<Vec<Released>, Self::Error>;

    /// Oldest first.
    fn queues(&mut self) -> Result<Vec<Queue>, Self::Error>;

    /// The batch's first `signed` rows whose validity starts at or below `latest_start`.
    fn waiting(
        &mut self,
        batch: BatchId,
        latest_start: u32,
        limit: usize,
    ) -> Result<Vec<Waiting>, Self::Error>;

    /// Marks rows `sent` and returns them, leaving out those that are no longer `signed`.
    fn release(&mut self, hashes: &[Hash], height: u32) -> Result<Vec<Released>, Self::Error>;

    /// The signed bytes of those rows that are `sent`, in order.
    fn bytes(&mut self, hashes: &[Hash]) -> Result<Vec<Vec<u8>>, Self::Error>;

    /// `included` rows in these blocks.
    fn included(&mut self, blocks: RangeInclusive<u32>, limit: usize) -> Result<Vec<Receipt>, Self::Error>;

    /// Applies the changes that [`PaymentState::sources`] allows, and skips the others.
    fn record(&mut self, changes: &[Change]) -> Result<(), Self::Error>;
}

/// The network. `None` is an error or a timeout, which is no evidence of anything.
pub trait Peers {
    fn account(&mut self, address: Address) -> Option<AccountState>;

    /// Has no result, because none would mean anything.
    fn broadcast(&mut self, transactions: &[Vec<u8>]);

    fn receipts(&mut self, address: Address, after: Option<Hash>) -> Option<ReceiptPage>;

    fn prove(&mut self, receipts: &[Receipt]) -> Option<Vec<Proven>>;

    /// A number that changes whenever blocks may have been replaced. Answers given while it stays
    /// the same describe one chain.
    fn fork(&mut self) -> u64;
}

/// Requests that the payer does not wait for, since an answer from afar can take as long as a block.
/// Each must end within a bounded time, and one that fails drops its sender. The payer finds the answer
/// at its next step.
pub trait Errands {
    fn account_later(&mut self, address: Address) -> Receiver<AccountState>;

    fn prove_later(&mut self, receipts: &[Receipt]) -> Receiver<Vec<Proven>>;
}
