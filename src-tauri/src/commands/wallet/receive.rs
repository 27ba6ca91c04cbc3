//! The wallet window's commands for receive.
