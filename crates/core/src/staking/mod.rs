//! A staker's transactions, and the order in which a goal needs them.

mod action;
mod plan;

pub use action::StakingAction;
pub use plan::{Goal, Next, Position, StakingFault, Wish};
