//! A pool's arithmetic, and its evidence.

use std::collections::BTreeMap;

use fastrand::Rng;
use purser_core::{
    Address, Luna,
    pool::{Books, Census, Delegations, Holder, Payout, Percent, Terms, addresses_in, split},
};

const MINIMUM_STAKE: u64 = 10_000_000;
const SENDER: Address = Address([0; 20]);

fn luna(luna: u64) -> Luna {
    Luna::new(luna).unwrap()
}

fn terms(percent: &str, minimum: u64) -> Terms {
    Terms {
        percent: percent.parse().unwrap(),
        minimum_luna: luna(minimum),
        restake: true,
        fee_luna: Luna::ZERO,
    }
}

/// Each is the stake before and the stake now.
fn holders(stakes: &[(u64, u64)]) -> BTreeMap<Address, Holder> {
    let holder =
        |&(earlier, now)| Holder { earlier_stake: luna(earlier), stake: luna(now), ..Holder::default() };
    (0..).map(|number| Address([number; 20])).zip(stakes.iter().map(holder)).collect()
}

fn shares(rewards: u64, percent: &str, stakes: &[(u64, u64)]) -> (Vec<u64>, u64) {
    let split = split(luna(rewards), &holders(stakes), &terms(percent, 0)).unwrap();
    (split.shares.iter().map(|share| share.share_luna.get()).collect(), split.books.pool_luna.get())
}

#[test]
fn the_rest_goes_by_stake_in_whole_luna() {
    assert_eq!(shares(1_000, "10", &[(1, 1), (2, 2)]), (vec![300, 600], 100));
    assert_eq!(shares(101, "0.5", &[(5, 5), (5, 5), (5, 5)]), (vec![34, 34, 33], 0));
    assert_eq!(shares(10, "0", &[(1, 1), (2, 2), (4, 4)]), (vec![1, 3, 6], 0));
    assert_eq!(shares(10, "100", &[(1, 1)]), (vec![0], 10));
    let all = Luna::MAX.get();
    assert_eq!(shares(all, "0", &[(all, all), (all, all)]), (vec![all / 2, all / 2], 0));
}

#[test]
fn only_stake_that_was_there_at_both_ends_earns() {
    assert_eq!(
        shares(900, "0", &[(100, 100), (200, 9_000), (0, 9_000), (9_000, 0)]),
        (vec![300, 600, 0, 0], 0)
    );
    assert_eq!(shares(900, "5", &[(0, 9_000)]), (vec![0], 900));
}

#[test]
fn a_staker_who_cannot_take_stake_is_paid_plainly() {
    let mut all = holders(&[(0, 0), (0, 0), (0, 5), (0, MINIMUM_STAKE - 10), (0, MINIMUM_STAKE)]);
    all.values_mut().for_each(|holder| holder.carried = luna(10));
    let ways = |terms: Terms| {
        let mut split = split(Luna::ZERO, &all, &terms).unwrap();
        split.pay_out(&terms, SENDER, luna(MINIMUM_STAKE));
        split.shares.iter().map(|share| share.payout).collect::<Vec<_>>()
    };
    use Payout::{Kept, Plain, Restake};
    assert_eq!(ways(terms("0", 10)), [Kept, Plain, Plain, Restake, Restake]);
    assert_eq!(ways(Terms { restake: false, ..terms("0", 10) }), [Kept, Plain, Plain, Plain, Plain]);
    assert_eq!(ways(terms("0", 11)), [Payout::None; 5]);
}

#[test]
fn a_percentage_is_exact_or_refused() {
    for (text, part) in [("0", 0), ("2.5", 250_000), (" 2.5% ", 250_000), ("0.00001", 1), ("100", 10_000_000)]
    {
        assert_eq!(text.parse::<Percent>().unwrap().of(luna(10_000_000)), luna(part), "{text}");
    }
    for text in ["", "%", "-1", "100.00001", "2,5", "1e1", "0.000001", "five"] {
        assert!(text.parse::<Percent>().is_err(), "{text}");
    }
}

#[test]
fn a_census_is_whole_only_with_every_staker_once() {
    let validator = Some(Delegations { reward_address: SENDER, stakers: 3, staked: luna(10) });
    let is_whole = |stakes: &[(u8, u64)]| {
        let stakes = stakes.iter().map(|&(number, stake)| (Address([number; 20]), luna(stake))).collect();
        Census { height: 1, validator, stakes }.is_whole()
    };
    assert!(is_whole(&[(1, 5), (2, 5), (3, 0)]));
    assert!(!is_whole(&[(1, 5), (2, 5)]));
    assert!(!is_whole(&[(1, 5), (2, 4), (3, 0)]));
    assert!(!is_whole(&[(1, 5), (1, 5), (3, 0)]));
}

#[test]
fn addresses_are_found_in_any_text() {
    let [a, b, c] = [1, 2, 3].map(|number| Address([number; 20]));
    let text = format!(
        "naïve,inq12\n{a} {}\r\n[{{\"address\":\"{c}\",\"balance\":5}}]\n{a};7",
        b.compact().to_lowercase()
    );
    assert_eq!(Vec::from_iter(addresses_in(&text).unwrap()), [a, b, c]);
    assert_eq!(addresses_in(&format!("{a}\n{},5", &b.to_string()[..39])).unwrap_err().line, 2);
}

/// Stakers come, change and go, terms change, and payouts come back unpaid.
#[test]
fn rewards_always_equal_payouts_and_the_pools_part_and_what_is_carried() {
    for seed in 0..2_000 {
        let mut rng = Rng::with_seed(seed);
        let amount = |rng: &mut Rng| {
            let digits = rng.u32(0..14);
            rng.u64(0..10u64.pow(digits))
        };
        let mut all = holders(&vec![(0, 0); rng.usize(0..30)]);
        let (mut totals, mut rewarded) = (Books::default(), 0);
        // What each has earned, less what has reached them or was dropped.
        let mut owed = BTreeMap::<Address, u64>::new();
        for _ in 0..10 {
            for holder in all.values_mut().filter(|_| rng.u8(..3) == 0).collect::<Vec<_>>() {
                holder.stake = luna(amount(&mut rng));
            }
            let hundred_thousandths = rng.u64(0..=10_000_000);
            let terms = terms(&luna(hundred_thousandths).to_nim(), amount(&mut rng));
            let (terms, rewards) = (Terms { restake: rng.bool(), ..terms }, amount(&mut rng));
            let mut split = split(luna(rewards), &all, &terms).unwrap();
            match rng.u8(..20) {
                0 => split.drop_carried(),
                _ => split.pay_out(&terms, SENDER, luna(MINIMUM_STAKE)),
            }
            (totals, rewarded) = (totals.and(split.books), rewarded + rewards);
            assert!(split.books.is_balanced() && totals.is_balanced(), "seed {seed}");
            assert_eq!(totals.rewards_luna.get(), rewarded, "seed {seed}");

            let weight = |holder: &Holder| u128::from(holder.stake.min(holder.earlier_stake).get());
            let weights: u128 = all.values().map(weight).sum();
            let kept = u128::from(rewards) * u128::from(hundred_thousandths) / 10_000_000;
            let kept = if weights == 0 { rewards.into() } else { kept };
            assert_eq!(u128::from(split.books.pool_luna.get()), kept, "seed {seed}");
            let lines = Vec::from_iter(split.shares.iter().filter_map(|share| share.line));
            assert_eq!(lines, Vec::from_iter(1..=split.payments()), "seed {seed}");
            assert_eq!(
                Luna::checked_sum(split.shares.iter().map(|share| share.payout_luna)),
                Some(split.books.payouts_luna)
            );

            for (share, holder) in split.shares.iter().zip(all.values_mut()) {
                let exact = (u128::from(rewards) - kept) * weight(holder);
                let got = u128::from(share.share_luna.get());
                assert!(
                    got == exact / weights.max(1) || got == exact.div_ceil(weights.max(1)),
                    "seed {seed}"
                );
                assert!(
                    share.carried_luna == Luna::ZERO || share.carried_luna < terms.minimum_luna,
                    "seed {seed}"
                );
                assert!(
                    share.payout_luna == Luna::ZERO || share.payout_luna >= terms.minimum_luna,
                    "seed {seed}"
                );

                let returned =
                    if share.line.is_some() && rng.u8(..4) == 0 { share.payout_luna } else { Luna::ZERO };
                let owed = owed.entry(share.address).or_default();
                *owed = *owed + share.share_luna.get() + returned.get()
                    - share.payout_luna.get()
                    - share.dropped_luna.get();
                *holder =
                    Holder { earlier_stake: holder.stake, carried: share.carried_luna, returned, ..*holder };
                assert_eq!(*owed, holder.carried.get() + holder.returned.get(), "seed {seed}");
            }
        }
    }
}
