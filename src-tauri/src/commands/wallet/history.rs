//! The wallet window's commands for history.
