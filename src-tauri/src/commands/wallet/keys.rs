//! The wallet window's commands for keys.
