//! `purser settings` and `purser diagnostics`.

use std::path::PathBuf;

use clap::{Subcommand, ValueEnum};
use purser_wallet::{
    Result,
    settings::{DatabaseHealth, SyncMode},
};

use crate::{
    context::Context,
    output::{Exit, plain},
    prompt,
};

#[derive(Subcommand)]
pub enum Change {
    /// Choose how much the light client verifies
    Sync {
        #[arg(value_enum)]
        mode: Mode,
    },
    /// Dial these peers instead of the network's seeds; with none, the seeds again
    Peers {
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
pub enum Mode {
    /// Take the peers' latest election block on trust, unless they conflict
    Pico,
    /// Verify the chain of election blocks
    Light,
}

pub fn run(context: &Context, change: Option<Change>) -> Result<Exit> {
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

/// Exits as failed when a database is damaged, or the network cannot be reached.
pub fn diagnostics(context: &Context, offline: bool) -> Result<Exit> {
    let wallet = context.wallet()?;
    let unreachable = if offline { None } else { wallet.connect().err() };
    let mut report = wallet.diagnostics(true)?;
    report.status.problem = report.status.problem.or(unreachable.clone().map(|error| error.message));
    context.done(&report, || {
        let status = &report.status;
        let connection = match (status.height.filter(|_| status.consensus), &status.problem) {
            (Some(height), _) if status.own_node => {
                format!("at block {height}, by the word of your own node")
            }
            (Some(height), _) => format!("in consensus at block {height}"),
            (None, Some(problem)) => format!("not connected: {}", plain(problem)),
            (None, None) => "not connected".to_owned(),
        };
        let mut lines = vec![
            format!("Purser    {}", report.version),
            format!("Network   {}, {connection}", status.network),
        ];
        lines.extend(report.peers.iter().map(|peer| format!("Peer      {}", plain(peer))));
        lines.extend(report.databases.iter().flat_map(database));
        lines.push(format!("Log       {}", report.log_folder.display()));
        lines.join("\n")
    })?;
    if wallet.profile_was_lost() == Ok(true) {
        wallet.accept_profile_loss()?;
    }
    let sound = unreachable.is_none() && report.databases.iter().all(|database| database.fault.is_none());
    Ok(if sound { Exit::Done } else { Exit::Failed })
}

fn database(health: &DatabaseHealth) -> Vec<String> {
    let verdict = health.fault.as_ref().map_or("sound".to_owned(), |fault| {
        format!("damaged ({}); the next command sets it aside", plain(fault))
    });
    let line = format!("Database  {}, {} kB, {verdict}", health.path.display(), health.bytes.div_ceil(1000));
    let kept = health.set_aside.iter().map(|path| format!("Set aside {}", path.display()));
    std::iter::once(line).chain(kept).collect()
}
