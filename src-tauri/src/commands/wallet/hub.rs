//! The wallet window's commands for hub.
