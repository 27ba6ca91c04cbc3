//! The payment rules that the database itself enforces.

mod owed;
mod recipients;

use purser_core::{
    Address, BatchId, Hash, Luna, Payment,
    PaymentState::{self, Cancelled, Expired, Final, Included, Planned, Sent, Signed, Unknown},
    Proposal, SignedTx, Transfer,
    payer::{Anchor, Change, Journal},
};
use purser_store::{
    Ledger,
    ledger::{BatchKind, NewBatch, PaymentId, Sighting},
};

const SENDER: Address = Address([7; 20]);

fn ledger() -> (tempfile::TempDir, Ledger) {
    let dir = tempfile::tempdir().unwrap();
    let ledger = Ledger::open(&dir.path().join("ledger.sqlite")).unwrap();
    (dir, ledger)
}

fn anchor(height: u32) -> Anchor {
    Anchor { height, balance: Luna::new(1_000).unwrap() }
}

/// Three rows that cost 11 luna each.
fn proposal() -> Proposal {
    let transfer = Transfer::payment(
        SENDER,
        Address([1; 20]),
        Luna::new(10).unwrap(),
        Luna::new(1).unwrap(),
        Vec::new(),
    );
    Proposal::new(
        SENDER,
        (1..=3)
            .map(|line| Payment {
                line,
                label: "'; DROP TABLE payments; --".into(),
                transfer: transfer.clone(),
                agreed: None,
            })
            .collect(),
    )
    .unwrap()
}

fn new(proposal: &Proposal) -> NewBatch<'_> {
    NewBatch::of(proposal, BatchKind::List, "list", 1)
}

fn approved(ledger: &Ledger, height: u32) -> (BatchId, Vec<PaymentId>) {
    let batch = ledger.propose(&new(&proposal())).unwrap();
    assert!(ledger.approve(batch, anchor(height), 2).unwrap());
    (batch, ledger.payments(batch, &[Planned]).unwrap().into_iter().map(|(id, _)| id).collect())
}

fn tx(number: u8) -> SignedTx {
    SignedTx { hash: Hash([number; 32]), valid_from: 10, bytes: vec![number] }
}

fn signed(rows: &[PaymentId], numbers: &[u8]) -> Vec<(PaymentId, SignedTx)> {
    rows.iter().copied().zip(numbers.iter().copied().map(tx)).collect()
}

fn states(ledger: &Ledger, batch: BatchId) -> Vec<PaymentState> {
    let states: Vec<_> =
        ledger.batch_rows(batch, None, 0, u32::MAX).unwrap().iter().map(|row| row.state).collect();
    let counts = ledger.batch(batch).unwrap().unwrap().counts;
    for state in PaymentState::ALL {
        assert_eq!(counts.of(&[state]) as usize, states.iter().filter(|&&other| other == state).count());
    }
    states
}

#[test]
fn a_proposal_counts_for_nothing_until_it_is_approved() {
    let (_dir, ledger) = ledger();
    let batch = ledger.propose(&new(&proposal())).unwrap();
    assert_eq!((ledger.batch(batch).unwrap(), ledger.reserved(SENDER).unwrap()), (None, Luna::ZERO));
    ledger.discard(None).unwrap();
    assert!(!ledger.approve(batch, anchor(1), 2).unwrap());

    let (batch, _) = approved(&ledger, 1);
    ledger.discard(None).unwrap();
    assert_eq!((states(&ledger, batch), ledger.reserved(SENDER).unwrap().get()), (vec![Planned; 3], 33));
    assert!(!ledger.approve(batch, anchor(1), 2).unwrap());
}

#[test]
fn a_hash_is_used_once_and_a_refused_write_leaves_nothing() {
    let (_dir, ledger) = ledger();
    let (first, rows) = approved(&ledger, 1);
    assert!(ledger.store_signed(&signed(&rows, &[1, 2, 1])).is_err());
    assert_eq!(states(&ledger, first), [Planned; 3]);
    ledger.store_signed(&signed(&rows, &[1, 2, 3])).unwrap();

    assert!(ledger.import_signed(&new(&proposal()), &[tx(4), tx(5), tx(3)], anchor(1), 1).is_err());
    assert_eq!((ledger.batches(None, 9).unwrap().len(), ledger.batch_of(tx(4).hash).unwrap()), (1, None));

    ledger.stop(first).unwrap();
    ledger.replan(first, &rows, 3).unwrap();
    assert!(ledger.store_signed(&signed(&rows, &[1])).is_err());
}

#[test]
fn only_released_rows_give_their_bytes_and_only_others_can_be_stopped() {
    let (_dir, ledger) = ledger();
    let (batch, rows) = approved(&ledger, 1);
    ledger.store_signed(&signed(&rows, &[1, 2])).unwrap();
    let (mut journal, hashes) = (ledger.journal(SENDER), [tx(1).hash, tx(2).hash]);
    assert!(journal.bytes(&hashes).unwrap().is_empty());
    journal.release(&hashes[..1], 10).unwrap();
    assert_eq!(states(&ledger, batch), [Sent, Signed, Planned]);

    assert_eq!(ledger.stop(batch).unwrap(), 2);
    assert!(journal.release(&hashes, 10).unwrap().is_empty());
    assert_eq!(ledger.store_signed(&signed(&rows[2..], &[3])).unwrap(), 0);
    assert_eq!(journal.bytes(&hashes).unwrap(), [[1]]);
    assert_eq!(
        (states(&ledger, batch), ledger.reserved(SENDER).unwrap().get()),
        (vec![Sent, Cancelled, Cancelled], 11)
    );
}

#[test]
fn only_a_row_that_is_certainly_unpaid_is_planned_again() {
    let (_dir, ledger) = ledger();
    let (batch, rows) = approved(&ledger, 1);
    ledger.store_signed(&signed(&rows, &[1, 2, 3])).unwrap();
    let mut journal = ledger.journal(SENDER);
    journal.release(&[1, 2, 3].map(|number| tx(number).hash), 10).unwrap();
    let to = |state, number| Change::to(state, tx(number).hash);
    journal
        .record(&[to(Final, 1), to(Unknown, 2), to(Expired, 3), to(Expired, 1), to(Cancelled, 2)])
        .unwrap();
    ledger.replan(batch, &rows, 3).unwrap();
    assert_eq!(states(&ledger, batch), [Final, Unknown, Planned]);

    // News of the old transaction no longer touches the row.
    ledger.store_signed(&signed(&rows[2..], &[4])).unwrap();
    journal.record(&[to(Cancelled, 3)]).unwrap();
    assert_eq!(states(&ledger, batch), [Final, Unknown, Signed]);
}

#[test]
fn an_anchor_is_older_than_every_payment_that_is_not_final() {
    let (_dir, ledger) = ledger();
    let anchor_of_next = |height| ledger.batch(approved(&ledger, height).0).unwrap().unwrap().anchor;
    let (_, rows) = approved(&ledger, 5);
    ledger.store_signed(&signed(&rows, &[1])).unwrap();
    let mut journal = ledger.journal(SENDER);
    journal.release(&[tx(1).hash], 6).unwrap();
    journal.record(&[Change { hash: tx(1).hash, to: Included, place: Some((7, 0)) }]).unwrap();
    assert_eq!(anchor_of_next(8), anchor(5));
    journal.record(&[Change { hash: tx(1).hash, to: Final, place: Some((7, 0)) }]).unwrap();
    assert_eq!(anchor_of_next(70), anchor(70));
}

#[test]
fn a_restored_batch_is_neither_sent_nor_cancelled_before_it_is_reconciled() {
    let (_dir, ledger) = ledger();
    let (batch, rows) = approved(&ledger, 5);
    ledger.store_signed(&signed(&rows, &[1, 2])).unwrap();
    ledger.mark_restored().unwrap();
    let mut journal = ledger.journal(SENDER);
    assert!(journal.released().unwrap().is_empty() && journal.queues().unwrap().is_empty());
    assert_eq!(ledger.stop(batch).unwrap(), 1);

    let paid = |number| Change { hash: tx(number).hash, to: Final, place: Some((9, 0)) };
    let foreign = Sighting::Paid { payment: rows[2], change: paid(8), latest_start: 9 };
    ledger.record_sightings(&[Sighting::Own(paid(1)), foreign]).unwrap();
    ledger.end_hold(batch).unwrap();
    assert_eq!(states(&ledger, batch), [Final, Sent, Final]);
    assert_eq!(journal.released().unwrap().iter().map(|row| row.hash).collect::<Vec<_>>(), [tx(2).hash]);
}
