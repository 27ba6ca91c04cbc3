//! The flags that every command takes, and the readers of values that several share.

use std::path::PathBuf;

use clap::{
    Args, Parser,
    builder::{PossibleValuesParser, TypedValueParser},
};
use purser_wallet::{Luna, Network};

use crate::{commands::Command, output::USAGE};

const EXIT_CODES: &str =
    "Exit codes: 0 done; 1 failed; 2 usage; 3 input refused, nothing signed; 4 some rows are not paid.";

/// A Nimiq wallet that pays every row of a spreadsheet exactly once, proven on chain.
#[derive(Parser)]
#[command(name = "purser", version, after_help = EXIT_CODES)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub globals: Globals,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Global options")]
pub struct Globals {
    /// The folder of the vault, the databases and the log [default: the user's data folder]
    #[arg(long, global = true, value_name = "DIR")]
    pub data_dir: Option<PathBuf>,
    /// The network to use [default: main]
    #[arg(long, global = true, value_parser = PossibleValuesParser::new(Network::ALL.map(Network::name)).try_map(|name| name.parse::<Network>()))]
    pub network: Option<Network>,
    /// Print the result as one JSON document
    #[arg(long, global = true)]
    pub json: bool,
    /// Take the password from this file's first line instead of a prompt
    #[arg(long, global = true, value_name = "FILE")]
    pub password_file: Option<PathBuf>,
    /// Use the practice chain of this other data folder
    #[arg(long, global = true, value_name = "DIR")]
    pub practice_dir: Option<PathBuf>,
    /// Dial this peer instead of the network's seeds; may be repeated
    #[arg(long = "peer", global = true, value_name = "MULTIADDRESS")]
    pub peers: Vec<String>,
    /// Give up when the network cannot be reached, or a sync stands still, for this time [default: 45]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..))]
    pub connect_timeout: Option<u32>,
    #[command(flatten)]
    pub unlock: crate::unlock::Flags,
}

impl Globals {
    /// These flags for a command that has no other network than practice.
    pub fn on_practice(&self) -> purser_wallet::Result<Globals> {
        if let Some(network) = self.network.filter(|network| *network != Network::Practice) {
            return Err(purser_wallet::Error::failed(
                USAGE,
                format!("This command is for the practice network, not {network}"),
            ));
        }
        Ok(Globals { network: Some(Network::Practice), ..self.clone() })
    }
}

/// Reads an amount of NIM that was given as an argument. A wrong one is refused input, as it is in
/// a list, rather than a fault of usage.
pub fn nim(text: &str) -> purser_wallet::Result<Luna> {
    Luna::parse_nim(text).map_err(|error| {
        purser_wallet::Error::refused("invalid_amount", format!("{text:?} is not an amount: {error}"))
    })
}

/// Likewise for an address.
pub fn address(text: &str) -> purser_wallet::Result<purser_wallet::Address> {
    text.parse().map_err(|error| {
        purser_wallet::Error::refused("invalid_address", format!("{text:?} is not an address: {error}"))
    })
}

/// For clap: a whole number of luna.
pub fn luna(text: &str) -> Result<Luna, String> {
    let number = text.parse().map_err(|_| "give a whole number of luna; 100000 luna are 1 NIM")?;
    Luna::new(number).map_err(|error| error.to_string())
}
