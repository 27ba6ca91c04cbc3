//! What a light client connects to.

use std::path::PathBuf;

use nimiq_network_interface::{Multiaddr, Protocol};
use purser_core::Network;
use serde::{Deserialize, Serialize};

use super::wire::{Genesis, Start};
use crate::{ChainError, practice::Folder};

/// From `client.example.toml` of `nimiq-lib`, as are those of the test network.
const MAIN_SEEDS: &[&str] = &[
    "/dns4/aurora.seed.nimiq.com/tcp/443/wss",
    "/dns4/catalyst.seed.nimiq.network/tcp/443/wss",
    "/dns4/cipher.seed.nimiq-network.com/tcp/443/wss",
    "/dns4/eclipse.seed.nimiq.cloud/tcp/443/wss",
    "/dns4/lumina.seed.nimiq.systems/tcp/443/wss",
    "/dns4/nebula.seed.nimiq.com/tcp/443/wss",
    "/dns4/nexus.seed.nimiq.network/tcp/443/wss",
    "/dns4/polaris.seed.nimiq-network.com/tcp/443/wss",
    "/dns4/photon.seed.nimiq.cloud/tcp/443/wss",
    "/dns4/pulsar.seed.nimiq.systems/tcp/443/wss",
    "/dns4/quasar.seed.nimiq.com/tcp/443/wss",
    "/dns4/solstice.seed.nimiq.network/tcp/443/wss",
    "/dns4/vortex.seed.nimiq.cloud/tcp/443/wss",
    "/dns4/zenith.seed.nimiq.systems/tcp/443/wss",
];
const TEST_SEEDS: &[&str] = &[
    "/dns4/seed1.pos.nimiq-testnet.com/tcp/8443/wss",
    "/dns4/seed2.pos.nimiq-testnet.com/tcp/8443/wss",
    "/dns4/seed3.pos.nimiq-testnet.com/tcp/8443/wss",
    "/dns4/seed4.pos.nimiq-testnet.com/tcp/8443/wss",
];

/// So many peers must agree on a public network.
const QUORUM: usize = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, ts_rs::TS)]
#[serde(rename_all = "camelCase")]
pub enum SyncMode {
    /// Takes the peers' latest election block on trust, unless they conflict.
    #[default]
    Pico,
    /// Verifies the chain of election blocks.
    Light,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LightConfig {
    pub network: Network,
    pub sync: SyncMode,
    /// Multiaddresses that replace the seeds. On the practice network they must be on loopback.
    pub peers: Vec<String>,
    /// The practice chain's folder. Needed on that network alone.
    pub practice_dir: Option<PathBuf>,
    /// A file for how far a light sync has verified. It must be this chain's and this mode's alone.
    pub verified_file: Option<PathBuf>,
}

impl LightConfig {
    /// The addresses dialled first. Empty when the practice chain's folder tells the address.
    pub fn seeds(&self) -> Vec<String> {
        let seeds = match self.network {
            _ if !self.peers.is_empty() => return self.peers.iter().map(|peer| peer.trim().into()).collect(),
            Network::Main => MAIN_SEEDS,
            Network::Test => TEST_SEEDS,
            Network::Practice => &[],
        };
        seeds.iter().map(|&seed| seed.into()).collect()
    }

    pub(super) fn check(&self) -> Result<(), ChainError> {
        for peer in &self.peers {
            let address = parse_peer(peer).map_err(ChainError::Unreachable)?;
            let local = match address.iter().next() {
                Some(Protocol::Ip4(ip)) => ip.is_loopback(),
                Some(Protocol::Ip6(ip)) => ip.is_loopback(),
                _ => false,
            };
            if self.network == Network::Practice && !local {
                return Err(ChainError::WrongNetwork(format!(
                    "the practice network stays on this computer, and the peer {address} is not on loopback"
                )));
            }
        }
        if self.network == Network::Practice { self.folder().map(drop) } else { Ok(()) }
    }

    fn folder(&self) -> Result<Folder, ChainError> {
        let dir = self.practice_dir.as_deref();
        dir.map(Folder::new).ok_or_else(|| ChainError::Practice("its folder was not given".into()))
    }

    /// Whether this is the practice chain of one validator, and not a network of many peers.
    pub(super) fn is_lone(&self) -> bool {
        self.network == Network::Practice && self.folder().is_ok_and(|folder| folder.test_network().is_none())
    }

    /// The orders for a new node process. The practice chain's ports can change when it restarts.
    pub(super) fn orders(&self) -> Result<Start, ChainError> {
        let mut seeds = self.seeds();
        let genesis = match self.network {
            Network::Main => Genesis::Main,
            Network::Test => Genesis::Test,
            Network::Practice => {
                let running = self.folder()?.require_running()?;
                if seeds.is_empty() {
                    seeds = running.seeds();
                }
                let shape = running.shape;
                Genesis::Practice { hash: running.genesis_hash, block: running.genesis_block, shape }
            }
        };
        let min_peers = match self.peers.len() {
            _ if self.is_lone() => 1,
            0 => QUORUM,
            own => own.min(QUORUM),
        };
        Ok(Start { genesis, sync: self.sync, seeds, min_peers, verified: None, fallback: false })
    }
}

/// Checks that the text is an address that the light client can dial, or says what is wrong with it.
pub fn validate_peer(text: &str) -> Result<(), String> {
    parse_peer(text).map(drop)
}

fn parse_peer(text: &str) -> Result<Multiaddr, String> {
    use Protocol::{Dns, Dns4, Dns6, Ip4, Ip6, P2p, Tcp, Ws, Wss};

    let text = text.trim();
    let wrong = |why: &str| {
        format!("{text:?} is not a peer's address: {why}. An example is /dns4/node.example.com/tcp/443/wss")
    };
    let address: Multiaddr = text.parse().map_err(|_| wrong("it is not a multiaddress"))?;
    let parts: Vec<_> = address.iter().collect();
    match parts.as_slice() {
        [_, Tcp(0), ..] => Err(wrong("its port is 0")),
        [Dns(_) | Dns4(_) | Dns6(_), Tcp(_), Ws(_) | Wss(_), rest @ ..]
        | [Ip4(_) | Ip6(_), Tcp(_), Ws(_), rest @ ..]
            if matches!(rest, [] | [P2p(_)]) =>
        {
            Ok(address.clone())
        }
        [Ip4(_) | Ip6(_), Tcp(_), Wss(_), ..] => Err(wrong("wss needs a host name")),
        _ => Err(wrong("it needs a host, a TCP port, and ws or wss")),
    }
}
