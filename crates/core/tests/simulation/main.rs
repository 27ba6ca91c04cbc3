//! The payer against a hostile model chain, a disk that crashes, and a user who stops and retries.
//!
//! Every schedule comes from its seed. `PURSER_SCHEDULES` sets how many are run.

mod chain;
mod disk;
mod network;
mod story;
mod world;

use story::{Sabotage, Story};

fn schedules() -> u64 {
    std::env::var("PURSER_SCHEDULES").map_or(10_000, |count| count.parse().unwrap())
}

#[test]
fn every_row_is_paid_exactly_once_in_every_schedule() {
    let mut seen = std::collections::BTreeSet::new();
    for seed in 0..schedules() {
        let ending = Story::new(seed, None).tell().unwrap_or_else(|fault| panic!("seed {seed}: {fault}"));
        seen.extend(ending.moves);
    }
    // The schedules are worth something only if they take every road there is.
    for to in purser_core::PaymentState::ALL {
        for &from in to.sources() {
            // A transaction that is proven executed fails only after a revert that nobody saw.
            let rare = (from.name(), to.name()) == ("included", "failed")
                || (from.name(), to.name()) == ("unknown", "included");
            assert!(rare || seen.contains(&(from, to)), "no schedule moved a row from {from} to {to}");
        }
    }
}

#[test]
fn a_crash_at_any_one_step_loses_nothing() {
    for seed in 0..8 {
        let steps = Story::new(seed, None).tell().unwrap().hostile_steps;
        assert!(steps > 0);
        for step in 0..steps {
            Story::new(seed, None)
                .crashing_at(step)
                .tell()
                .unwrap_or_else(|fault| panic!("seed {seed}, step {step}: {fault}"));
        }
    }
}

fn first_fault(sabotage: Sabotage) -> String {
    (0..10_000)
        .find_map(|seed| Story::new(seed, Some(sabotage)).tell().err())
        .expect("the fault went unnoticed")
}

#[test]
fn it_notices_when_the_release_does_not_reach_the_disk_first() {
    let fault = first_fault(Sabotage::LazyRelease);
    assert!(fault.contains("paid twice") || fault.contains("is cancelled, but"), "{fault}");
}

#[test]
fn it_notices_when_equal_rows_share_a_hash() {
    let fault = first_fault(Sabotage::OneHeight);
    assert!(fault.contains("one transaction"), "{fault}");
}

#[test]
fn it_notices_when_silence_is_taken_for_expiry() {
    let fault = first_fault(Sabotage::HastyExpiry);
    assert!(fault.contains("paid twice") || fault.contains("is expired, but"), "{fault}");
}

/// A revert can put a payment and equal incoming funds into the anchor's own block.
#[test]
fn it_notices_when_a_payment_below_its_anchor_is_taken_for_expired() {
    // Hiding those blocks also keeps some schedules from ending, which is not the fault meant here.
    let mut faults =
        (0..10_000).filter_map(|seed| Story::new(seed, Some(Sabotage::ShallowAudit)).tell().err());
    assert!(faults.any(|fault| fault.contains("paid twice") || fault.contains("is expired, but")));
}
