//! An operator against the real wallet: its ledger, its payer and its repeat rules, on a model chain.
//!
//! The operator pays, retries, is interrupted and killed, waits, edits, stops, amends, copies the data
//! folder, restores it, and follows Purser's advice. Nobody may get more than was meant, exit 0 must
//! mean that the run's rows are paid, and the advice must lead to an end.
//!
//! Every schedule comes from its seed. `PURSER_OPERATORS` sets how many are run, and `PURSER_SEED` the first.

mod chain;
mod command;
mod folder;
mod job;
mod story;

use std::{
    collections::BTreeSet,
    sync::atomic::{AtomicU64, Ordering},
};

use command::Sabotage;
use story::Story;

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

#[test]
fn no_schedule_pays_anyone_twice_or_ends_in_a_dead_end() {
    let first = setting("PURSER_SEED", 0);
    let (next, end) = (AtomicU64::new(first), first + setting("PURSER_OPERATORS", 2_000));
    let work = || {
        let mut seen = BTreeSet::new();
        while let Some(seed) = Some(next.fetch_add(1, Ordering::SeqCst)).filter(|&seed| seed < end) {
            seen.extend(Story::new(seed, None).tell().unwrap_or_else(|fault| {
                next.store(end, Ordering::SeqCst);
                panic!("seed {seed}: {fault}")
            }));
        }
        seen
    };
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    let seen: BTreeSet<String> = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    });
    // The schedules are worth something only if they meet every refusal, and take every way on.
    let refusals = "already_paid partly_paid overlaps_batch id_conflict retry_or_new_run nothing_to_pay \
                    insufficient_funds history_incomplete other_copy_paying";
    let ways = "Resume PayRest Amend Dismiss Settle Again NewRun Open Owed Unknown PaidLater OtherAmount";
    for name in refusals.split_whitespace().chain(ways.split_whitespace()).filter(|_| end - first >= 2_000) {
        assert!(seen.contains(name), "no schedule met {name}");
    }
}

fn assert_paid_twice_without(rule: Sabotage) {
    let mut faults = (0..2_000).filter_map(|seed| Story::new(seed, Some(rule)).tell().err());
    assert!(faults.any(|fault| fault.contains("more than was meant")), "the fault went unnoticed");
}

#[test]
fn it_notices_when_an_interrupted_command_counts_as_reported() {
    assert_paid_twice_without(Sabotage::InterruptionReports);
}

#[test]
fn it_notices_when_a_batch_that_ended_unseen_is_forgotten() {
    assert_paid_twice_without(Sabotage::EndReports);
}

#[test]
fn it_notices_when_a_partly_paid_list_is_paid_again() {
    assert_paid_twice_without(Sabotage::NoPartlyPaid);
}

#[test]
fn it_notices_when_a_corrected_list_is_a_new_list() {
    assert_paid_twice_without(Sabotage::NoOverlap);
}

#[test]
fn it_notices_when_paying_the_rest_ignores_later_batches() {
    assert_paid_twice_without(Sabotage::NoLaterBatches);
}

#[test]
fn it_notices_when_a_copy_does_not_look_at_the_chain() {
    assert_paid_twice_without(Sabotage::NoLookAtChain);
}
