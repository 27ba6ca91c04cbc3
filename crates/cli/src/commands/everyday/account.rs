//! `purser account` and `purser address`.

use clap::Subcommand;
use purser_wallet::{
    Address, Luna, Result,
    accounts::{NEEDS_KEYS, NamedAddress},
};
use serde_json::json;

use crate::{
    args,
    context::Context,
    output::{Exit, note, plain},
    prompt,
};

#[derive(Subcommand)]
pub enum AccountCommand {
    /// List the accounts and all addresses, with their last known balances
    List,
    /// Name the account that has this address
    Rename { address: String, name: String },
    /// Look for used addresses beyond those that have been looked at
    Search {
        /// Any address of the account [default: the first account]
        address: Option<String>,
    },
    /// Erase the keys of the account that has this address; only its backup brings them back
    Remove {
        address: String,
        /// Do not ask
        #[arg(long, short)]
        yes: bool,
    },
}

#[derive(Subcommand)]
pub enum AddressCommand {
    /// Put an account's next address to use
    Add {
        name: Option<String>,
        /// Any address of the account [default: the first account]
        #[arg(long, value_name = "ADDRESS")]
        account: Option<String>,
    },
    /// Name an address
    Rename { address: String, name: String },
    /// Leave an address out of balances and history; its key and its funds stay
    Hide { address: String },
    /// Show a hidden address again
    Unhide { address: String },
    /// Follow an address whose key is elsewhere
    Watch { address: String, name: Option<String> },
    /// Stop following such an address
    Unwatch { address: String },
}

pub fn run_account(context: &Context, command: AccountCommand) -> Result<Exit> {
    let wallet = context.wallet()?;
    match command {
        AccountCommand::List => {}
        AccountCommand::Rename { address, name } => wallet.rename_account(args::address(&address)?, &name)?,
        AccountCommand::Search { address } => {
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
        AccountCommand::Remove { address, yes } => {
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

pub fn run_address(context: &Context, command: AddressCommand) -> Result<Exit> {
    let wallet = context.wallet()?;
    match command {
        AddressCommand::Add { name, account } => {
            let (account, name) =
                (account.as_deref().map(args::address).transpose()?, name.unwrap_or_default());
            let address = with_keys(context, account, || wallet.add_address(account, &name))?;
            return context.done(&json!({ "address": address }), || address.to_string());
        }
        AddressCommand::Rename { address, name } => wallet.rename_address(args::address(&address)?, &name)?,
        AddressCommand::Hide { address } => wallet.hide_address(args::address(&address)?, true)?,
        AddressCommand::Unhide { address } => wallet.hide_address(args::address(&address)?, false)?,
        AddressCommand::Watch { address, name } => {
            wallet.watch_address(args::address(&address)?, &name.unwrap_or_default())?;
        }
        AddressCommand::Unwatch { address } => wallet.unwatch_address(args::address(&address)?)?,
    }
    list(context)
}

/// Asks for the password only if the account's stock of derived addresses is used up.
fn with_keys<T>(context: &Context, account: Option<Address>, work: impl Fn() -> Result<T>) -> Result<T> {
    match work() {
        Err(error) if error.code == NEEDS_KEYS => {
            context.wallet()?.derive_addresses(account, &context.credential()?)?;
            work()
        }
        result => result,
    }
}

fn list(context: &Context) -> Result<Exit> {
    let accounts = context.wallet()?.accounts()?;
    context.done(&accounts, || {
        let own = (1..).zip(&accounts.accounts).map(|(number, account)| {
            let name =
                if account.name.is_empty() { format!("Account {number}") } else { plain(&account.name) };
            format!("{name}\n{}", lines(&account.addresses))
        });
        let watched =
            (!accounts.watched.is_empty()).then(|| format!("Watch-only\n{}", lines(&accounts.watched)));
        own.chain(watched).collect::<Vec<_>>().join("\n")
    })
}

fn lines(addresses: &[NamedAddress]) -> String {
    let line = |named: &NamedAddress| {
        let balance = named.luna.as_ref().map(Luna::to_string).unwrap_or_default();
        let hidden = if named.hidden { " (hidden)" } else { "" };
        format!("  {}  {balance:>20}  {}{hidden}", named.address, plain(&named.name)).trim_end().to_owned()
    };
    addresses.iter().map(line).collect::<Vec<_>>().join("\n")
}
