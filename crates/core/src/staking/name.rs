//! What a step is called, apart from any language.

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Aim, StakingAction};
use crate::Luna;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "StakingStepName")]
pub struct StepName {
    pub kind: StepKind,
    /// Zero where the name has no amount.
    pub luna: Luna,
}

/// These names are stored, and are keys of the window's messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "StakingStepKind")]
pub enum StepKind {
    Create,
    Add,
    Delegate,
    DelegateActive,
    Deactivate,
    SetActive,
    Retire,
    Withdraw,
    Unstake,
    UnstakeAll,
    Switch,
    Keep,
}

impl StepName {
    pub fn of(action: StakingAction, aim: Option<Aim>) -> StepName {
        let (kind, luna) = match (aim, action) {
            (Some(Aim::Unstake { luna, stays: Luna::ZERO }), _) => (StepKind::UnstakeAll, luna),
            (Some(Aim::Unstake { luna, .. }), _) => (StepKind::Unstake, luna),
            (Some(Aim::Switch { luna }), _) => (StepKind::Switch, luna),
            (Some(Aim::Keep { luna }), _) => (StepKind::Keep, luna),
            (None, StakingAction::Create { luna, .. }) => (StepKind::Create, luna),
            (None, StakingAction::Add { luna, .. }) => (StepKind::Add, luna),
            (None, StakingAction::Delegate { reactivate: false, .. }) => (StepKind::Delegate, Luna::ZERO),
            (None, StakingAction::Delegate { .. }) => (StepKind::DelegateActive, Luna::ZERO),
            (None, StakingAction::SetActive { luna: Luna::ZERO }) => (StepKind::Deactivate, Luna::ZERO),
            (None, StakingAction::SetActive { luna }) => (StepKind::SetActive, luna),
            (None, StakingAction::Retire { luna }) => (StepKind::Retire, luna),
            (None, StakingAction::Withdraw { luna }) => (StepKind::Withdraw, luna),
        };
        StepName { kind, luna }
    }
}
