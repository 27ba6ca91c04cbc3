//! The one API under the window and the command line, on three floors that depend downward only:
//!
//! - `features`: [`Wallet`], a data folder on one network, and a module for each thing it can do.
//! - [`pay`]: the one road of every payment.
//! - `base`: the folder, the lease, events, errors and the connection.
//!
//! Calls block, and may come from any thread. Nothing connects until a call needs the chain.

mod base;
mod features;
pub mod pay;

pub use base::{
    DataFolder, Error, Event, Model, Options, Result, Subscription, now, start_logging, utc, utc_day,
};
pub use features::{
    Status, Wallet, accounts, answers, backup, balances, cashlinks, cold, compare, contacts, contracts,
    draft, erase, history, hub, keys, messages, pool, practice, qr, receive, send, settings, staking, tables,
};
pub use purser_chain::run_if_node_process;
pub use purser_core::{
    AccountKind, Address, BatchId, Conversion, Counts, Hash, Luna, Money, Network, PaymentState, Value,
    Values,
};
pub use purser_vault::{Credential, Strength};
