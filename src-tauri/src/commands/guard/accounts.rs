//! The guard window's commands for accounts.
