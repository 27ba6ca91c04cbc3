//! What both kinds of chain must work out in the same way. Nothing here needs Nimiq's `Policy` set.

use nimiq_primitives::{coin::Coin, policy::Policy};
use purser_core::{ChainParams, Luna, Staker};

use crate::ChainError;

/// The most receipts that a peer lists in one answer.
pub const PAGE: u16 = 500;

pub fn luna(coin: Coin) -> Result<Luna, ChainError> {
    Luna::new(coin.into()).map_err(|error| ChainError::NoAnswer(error.to_string()))
}

/// An entry's time in milliseconds. Those from before proof of stake hold it in seconds.
pub fn millis(time: u64) -> u64 {
    if time < purser_core::Proven::EARLIEST { time * 1_000 } else { time }
}

/// The last block at or below `height` that ends a span of `length` blocks: a batch or an epoch.
pub fn last_boundary(params: &ChainParams, height: u32, length: u32) -> u32 {
    height - height.saturating_sub(params.genesis_block) % length.max(1)
}

/// When a staker's inactive stake, read at `height`, is free. Delegated stake waits out an epoch
/// and its validator's time in jail; other stake is free at once.
pub fn released_at(
    params: &ChainParams,
    staker: &Staker,
    jailed_from: Option<u32>,
    height: u32,
) -> Option<u32> {
    let inactive_from = staker.inactive_from?;
    if staker.delegation.is_none() {
        return Some(inactive_from.min(height));
    }
    let after = |from: u32, epochs: u32| {
        from.saturating_add(params.blocks_per_epoch.saturating_mul(epochs)).saturating_add(1)
    };
    Some(after(inactive_from, 1).max(jailed_from.map_or(0, |from| after(from, Policy::JAIL_EPOCHS))))
}

pub fn stakes_changed() -> ChainError {
    ChainError::NoAnswer("the validator's stake changed while its stakers were read".into())
}
