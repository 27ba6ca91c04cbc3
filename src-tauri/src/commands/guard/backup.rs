//! The guard window's commands for backup.
