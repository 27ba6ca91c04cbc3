//! The wallet window's commands for accounts.
