//! The wallet window's commands for staking.
