//! What one run of a pool has covered. It is stored as JSON, so fields may only be added, with a default.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Percent, Terms};
use crate::{Address, BatchId, Luna};

/// The first three add up to the last four.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolBooks")]
pub struct Books {
    pub rewards_luna: Luna,
    pub carried_in_luna: Luna,
    /// Earlier payouts that expired, failed or were cancelled, and are owed again.
    pub returned_luna: Luna,
    pub payouts_luna: Luna,
    pub pool_luna: Luna,
    pub carried_luna: Luna,
    /// Carried sums that the operator took off the books at a new start.
    pub dropped_luna: Luna,
}

impl Books {
    pub fn is_balanced(&self) -> bool {
        let sum = |parts: &[Luna]| parts.iter().map(|part| part.get()).sum::<u64>();
        sum(&[self.rewards_luna, self.carried_in_luna, self.returned_luna])
            == sum(&[self.payouts_luna, self.pool_luna, self.carried_luna, self.dropped_luna])
    }

    /// These totals with the next period. A payout that came back no longer counts as one.
    pub fn and(self, next: Books) -> Books {
        Books {
            rewards_luna: self.rewards_luna.saturating_add(next.rewards_luna),
            payouts_luna: self
                .payouts_luna
                .saturating_sub(next.returned_luna)
                .saturating_add(next.payouts_luna),
            pool_luna: self.pool_luna.saturating_add(next.pool_luna),
            carried_luna: next.carried_luna,
            dropped_luna: self.dropped_luna.saturating_add(next.dropped_luna),
            ..self
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolPeriod")]
pub struct Period {
    pub validator: Address,
    /// Counted for each validator from 1.
    #[serde(rename = "period")]
    pub number: u32,
    /// It covers no rewards, and only notes where the next period begins.
    pub start: bool,
    /// Milliseconds since 1970.
    #[ts(type = "number")]
    pub time: u64,
    pub reward_address: Address,
    /// It covers the rewards above this block, up to `to_block`.
    pub after_block: u32,
    pub to_block: u32,
    /// The block at which the stakes were read.
    pub stakes_block: u32,
    pub terms: Terms,
    /// The lower of the terms' and the previous period's: a raise does not reach back. For a start, the
    /// most that the rewards before it may be charged.
    pub applied_percent: Percent,
    pub rewards: u32,
    pub stakers: u32,
    pub payments: u32,
    /// Of those payments, on top of the payouts.
    pub fees_luna: Luna,
    #[serde(flatten)]
    pub books: Books,
    /// Of all periods up to this one.
    pub totals: Books,
    pub batch: Option<BatchId>,
}

impl Period {
    /// The most that the pool may keep in the next period.
    pub fn next_percent(&self) -> Percent {
        if self.start { self.applied_percent } else { self.terms.percent }
    }
}
