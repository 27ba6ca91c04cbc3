//! What the chain shows of a pool: its stakers, its rewards, and that nobody else has paid them out.

use std::collections::{BTreeSet, HashSet};

use purser_core::{
    Address, Luna, Proven,
    payer::Anchor,
    pool::{Census, Period, Reward, Share, are_unbroken},
    runs::Due,
};

use super::Request;
use crate::{
    Error, Result,
    pay::{Road, WholeHistory, is_unbooked},
};

/// All the validator's stakers. `last` are the shares of the last period.
pub(super) fn census(road: &Road, request: &Request, last: &[Share]) -> Result<Census> {
    let (session, validator) = (&road.session, request.validator);
    let known = last.iter().map(|share| share.address).chain(request.stakers.iter().copied());
    let (known, chain) = (Vec::from_iter(known.collect::<BTreeSet<_>>()), session.online()?.chain);
    // Peers at different heights can make a whole list look wrong once.
    session.patiently(|| {
        let census = chain.census(validator, &known)?;
        if census.is_whole() {
            return Ok(census);
        }
        let (stakers, staked) = census.validator.map_or((0, Luna::ZERO), |record| (record.stakers, record.staked));
        let (found, found_luna) = (census.stakes.len(), census.staked());
        let message = format!(
            "The validator has {stakers} stakers with {staked}, and only {found} with {found_luna} are known here. Give all their addresses with --stakers FILE, or use an own node that lists them. Nothing was signed"
        );
        Err(Error::refused("stakers_incomplete", message)
            .with("stakers", stakers as usize)
            .with("staked", staked)
            .with("found", found)
            .with("foundStake", found_luna))
    })
}

/// The rewards above the block at which `last` ends and up to `to`, and the history that shows them all.
pub(super) fn rewards(
    road: &Road,
    last: &Period,
    anchor: Anchor,
    to: u32,
) -> Result<(Vec<Reward>, WholeHistory)> {
    let (address, after, params) = (last.reward_address, last.to_block, road.session.online()?.params);
    let among = |history: &WholeHistory, to: u32| -> Vec<Reward> {
        let within = history
            .proofs
            .iter()
            .filter(|proof| proof.recipient == address && after < proof.block && proof.block <= to);
        within.filter_map(|proof| Reward::of(last.validator, params.network_id, proof)).collect()
    };
    let mut history = road.whole_history(address, anchor, after, to)?;
    // A start that reaches back has no balance from then to check the listing with.
    if !are_unbroken(&among(&history, anchor.height), &params, after, anchor.height) {
        history = road.whole_history(address, Anchor::ORIGIN, 0, to).map_err(|_| {
            let message = format!(
                "Peers list no reward for some macro blocks since block {}, and cannot show that there was none. Try again later, or start the pool from a later block. Nothing was signed",
                after + 1
            );
            Error::failed("rewards_unshown", message).with("block", (after + 1).to_string())
        })?;
    }
    Ok((among(&history, to), history))
}

/// The balance at the final block `height`, which no revert can change.
pub(super) fn anchor_at(history: &WholeHistory, address: Address, height: u32) -> Option<Anchor> {
    let later = history
        .proofs
        .iter()
        .filter(|proof| proof.block > height)
        .map(|proof| i128::from(proof.effect_on(address)));
    let balance = i128::from(history.present.balance.get()) - later.sum::<i128>();
    Some(Anchor { height, balance: Luna::new(balance.try_into().ok()?).ok()? })
}

/// The payments from `sender` to other stakers above block `after`.
pub(super) fn payouts<'a>(
    proofs: &'a [Proven],
    sender: Address,
    after: u32,
    stakers: &HashSet<Address>,
) -> Vec<&'a Proven> {
    let is_staker = |payee: Address| payee != sender && stakers.contains(&payee);
    let is_payout = |proof: &&Proven| {
        proof.sender == sender
            && proof.executed
            && proof.block > after
            && is_staker(Due::from(*proof).recipient)
    };
    proofs.iter().filter(is_payout).collect()
}

/// Refuses if any of `payouts` is not accounted for here. A copy of the data folder, the wallet that a
/// backup came from, or other software has then paid rewards that these books still count as owed.
pub(super) fn refuse_foreign(road: &Road, last: &Period, payouts: &[&Proven]) -> Result<()> {
    let owners = road.session.ledger()?.owners(payouts.iter().map(|proof| proof.hash))?;
    let foreign = payouts.iter().zip(owners).filter(|&(_, owner)| is_unbooked(owner));
    let foreign: Vec<&Proven> = foreign.map(|(proof, _)| *proof).collect();
    let Some(newest) = foreign.last() else { return Ok(()) };
    let luna = foreign.iter().fold(Luna::ZERO, |sum, proof| sum.saturating_add(proof.value));
    let message = format!(
        "Since period {}, {} has paid {luna} to stakers in {} payments that are not in this data folder's books, the last in block {} ({}). Another copy of the wallet or other software may have paid the rewards since block {}. Nothing was signed.\n\
         If that one still pays the pool, leave it to that one. Otherwise `purser pool start` begins anew, with --from-block for the first reward that nobody has paid",
        last.number,
        last.reward_address,
        foreign.len(),
        newest.block,
        newest.hash,
        last.to_block + 1
    );
    Err(Error::refused("pool_paid_elsewhere", message)
        .with("luna", luna)
        .with("block", newest.block.to_string()))
}

/// The same before an unfinished batch goes on.
pub(super) fn refuse_other_payer(road: &Road, validator: Address) -> Result<()> {
    let ledger = road.session.ledger()?;
    let Some((last, anchor)) = ledger.pool_period(validator, None)? else { return Ok(()) };
    let stakers = ledger.pool_shares(validator, last.number)?.iter().map(|share| share.address).collect();
    let history = road.whole_history(last.reward_address, anchor, anchor.height, 0)?;
    refuse_foreign(road, &last, &payouts(&history.proofs, last.reward_address, anchor.height, &stakers))
}
