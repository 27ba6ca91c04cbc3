//! What the pages can call: a file for each feature, in the folder of the window that may call it.
//!
//! The build script makes a command of every `pub fn name(app: &App, ..) -> Result<T>` in these
//! files and grants it by folder. Two names are hooks instead: `start` runs once on a thread of its
//! own, and `on_event` hears the wallet's events.

pub mod guard;
pub mod shared;
pub mod wallet;

use purser_wallet::Event;

use crate::{
    App,
    ipc::{Audience, Command, encode},
};

/// The most rows that one call returns.
pub const MOST_ROWS: u32 = 1_000;

include!(concat!(env!("OUT_DIR"), "/commands.rs"));
