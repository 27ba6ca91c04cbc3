//! The guard window's commands for messages.
