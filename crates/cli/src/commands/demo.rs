//! `purser demo`.

use purser_wallet::{
    Error, Result,
    pay::{Order, Proposed},
};

use crate::{
    args::Globals,
    context::Context,
    follow::{self, Wait},
    list,
    output::{Exit, note},
    review, rows,
};

const EXAMPLE: &[u8] = include_bytes!("../../../../examples/payroll.csv");

pub fn run(context: &Context) -> Result<Exit> {
    let globals = context.globals.on_practice()?;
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

fn demo(context: &Context) -> Result<Exit> {
    let wallet = context.wallet()?;
    note("Starting a throwaway practice chain and wallet on this computer.");
    let credential = wallet.create_throwaway_vault()?;
    let proposal = list::example(EXAMPLE, wallet.sender(None)?)?;
    wallet.fund(None, proposal.tally().cost)?;
    let batch = match wallet
        .road()
        .propose(proposal, Order { name: "payroll.csv".to_owned(), ..Order::default() })?
    {
        Proposed::New(mut approval) => {
            review::show(wallet, &approval)?;
            approval.approve(&credential)?
        }
        Proposed::Same(batch) => batch,
    };
    let progress = follow::follow(wallet, batch, Wait::Included)?;
    rows::show(context, wallet, &progress)?;
    follow::conclude(context, &progress)
}
