//! The wallet window's commands for send.
