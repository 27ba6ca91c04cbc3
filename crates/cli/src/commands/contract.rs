//! `purser contract`.

use clap::Subcommand;
use purser_wallet::{
    AccountKind, Luna, Result,
    contracts::{OwnContract, PlannedReclaim},
    pay::RunKey,
    utc,
};
use serde_json::json;

use super::history;
use crate::{
    args,
    context::Context,
    facts::{self, fact},
    follow::{self, Going, Wait},
    help::examples,
    output::{Exit, note},
    paying::go_on,
    prompt,
};

#[derive(Subcommand)]
#[command(after_help = examples(&["purser contract list", "purser contract reclaim ADDRESS"]))]
pub enum Command {
    /// Bring the history up to date, and list the vesting contracts and HTLCs that the wallet owns
    List,
    /// Add one that somebody else has made for an address of the wallet, and show its terms
    Add {
        /// The contract's address
        address: String,
    },
    /// Move what is available in a contract to its owner
    Reclaim {
        /// The contract's address
        address: String,
        /// Approve without asking
        #[arg(long, short)]
        yes: bool,
        /// When to return
        #[arg(long, value_enum, default_value_t)]
        wait: Wait,
        /// Name this run: the same key never reclaims anew, however often it is given
        #[arg(long = "id", value_name = "KEY")]
        key: Option<RunKey>,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::List => list(context),
        Command::Add { address } => {
            let address = args::address(&address)?;
            let contract = context.wallet()?.add_contract(address)?;
            context.done(&contract, || describe(&contract).join("\n"))
        }
        Command::Reclaim { address, yes, wait, key } => {
            let (address, wallet) = (args::address(&address)?, context.wallet()?);
            let going = match wallet.plan_reclaim(address, key)? {
                PlannedReclaim::Same(batch) => go_on(context, batch, None, yes)?,
                PlannedReclaim::New(plan) => {
                    let review = plan.review();
                    let subject = format!("Moving {} to its owner", review.contract.available_luna);
                    facts::show(&subject, review.network, &describe(&review.contract), &[]);
                    prompt::confirm("Sign and send?", yes)?;
                    let (batch, resumed) = wallet.reclaim(&plan, &context.credential()?)?;
                    Going { batch, resumed }
                }
            };
            follow::finish(context, going, wait)
        }
    }
}

fn list(context: &Context) -> Result<Exit> {
    let wallet = context.wallet()?;
    history::sync(wallet, None, false)?;
    let status = wallet.history_status(None)?;
    if !wallet.find_contracts()? || !status.complete && status.opening_luna.is_none() {
        note(
            "warning: Peers have not shown every transaction, so a contract may be missing. Try again later.",
        );
    }
    let contracts = wallet.contracts()?;
    let brief = |it: &OwnContract| json!({ "address": it.address, "kind": it.kind, "luna": it.luna, "availableLuna": it.available_luna });
    context.done(&json!({ "contracts": Vec::from_iter(contracts.iter().map(brief)) }), || {
        if contracts.is_empty() {
            return "No contracts. One that somebody else has made for you needs `purser contract add ADDRESS`."
                .to_owned();
        }
        contracts.iter().map(|contract| describe(contract).join("\n")).collect::<Vec<_>>().join("\n\n")
    })
}

fn describe(contract: &OwnContract) -> Vec<String> {
    let mut facts = vec![
        fact(if contract.kind == AccountKind::Htlc { "HTLC" } else { "Vesting" }, contract.address),
        fact("Owner", contract.owner),
        fact("Holds", contract.luna),
        fact("Available", contract.available_luna),
    ];
    if contract.locked_luna > Luna::ZERO {
        let until =
            contract.locked_until.map_or("for ever".to_owned(), |time| format!("until {}", utc(time)));
        facts.push(fact("Locked", format!("{} {until}", contract.locked_luna)));
    }
    let sooner = contract.next_release.filter(|_| contract.next_release != contract.locked_until);
    facts.extend(sooner.map(|time| fact("Next part free", utc(time))));
    facts.extend(contract.pending_batch.map(|batch| fact("On its way", format!("batch {batch}"))));
    facts
}
