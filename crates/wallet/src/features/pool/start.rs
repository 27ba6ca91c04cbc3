//! Where a pool's books begin, or begin anew.

use std::collections::{HashMap, hash_map::Entry};

use purser_core::{
    Luna, PaymentState,
    payer::Anchor,
    pool::{Period, Terms, split},
    runs::Way,
};
use purser_store::ledger::NewPeriod;
use serde::Deserialize;
use ts_rs::TS;

use super::{
    Plan, Request, evidence,
    plan::{holders, last_macro_block, too_large},
    record,
};
use crate::{
    Error, Result, Wallet,
    pay::{BatchKind, Road, Warning},
};

/// What becomes of the sums that the books owe to stakers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolCarried")]
pub enum Carried {
    Keep,
    /// Someone else has paid them, or may have.
    Drop,
}

#[derive(Clone, Copy, Debug, Default, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolStart")]
pub struct Start {
    /// The first block whose reward nobody has paid. Without it, only rewards still to come are covered.
    pub from_block: Option<u32>,
    /// Needed if the books owe anything.
    pub carried: Option<Carried>,
    /// The user's word that the payments to stakers since `from_block` paid none of those rewards.
    pub despite_payments: bool,
}

impl Wallet {
    /// Records where the next period begins. It pays nothing.
    pub fn start_pool(&self, request: &Request, start: Start) -> Result<Plan> {
        let road = self.road();
        let (_lease, terms) = (road.session.lease()?, self.pool_terms(request)?);
        for batch in road.session.ledger()?.open_pool_batches(request.validator)? {
            match road.reconcile(batch) {
                Err(error) if start.carried != Some(Carried::Drop) => return Err(error),
                _ => {}
            }
            let counts = road.batch(batch)?.counts;
            if counts.of(&PaymentState::RESERVED) > 0 {
                let message = format!(
                    "Batch {batch} of this pool is not finished ({counts}). If someone else has paid its stakers, stop it, and let its released rows expire, which takes two hours"
                );
                let way = if counts.of(&[PaymentState::Unknown]) > 0 {
                    Way::Settle(batch)
                } else {
                    Way::Stop(batch)
                };
                return Err(Error::refused("batch_unfinished", message)
                    .with("batch", batch)
                    .with_ways(vec![way, Way::Resume(batch)]));
            }
        }
        let (plan, new) = self.starting_period(request, terms, start)?;
        record(&road, &new).map(|()| plan)
    }

    /// The start that a first run makes by itself. It would lose the rewards and the carried sums that an
    /// earlier payer has left, so any sign of one is the operator's to judge.
    pub(super) fn first_period(&self, request: &Request, terms: Terms) -> Result<(Plan, NewPeriod)> {
        const WAY: &str = "`purser pool start` begins its books, with --from-block for the first reward that nobody has paid. Nothing was signed.";
        let (road, (plan, new)) = (self.road(), self.starting_period(request, terms, Start::default())?);
        if road.session.ledger()?.record_gap()?.is_some() {
            let message = "This data folder was restored or has lost its database, so it may have paid this pool before";
            return Err(Error::refused("pool_books_lost", message).and(WAY));
        }
        let (sender, stakers) =
            (new.period.reward_address, new.shares.iter().map(|share| share.address).collect());
        let recent = road.recent_history(sender)?;
        let Some(block) =
            evidence::payouts(&recent, sender, 0, &stakers).iter().map(|proof| proof.block).max()
        else {
            return Ok((plan, new));
        };
        let message = format!(
            "This data folder has no books of this pool, and {sender} has paid its stakers before, last in block {block}"
        );
        Err(Error::refused("pool_books_lost", message)
            .case("paid_before")
            .with("block", block.to_string())
            .and(WAY))
    }

    fn starting_period(&self, request: &Request, terms: Terms, start: Start) -> Result<(Plan, NewPeriod)> {
        let (road, validator) = (self.road(), request.validator);
        let (session, ledger) = (&road.session, road.session.ledger()?);
        let last = ledger.pool_period(validator, None)?.map(|(last, _)| last);
        let last_shares = ledger.pool_shares(validator, last.as_ref().map_or(0, |last| last.number))?;
        let online = session.online()?;
        // The faults that no list of stakers mends come first.
        let record =
            session.patiently(|| online.chain.census(validator, &[]))?.validator.ok_or_else(|| {
                let message = format!("{validator} is not a validator on the {} network", session.network);
                Error::refused("unknown_validator", message).with("address", validator)
            })?;
        let sender = self.reward_sender(record.reward_address)?;
        let census = evidence::census(&road, request, &last_shares)?;
        let account = session.patiently(|| online.chain.accounts(&[sender]))?.pop();
        let account = account
            .ok_or_else(|| Error::failed("no_answer", "No peer proved the reward address's balance"))?;
        let (anchor, height) =
            (Anchor { height: account.height, balance: account.balance }, account.height.max(census.height));

        let covered = last.as_ref().map(|last| last.to_block);
        let (present, earliest) =
            (last_macro_block(&online.params, height), covered.unwrap_or(online.params.genesis_block));
        let to = match start.from_block {
            None => present.max(earliest),
            Some(block) if earliest < block && block <= height + 1 => block - 1,
            Some(block) => {
                let why = if covered.is_some() {
                    "Earlier rewards are covered already"
                } else {
                    "There are no earlier rewards"
                };
                let message = format!(
                    "The pool cannot start from block {block}: it must be from {} to {}. {why}, and later blocks do not exist yet",
                    earliest + 1,
                    height + 1
                );
                return Err(Error::refused("invalid_start_block", message)
                    .with("first", (earliest + 1).to_string())
                    .with("last", (height + 1).to_string()));
            }
        };
        let (mut holders, returned) = holders(&ledger, validator, &census, &last_shares)?;
        let (reaches_back, follows_on) = (to < present, covered == Some(to));
        if reaches_back && follows_on {
            holders.values_mut().for_each(|holder| holder.stake = holder.stake.min(holder.earlier_stake));
        }
        let mut split = split(Luna::ZERO, &holders, &terms).map_err(too_large)?;
        match (start.carried, split.books.carried_luna) {
            (Some(Carried::Drop), _) => split.drop_carried(),
            (Some(Carried::Keep), _) | (None, Luna::ZERO) => {}
            (None, owed) => {
                let message = format!(
                    "The books owe {owed} to stakers. Give `--carried keep` to go on owing that, or `--carried drop` if someone else has paid it. Nothing was changed"
                );
                return Err(Error::refused("carried_undecided", message).with("luna", owed));
            }
        }
        let period = Period {
            validator,
            number: last.as_ref().map_or(1, |last| last.number + 1),
            start: true,
            time: session.now(),
            reward_address: sender,
            after_block: to,
            to_block: to,
            stakes_block: census.height,
            terms,
            applied_percent: match &last {
                Some(last) if reaches_back => terms.percent.min(last.next_percent()),
                _ => terms.percent,
            },
            rewards: 0,
            stakers: census.stakes.len() as u32,
            payments: 0,
            fees_luna: Luna::ZERO,
            books: split.books,
            totals: last.map(|last| last.totals).unwrap_or_default().and(split.books),
            batch: None,
        };
        let new = NewPeriod { period, anchor, rewards: Vec::new(), shares: split.shares, returned };
        let mut warnings = Vec::new();
        if reaches_back {
            check_past(&road, &new, present, start)?;
            let message =
                "The chain keeps no earlier stakes, so the rewards before this start are split by today's.";
            warnings.extend((!follows_on).then(|| Warning::new("split_by_present_stake", message)));
        }
        Ok((Plan::of(&new, true, warnings), new))
    }
}

/// For a start that reaches back: its rewards can be shown, and nothing suggests that they were paid.
fn check_past(road: &Road, new: &NewPeriod, present: u32, start: Start) -> Result<()> {
    let (period, (_, history)) = (&new.period, evidence::rewards(road, &new.period, new.anchor, present)?);
    let stakers = new.shares.iter().map(|share| share.address).collect();
    let payouts = evidence::payouts(&history.proofs, period.reward_address, period.to_block, &stakers);
    let ledger = road.session.ledger()?;
    // What a pool's batch here has paid came from rewards that its period covers.
    let (mut kinds, mut others) = (HashMap::new(), Vec::new());
    for proof in payouts {
        let batch = ledger.batch_of(proof.hash)?;
        if let Entry::Vacant(unread) = kinds.entry(batch) {
            unread.insert(batch.map(|batch| road.batch(batch)).transpose()?.map(|batch| batch.kind));
        }
        others.extend((kinds.get(&batch) != Some(&Some(BatchKind::Pool))).then_some(proof));
    }
    let payouts = others;
    let Some(newest) = payouts.last().filter(|_| !start.despite_payments) else { return Ok(()) };
    let message = format!(
        "Since block {}, {} has made {} payments to stakers, the last in block {}. They may have paid those rewards. Start from a later block, or give --despite-payments if they paid none of them. Nothing was changed",
        period.to_block + 1,
        period.reward_address,
        payouts.len(),
        newest.block
    );
    Err(Error::refused("stakers_paid_since", message).with("block", newest.block.to_string()))
}
