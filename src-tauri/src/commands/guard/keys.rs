//! The guard window's commands for keys.
