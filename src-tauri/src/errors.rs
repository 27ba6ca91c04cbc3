//! The errors that arise in the app itself, in the wallet's form.

use std::fmt::Display;

use crate::Error;

/// The user closed the guard window or a dialog. Pages show nothing for it.
pub fn cancelled() -> Error {
    Error::refused("cancelled", "Cancelled")
}

pub fn denied() -> Error {
    Error::refused("denied", "This window may not do that")
}

pub fn locked() -> Error {
    Error::refused("locked", "Purser is locked")
}

pub fn internal(cause: impl Display) -> Error {
    tracing::error!(%cause, "internal error");
    Error::failed("internal", format!("Something went wrong inside Purser: {cause}"))
}
