//! Recognising a list in a currency among payments on chain, which show luna and no price, and among
//! rows that were read in another unit.
//!
//! The payments of one batch all stand in one ratio to the list's. Floats only find that ratio; no amount
//! that is paid comes from them.

use std::collections::HashMap;

use super::{Due, RETRY_MILLIS, Recorded, Standing, standings};
use crate::{Address, Luna, Money};

/// How many times higher or lower than the list's price that of its earlier run can have been.
const PRICE_RANGE: f64 = 4.0;
/// The same where a single payment has to show it.
const LONE_RANGE: f64 = 2.0;
/// Of two readings that fit equally many payments, that of merged or split rows may be this much further
/// from the list's price: the other would pay some of those rows again.
const SUM_FAVOUR: f64 = 1.25;
/// A recipient's further amounts are not tried.
const MOST_AMOUNTS: usize = 16;
/// Nor are a run's further prices.
const MOST_PRICES: usize = 12;

/// A row of the list, or some of one recipient's rows together.
struct Amount {
    agreed: Money,
    value: f64,
    rows: usize,
}

/// Payments that would together be an amount of the list at a ratio from `low` to `high`.
struct Fit {
    low: f64,
    high: f64,
    places: Vec<usize>,
    agreed: Money,
    is_sum: bool,
}

impl Fit {
    fn holds(&self, ratio: f64) -> bool {
        (self.low..=self.high).contains(&ratio)
    }
}

/// Gives those of `found` that are rows of `list` at some price, also merged or split, the rows' agreed amounts.
/// They are newest first, each with its time, or all with 0. Any one payment fits some price, so one counts
/// only with `trust_lone`.
pub fn reprice(list: &[Due], found: &mut [(&mut Due, u64)], trust_lone: bool) {
    let mut listed: HashMap<Address, Vec<&Due>> = HashMap::new();
    for due in list.iter().filter(|due| due.agreed.is_some() && !found.is_empty()) {
        listed.entry(due.recipient).or_default().push(due);
    }
    let listed: HashMap<_, _> =
        listed.into_iter().map(|(to, rows)| (to, (rows.len(), amounts(rows)))).collect();
    for run in found.chunk_by_mut(|newer, older| newer.1.saturating_sub(older.1) <= RETRY_MILLIS) {
        let fits = fits(&listed, run);
        let mut ratios = ratios(&fits, run, trust_lone);
        // The list's own price needs no guess.
        ratios.push(1.0);
        for fit in ratios.into_iter().flat_map(|ratio| fits.iter().filter(move |fit| fit.holds(ratio))) {
            if fit.places.iter().all(|&at| run[at].0.agreed.is_none()) {
                share_out(fit, run);
            }
        }
    }
}

/// How many rows of `list` have the very figures of `earlier` ones in another unit, as when a file in euros
/// is read as NIM.
pub fn same_figures(list: &[Due], earlier: &[Recorded]) -> usize {
    let unit = |due: &Due| due.agreed.map(|money| money.currency);
    let bare =
        |due: &Due| Due { value: due.agreed.map_or(due.value, Money::figure), agreed: None, ..due.clone() };
    let own = list.first().and_then(unit);
    let others = earlier.iter().filter(|row| unit(&row.due) != own);
    let others = Vec::from_iter(others.map(|row| Recorded { due: bare(&row.due), ..*row }));
    let found = standings(&Vec::from_iter(list.iter().map(bare)), &others);
    found.into_iter().filter(|it| it.is_covered() || matches!(it, Standing::Owed(_))).count()
}

/// What one payment to a recipient can have been: a row, the rows of one message, or all of them.
fn amounts(mut rows: Vec<&Due>) -> Vec<Amount> {
    rows.sort_by(|a, b| a.data.cmp(&b.data));
    let merged = rows.chunk_by(|a, b| a.data == b.data).filter(|group| group.len() > 1).take(MOST_AMOUNTS);
    let mut amounts: Vec<Amount> = Vec::new();
    for group in [&rows[..]].into_iter().chain(merged).chain(rows.chunks(1)) {
        let Some(agreed) = Money::sum(group.iter().map(|due| due.agreed)) else { continue };
        if amounts.len() <= 2 * MOST_AMOUNTS && amounts.iter().all(|known| known.agreed != agreed) {
            let value = group.iter().map(|due| due.value.get() as f64).sum();
            amounts.push(Amount { agreed, value, rows: group.len() });
        }
    }
    amounts
}

/// Those of single payments come first.
fn fits(listed: &HashMap<Address, (usize, Vec<Amount>)>, run: &[(&mut Due, u64)]) -> Vec<Fit> {
    let mut got: HashMap<Address, Vec<usize>> = HashMap::new();
    for (at, (due, _)) in run.iter().enumerate() {
        if due.agreed.is_none() && listed.contains_key(&due.recipient) {
            got.entry(due.recipient).or_default().push(at);
        }
    }
    let fit = |places: &[usize], amount: &Amount| {
        let paid: f64 = places.iter().map(|&at| run[at].0.value.get() as f64).sum();
        // Each row and each payment was rounded to a luna.
        let slack = 0.6 * (places.len() as f64 / paid + amount.rows as f64 / amount.value) + 1e-12;
        let ratio = paid / amount.value;
        is_within(ratio, PRICE_RANGE).then(|| Fit {
            low: ratio * (1.0 - slack),
            high: ratio * (1.0 + slack),
            places: places.to_vec(),
            agreed: amount.agreed,
            is_sum: places.len() > 1 || amount.rows > 1,
        })
    };
    let mut fits = Vec::new();
    for (recipient, places) in &got {
        let (rows, amounts) = &listed[recipient];
        for place in places.chunks(1) {
            fits.extend(amounts.iter().filter_map(|amount| fit(place, amount)));
        }
        let whole = amounts.iter().find(|amount| amount.rows == *rows && places.len() > *rows);
        fits.extend(whole.and_then(|whole| fit(places, whole)));
    }
    fits.sort_by_key(|fit| (fit.places.len(), fit.places[0]));
    fits
}

/// The ratios of the run's batches, the commonest first. There are none unless they explain half of the
/// payments that could be rows.
fn ratios(fits: &[Fit], run: &[(&mut Due, u64)], trust_lone: bool) -> Vec<f64> {
    let places = |fits: &mut dyn Iterator<Item = &Fit>| {
        let mut places: Vec<usize> = fits.flat_map(|fit| fit.places.iter().copied()).collect();
        places.sort_unstable();
        places.dedup();
        places
    };
    let is_timed = run.iter().any(|(_, time)| *time > 0);
    let (mut open, mut batches) = (Vec::from_iter(fits), Vec::<(f64, Vec<u64>)>::new());
    let mut is_shown = false;
    for _ in 0..MOST_PRICES {
        let Some((support, ratio)) = commonest(&open) else { break };
        let may_be_lone = trust_lone && (batches.is_empty() || is_shown && !is_timed);
        if support < 2 && !(may_be_lone && is_within(ratio, LONE_RANGE)) {
            break;
        }
        is_shown |= support > 1;
        let taken = places(&mut open.iter().copied().filter(|fit| fit.holds(ratio)));
        open.retain(|fit| fit.places.iter().all(|at| taken.binary_search(at).is_err()));
        // Among the payments of another price, a common ratio is a common raise.
        let times = Vec::from_iter(taken.iter().map(|&at| run[at].1));
        if !is_timed || batches.iter().all(|(_, other)| is_apart(&times, other)) {
            batches.push((ratio, times));
        }
    }
    let explained: usize = batches.iter().map(|(_, times)| times.len()).sum();
    let is_enough = 2 * explained >= places(&mut fits.iter()).len();
    batches.into_iter().filter(|_| is_enough).map(|(ratio, _)| ratio).collect()
}

/// Whether `times` can be those of another batch than `others`. One may end in the block in which the next begins.
fn is_apart(times: &[u64], others: &[u64]) -> bool {
    let span = |times: &[u64]| Some(*times.iter().min()?..=*times.iter().max()?);
    let Some((own, other)) = span(times).zip(span(others)) else { return true };
    let is_before = own.start() < other.start() && own.end() <= other.start();
    let is_after = own.end() > other.end() && own.start() >= other.end();
    is_before
        || is_after
        || !others.iter().any(|time| own.contains(time))
        || !times.iter().any(|time| other.contains(time))
}

/// Several payments get parts of the agreed amount that add up to it.
fn share_out(fit: &Fit, run: &mut [(&mut Due, u64)]) {
    let mut paid: u128 = fit.places.iter().map(|&at| u128::from(run[at].0.value.get())).sum();
    let mut left = u128::from(fit.agreed.figure().get());
    for &at in &fit.places {
        let value = u128::from(run[at].0.value.get());
        let share = (left * value + paid / 2) / paid.max(1);
        (left, paid) = (left - share, paid - value);
        run[at].0.agreed = Luna::new(share as u64).ok().map(|figure| Money::new(fit.agreed.currency, figure));
    }
}

fn is_within(ratio: f64, range: f64) -> bool {
    (1.0 / range..=range).contains(&ratio)
}

/// The ratio that most fit, and how many do. Of equals it is the list's own price, or else the nearest to that.
fn commonest(fits: &[&Fit]) -> Option<(usize, f64)> {
    let sorted = |end: fn(&Fit) -> f64| {
        let mut ends: Vec<f64> = fits.iter().map(|fit| end(fit)).collect();
        ends.sort_unstable_by(f64::total_cmp);
        ends
    };
    let (lows, highs) = (sorted(|fit| fit.low), sorted(|fit| fit.high));
    let support =
        |ratio: f64| lows.partition_point(|&low| low <= ratio) - highs.partition_point(|&high| high < ratio);
    let all = fits.iter().flat_map(|fit| {
        let distance = fit.low.max(1.0 / fit.low) / if fit.is_sum { SUM_FAVOUR } else { 1.0 };
        [Some((fit.low, distance)), fit.holds(1.0).then_some((1.0, 0.0))]
    });
    let all = all.flatten().map(|(ratio, distance)| (support(ratio), ratio, distance));
    all.max_by(|a, b| a.0.cmp(&b.0).then(b.2.total_cmp(&a.2))).map(|(support, ratio, _)| (support, ratio))
}
