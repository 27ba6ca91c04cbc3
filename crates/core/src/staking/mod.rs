//! A staker's transactions, and the order in which a goal needs them.

mod action;
mod aim;
mod name;
mod plan;
mod restake;
mod validator;

pub use action::StakingAction;
pub use aim::Aim;
pub use name::{StepKind, StepName};
pub use plan::{Goal, Next, Position, StakingFault, Wish};
pub use restake::{Obstacle, Stake, staker_in};
pub use validator::{ValidatorAction, ValidatorSettings, ValidatorStep};
