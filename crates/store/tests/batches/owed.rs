//! What a batch has paid and owes, its skipped rows, and its pause.

use purser_core::{
    Address, BatchId, Luna, Payment,
    PaymentState::{Final, Included},
    Proposal, Transfer,
    payer::{Change, Journal},
};
use purser_store::{
    Ledger,
    ledger::{NewBatch, SkippedRow},
};

use super::{SENDER, anchor, approved, ledger, new, signed, tx};

fn luna(value: u64) -> Luna {
    Luna::new(value).unwrap()
}

/// Paid, fees paid, outstanding and owed.
fn sums(ledger: &Ledger, batch: BatchId) -> [u64; 4] {
    let sums = ledger.batch(batch).unwrap().unwrap().sums;
    [sums.paid_luna, sums.fees_paid_luna, sums.outstanding_luna, sums.owed_luna].map(Luna::get)
}

fn open(ledger: &Ledger) -> Vec<BatchId> {
    ledger.open_batches().unwrap().iter().map(|batch| batch.id).collect()
}

fn skipped(label: &str, address: &str, value: Option<u64>) -> SkippedRow {
    let (label, address) = (label.to_owned(), address.to_owned());
    SkippedRow {
        line: 9,
        label,
        address,
        luna: value.map(luna),
        message: String::new(),
        owed: true,
        restake: false,
        agreed: None,
        left_out: false,
    }
}

/// Approves rows of a label, the byte of an address and an amount.
fn pay(ledger: &Ledger, rows: &[(&str, u8, u64)], skipped: &[SkippedRow]) -> BatchId {
    let payment = |(line, &(label, to, value)): (u32, &(&str, u8, u64))| Payment {
        line,
        label: label.to_owned(),
        transfer: Transfer::payment(SENDER, Address([to; 20]), luna(value), Luna::ZERO, Vec::new()),
        agreed: None,
    };
    let proposal = Proposal::new(SENDER, (1..).zip(rows).map(payment).collect()).unwrap();
    let batch = ledger.propose(&NewBatch { skipped, ..new(&proposal) }).unwrap();
    assert!(ledger.approve(batch, anchor(1), 2).unwrap());
    batch
}

#[test]
fn the_sums_follow_the_rows_until_the_rest_is_dismissed_or_amended() {
    let (_dir, ledger) = ledger();
    let (batch, rows) = approved(&ledger, 1);
    assert_eq!(sums(&ledger, batch), [0, 0, 30, 0]);
    ledger.store_signed(&signed(&rows, &[1, 2, 3])).unwrap();
    let mut journal = ledger.journal(SENDER);
    journal.release(&[tx(1).hash], 10).unwrap();
    for to in [Included, Final] {
        journal.record(&[Change { hash: tx(1).hash, to, place: Some((11, 5)) }]).unwrap();
        assert_eq!(sums(&ledger, batch), [10, 1, 20, 0]);
    }
    ledger.stop(batch).unwrap();
    ledger.mark_reported(&[batch]).unwrap();
    assert_eq!((sums(&ledger, batch), open(&ledger)), ([10, 1, 20, 20], vec![batch]));

    ledger.dismiss(batch).unwrap();
    assert_eq!((sums(&ledger, batch), open(&ledger)), ([10, 1, 0, 0], vec![]));
    ledger.replan(batch, &rows[1..2], 3).unwrap();
    assert_eq!(sums(&ledger, batch), [10, 1, 20, 10]);

    let later = ledger.propose(&NewBatch { amends: Some(batch), ..new(&super::proposal()) }).unwrap();
    assert!(ledger.approve_amendment(later, &[batch], &rows[..1], anchor(1), 4).unwrap());
    assert_eq!((sums(&ledger, batch), open(&ledger)), ([10, 1, 0, 0], vec![later]));
    assert_eq!(ledger.run_of(batch).unwrap().unwrap().counts.total(), 4);
}

#[test]
fn a_paused_batch_releases_nothing_that_a_payer_has_already_chosen() {
    let (_dir, ledger) = ledger();
    let (batch, rows) = approved(&ledger, 1);
    ledger.store_signed(&signed(&rows, &[1, 2, 3])).unwrap();
    let mut journal = ledger.journal(SENDER);
    ledger.set_paused(batch, true).unwrap();
    assert!(journal.queues().unwrap().is_empty() && journal.release(&[tx(1).hash], 10).unwrap().is_empty());
    ledger.set_paused(batch, false).unwrap();
    assert_eq!(journal.release(&[tx(1).hash], 10).unwrap().len(), 1);
}

#[test]
fn skipped_rows_are_owed_until_a_batch_of_nothing_else_takes_them_over() {
    let (_dir, ledger) = ledger();
    let left_out = [
        skipped("Ann", &Address([2; 20]).to_string(), Some(20)),
        skipped("Bo", "NQ12 mistyped", Some(30)),
        skipped("", &Address([4; 20]).to_string(), None),
        SkippedRow { owed: false, ..skipped("Di", &Address([5; 20]).to_string(), Some(50)) },
    ];
    let may = pay(&ledger, &[("Al", 1, 10)], &left_out);
    let owed = || {
        let sums = ledger.batch(may).unwrap().unwrap().sums;
        (sums.skipped_rows, sums.owed_rows, sums.owed_luna.get())
    };
    assert_eq!(owed(), (4, 3, 50));

    pay(&ledger, &[("Al", 1, 10), ("Ann", 2, 20)], &[]);
    pay(&ledger, &[("Ann", 2, 21)], &[]);
    assert_eq!(owed(), (4, 3, 50), "next month's list and another amount settle nothing");

    let send = pay(&ledger, &[("", 2, 20)], &[]);
    assert_eq!(owed(), (4, 2, 30));
    let mended = pay(&ledger, &[("Bo", 3, 30)], &left_out[2..3]);
    assert_eq!(owed(), (4, 0, 0));
    let taken: Vec<_> = ledger.skipped_rows(may, 0, 9).unwrap().iter().map(|row| row.taken_by).collect();
    assert_eq!(taken, [Some(send), Some(mended), Some(mended), None]);
    assert_eq!(ledger.batch(mended).unwrap().unwrap().sums.owed_rows, 1);
}

#[test]
fn a_common_label_takes_nothing_over_and_the_list_of_skipped_rows_takes_all() {
    let (_dir, ledger) = ledger();
    let left_out = [2, 3].map(|to| skipped("Salary", &Address([to; 20]).to_string(), Some(20)));
    let may = pay(&ledger, &[("Salary", 1, 20)], &left_out);
    let owed = || ledger.batch(may).unwrap().unwrap().sums.owed_rows;
    pay(&ledger, &[("Salary", 9, 20)], &[]);
    assert_eq!(owed(), 2);
    let mended = pay(&ledger, &[("Salary", 2, 2), ("Salary", 3, 20)], &[]);
    ledger.take_over_skipped(may, mended).unwrap();
    assert_eq!(owed(), 0);
}

#[test]
fn a_row_that_a_later_batch_leaves_out_is_still_owed_by_the_first() {
    let (_dir, ledger) = ledger();
    let [ann, bo] =
        [("Ann", 2), ("Bo", 3)].map(|(name, to)| skipped(name, &Address([to; 20]).to_string(), Some(20)));
    let may = pay(&ledger, &[("Al", 1, 10)], &[ann, bo.clone()]);
    let only_ann = pay(&ledger, &[("Ann", 2, 20)], &[SkippedRow { owed: false, left_out: true, ..bo }]);
    let owed = [may, only_ann].map(|batch| ledger.batch(batch).unwrap().unwrap().sums.owed_rows);
    assert_eq!((owed, ledger.mended_by(only_ann).unwrap()), ([1, 0], Some(may)));
}
