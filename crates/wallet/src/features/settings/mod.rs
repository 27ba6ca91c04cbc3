//! How the wallet connects to each network.

mod diagnostics;

pub use diagnostics::Diagnostics;
pub use purser_chain::SyncMode;
use purser_core::Network;
pub use purser_store::DatabaseHealth;
use serde::Serialize;
use ts_rs::TS;
use url::{Host, Url};

use crate::{
    Error, Event, Result, Wallet,
    base::connection::{
        credentials,
        settings::{Chosen, Node},
    },
};

const MOST_PEERS: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ConnectionSettings {
    pub network: Network,
    pub sync: SyncMode,
    /// Dialled instead of the network's seeds.
    pub peers: Vec<String>,
    /// The own node that replaces the light client: its origin only, since a path can hold a token.
    pub node: Option<String>,
    /// The system's keyring holds a user name and password for that node.
    pub node_credentials: bool,
}

impl Wallet {
    pub fn connection_settings(&self, network: Network) -> Result<ConnectionSettings> {
        let Chosen { sync, peers, node } = self.home.connection(network)?;
        let origin = |node: &Node| Url::parse(&node.url).map(|url| url.origin().ascii_serialization());
        Ok(ConnectionSettings {
            network,
            sync,
            peers,
            node: node.as_ref().map(|node| origin(node).unwrap_or_default()),
            node_credentials: node.is_some_and(|node| node.credentials.is_some()),
        })
    }

    pub fn set_sync_mode(&self, network: Network, sync: SyncMode) -> Result<()> {
        self.change_connection(network, |connection| connection.sync = sync)
    }

    /// With none, the network's seeds are dialled.
    pub fn set_peers(&self, network: Network, peers: &[String]) -> Result<()> {
        let peers: Vec<String> =
            peers.iter().map(|peer| peer.trim().to_owned()).filter(|peer| !peer.is_empty()).collect();
        let wrong = |why: String| Error::refused("invalid_peer", why);
        if peers.len() > MOST_PEERS {
            return Err(wrong(format!("Name {MOST_PEERS} peers at most")));
        }
        for peer in &peers {
            purser_chain::validate_peer(peer).map_err(wrong)?;
            if network == Network::Practice
                && !["/ip4/127.", "/ip6/::1/"].iter().any(|it| peer.starts_with(it))
            {
                return Err(wrong(format!(
                    "The practice network stays on this computer, and {peer} is not on it"
                )));
            }
        }
        self.change_connection(network, |connection| connection.peers = peers)
    }

    /// Uses the user's own node in place of the light client, and takes its word for proofs.
    /// `login` is a user name and a password. They go into the system's keyring, or nothing is changed.
    pub fn set_own_node(&self, network: Network, url: &str, login: Option<(&str, &str)>) -> Result<()> {
        let url = node_url(url, network)?;
        let credentials = login.map(|(user, password)| credentials::store(user, password)).transpose()?;
        self.replace_node(network, Some(Node { url: url.into(), credentials: credentials.clone() }))
            .inspect_err(|_| credentials.iter().for_each(|entry| _ = credentials::delete(entry)))
    }

    /// Goes back to the light client.
    pub fn clear_own_node(&self, network: Network) -> Result<()> {
        self.replace_node(network, None)
    }

    fn replace_node(&self, network: Network, node: Option<Node>) -> Result<()> {
        let mut old = None;
        self.change_connection(network, |connection| old = std::mem::replace(&mut connection.node, node))?;
        old.and_then(|node| node.credentials).iter().for_each(|entry| _ = credentials::delete(entry));
        Ok(())
    }

    /// A change for the network in use holds at once.
    fn change_connection(&self, network: Network, change: impl FnOnce(&mut Chosen)) -> Result<()> {
        let before = self.home.connection(network)?;
        let mut connection = before.clone();
        change(&mut connection);
        if connection != before {
            self.home.set_connection(network, &connection)?;
            self.home.events.emit(Event::Settings);
            if network == self.network() {
                self.switch_network(network);
            }
        }
        Ok(())
    }
}

/// The text is never quoted, since it may hold a password.
fn node_url(text: &str, network: Network) -> Result<Url> {
    let wrong = |why| Error::refused("invalid_node", why);
    let url =
        Url::parse(text.trim()).ok().filter(|url| ["http", "https", "ws", "wss"].contains(&url.scheme()));
    let url = url.ok_or_else(|| wrong("The node's address must be like http://127.0.0.1:8648"))?;
    if !url.username().is_empty() || url.password().is_some() {
        return Err(wrong(
            "Give the user name and the password apart from the address, for the keyring to hold",
        ));
    }
    let local = match url.host() {
        Some(Host::Ipv4(ip)) => ip.is_loopback(),
        Some(Host::Ipv6(ip)) => ip.is_loopback(),
        host => host == Some(Host::Domain("localhost")),
    };
    if network == Network::Practice && !local {
        return Err(wrong("The practice network stays on this computer, and that node is not on it"));
    }
    Ok(url)
}
