//! The guard window's commands for cold.
