//! Ledgers in scratch folders, and things to put in them.

use purser_core::{
    AccountKind, Address, BatchId, Hash, Luna, Payment, PaymentState, Proposal, Proven, Receipt, SignedTx,
    Transfer,
    payer::{Anchor, Change, Journal},
};
use purser_store::{
    Ledger,
    ledger::{
        BatchKind, NewBatch,
        history::{HistoryFilter, HistoryItem, Seek, Transaction},
    },
};
use tempfile::TempDir;

pub const ME: Address = Address([1; 20]);
pub const SAVINGS: Address = Address([2; 20]);
pub const ALICE: Address = Address([3; 20]);
/// A day has 24 of these blocks.
pub const BLOCK_TIME: u64 = 3_600_000;

pub fn ledger() -> (TempDir, Ledger) {
    let dir = tempfile::tempdir().unwrap();
    let ledger = Ledger::open(&dir.path().join("ledger.sqlite")).unwrap();
    ledger.follow_history(&[ME, SAVINGS]).unwrap();
    (dir, ledger)
}

pub fn luna(luna: u64) -> Luna {
    Luna::new(luna).unwrap()
}

pub fn hash(number: u32) -> Hash {
    let mut bytes = [0; 32];
    bytes[..4].copy_from_slice(&number.to_be_bytes());
    Hash(bytes)
}

/// A final payment.
pub fn proven(number: u32, block: u32, sender: Address, recipient: Address, value: u64) -> Proven {
    Proven {
        hash: hash(number),
        block,
        time: u64::from(block) * BLOCK_TIME,
        is_final: true,
        executed: true,
        reward: false,
        sender,
        sender_kind: AccountKind::Basic,
        sender_owner: None,
        recipient,
        recipient_kind: AccountKind::Basic,
        value: luna(value),
        fee: Luna::ZERO,
        data: Vec::new(),
    }
}

pub fn receipt(tx: &Proven) -> Receipt {
    Receipt { hash: tx.hash, block: tx.block }
}

pub fn of(addresses: &[Address]) -> HistoryFilter {
    HistoryFilter { addresses: addresses.to_vec(), ..HistoryFilter::default() }
}

/// The whole history of [`ME`], newest first.
pub fn stored(ledger: &Ledger) -> Vec<Transaction> {
    let items = ledger.history(&of(&[ME]), Seek::Older(None), 100_000, false).unwrap().items;
    let transaction = |(_, item)| match item {
        HistoryItem::Transaction(tx) => tx,
        HistoryItem::Batch(group) => panic!("{group:?} was not asked for"),
    };
    items.into_iter().map(transaction).collect()
}

/// Stores these payments from [`ME`] as a batch that has been sent.
pub fn send_batch(ledger: &Ledger, payments: &[Proven]) -> Result<BatchId, purser_store::StoreError> {
    let row = |(line, tx): (u32, &Proven)| Payment {
        line,
        label: format!("Row {line}"),
        transfer: Transfer::payment(ME, tx.recipient, tx.value, tx.fee, tx.data.clone()),
        agreed: None,
    };
    let proposal = Proposal::new(ME, (1..).zip(payments).map(row).collect()).unwrap();
    let signed: Vec<_> =
        payments.iter().map(|tx| SignedTx { hash: tx.hash, valid_from: 1, bytes: vec![1] }).collect();
    let batch = NewBatch::of(&proposal, BatchKind::List, "list.csv", 1);
    ledger.import_signed(&batch, &signed, Anchor { height: 1, balance: Luna::MAX }, 1)
}

/// Moves the payments to `state`, as the payer does when it has their proofs.
pub fn prove_batch(ledger: &Ledger, payments: &[Proven], state: PaymentState) {
    let change = |tx: &Proven| Change { hash: tx.hash, to: state, place: Some((tx.block, tx.time)) };
    ledger.journal(ME).record(&payments.iter().map(change).collect::<Vec<_>>()).unwrap();
}
