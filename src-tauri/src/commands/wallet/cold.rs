//! The wallet window's commands for cold.
