//! What a database file guarantees: snapshots, atomic writes, upgrades, and the fate of a damaged one.

use std::{
    fs,
    path::{Path, PathBuf},
    sync::mpsc,
    thread,
    time::Duration,
};

use purser_store::{Ledger, Profile, StoreError, ledger::RecordGap};
use rusqlite::Connection;

use crate::support::*;

const FIRST_FORMAT: &str = include_str!("../../migrations/ledger/001_batches.sql");

fn beside(path: &Path, suffix: &str) -> PathBuf {
    format!("{}{suffix}", path.display()).into()
}

fn format_of(path: &Path) -> u32 {
    Connection::open(path).unwrap().query_row("PRAGMA user_version", [], |row| row.get(0)).unwrap()
}

/// A closed ledger with 500 transactions.
fn filled() -> (tempfile::TempDir, PathBuf) {
    let (dir, ledger) = ledger();
    ledger.record_proven(&(1..=500).map(|n| proven(n, n, ALICE, ME, 5)).collect::<Vec<_>>()).unwrap();
    (dir, ledger.path().to_owned())
}

fn first_format(dir: &Path, more: &str) -> PathBuf {
    let path = dir.join("old.sqlite");
    let balance = "INSERT INTO balances VALUES (zeroblob(20), 7, 8, 9); PRAGMA user_version = 1;";
    Connection::open(&path).unwrap().execute_batch(&format!("{FIRST_FORMAT}{balance}{more}")).unwrap();
    path
}

#[test]
fn reading_goes_on_beside_a_writer_and_a_second_writer_waits_its_turn() {
    let (_dir, path) = filled();
    let ledger = Ledger::open(&path).unwrap();
    let other = Connection::open(&path).unwrap();
    other.execute_batch("BEGIN IMMEDIATE; DELETE FROM history;").unwrap();
    assert_eq!(stored(&ledger).len(), 500);

    let (done, written) = mpsc::channel();
    thread::scope(|scope| {
        scope.spawn(|| done.send(ledger.record_proven(&[proven(501, 501, ALICE, ME, 5)])));
        assert!(written.recv_timeout(Duration::from_millis(200)).is_err(), "it neither writes nor gives up");
        assert_eq!(stored(&ledger).len(), 500);
        other.execute_batch("COMMIT").unwrap();
        written.recv().unwrap().unwrap();
    });
    assert_eq!(stored(&ledger).len(), 1);
}

#[test]
fn a_reader_never_sees_part_of_a_write() {
    let (_dir, ledger) = ledger();
    thread::scope(|scope| {
        let writer = scope.spawn(|| {
            for block in 1..=20 {
                let both_ways = (0..50).map(|n| match n % 2 {
                    0 => proven(block * 100 + n, block, ALICE, ME, 5),
                    _ => proven(block * 100 + n, block, ME, ALICE, 5),
                });
                ledger.record_proven(&both_ways.collect::<Vec<_>>()).unwrap();
            }
        });
        while !writer.is_finished() {
            assert_eq!(stored(&ledger).len() % 50, 0);
            assert_eq!(ledger.history_net(ME, u32::MAX).unwrap(), 0);
        }
    });
    assert_eq!(stored(&ledger).len(), 1_000);
}

#[test]
fn a_bulk_write_that_fails_at_its_last_row_leaves_nothing_in_any_table() {
    let (_dir, ledger) = ledger();
    let mut payments: Vec<_> = (1..=200).map(|n| proven(n, n, ME, ALICE, 5)).collect();
    payments[199].hash = payments[0].hash;
    assert!(send_batch(&ledger, &payments).is_err());
    assert_eq!(ledger.batches(None, 10).unwrap(), []);
    assert_eq!(ledger.batch_of(hash(1)).unwrap(), None);
    assert_eq!(ledger.reserved(ME).unwrap(), luna(0));

    payments[199] = purser_core::Proven { time: u64::MAX, ..proven(200, 200, ME, ALICE, 5) };
    assert!(ledger.record_proven(&payments).is_err());
    assert_eq!(stored(&ledger), []);
    assert_eq!(ledger.history_count(&of(&[ME])).unwrap().transactions, 0);
}

#[test]
fn an_upgrade_keeps_the_data_and_a_copy_of_the_old_file() {
    let dir = tempfile::tempdir().unwrap();
    let path = first_format(dir.path(), "");
    let ledger = Ledger::open(&path).unwrap();
    assert_eq!(ledger.known_balances().unwrap()[0].luna, luna(7));
    assert_eq!(stored(&ledger), []);
    assert_eq!(ledger.record_gap().unwrap(), None);
    assert_eq!(format_of(&path), ledger.health(false).unwrap().format);

    let copy = beside(&path, ".format-1");
    assert_eq!(format_of(&copy), 1);
    let kept: i64 =
        Connection::open(copy).unwrap().query_row("SELECT luna FROM balances", [], |row| row.get(0)).unwrap();
    assert_eq!(kept, 7);
}

#[test]
fn an_upgrade_that_fails_halfway_is_undone() {
    let dir = tempfile::tempdir().unwrap();
    let path = first_format(dir.path(), "CREATE TABLE history_days (in_the_way);");
    assert!(matches!(Ledger::open(&path), Err(StoreError::Sqlite(_))));
    assert_eq!(format_of(&path), 1);
    assert!(!Connection::open(&path).unwrap().table_exists(None::<&str>, "history").unwrap());
}

#[test]
fn a_newer_format_is_refused_and_left_as_it_is() {
    let (_dir, path) = filled();
    Connection::open(&path).unwrap().execute_batch("PRAGMA user_version = 999").unwrap();
    let before = fs::read(&path).unwrap();
    assert!(matches!(Ledger::open(&path), Err(StoreError::Newer { found: 999, .. })));
    assert!(matches!(Profile::open(&path), Err(StoreError::Newer { found: 999, .. })));
    assert!(fs::read(&path).unwrap() == before);
}

#[test]
fn a_file_that_cannot_be_opened_is_set_aside_and_the_loss_is_remembered() {
    let damages: [fn(&mut Vec<u8>); 3] =
        [|bytes| bytes[..16].fill(7), |bytes| bytes[100..4096].fill(7), |bytes| bytes.truncate(5_000)];
    let (_dir, path) = filled();
    for (number, damage) in (1..).zip(damages) {
        let mut bytes = fs::read(&path).unwrap();
        damage(&mut bytes);
        fs::write(&path, &bytes).unwrap();
        drop(Ledger::open(&path).unwrap());

        let ledger = Ledger::open(&path).unwrap();
        assert_eq!(ledger.record_gap().unwrap(), Some(RecordGap::Lost));
        assert_eq!(stored(&ledger), []);
        let kept = ledger.health(true).unwrap().set_aside;
        assert_eq!(kept.len(), number);
        assert!(fs::read(&kept[number - 1]).unwrap() == bytes);
    }
}

#[test]
fn a_deleted_or_emptied_file_counts_as_a_loss_too() {
    let (_dir, path) = filled();
    assert_eq!(Ledger::open(&path).unwrap().record_gap().unwrap(), None);
    fs::remove_file(&path).unwrap();
    assert_eq!(Ledger::open(&path).unwrap().record_gap().unwrap(), Some(RecordGap::Lost));
    fs::write(&path, []).unwrap();
    assert_eq!(Ledger::open(&path).unwrap().record_gap().unwrap(), Some(RecordGap::Lost));
}

#[test]
fn damage_deep_in_the_file_is_found_and_set_aside_once_nobody_uses_it() {
    let (_dir, path) = filled();
    assert_eq!(Ledger::open(&path).unwrap().health(true).unwrap().fault, None);
    let sql = "SELECT rootpage FROM sqlite_schema WHERE name = 'history'";
    let page: u32 = Connection::open(&path).unwrap().query_row(sql, [], |row| row.get(0)).unwrap();
    let mut bytes = fs::read(&path).unwrap();
    bytes[(page as usize - 1) * 4096..][..4096].fill(7);
    fs::write(&path, &bytes).unwrap();

    let ledger = Ledger::open(&path).unwrap();
    assert_eq!(ledger.health(false).unwrap().fault, None);
    assert!(ledger.health(true).unwrap().fault.is_some());
    assert!(ledger.health(false).unwrap().fault.is_some());
    assert!(matches!(ledger.transaction(hash(1)), Err(StoreError::Damaged(_))));
    assert!(matches!(Ledger::open(&path), Err(StoreError::Damaged(_))), "it is still in use");
    drop(ledger);

    let ledger = Ledger::open(&path).unwrap();
    assert_eq!(ledger.record_gap().unwrap(), Some(RecordGap::Lost));
    let health = ledger.health(true).unwrap();
    assert_eq!((health.fault, health.set_aside), (None, vec![beside(&path, ".damaged-1")]));
}
