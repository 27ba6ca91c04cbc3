//! The commands, in a module for each feature.

mod backup;
mod balance;
mod batch;
mod check;
mod everyday;
mod hub;
mod keys;
mod manual;
mod pay;
mod practice;

use clap::Subcommand;
use purser_wallet::Result;

use crate::{context::Context, output::Exit};

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Check(check::Command),
    #[command(flatten)]
    Pay(pay::Command),
    /// List, inspect, resume and stop batches
    #[command(subcommand)]
    Batch(batch::Command),
    /// Show the proven balance of each address
    Balance,
    #[command(flatten)]
    Everyday(everyday::Command),
    #[command(flatten)]
    Keys(keys::Command),
    #[command(flatten)]
    Backup(backup::Command),
    #[command(flatten)]
    Hub(hub::Command),
    #[command(flatten)]
    Practice(practice::Command),
    #[command(flatten)]
    Manual(manual::Command),
}

impl Command {
    pub fn run(self, context: &Context) -> Result<Exit> {
        match self {
            Command::Check(command) => check::run(context, command),
            Command::Pay(command) => pay::run(context, command),
            Command::Batch(command) => batch::run(context, command),
            Command::Balance => balance::run(context),
            Command::Everyday(command) => everyday::run(context, command),
            Command::Keys(command) => keys::run(context, command),
            Command::Backup(command) => backup::run(context, command),
            Command::Hub(command) => hub::run(context, command),
            Command::Practice(command) => practice::run(context, command),
            Command::Manual(command) => manual::run(context, command),
        }
    }
}
