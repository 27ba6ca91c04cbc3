//! Staking. Each step is a batch of one row, chosen from the stake as the chain has it just then.

use std::{cmp::Reverse, sync::Arc};

use purser_core::{
    Address, BatchId, Hash, Luna, Network, Payment, PaymentState, Proposal,
    staking::{Position, StakingFault},
};
pub use purser_core::{
    Staker, Validator,
    staking::{Aim, Goal, Next, StakingAction, StepName, Wish},
};
use purser_vault::Credential;
use serde::Serialize;
use serde_json::json;
use ts_rs::TS;

use crate::{
    Error, Result, Value, Wallet,
    base::{
        Online, Session,
        clock::{now, time_of},
    },
    pay::{Approval, BatchKind, Intent, Order, Proposed, Repeat, Warning, Way, refuse_warnings},
};

/// An address's stake. Times are estimates, in milliseconds since 1970.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Stake {
    pub address: Address,
    pub height: u32,
    pub active_luna: Luna,
    pub inactive_luna: Luna,
    pub retired_luna: Luna,
    pub validator: Option<Address>,
    pub minimum_luna: Luna,
    /// The unstaking or the switch that is under way, and what it needs next.
    pub goal: Option<Goal>,
    pub next: Option<Next>,
    /// When the inactive stake is free, if it is locked.
    #[ts(type = "number | null")]
    pub release_time: Option<u64>,
    /// When stake that is deactivated now would be free.
    #[ts(type = "number")]
    pub release_time_from_now: u64,
    /// A step that is on its way to the chain. The next must wait for it.
    pub pending_batch: Option<BatchId>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct StakingReview {
    pub network: Network,
    pub address: Address,
    pub action: StakingAction,
    /// What the user asked for, where the action alone does not say it.
    pub aim: Option<Aim>,
    pub goal: Option<Goal>,
    /// When what this step deactivates will be free.
    #[ts(type = "number | null")]
    pub release_time: Option<u64>,
    pub balance_after_luna: Luna,
    pub warnings: Vec<Warning>,
}

/// One step that waits for the user's yes. Dropping it cancels it.
pub struct StakingStep {
    session: Arc<Session>,
    wish: Wish,
    review: StakingReview,
    approval: Box<Approval>,
}

pub enum PlannedStep {
    New(Box<StakingStep>),
    /// The same step was approved before, and nobody has seen it end: [`Road::resume`](crate::pay::Road::resume) it.
    Same(BatchId),
}

impl Wallet {
    /// The validators of this epoch, those with the most stake first.
    pub fn validators(&self) -> Result<Vec<Validator>> {
        let session = self.session();
        let chain = session.online()?.chain;
        let mut validators = session.patiently(|| chain.validators())?;
        validators.sort_by_key(|validator| (Reverse(validator.stake), validator.address));
        Ok(validators)
    }

    pub fn stake(&self, address: Address) -> Result<Stake> {
        let (position, pending_batch) = position(&self.session(), address)?;
        let Position { staker, height, params, .. } = position;
        let part = |part: fn(Staker) -> Luna| staker.map_or(Luna::ZERO, part);
        let locked_until = staker.and_then(|staker| staker.released_at).filter(|&block| block > height);
        Ok(Stake {
            address,
            height,
            active_luna: part(|staker| staker.active),
            inactive_luna: part(|staker| staker.inactive),
            retired_luna: part(|staker| staker.retired),
            validator: staker.and_then(|staker| staker.delegation),
            minimum_luna: params.minimum_stake,
            goal: position.goal(),
            next: position.next(),
            release_time: locked_until.map(|block| time_of(block, height, now())),
            release_time_from_now: time_of(position.release_if_deactivated(), height, now()),
            pending_batch,
        })
    }

    /// Proposes the one step that the wish needs now.
    pub fn staking_step(&self, address: Address, wish: Wish, mut intent: Intent) -> Result<PlannedStep> {
        let (address, road, session) = (self.sender(Some(address))?, self.road(), self.session());
        // Only these take funds each time. The other steps follow from the stake, which a retry finds changed.
        if !matches!(wish, Wish::Start { .. } | Wish::Add { .. }) {
            intent.repeat = Repeat::Always;
        }
        let terms = Hash::of(&[&address.0, json!(wish).to_string().as_bytes()]);
        if let Some(batch) = road.recall_terms(BatchKind::Staking, address, terms, &intent)? {
            return Ok(PlannedStep::Same(batch));
        }
        let (position, action, goal) = plan(&session, address, wish)?;
        let aim = position.staker.and_then(|staker| Aim::of(action, goal, staker));
        let name = aim.map_or_else(|| action.to_string(), |aim| aim.to_string());
        let payment = Payment::new(1, name.clone(), action.transfer(address));
        let order = Order { kind: BatchKind::Staking, name, intent: intent.clone(), ..Order::default() };
        let approval = match road.propose(Proposal::new(address, vec![payment])?.known_by(terms), order)? {
            Proposed::New(approval) => approval,
            Proposed::Same(batch) => return Ok(PlannedStep::Same(batch)),
        };
        session.ledger()?.name_step(approval.review().batch, StepName::of(action, aim))?;
        let deactivates = matches!(action, StakingAction::SetActive { .. }) && goal.is_some();
        let release = position.release_if_deactivated();
        let mut warnings = Vec::new();
        if deactivates
            && position.staker.and_then(|staker| staker.released_at).is_some_and(|block| block < release)
        {
            warnings.push(Warning::new(
                "wait_restarts",
                "The stake that is inactive already starts its wait anew.",
            ));
        }
        if let Wish::Start { validator, .. } | Wish::Switch { validator } = wish
            && !self.validators()?.iter().any(|elected| elected.address == validator)
        {
            let text = "This is not an elected validator. It earns nothing now, and if it is no validator at all, the stake cannot move to it.";
            warnings.push(Warning::new("validator_not_elected", text));
        }
        refuse_warnings(&intent, &warnings)?;
        let returns = if let StakingAction::Withdraw { luna } = action { luna } else { Luna::ZERO };
        let review = StakingReview {
            network: session.network,
            address,
            action,
            aim,
            goal,
            release_time: deactivates.then(|| time_of(release, position.height, now())),
            balance_after_luna: approval.review().balance_after_luna.saturating_add(returns),
            warnings,
        };
        Ok(PlannedStep::New(Box::new(StakingStep { session, wish, review, approval })))
    }
}

impl StakingStep {
    pub fn review(&self) -> &StakingReview {
        &self.review
    }

    /// Reads the staker once more, since the review may have been open for hours.
    pub fn approve(&mut self, credential: &Credential) -> Result<BatchId> {
        let StakingReview { address, action, goal, .. } = self.review;
        let (position, needed, _) = plan(&self.session, address, self.wish)?;
        if needed != action {
            let message =
                "The stake has changed since this step was shown. Nothing was signed; ask for the step again";
            return Err(Error::refused("stake_changed", message));
        }
        let keys = self.session.home.vault.unlock(credential)?;
        // Stored first: inactive stake without its goal would read as an unstaking.
        let ledger = self.session.ledger()?;
        ledger.set_staking_goal(address, goal)?;
        self.approval
            .approve_with(Box::new(keys))
            .inspect_err(|_| drop(ledger.set_staking_goal(address, position.goal)))
    }
}

/// The pending step is looked for first, so that the stake cannot be older than that answer.
fn position(session: &Session, address: Address) -> Result<(Position, Option<BatchId>)> {
    use PaymentState::{Planned, Sent, Signed};
    let (Online { chain, head, params }, ledger) = (session.online()?, session.ledger()?);
    let pending = ledger.unsettled_batches()?.into_iter().find(|batch| {
        (batch.kind, batch.sender) == (BatchKind::Staking, address)
            && batch.counts.of(&[Planned, Signed, Sent]) > 0
    });
    let staker = session.patiently(|| chain.staker(address))?;
    let goal = ledger.staking_goal(address)?.filter(|&goal| match staker {
        Some(Staker { delegation: Some(validator), .. }) => goal != Goal::Switch { validator },
        staker => staker.is_some(),
    });
    if goal.is_none() && pending.is_none() && ledger.staking_goal(address)?.is_some() {
        ledger.set_staking_goal(address, None)?;
    }
    Ok((Position { address, staker, goal, height: head.height, params }, pending.map(|batch| batch.id)))
}

fn plan(session: &Session, address: Address, wish: Wish) -> Result<(Position, StakingAction, Option<Goal>)> {
    let (position, pending) = position(session, address)?;
    if let Some(batch) = pending {
        let message =
            format!("The staking step of batch {batch} is not on chain yet. Resume or stop that batch first");
        let ways = vec![Way::Resume(batch), Way::Stop(batch)];
        return Err(Error::refused("staking_step_pending", message).with("batch", batch).with_ways(ways));
    }
    match position.step(wish) {
        Ok((action, goal)) => Ok((position, action, goal)),
        Err(fault @ StakingFault::Locked(block)) => {
            let time = time_of(block, position.height, now());
            let message = format!("{fault}, at about {}", crate::utc(time));
            Err(Error::refused("stake_locked", message).with("time", Value::time(time)))
        }
        Err(fault @ (StakingFault::BelowMinimum(_) | StakingFault::LeavesTooLittle { .. })) => {
            Err(Error::refused("minimum_stake", fault).with("minimum", position.params.minimum_stake))
        }
        Err(fault) => Err(Error::refused("staking_refused", fault)),
    }
}
