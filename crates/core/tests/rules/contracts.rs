use purser_core::{AccountKind, Address, Contract, Lock, Luna, signing_owner};

fn luna(luna: u64) -> Luna {
    Luna::new(luna).unwrap()
}

fn contract(lock: Lock, balance: u64) -> Contract {
    Contract { address: Address([1; 20]), owner: Address([2; 20]), lock, balance: luna(balance), height: 1 }
}

fn vesting(start: u64, step_millis: u64, step: u64, balance: u64) -> Contract {
    contract(Lock::Vesting { start, step_millis, step: luna(step), total: luna(100) }, balance)
}

#[test]
fn vesting_frees_whole_steps_and_a_short_last_one() {
    let whole = vesting(1_000, 10, 30, 100);
    let available = [0, 1_009, 1_010, 1_039, 1_040, u64::MAX].map(|time| whole.available(time).get());
    assert_eq!(available, [0, 0, 30, 90, 100, 100]);
    assert_eq!(whole.releases(0), [Some(1_010), Some(1_040)]);
    assert_eq!(whole.releases(1_010), [Some(1_020), Some(1_040)]);
    assert_eq!(whole.releases(1_040), [None, None]);

    let partly_taken = vesting(1_000, 10, 30, 70);
    assert_eq!([1_015, 1_020].map(|time| partly_taken.available(time).get()), [0, 30]);
}

#[test]
fn odd_terms_neither_overflow_nor_divide_by_zero() {
    for unlocked in [vesting(1_000, 0, 30, 100), vesting(1_000, 10, 0, 100)] {
        assert_eq!((unlocked.available(0), unlocked.releases(0)), (luna(100), [None, None]));
    }
    assert_eq!(vesting(0, u64::MAX, 1, 100).releases(5), [None, None]);
    assert_eq!(contract(Lock::Htlc { timeout: u64::MAX }, 5).releases(5), [None, None]);
}

#[test]
fn an_htlc_is_free_only_after_its_timeout() {
    let htlc = contract(Lock::Htlc { timeout: 500 }, 7);
    assert_eq!([500, 501].map(|time| htlc.available(time).get()), [0, 7]);
    assert_eq!(htlc.releases(500), [Some(501), Some(501)]);
}

#[test]
fn a_broken_proof_names_nobody() {
    for kind in [AccountKind::Htlc, AccountKind::Vesting] {
        for proof in [&[][..], &[1], &[2; 40], &[0xff; 300]] {
            assert_eq!(signing_owner(kind, proof), None);
        }
    }
}
