//! The wallet window's commands for settings.
