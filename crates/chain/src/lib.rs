//! The light client, the own-node client and the practice chain.

mod api;

pub use api::{Chain, ChainError, ChainEvent, ChainStatus, Listener};
