//! The guard window's commands for hub.
