//! The networks, and the parameters that a node reports for its chain.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Hash, Luna};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Network {
    #[default]
    Main,
    Test,
    /// A one-validator chain on loopback that Purser runs itself.
    Practice,
}

impl Network {
    pub const ALL: [Network; 3] = [Network::Main, Network::Test, Network::Practice];

    /// The page of a transaction in the block explorer that the Nimiq Wallet links to.
    pub fn explorer_link(self, hash: crate::Hash) -> Option<String> {
        match self {
            Network::Main => Some(format!("https://nimiq.watch/#{hash}")),
            Network::Test => Some(format!("https://test.nimiq.watch/#{hash}")),
            Network::Practice => None,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Network::Main => "main",
            Network::Test => "test",
            Network::Practice => "practice",
        }
    }
}

impl fmt::Display for Network {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Network {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Network, Self::Err> {
        Network::ALL
            .into_iter()
            .find(|network| network.name() == text)
            .ok_or("the networks are main, test and practice")
    }
}

/// A chain's constants. Nimiq's `Policy` can be set once in a process, so only the node process
/// reads it; everything else gets these as data.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ChainParams {
    /// The byte that transactions carry: 24 on main.
    pub network_id: u8,
    /// Tells one practice chain from another.
    pub genesis_hash: Hash,
    pub genesis_block: u32,
    pub blocks_per_batch: u32,
    pub blocks_per_epoch: u32,
    /// For how many blocks after its validity start a transaction can be included.
    pub validity_blocks: u32,
    pub minimum_stake: Luna,
}

impl ChainParams {
    /// The first block that can no longer hold a transaction with this validity start.
    pub fn expiry(&self, valid_from: u32) -> u32 {
        valid_from.saturating_add(self.validity_blocks)
    }

    /// The highest validity start that peers accept at this height.
    pub fn latest_start(&self, height: u32) -> u32 {
        height.saturating_add(self.blocks_per_batch)
    }
}
