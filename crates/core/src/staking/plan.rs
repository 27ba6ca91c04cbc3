//! Chooses each staking step from the stake as it is now.
//!
//! The contract's rules: stake is deactivated, waits, is retired and is then withdrawn whole; what
//! is not retired must be nothing or at least the minimum; a validator is changed only with nothing
//! active; and any deactivation starts the wait anew. Anyone can add to a stake at any time, as
//! validators do with rewards, so no step is fixed in advance.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::StakingAction::{self, Add, Create, Delegate, Retire, SetActive, Withdraw};
use crate::{Address, ChainParams, Luna, Staker};

/// Blocks that a step may need to arrive.
const MARGIN: u32 = 5;

/// What the user asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "wish", rename_all = "camelCase")]
#[ts(rename = "StakingWish")]
pub enum Wish {
    Start {
        luna: Luna,
        validator: Address,
    },
    Add {
        luna: Luna,
    },
    Switch {
        validator: Address,
    },
    /// Without an amount, everything.
    Unstake {
        luna: Option<Luna>,
    },
    /// The next step of an unstaking or a switch.
    Continue,
    /// Gives that up, and makes the inactive stake active again.
    Cancel,
}

/// A wish that takes several steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "goal", rename_all = "camelCase")]
#[ts(rename = "StakingGoal")]
pub enum Goal {
    UnstakeAll,
    /// Only what is inactive.
    UnstakePart,
    Switch {
        validator: Address,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "next", rename_all = "camelCase")]
#[ts(rename = "StakingNext")]
pub enum Next {
    Step {
        action: StakingAction,
    },
    /// Until the chain has reached this block.
    Wait {
        block: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StakingFault {
    #[error("this address has no stake")]
    NoStake,
    #[error("this address has a stake already; add to it instead")]
    HasStake,
    #[error("the amount must be more than zero")]
    Zero,
    #[error("a stake must be at least {0}")]
    BelowMinimum(Luna),
    #[error("only {0} of the stake is active")]
    MoreThanActive(Luna),
    #[error("that would leave {left}, and a stake must be at least {minimum}; unstake less, or all")]
    LeavesTooLittle { left: Luna, minimum: Luna },
    #[error("the stake is with that validator already")]
    SameValidator,
    #[error("an unstaking or a switch is under way; finish or cancel it first")]
    UnderWay,
    #[error("no unstaking or switch is under way")]
    NothingUnderWay,
    #[error("retired stake cannot be made active again; withdraw it")]
    Retired,
    #[error("the inactive stake is locked until block {0}")]
    Locked(u32),
}

/// An address's stake at a height.
#[derive(Clone, Copy, Debug)]
pub struct Position {
    pub address: Address,
    pub staker: Option<Staker>,
    /// The last one that the user chose. It may have been reached or given up elsewhere.
    pub goal: Option<Goal>,
    pub height: u32,
    pub params: ChainParams,
}

impl Position {
    /// The goal that is under way. One that another wallet began is read from the stake.
    pub fn goal(&self) -> Option<Goal> {
        let staker = self.staker?;
        let leaving = staker.inactive > Luna::ZERO || staker.retired > Luna::ZERO;
        match self.goal {
            Some(Goal::Switch { validator })
                if staker.inactive > Luna::ZERO && staker.delegation != Some(validator) =>
            {
                self.goal
            }
            // Rewards that came in after the deactivation are still to leave.
            Some(Goal::UnstakeAll) => self.goal,
            _ if !leaving => None,
            _ if staker.active < self.params.minimum_stake => Some(Goal::UnstakeAll),
            _ => Some(Goal::UnstakePart),
        }
    }

    pub fn next(&self) -> Option<Next> {
        Some(self.toward(self.staker?, self.goal()?))
    }

    /// The step for a wish, and the goal to remember once that step is approved.
    pub fn step(&self, wish: Wish) -> Result<(StakingAction, Option<Goal>), StakingFault> {
        let minimum = self.params.minimum_stake;
        let (goal, Some(staker)) = (self.goal(), self.staker) else {
            return match wish {
                Wish::Start { luna, .. } if luna < minimum => Err(StakingFault::BelowMinimum(minimum)),
                Wish::Start { luna, validator } => Ok((Create { luna, validator: Some(validator) }, None)),
                _ => Err(StakingFault::NoStake),
            };
        };
        let go = |goal| match self.toward(staker, goal) {
            Next::Step { action } => Ok((action, Some(goal))),
            Next::Wait { block } => Err(StakingFault::Locked(block)),
        };
        let switching = matches!(goal, Some(Goal::Switch { .. }));
        match wish {
            Wish::Start { .. } => Err(StakingFault::HasStake),
            Wish::Add { luna: Luna::ZERO } | Wish::Unstake { luna: Some(Luna::ZERO) } => {
                Err(StakingFault::Zero)
            }
            Wish::Add { .. } if switching || goal == Some(Goal::UnstakeAll) => Err(StakingFault::UnderWay),
            Wish::Add { luna } => Ok((Add { luna, staker: self.address }, goal)),
            Wish::Switch { validator } if staker.delegation == Some(validator) => {
                Err(StakingFault::SameValidator)
            }
            Wish::Switch { .. } if staker.retired > Luna::ZERO => Err(StakingFault::UnderWay),
            Wish::Switch { validator } => go(Goal::Switch { validator }),
            Wish::Unstake { luna: Some(_) } if switching => Err(StakingFault::UnderWay),
            Wish::Unstake { luna: Some(luna) } => match staker.active.checked_sub(luna) {
                None => Err(StakingFault::MoreThanActive(staker.active)),
                Some(Luna::ZERO) => self.step(Wish::Unstake { luna: None }),
                Some(left) if left < minimum => Err(StakingFault::LeavesTooLittle { left, minimum }),
                Some(left) => Ok((SetActive { luna: left }, Some(Goal::UnstakePart))),
            },
            Wish::Unstake { luna: None } if staker.active >= minimum => {
                Ok((SetActive { luna: Luna::ZERO }, Some(Goal::UnstakeAll)))
            }
            Wish::Unstake { luna: None } => go(Goal::UnstakeAll),
            Wish::Continue => go(goal.ok_or(StakingFault::NothingUnderWay)?),
            Wish::Cancel if goal.is_none() => Err(StakingFault::NothingUnderWay),
            Wish::Cancel if staker.active == Luna::ZERO && staker.inactive == Luna::ZERO => {
                Err(StakingFault::Retired)
            }
            Wish::Cancel => Ok((SetActive { luna: staker.active.saturating_add(staker.inactive) }, None)),
        }
    }

    /// The block from which stake that is deactivated now will be free, unless its validator is jailed.
    pub fn release_if_deactivated(&self) -> u32 {
        if self.staker.is_some_and(|staker| staker.delegation.is_none()) {
            return self.height;
        }
        let epoch = self.params.blocks_per_epoch.max(1);
        let into_epoch = (self.height + 1).saturating_sub(self.params.genesis_block) % epoch;
        (self.height + 1 - into_epoch).saturating_add(epoch.saturating_mul(2)).saturating_add(1)
    }

    fn toward(&self, staker: Staker, goal: Goal) -> Next {
        let step = |action| Next::Step { action };
        let deactivate = step(SetActive { luna: Luna::ZERO });
        let locked =
            staker.released_at.filter(|&block| block > self.height).map(|block| Next::Wait { block });
        let active = staker.active > Luna::ZERO;
        if let Goal::Switch { validator } = goal {
            let delegate = step(Delegate { validator: Some(validator), reactivate: true });
            return if active && staker.delegation.is_some() {
                deactivate
            } else {
                locked.unwrap_or(delegate)
            };
        }
        if staker.retired > Luna::ZERO {
            return step(Withdraw { luna: staker.retired });
        }
        // Until the epoch ends, taking in a top-up does not lengthen the wait.
        let free = staker.delegation.is_none()
            || staker.inactive_from.is_none_or(|from| self.height + MARGIN < from);
        if active && free && goal == Goal::UnstakeAll {
            return deactivate;
        }
        // After a small top-up the minimum must stay behind, and it leaves in a second round.
        let stays = if active { self.params.minimum_stake.saturating_sub(staker.active) } else { Luna::ZERO };
        match staker.inactive.saturating_sub(stays) {
            Luna::ZERO => deactivate,
            luna => locked.unwrap_or(step(Retire { luna })),
        }
    }
}
