//! Listing, proving and undoing: the stored steps of a history sync.

use purser_core::{PaymentState, Proven, ReceiptPage};
use purser_store::{
    Ledger,
    ledger::history::{Coverage, TransactionState},
};

use crate::support::*;

const COMPLETE: Coverage = Coverage { listed: true, waiting: 0, unproven: 0, unexplained: false };

/// One payment in each of these blocks, newest first.
fn incoming(blocks: std::ops::RangeInclusive<u32>) -> Vec<Proven> {
    blocks.rev().map(|block| proven(block, block, ALICE, ME, 5)).collect()
}

fn page(transactions: &[Proven], more: bool) -> ReceiptPage {
    ReceiptPage { receipts: transactions.iter().map(receipt).collect(), more }
}

fn coverage(ledger: &Ledger) -> Coverage {
    ledger.history_coverage(&[ME]).unwrap()[0]
}

fn prove_backlog(ledger: &Ledger, chain: &[Proven]) {
    let asked = ledger.history_backlog(false, 1_000).unwrap();
    let proofs: Vec<_> = chain.iter().filter(|tx| asked.contains(&receipt(tx))).cloned().collect();
    ledger.record_tried(&asked, &proofs).unwrap();
}

#[test]
fn a_listing_that_is_cut_off_goes_on_where_it_was_and_after_the_newest() {
    let (_dir, ledger) = ledger();
    let chain = incoming(1..=50);
    assert!(!coverage(&ledger).listed);
    ledger.record_newest(ME, &page(&chain[20..30], true), 30).unwrap();
    assert_eq!(coverage(&ledger), Coverage { waiting: 10, ..Coverage::default() });

    let ledger = Ledger::open(ledger.path()).unwrap();
    ledger.record_newest(ME, &page(&chain[..10], true), 50).unwrap();
    let mut followed = Vec::new();
    while let Some(gap) = ledger.history_gaps().unwrap().first() {
        followed.push(gap.after.block);
        let rest = &chain[(51 - gap.after.block) as usize..];
        ledger.record_older(gap, &page(&rest[..rest.len().min(12)], rest.len() >= 12), 50).unwrap();
    }
    assert_eq!(followed, [41, 21, 9]);
    prove_backlog(&ledger, &chain);
    assert_eq!(coverage(&ledger), COMPLETE);
    assert!(stored(&ledger).iter().map(|tx| tx.hash).eq(chain.iter().map(|tx| tx.hash)));

    ledger.rescan_history().unwrap();
    assert_eq!((coverage(&ledger).listed, stored(&ledger).len()), (false, 50));
    ledger.record_newest(ME, &page(&chain, false), 50).unwrap();
    assert_eq!(coverage(&ledger), COMPLETE, "nothing is proven twice");
}

#[test]
fn the_overlap_catches_what_an_earlier_listing_left_out() {
    let (_dir, ledger) = ledger();
    let chain = incoming(1..=5);
    ledger.record_newest(ME, &page(&chain[2..], false), 100).unwrap();
    prove_backlog(&ledger, &chain);
    ledger.record_newest(ME, &page(&chain, false), 100).unwrap();
    assert_eq!(ledger.history_backlog(false, 10).unwrap(), page(&chain[..2], false).receipts);
}

#[test]
fn a_receipt_without_a_proof_is_never_shown_and_keeps_the_history_incomplete() {
    let (_dir, ledger) = ledger();
    let chain = incoming(1..=3);
    ledger.record_newest(ME, &page(&chain, false), 100).unwrap();
    prove_backlog(&ledger, &chain[..2]);
    for _ in 0..2 {
        assert_eq!(coverage(&ledger).waiting, 1);
        ledger.record_tried(&ledger.history_backlog(true, 10).unwrap(), &[]).unwrap();
    }
    assert_eq!((coverage(&ledger), stored(&ledger).len()), (Coverage { unproven: 1, ..COMPLETE }, 2));

    ledger.retry_backlog().unwrap();
    let asked = ledger.history_backlog(true, 10).unwrap();
    assert_eq!(ledger.record_tried(&asked, &chain[2..]).unwrap(), chain[2..]);
    assert_eq!(coverage(&ledger), COMPLETE);
}

#[test]
fn a_revert_undoes_its_blocks_and_a_payment_can_come_back_in_another() {
    let (_dir, ledger) = ledger();
    let mut chain = incoming(1..=4);
    chain[..3].iter_mut().for_each(|tx| tx.is_final = false);
    ledger.record_proven(&chain).unwrap();
    assert_eq!(ledger.undo_from(3).unwrap(), 2);
    assert_eq!(ledger.history_net(ME, u32::MAX).unwrap(), 10);
    assert_eq!(ledger.awaiting_finality(9, 9, 10).unwrap(), [receipt(&chain[2])]);

    let moved = Proven { block: 7, executed: false, is_final: true, ..chain[2].clone() };
    assert_eq!(ledger.record_proven(&[moved]).unwrap(), [], "it is no news");
    let states: Vec<_> = stored(&ledger).iter().map(|tx| (tx.block, tx.state)).collect();
    assert_eq!(states, [(Some(7), TransactionState::Failed), (Some(1), TransactionState::Final)]);
    assert_eq!(ledger.undo_from(0).unwrap(), 0, "what is final stays");
    assert_eq!(ledger.history_net(ME, u32::MAX).unwrap(), 5);
    assert_eq!(ledger.history_count(&of(&[ME])).unwrap().transactions, 2);
}

#[test]
fn a_listing_whose_last_receipt_was_reverted_starts_again_from_the_top() {
    let (_dir, ledger) = ledger();
    let chain = incoming(1..=9);
    ledger.record_newest(ME, &page(&chain[..2], true), 5).unwrap();
    let gap = ledger.history_gaps().unwrap()[0];
    assert!(!gap.firm);
    ledger.reopen_gap(&gap).unwrap();
    assert!(!coverage(&ledger).listed);
    ledger.record_newest(ME, &page(&chain[2..7], true), 5).unwrap();
    assert_eq!(ledger.history_gaps().unwrap()[0].after.block, 3);
    assert_eq!(coverage(&ledger).waiting, 5, "the reverted receipts are gone");
}

#[test]
fn what_the_payer_has_proven_needs_no_second_proof() {
    let (_dir, ledger) = ledger();
    let list: Vec<_> = (1..=3).map(|n| Proven { fee: luna(1), ..proven(n, 10, ME, ALICE, 100) }).collect();
    let batch = send_batch(&ledger, &list).unwrap();
    assert!(
        ledger.unlisted_payments(batch).unwrap().iter().map(|tx| tx.state).eq([TransactionState::Pending; 3])
    );
    prove_batch(&ledger, &list[..2], PaymentState::Included);
    ledger.record_newest(ME, &page(&list, false), 0).unwrap();
    assert_eq!(ledger.history_backlog(false, 10).unwrap(), [receipt(&list[2])]);
    assert_eq!(ledger.unlisted_payments(batch).unwrap().len(), 1);
    assert_eq!(ledger.awaiting_finality(10, 9, 10).unwrap(), [], "the payer will prove them");

    prove_batch(&ledger, &list[..1], PaymentState::Final);
    prove_batch(&ledger, &list[1..2], PaymentState::Failed);
    let awaiting = ledger.awaiting_finality(10, 9, 10).unwrap();
    assert_eq!(ledger.record_known(&awaiting, true).unwrap(), []);
    let rows: Vec<_> = stored(&ledger).into_iter().map(|tx| (tx.label, tx.state, tx.batch)).collect();
    let row = |label: &str, state| (label.to_owned(), state, Some(batch));
    assert_eq!(rows, [row("Row 1", TransactionState::Final), row("Row 2", TransactionState::Failed)]);
    assert_eq!(ledger.history_net(ME, u32::MAX).unwrap(), -102);
}

#[test]
fn an_address_followed_later_gets_the_transactions_that_are_stored_already() {
    let (_dir, ledger) = ledger();
    let chain = incoming(1..=3);
    ledger.record_proven(&chain).unwrap();
    ledger.record_newest(ALICE, &page(&chain, false), 0).unwrap();
    assert_eq!(ledger.history_coverage(&[ALICE]).unwrap(), [COMPLETE]);
    assert_eq!(ledger.history_net(ALICE, u32::MAX).unwrap(), -15);
    assert_eq!(ledger.history_count(&of(&[ME, ALICE])).unwrap().transactions, 3);
}
