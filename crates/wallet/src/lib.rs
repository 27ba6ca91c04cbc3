//! The one API under the window and the command line.
//!
//! [`Wallet`] is a data folder on one network. Each feature is a module that adds methods to it.
//! Calls block, and may come from any thread. Nothing connects until a call needs the chain.

pub mod accounts;
pub mod backup;
pub mod balances;
pub mod cashlinks;
mod clock;
pub mod cold;
mod connect;
pub mod contacts;
pub mod draft;
mod error;
mod events;
mod folder;
pub mod history;
pub mod hub;
pub mod keys;
mod lease;
mod live;
mod logging;
pub mod messages;
pub mod pay;
pub mod practice;
pub mod qr;
pub mod receive;
pub mod send;
mod session;
pub mod settings;
pub mod staking;
mod status;
mod wallet;

pub use clock::{utc, utc_day};
pub use error::{Error, Result};
pub use events::{Event, Subscription};
pub use folder::DataFolder;
pub use logging::start_logging;
pub use purser_chain::run_if_node_process;
pub use purser_core::{Address, BatchId, Counts, Hash, Luna, Network, PaymentState};
pub use purser_vault::{Credential, Strength};
pub use status::Status;
pub use wallet::{Options, Wallet};
