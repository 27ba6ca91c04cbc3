//! `purser practice` and `purser demo`. They use the practice network whatever `--network` says.

use std::time::Duration;

use clap::Subcommand;
use purser_wallet::{
    Error, Network, Result,
    pay::{Order, Proposed},
    practice::PracticeOptions,
};
use serde_json::json;

use crate::{
    args::{self, Globals},
    context::Context,
    follow::{self, Wait},
    output::{self, Exit, note},
    review,
};

const EXAMPLE: &[u8] = include_bytes!("../../../../examples/payroll.csv");

#[derive(Subcommand)]
pub enum Command {
    /// Run and use a real chain of your own on this computer, to rehearse on
    #[command(subcommand)]
    Practice(Practice),
    /// Pay the example list on a throwaway practice chain
    Demo,
}

#[derive(Subcommand)]
pub enum Practice {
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
        #[arg(value_name = "NIM", allow_negative_numbers = true)]
        amount: String,
        /// The address to fund [default: the wallet's first]
        #[arg(long, value_name = "ADDRESS")]
        to: Option<String>,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    if let Some(network) = context.globals.network.filter(|network| *network != Network::Practice) {
        return Err(Error::failed(
            output::USAGE,
            format!("This command is for the practice network, not {network}"),
        ));
    }
    let globals = Globals { network: Some(Network::Practice), ..context.globals.clone() };
    match command {
        Command::Practice(Practice::Start { short_epochs, mempool_limit }) => start(
            &Context::new(globals),
            PracticeOptions { short_epochs, mempool_limit: mempool_limit.map(usize::from) },
        ),
        Command::Practice(Practice::Fund { amount, to }) => {
            let (luna, to) = (args::nim(&amount)?, to.as_deref().map(args::address).transpose()?);
            let (address, hash) = Context::new(globals).wallet()?.fund(to, luna)?;
            context.done(&json!({ "address": address, "luna": luna, "hash": hash }), || {
                format!("{address} got {luna} of practice money.")
            })
        }
        Command::Demo => {
            let folder = tempfile::Builder::new()
                .prefix("purser-demo-")
                .tempdir()
                .map_err(Error::io("make a temporary folder"))?;
            demo(&Context::new(Globals {
                data_dir: Some(folder.path().to_owned()),
                practice_dir: None,
                peers: Vec::new(),
                ..globals
            }))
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

fn demo(context: &Context) -> Result<Exit> {
    let wallet = context.wallet()?;
    note("Starting a throwaway practice chain and wallet on this computer.");
    let credential = wallet.create_throwaway_vault()?;
    let proposal = super::check::example(EXAMPLE, wallet.sender(None)?)?;
    wallet.fund(None, proposal.tally().cost)?;
    let batch =
        match wallet.propose(proposal, Order { name: "payroll.csv".to_owned(), ..Order::default() })? {
            Proposed::New(mut approval) => {
                review::show(wallet, &approval)?;
                approval.approve(&credential)?
            }
            Proposed::Unfinished(batch) => batch,
        };
    let progress = follow::follow(wallet, batch, Wait::Included)?;
    super::batch::show(context, wallet, &progress)?;
    Ok(follow::conclude(wallet, &progress))
}
