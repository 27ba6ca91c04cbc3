//! The wallet window's commands for backup.
