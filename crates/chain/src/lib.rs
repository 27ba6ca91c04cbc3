//! The light client, the own-node client and the practice chain.
//!
//! Nimiq's `Policy` is a global that is set by its first use, so only code that runs in a child
//! process (`node`, `practice::validator` and `practice::peer`) may call it.

mod api;
mod board;
mod light;
mod limit;
mod node;
mod own;
pub mod practice;
mod process;
mod rpc;
mod rules;

pub use api::{
    Cause, Chain, ChainError, ChainEvent, ChainStatus, Listener, Location, Locator, Syncing, Verdicts,
};
pub use light::{LightClient, LightConfig, SyncMode, validate_peer};
pub use own::{OwnNode, OwnNodeConfig};

/// Must be the first call in `main`. In a process that this crate started as the light client or
/// the practice validator, it runs that role and never returns.
pub fn run_if_node_process() {
    match std::env::args_os().nth(1).as_deref().and_then(|argument| argument.to_str()) {
        Some(node::MARKER) => process::run_child(node::run),
        Some(practice::MARKER) => process::run_child(practice::run_validator),
        Some(practice::PEER_MARKER) => process::run_child(practice::run_peer),
        _ => {}
    }
}
