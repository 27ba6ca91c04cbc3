//! The state of the connection, for the status line.

use purser_chain::Cause;
use purser_core::Network;
use serde::Serialize;
use ts_rs::TS;

use crate::Wallet;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Status {
    pub network: Network,
    pub consensus: bool,
    pub peers: u32,
    /// The last height seen, kept while offline.
    pub height: Option<u32>,
    pub final_height: Option<u32>,
    /// The word of the user's own node stands in for proofs.
    pub own_node: bool,
    /// Why there is no consensus, when that is known.
    pub problem: Option<String>,
    /// Set when that reason lies with this computer.
    pub cause: Option<Cause>,
    /// How much of the chain a sync that is under way has verified.
    pub sync_percent: Option<u8>,
}

impl Wallet {
    /// Never waits and never connects.
    pub fn status(&self) -> Status {
        let session = self.session();
        let status = session.chain_status();
        Status {
            network: session.network,
            consensus: status.consensus,
            peers: status.peers.len() as u32,
            height: status.head.map(|head| head.height),
            final_height: status.head.map(|head| head.final_height),
            own_node: status.params.is_some() && !status.proofs,
            problem: status.problem,
            cause: status.cause,
            sync_percent: status.syncing.map(|syncing| syncing.percent),
        }
    }
}
