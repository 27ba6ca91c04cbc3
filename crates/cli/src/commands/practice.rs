//! `purser practice`. It uses the practice network without `--network`, and refuses another.

use std::time::Duration;

use clap::Subcommand;
use purser_wallet::{Result, practice::PracticeOptions};
use serde_json::json;

use crate::{
    args,
    context::Context,
    follow,
    help::examples,
    output::{self, Exit, note},
};

#[derive(Subcommand)]
#[command(after_help = examples(&[
    "purser init --network practice --data-dir rehearsal",
    "purser practice fund 25000 --data-dir rehearsal",
    "purser pay payroll.csv --network practice --data-dir rehearsal",
]))]
pub enum Command {
    /// Run the data folder's practice chain until stopped, and print its addresses
    Start {
        /// Make a new chain with 128-block epochs, for trying expiry and staking
        #[arg(long)]
        short_epochs: bool,
        /// Keep at most this many pending transactions of a sender, as a strict peer would
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..))]
        mempool_limit: Option<u16>,
    },
    /// Take practice money from the faucet
    Fund {
        /// The amount, with a point as the decimal mark
        #[arg(value_name = "NIM", allow_negative_numbers = true)]
        amount: String,
        /// The address to fund [default: the wallet's first]
        #[arg(long, value_name = "ADDRESS")]
        to: Option<String>,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let globals = context.globals.on_practice()?;
    match command {
        Command::Start { short_epochs, mempool_limit } => start(
            &Context::new(globals),
            PracticeOptions { short_epochs, mempool_limit: mempool_limit.map(usize::from) },
        ),
        Command::Fund { amount, to } => {
            let (luna, to) = (args::nim(&amount)?, to.as_deref().map(args::address).transpose()?);
            let (address, hash) = Context::new(globals).wallet()?.fund(to, luna)?;
            context.done(&json!({ "address": address, "luna": luna, "hash": hash }), || {
                format!("{address} got {luna} of practice money.")
            })
        }
    }
}

fn start(context: &Context, options: PracticeOptions) -> Result<Exit> {
    follow::catch_interrupts();
    let wallet = context.wallet()?;
    let mut endpoints = wallet.run_practice_chain(options)?;
    output::json(&endpoints)?;
    note("The practice chain is running. Ctrl-C stops it.");
    while !follow::is_interrupted() {
        std::thread::sleep(Duration::from_millis(250));
        let now = wallet.run_practice_chain(options)?;
        if now != endpoints {
            note(&format!("The practice chain has moved to {} and {}.", now.peer, now.rpc));
            endpoints = now;
        }
    }
    Ok(Exit::Done)
}
