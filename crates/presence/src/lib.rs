//! Windows Hello, Touch ID and polkit behind one interface, and what security keys need of each system.
//!
//! A prompt followed by reading a key that lies in the open protects nothing, so each system binds
//! the key to its prompt where it can. Where it can only say yes or no, the key is [`Held`] for one
//! run of the program and never reaches the disk.

mod absence;
mod device_thread;
mod held;
pub mod hello;
#[cfg(target_os = "linux")]
mod logind;
#[cfg(target_os = "macos")]
mod macos;
#[cfg(target_os = "linux")]
mod polkit;
mod process;
pub mod touch_id;
pub mod webauthn;
#[cfg(windows)]
mod webauthn_dll;
#[cfg(windows)]
mod windows;

use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

pub use absence::watch_absence;
pub use device_thread::on_device_thread;
pub use held::Held;
pub use process::{forbid_core_dumps, forbid_inspection, return_freed_memory};

pub type Key = Zeroizing<[u8; 32]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum System {
    WindowsHello,
    TouchId,
    Polkit,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PresenceError {
    #[error("the prompt was cancelled")]
    Cancelled,
    #[error("the system did not accept you")]
    Refused,
    #[error("the system no longer has this wallet's key, as happens when the fingerprints change")]
    Invalidated,
    #[error("the system's prompt is not offered to root, whom it would accept without asking")]
    Root,
    #[error("the system's prompt is not available: {0}")]
    Unavailable(String),
}

/// A key that the system gives out only after its prompt.
pub struct Bound {
    /// Public. [`Presence::release`] needs it back.
    pub challenge: Vec<u8>,
    pub key: Key,
}

/// A system's way to tell that its user is there. Every call but `check` may wait for the user.
pub trait Presence: Send + Sync {
    fn system(&self) -> System;

    /// Whether a prompt could be shown now. Shows none.
    fn check(&self) -> Result<(), PresenceError>;

    /// Prompts, and makes a key under `name` that is proven to come back. `None` means that the
    /// user was accepted but that this system can only [`confirm`](Presence::confirm).
    fn bind(&self, name: &str) -> Result<Option<Bound>, PresenceError>;

    /// Prompts for the key that `bind` made.
    fn release(&self, name: &str, challenge: &[u8]) -> Result<Key, PresenceError>;

    /// Deletes the system's record of `name`, if it has one.
    fn unbind(&self, name: &str);

    /// Prompts for a plain yes.
    fn confirm(&self) -> Result<(), PresenceError>;
}

/// This machine's way.
pub fn system() -> Box<dyn Presence> {
    #[cfg(windows)]
    return Box::new(hello::Hello(windows::KeyCredentials));
    #[cfg(target_os = "macos")]
    return Box::new(touch_id::TouchId(macos::Keychain));
    #[cfg(target_os = "linux")]
    return Box::new(polkit::Polkit);
}

fn unavailable(cause: impl std::fmt::Display) -> PresenceError {
    PresenceError::Unavailable(cause.to_string())
}

fn random_key() -> Result<Key, PresenceError> {
    let mut key = Key::default();
    getrandom::fill(&mut *key).map_err(unavailable)?;
    Ok(key)
}
