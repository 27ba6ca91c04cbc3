//! `purser diagnostics`.

use clap::Args;
use purser_wallet::{Result, settings::DatabaseHealth};

use crate::{
    context::Context,
    output::{Exit, plain},
};

#[derive(Args)]
pub struct Flags {
    /// Do not connect
    #[arg(long)]
    offline: bool,
}

/// Exits as failed when a database is damaged, or the network cannot be reached.
pub fn run(context: &Context, Flags { offline }: Flags) -> Result<Exit> {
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
