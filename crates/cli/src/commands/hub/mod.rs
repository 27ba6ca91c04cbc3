//! The Hub's requests, messages, cold signing, staking and Cashlinks.

mod cashlink;
mod cold;
mod message;
mod request;
mod serve;
mod stake;
mod words;

use std::path::Path;

use clap::Subcommand;
use purser_wallet::{Address, Error, Result, draft};

use crate::{args, context::Context, output::Exit};

#[derive(Subcommand)]
pub enum Command {
    /// Answer one request of the Nimiq Hub API
    Request(request::Flags),
    /// Answer web sites that use @nimiq/hub-api, asking on this terminal, until stopped
    Serve(serve::Flags),
    /// Sign and verify messages
    #[command(subcommand)]
    Message(message::Command),
    /// Pay from an address whose key is on an offline machine
    #[command(subcommand)]
    Cold(cold::Command),
    /// Send a signed transaction, and follow it until it is proven
    Broadcast(cold::Broadcast),
    /// Stake, switch validator and unstake
    #[command(subcommand)]
    Stake(stake::Command),
    /// Make, claim and take back Cashlinks
    #[command(subcommand)]
    Cashlink(cashlink::Command),
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Request(flags) => request::run(context, &flags),
        Command::Serve(flags) => serve::run(context, &flags),
        Command::Message(command) => message::run(context, command),
        Command::Cold(command) => cold::run(context, command),
        Command::Broadcast(flags) => cold::broadcast(context, &flags),
        Command::Stake(command) => stake::run(context, command),
        Command::Cashlink(command) => cashlink::run(context, command),
    }
}

/// A file's bytes; `-` reads standard input.
fn input(file: &Path) -> Result<Vec<u8>> {
    let bytes = if file == "-" {
        draft::read_limited(std::io::stdin().lock(), 0).map_err(Error::io("read standard input"))?
    } else {
        draft::read_file(file)?
    };
    bytes.map_err(|problem| Error::refused("unreadable_file", problem.message))
}

fn file_name(file: &Path) -> String {
    file.file_name().filter(|name| *name != "-").unwrap_or_default().to_string_lossy().into_owned()
}

/// The named address if the vault has its key, or else the usual sender.
fn own_address(context: &Context, text: Option<&str>) -> Result<Address> {
    context.wallet()?.sender(text.map(args::address).transpose()?)
}
