//! How the user has chosen to connect to each network, as the profile keeps it.

use purser_chain::SyncMode;
use purser_core::Network;
use serde::{Deserialize, Serialize};

use crate::{Result, base::Home};

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Chosen {
    pub sync: SyncMode,
    pub peers: Vec<String>,
    pub node: Option<Node>,
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Node {
    pub url: String,
    /// The name of the keyring's entry.
    pub credentials: Option<String>,
}

impl Home {
    pub(crate) fn connection(&self, network: Network) -> Result<Chosen> {
        Ok(self.profile.setting(&setting(network))?.unwrap_or_default())
    }

    pub(crate) fn set_connection(&self, network: Network, chosen: &Chosen) -> Result<()> {
        Ok(self.profile.set_setting(&setting(network), chosen)?)
    }
}

fn setting(network: Network) -> String {
    format!("connection.{network}")
}
