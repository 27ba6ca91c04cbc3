//! `purser address`.

use clap::Subcommand;
use purser_wallet::Result;
use serde_json::json;

use crate::{
    addresses::{list, with_keys},
    args,
    context::Context,
    output::Exit,
};

#[derive(Subcommand)]
pub enum Command {
    /// Put an account's next address to use
    Add {
        /// A name for it
        name: Option<String>,
        /// Any address of the account [default: the first account]
        #[arg(long, value_name = "ADDRESS")]
        account: Option<String>,
    },
    /// Name an address
    Rename {
        /// One of the wallet's addresses, or a watched one
        address: String,
        /// The new name, of up to 64 characters
        name: String,
    },
    /// Leave an address out of balances and history; its key and its funds stay
    Hide {
        /// One of the wallet's addresses
        address: String,
    },
    /// Show a hidden address again
    Unhide {
        /// A hidden address
        address: String,
    },
    /// Follow an address whose key is elsewhere
    Watch {
        /// The address to follow
        address: String,
        /// A name for it
        name: Option<String>,
    },
    /// Stop following such an address
    Unwatch {
        /// A watched address
        address: String,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let wallet = context.wallet()?;
    match command {
        Command::Add { name, account } => {
            let (account, name) =
                (account.as_deref().map(args::address).transpose()?, name.unwrap_or_default());
            let address = with_keys(context, account, || wallet.add_address(account, &name))?;
            return context.done(&json!({ "address": address }), || address.to_string());
        }
        Command::Rename { address, name } => wallet.rename_address(args::address(&address)?, &name)?,
        Command::Hide { address } => wallet.hide_address(args::address(&address)?, true)?,
        Command::Unhide { address } => wallet.hide_address(args::address(&address)?, false)?,
        Command::Watch { address, name } => {
            wallet.watch_address(args::address(&address)?, &name.unwrap_or_default())?;
        }
        Command::Unwatch { address } => wallet.unwatch_address(args::address(&address)?)?,
    }
    list(context)
}
