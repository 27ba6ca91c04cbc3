//! The wallet window's commands for pay.
