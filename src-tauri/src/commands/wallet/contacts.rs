//! The wallet window's commands for contacts.
