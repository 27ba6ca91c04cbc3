//! Recognising a list in a currency among payments on chain, which show luna and no price.
//!
//! The payments of one run all stand in one ratio to the list's. Floats only find that ratio; no amount
//! that is paid comes from them.

use std::collections::HashMap;

use super::{Due, RETRY_MILLIS};
use crate::{Address, Money};

/// How many times higher or lower than the list's price that of its earlier run can have been.
const PRICE_RANGE: f64 = 4.0;
/// The same where a single payment has to show it.
const LONE_RANGE: f64 = 2.0;
/// A recipient's further amounts are not tried.
const MOST_AMOUNTS: usize = 16;

/// A payment that would be a row of the list at a ratio from `low` to `high`.
struct Fit {
    low: f64,
    high: f64,
    at: usize,
    agreed: Money,
}

/// Gives those of `found` that are rows of `list` at another price the rows' agreed amounts. They are
/// newest first, each with its time. Any one payment fits some price, so one counts only with `trust_lone`.
pub fn reprice(list: &[Due], found: &mut [(&mut Due, u64)], trust_lone: bool) {
    let mut listed: HashMap<Address, Vec<(Money, f64)>> = HashMap::new();
    for due in list.iter().filter(|_| !found.is_empty()) {
        let Some(agreed) = due.agreed else { continue };
        let amounts = listed.entry(due.recipient).or_default();
        if amounts.len() < MOST_AMOUNTS && amounts.iter().all(|known| known.0 != agreed) {
            amounts.push((agreed, due.value.get() as f64));
        }
    }
    for run in found.chunk_by_mut(|newer, older| newer.1.saturating_sub(older.1) <= RETRY_MILLIS) {
        let (mut fits, mut candidates) = (Vec::new(), 0);
        for (at, (due, _)) in run.iter().enumerate().filter(|(_, (due, _))| due.agreed.is_none()) {
            let (paid, before) = (due.value.get() as f64, fits.len());
            for &(agreed, value) in listed.get(&due.recipient).into_iter().flatten() {
                // Both amounts were rounded to a luna.
                let (ratio, slack) = (paid / value, 0.6 / paid + 0.6 / value + 1e-12);
                if is_within(ratio, PRICE_RANGE) {
                    fits.push(Fit { low: ratio * (1.0 - slack), high: ratio * (1.0 + slack), at, agreed });
                }
            }
            candidates += usize::from(fits.len() > before);
        }
        let Some((support, ratio)) = commonest(&fits) else { continue };
        if 2 * support >= candidates && (support > 1 || trust_lone && is_within(ratio, LONE_RANGE)) {
            for fit in fits.iter().filter(|fit| (fit.low..=fit.high).contains(&ratio)) {
                run[fit.at].0.agreed = Some(fit.agreed);
            }
        }
    }
}

fn is_within(ratio: f64, range: f64) -> bool {
    (1.0 / range..=range).contains(&ratio)
}

/// The ratio that most fit, the nearest to 1 of equals, and how many do.
fn commonest(fits: &[Fit]) -> Option<(usize, f64)> {
    let sorted = |end: fn(&Fit) -> f64| {
        let mut ends: Vec<f64> = fits.iter().map(end).collect();
        ends.sort_unstable_by(f64::total_cmp);
        ends
    };
    let (lows, highs) = (sorted(|fit| fit.low), sorted(|fit| fit.high));
    let support =
        |ratio: f64| lows.partition_point(|&low| low <= ratio) - highs.partition_point(|&high| high < ratio);
    let distance = |ratio: f64| ratio.max(1.0 / ratio);
    let all = lows.iter().map(|&ratio| (support(ratio), ratio));
    all.max_by(|a, b| a.0.cmp(&b.0).then(distance(b.1).total_cmp(&distance(a.1))))
}
