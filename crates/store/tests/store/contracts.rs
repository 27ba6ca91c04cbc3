use purser_core::{AccountKind, Address, Proven};
use purser_store::{Ledger, ledger::history::TransactionKind};

use crate::support::{ALICE, ME, hash, ledger, proven};

const HTLC: Address = Address([9; 20]);

fn through_htlc() -> Proven {
    Proven { sender_kind: AccountKind::Htlc, sender_owner: Some(ALICE), ..proven(1, 10, HTLC, ME, 5) }
}

#[test]
fn a_contract_stays_known_after_a_revert() {
    let (_dir, ledger) = ledger();
    ledger.record_proven(&[Proven { is_final: false, ..through_htlc() }]).unwrap();
    assert_eq!(ledger.transaction(hash(1)).unwrap().unwrap().payer, Some(ALICE));
    assert_eq!(ledger.undo_from(10).unwrap(), 1);
    assert_eq!(ledger.contracts_among(&[ME, ALICE, HTLC]).unwrap(), [(HTLC, Some(ALICE))].into());
}

#[test]
fn what_format_3_stored_of_contracts_is_read_again() {
    let dir = tempfile::tempdir().unwrap();
    let path = dir.path().join("ledger.sqlite");
    let old = rusqlite::Connection::open(&path).unwrap();
    for migration in [
        include_str!("../../migrations/ledger/001_batches.sql"),
        include_str!("../../migrations/ledger/002_history.sql"),
        include_str!("../../migrations/ledger/003_stakes_and_cashlinks.sql"),
        "PRAGMA user_version = 3",
    ] {
        old.execute_batch(migration).unwrap();
    }
    for (number, sender, kind) in [(1, HTLC, "contract"), (2, ALICE, "payment")] {
        let sql = "INSERT INTO history VALUES ((10 << 20) + ?, ?, 1, ?, ?, 5, 0, '', ?, 1, 1, NULL, '', 0)";
        old.execute(sql, (number, hash(number).0, sender.0, ME.0, kind)).unwrap();
    }
    drop(old);

    let ledger = Ledger::open(&path).unwrap();
    let unread = || ledger.unread_transactions(TransactionKind::Contract).unwrap();
    let parties = Vec::from_iter(unread().iter().map(|tx| (tx.receipt.block, tx.sender, tx.recipient)));
    assert_eq!(parties, [(10, HTLC, ME)]);
    assert_eq!(ledger.transaction(hash(1)).unwrap().unwrap().payer, None);

    assert_eq!(ledger.record_proven(&[through_htlc()]).unwrap(), []);
    assert_eq!(unread(), []);
    assert_eq!(ledger.transaction(hash(1)).unwrap().unwrap().payer, Some(ALICE));
}
