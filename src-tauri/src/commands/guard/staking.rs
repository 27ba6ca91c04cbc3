//! The guard window's commands for staking.
