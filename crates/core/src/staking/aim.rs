//! What a change of the active stake is for. The chain is told only how much is to stay active.

use std::fmt;

use serde::Serialize;
use ts_rs::TS;

use super::{Goal, StakingAction};
use crate::{Luna, Staker};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "aim", rename_all = "camelCase")]
#[ts(rename = "StakingAim")]
pub enum Aim {
    Unstake {
        luna: Luna,
        stays: Luna,
    },
    /// The stake must be inactive before it moves.
    Switch {
        luna: Luna,
    },
    /// Inactive stake becomes active again.
    Keep {
        luna: Luna,
    },
}

impl Aim {
    /// `None` for the steps that speak for themselves.
    pub fn of(action: StakingAction, goal: Option<Goal>, staker: Staker) -> Option<Aim> {
        let StakingAction::SetActive { luna: stays } = action else { return None };
        Some(match goal {
            None => Aim::Keep { luna: stays.saturating_sub(staker.active) },
            Some(Goal::Switch { .. }) => Aim::Switch { luna: staker.active },
            Some(_) => Aim::Unstake { luna: staker.active.saturating_sub(stays), stays },
        })
    }
}

impl fmt::Display for Aim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Aim::Unstake { luna, stays: Luna::ZERO } => write!(f, "Unstake all {luna}"),
            Aim::Unstake { luna, stays } => write!(f, "Unstake {luna}, and keep {stays} staked"),
            Aim::Switch { luna } => write!(f, "Begin moving {luna} to another validator"),
            Aim::Keep { luna } => write!(f, "Keep {luna} staked after all"),
        }
    }
}
