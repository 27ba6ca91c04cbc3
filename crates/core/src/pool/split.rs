//! The arithmetic of one period.

use std::{cmp::Reverse, collections::BTreeMap};

use serde::Serialize;
use ts_rs::TS;

use super::{Books, Terms};
use crate::{Address, Luna};

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the pool's sums are more than all NIM that exist")]
pub struct TooLarge;

/// Someone who stakes with the pool, did so at the last period, or is owed something.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Holder {
    /// Active with this validator when the last period was recorded, and now.
    pub earlier_stake: Luna,
    pub stake: Luna,
    pub carried: Luna,
    pub returned: Luna,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolPayout")]
pub enum Payout {
    None,
    Restake,
    Plain,
    /// The staker is the reward address, where the money is already.
    Kept,
}

impl Payout {
    pub const ALL: [Payout; 4] = [Self::None, Self::Restake, Self::Plain, Self::Kept];

    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Restake => "restake",
            Self::Plain => "plain",
            Self::Kept => "kept",
        }
    }

    pub fn is_payment(self) -> bool {
        matches!(self, Self::Restake | Self::Plain)
    }
}

/// One staker's line of a period. Share, carried-in and returned sums equal payout, carried and dropped ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolShare")]
pub struct Share {
    pub address: Address,
    pub stake_luna: Luna,
    /// The stake that earned: the lower of that at the period's two ends.
    pub counted_luna: Luna,
    pub share_luna: Luna,
    pub carried_in_luna: Luna,
    pub returned_luna: Luna,
    pub payout_luna: Luna,
    pub carried_luna: Luna,
    pub dropped_luna: Luna,
    pub payout: Payout,
    /// Its line in the period's batch.
    pub line: Option<u32>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    /// In the order of their addresses' bytes.
    pub shares: Vec<Share>,
    pub books: Books,
}

/// The pool keeps its percentage, rounded down. The rest goes by counted stake: each share is rounded
/// down, and the luna left over go to the largest remainders. If no stake counts, the pool keeps all.
pub fn split(rewards: Luna, holders: &BTreeMap<Address, Holder>, terms: &Terms) -> Result<Split, TooLarge> {
    let counted: Vec<Luna> = holders.values().map(|holder| holder.stake.min(holder.earlier_stake)).collect();
    let parts = apportion(rewards.saturating_sub(terms.percent.of(rewards)), &counted);
    let mut shares = Vec::with_capacity(holders.len());
    for (((&address, holder), counted_luna), share_luna) in holders.iter().zip(counted).zip(parts) {
        shares.push(Share {
            address,
            stake_luna: holder.stake,
            counted_luna,
            share_luna,
            carried_in_luna: holder.carried,
            returned_luna: holder.returned,
            payout_luna: Luna::ZERO,
            carried_luna: Luna::checked_sum([share_luna, holder.carried, holder.returned]).ok_or(TooLarge)?,
            dropped_luna: Luna::ZERO,
            payout: Payout::None,
            line: None,
        });
    }
    let sum = |part: fn(&Share) -> Luna| Luna::checked_sum(shares.iter().map(part)).ok_or(TooLarge);
    let books = Books {
        rewards_luna: rewards,
        carried_in_luna: sum(|share| share.carried_in_luna)?,
        returned_luna: sum(|share| share.returned_luna)?,
        pool_luna: rewards.saturating_sub(sum(|share| share.share_luna)?),
        carried_luna: sum(|share| share.carried_luna)?,
        ..Books::default()
    };
    Ok(Split { shares, books })
}

impl Split {
    /// Turns each sum that has reached the minimum into a payout from `sender`.
    pub fn pay_out(&mut self, terms: &Terms, sender: Address, minimum_stake: Luna) {
        let mut lines = 1..;
        let is_due =
            |share: &&mut Share| share.carried_luna > Luna::ZERO && share.carried_luna >= terms.minimum_luna;
        for share in self.shares.iter_mut().filter(is_due) {
            let due = std::mem::take(&mut share.carried_luna);
            // Less than the minimum stake is refused by the chain, or keeps a leaving staker from retiring.
            let stays =
                share.stake_luna > Luna::ZERO && share.stake_luna.saturating_add(due) >= minimum_stake;
            share.payout = match () {
                () if terms.restake && stays => Payout::Restake,
                () if share.address == sender => Payout::Kept,
                () => Payout::Plain,
            };
            share.payout_luna = due;
            share.line = share.payout.is_payment().then(|| lines.next()).flatten();
            self.books.payouts_luna = self.books.payouts_luna.saturating_add(due);
            self.books.carried_luna = self.books.carried_luna.saturating_sub(due);
        }
    }

    pub fn drop_carried(&mut self) {
        for share in &mut self.shares {
            share.dropped_luna = share.dropped_luna.saturating_add(std::mem::take(&mut share.carried_luna));
        }
        let books = &mut self.books;
        books.dropped_luna = books.dropped_luna.saturating_add(std::mem::take(&mut books.carried_luna));
    }

    pub fn payments(&self) -> u32 {
        self.shares.iter().filter(|share| share.line.is_some()).count() as u32
    }
}

/// Among equal remainders the earlier weight comes first.
fn apportion(amount: Luna, weights: &[Luna]) -> Vec<Luna> {
    let total: u128 = weights.iter().map(|weight| u128::from(weight.get())).sum();
    if total == 0 {
        return vec![Luna::ZERO; weights.len()];
    }
    let exact = |at: usize| u128::from(amount.get()) * u128::from(weights[at].get());
    let mut parts: Vec<u64> = (0..weights.len()).map(|at| (exact(at) / total) as u64).collect();
    let left = amount.get() - parts.iter().sum::<u64>();
    let mut order: Vec<usize> = (0..weights.len()).collect();
    order.sort_by_cached_key(|&at| Reverse(exact(at) % total));
    order.into_iter().take(left as usize).for_each(|at| parts[at] += 1);
    parts.into_iter().map(|part| Luna::new(part).unwrap_or(amount)).collect()
}
