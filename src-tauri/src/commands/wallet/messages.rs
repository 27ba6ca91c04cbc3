//! The wallet window's commands for messages.
