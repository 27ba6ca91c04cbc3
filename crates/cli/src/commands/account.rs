//! `purser account`.

use clap::Subcommand;
use purser_wallet::{Address, Result};
use serde_json::json;

use crate::{
    addresses::{lines, list, with_keys},
    args,
    context::Context,
    output::{Exit, note},
    prompt,
};

#[derive(Subcommand)]
pub enum Command {
    /// List the accounts and all addresses, with their last known balances
    List,
    /// Name the account that has this address
    Rename {
        /// Any address of the account
        address: String,
        /// The new name, of up to 64 characters
        name: String,
    },
    /// Look for used addresses beyond those that have been looked at
    Search {
        /// Any address of the account [default: the first account]
        address: Option<String>,
    },
    /// Erase the keys of the account that has this address; only its backup brings them back
    Remove {
        /// Any address of the account
        address: String,
        /// Do not ask
        #[arg(long, short)]
        yes: bool,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let wallet = context.wallet()?;
    match command {
        Command::List => {}
        Command::Rename { address, name } => wallet.rename_account(args::address(&address)?, &name)?,
        Command::Search { address } => {
            let account = address.as_deref().map(args::address).transpose()?;
            note("Looking for used addresses. Peers answer for about two a second.");
            let mut found = wallet.find_addresses()?;
            with_keys(context, account, || wallet.search_further(account))?;
            found.extend(wallet.find_addresses()?);
            return context.done(&json!({ "found": found }), || match found.len() {
                0 => "No other used address was found.".to_owned(),
                _ => found.iter().map(Address::to_string).collect::<Vec<_>>().join("\n"),
            });
        }
        Command::Remove { address, yes } => {
            let account = wallet.removable_account(args::address(&address)?)?;
            note(&format!(
                "This erases the keys of these addresses, on every network:\n{}",
                lines(&account.addresses)
            ));
            note(
                "Their funds, stakes and unclaimed Cashlinks can then be reached only with the account's backup.",
            );
            if !account.backed_up {
                note(
                    "warning: You have never confirmed a backup of this account. Without one its money is lost.",
                );
            }
            prompt::confirm("Remove the account?", yes)?;
            wallet.remove_account(account.id, &context.credential()?)?;
        }
    }
    list(context)
}
