//! Working out a pool's next period.

use std::collections::BTreeMap;

use purser_core::{
    Address, BatchId, ChainParams, Luna, PaymentState,
    pool::{Census, Holder, Period, Share, Terms, TooLarge, split},
};
use purser_store::{
    Ledger,
    ledger::{NewPeriod, PaymentId},
};
use serde::Serialize;
use ts_rs::TS;

use super::{Request, evidence};
use crate::{Error, Result, Wallet, pay::Warning};

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolPlan")]
pub struct Plan {
    #[serde(flatten)]
    pub period: Period,
    /// False if nothing has changed since the last period, so that this one is not recorded.
    #[serde(rename = "changed")]
    pub is_news: bool,
    /// An earlier period's batch, which must end first. Its rows count as paid here.
    pub unfinished: Option<BatchId>,
    pub warnings: Vec<Warning>,
    pub shares: Vec<Share>,
}

impl Plan {
    pub(super) fn of(new: &NewPeriod, is_news: bool, warnings: Vec<Warning>) -> Plan {
        Plan { period: new.period.clone(), is_news, unfinished: None, warnings, shares: new.shares.clone() }
    }
}

impl Wallet {
    pub(super) fn next_period(&self, request: &Request, terms: Terms) -> Result<(Plan, NewPeriod)> {
        let (road, validator) = (self.road(), request.validator);
        let (session, ledger) = (&road.session, road.session.ledger()?);
        let Some((last, anchor)) = ledger.pool_period(validator, None)? else {
            return self.first_period(request, terms);
        };
        let (sender, params) = (self.reward_sender(last.reward_address)?, session.online()?.params);
        let last_shares = ledger.pool_shares(validator, last.number)?;
        // The stakes come first, so that none is recorded from after a reward that the next period covers.
        let census = evidence::census(&road, request, &last_shares)?;
        let mut to = last_macro_block(&params, census.height).max(last.to_block);
        let (rewards, history) = evidence::rewards(&road, &last, anchor, to)?;
        let (holders, returned) = holders(&ledger, validator, &census, &last_shares)?;
        let stakers = holders.keys().copied().chain(last_shares.iter().map(|share| share.address)).collect();
        evidence::refuse_foreign(
            &road,
            &last,
            &evidence::payouts(&history.proofs, sender, anchor.height, &stakers),
        )?;

        if let Some(moved) = census.validator.map(|record| record.reward_address).filter(|&now| now != sender)
        {
            to = rewards.last().ok_or_else(|| address_changed(&last, moved))?.block;
        }
        let total = Luna::checked_sum(rewards.iter().map(|reward| reward.luna)).ok_or(TooLarge);
        let applied = Terms { percent: terms.percent.min(last.next_percent()), ..terms };
        let mut split = total.and_then(|total| split(total, &holders, &applied)).map_err(too_large)?;
        split.pay_out(&terms, sender, params.minimum_stake);
        let period = Period {
            validator,
            number: last.number + 1,
            start: false,
            time: session.now(),
            reward_address: sender,
            after_block: last.to_block,
            to_block: to,
            stakes_block: census.height,
            terms,
            applied_percent: applied.percent,
            rewards: rewards.len() as u32,
            stakers: census.stakes.len() as u32,
            payments: split.payments(),
            fees_luna: terms
                .fee_luna
                .checked_mul(split.payments().into())
                .ok_or(TooLarge)
                .map_err(too_large)?,
            books: split.books,
            totals: last.totals.and(split.books),
            batch: None,
        };
        let stakes_moved = holders.values().any(|holder| holder.stake != holder.earlier_stake);
        let is_news = !rewards.is_empty()
            || !returned.is_empty()
            || split.books.payouts_luna > Luna::ZERO
            || terms != last.terms
            || stakes_moved && to > last.to_block;
        let later = (to > anchor.height).then(|| evidence::anchor_at(&history, sender, to)).flatten();
        let new =
            NewPeriod { period, anchor: later.unwrap_or(anchor), rewards, shares: split.shares, returned };
        Ok((Plan::of(&new, is_news, Vec::from_iter(fees_warning(&new.period))), new))
    }

    pub(super) fn reward_sender(&self, address: Address) -> Result<Address> {
        self.sender(Some(address)).map_err(|error| {
            if error.code != "unknown_sender" {
                return error;
            }
            let message = format!(
                "The validator's rewards go to {address}, and this wallet has no key for that. Import its account, or change the validator's reward address. Nothing was signed"
            );
            Error::refused("reward_address_foreign", message).with("address", address)
        })
    }
}

/// Everyone who stakes now or is owed something, and the unpaid rows that those sums come from.
pub(super) fn holders(
    ledger: &Ledger,
    validator: Address,
    census: &Census,
    last: &[Share],
) -> Result<(BTreeMap<Address, Holder>, Vec<PaymentId>)> {
    let mut holders: BTreeMap<Address, Holder> = census
        .stakes
        .iter()
        .map(|&(address, stake)| (address, Holder { stake, ..Holder::default() }))
        .collect();
    for share in last {
        if share.carried_luna > Luna::ZERO || holders.contains_key(&share.address) {
            let holder = holders.entry(share.address).or_default();
            (holder.earlier_stake, holder.carried) = (share.stake_luna, share.carried_luna);
        }
    }
    let mut returned = Vec::new();
    for batch in ledger.open_pool_batches(validator)? {
        for (id, row) in ledger.payments(batch, &PaymentState::UNPAID)? {
            let holder = holders.entry(row.transfer.payee()).or_default();
            holder.returned = holder.returned.saturating_add(row.transfer.value);
            returned.push(id);
        }
    }
    Ok((holders, returned))
}

pub(super) fn last_macro_block(params: &ChainParams, height: u32) -> u32 {
    height - height.saturating_sub(params.genesis_block) % params.blocks_per_batch.max(1)
}

pub(super) fn too_large(error: TooLarge) -> Error {
    Error::refused("invalid_payment", error)
}

fn address_changed(last: &Period, now: Address) -> Error {
    let block = last.to_block + 1;
    let message = format!(
        "The validator's rewards now go to {now}, and no longer to {}. `purser pool start --from-block {block} --carried keep` goes on from the new address, which must then hold the carried sums. Nothing was signed",
        last.reward_address
    );
    Error::refused("reward_address_changed", message).with("address", now).with("block", block.to_string())
}

fn fees_warning(period: &Period) -> Option<Warning> {
    let (fees, part) = (period.fees_luna, period.books.pool_luna);
    (fees > part).then(|| {
        let message = format!(
            "The fees of {fees} are more than the pool's part of {part}. The rest comes from what else the reward address holds."
        );
        Warning::new("fees_above_pool_part", message).with("fees", fees).with("part", part)
    })
}
