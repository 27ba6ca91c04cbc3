//! `purser settings`.

use std::path::PathBuf;

use clap::{Args, Subcommand, ValueEnum};
use purser_wallet::{Result, settings::SyncMode};

use crate::{context::Context, output::Exit, prompt};

#[derive(Args)]
pub struct Flags {
    #[command(subcommand)]
    change: Option<Change>,
}

#[derive(Subcommand)]
enum Change {
    /// Choose how much the light client verifies
    Sync {
        /// How to reach the head of the chain
        #[arg(value_enum)]
        mode: Mode,
    },
    /// Dial these peers instead of the network's seeds; with none, the seeds again
    Peers {
        /// The peers, each like /dns4/HOST/tcp/443/wss
        #[arg(value_name = "MULTIADDRESS")]
        addresses: Vec<String>,
    },
    /// Use your own history node, and take its word in place of proofs
    Node {
        /// Its JSON-RPC address, such as http://127.0.0.1:8648
        #[arg(required_unless_present = "off")]
        url: Option<String>,
        /// Its user name. This and the password go into the system's keyring
        #[arg(long, value_name = "NAME")]
        user: Option<String>,
        /// Take its password from this file's first line instead of a prompt
        #[arg(long, value_name = "FILE", requires = "user")]
        node_password_file: Option<PathBuf>,
        /// Go back to the light client
        #[arg(long, conflicts_with_all = ["url", "user"])]
        off: bool,
    },
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Mode {
    /// Take the peers' latest election block on trust, unless they conflict
    Pico,
    /// Verify the chain of election blocks
    Light,
}

pub fn run(context: &Context, Flags { change }: Flags) -> Result<Exit> {
    let wallet = context.wallet()?;
    let network = wallet.network();
    match change {
        None => {}
        Some(Change::Sync { mode }) => {
            wallet
                .set_sync_mode(network, if mode == Mode::Pico { SyncMode::Pico } else { SyncMode::Light })?;
        }
        Some(Change::Peers { addresses }) => wallet.set_peers(network, &addresses)?,
        Some(Change::Node { url: None, .. }) => wallet.clear_own_node(network)?,
        Some(Change::Node { url: Some(url), user, node_password_file, .. }) => {
            let ask = |_| {
                prompt::secret(node_password_file.as_deref(), "The node's password: ", "--node-password-file")
            };
            let password = user.as_ref().map(ask).transpose()?;
            wallet.set_own_node(
                network,
                &url,
                user.as_deref().zip(password.as_deref().map(String::as_str)),
            )?;
        }
    }
    let settings = wallet.connection_settings(network)?;
    context.done(&settings, || {
        let sync = if settings.sync == SyncMode::Pico { "pico" } else { "light" };
        let peers = if settings.peers.is_empty() {
            "the network's seeds".to_owned()
        } else {
            settings.peers.join(" ")
        };
        let login = if settings.node_credentials { ", with a password in the keyring" } else { "" };
        let node = settings.node.as_ref().map_or("none".to_owned(), |node| format!("{node}{login}"));
        format!("Network   {network}\nSync      {sync}\nPeers     {peers}\nOwn node  {node}")
    })
}
