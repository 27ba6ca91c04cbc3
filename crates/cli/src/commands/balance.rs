//! `purser balance`.

use purser_wallet::{Luna, Result, Wallet, balances::Balance};
use serde::Serialize;
use serde_json::json;

use crate::{
    context::Context,
    output::{Exit, note, plain},
};

#[derive(Serialize)]
struct Named {
    #[serde(flatten)]
    balance: Balance,
    name: String,
}

pub fn run(context: &Context) -> Result<Exit> {
    let wallet = context.wallet()?;
    find_addresses(wallet)?;
    let balances = wallet.balances()?;
    let mut names = wallet.names(&balances.iter().map(|balance| balance.address).collect::<Vec<_>>())?;
    let named =
        |balance: Balance| Named { name: names.remove(&balance.address).unwrap_or_default(), balance };
    let own: Vec<Named> = balances.into_iter().map(named).collect();
    // Apart, so that a script that adds up `addresses` counts only the wallet's own money.
    let mut watched = wallet.accounts()?.watched;
    watched.retain(|named| !named.hidden);
    context.done(&json!({ "addresses": own, "watched": watched }), || {
        let own = own.iter().map(|Named { balance, name }| {
            let remark = match balance.reserved_luna {
                Luna::ZERO => String::new(),
                reserved => format!("({reserved} reserved by unfinished payments)"),
            };
            (balance.address, balance.luna, name, remark)
        });
        let watched = watched.iter().map(|it| (it.address, it.luna, &it.name, "(watch-only)".to_owned()));
        let lines = own.chain(watched).map(|(address, luna, name, remark)| {
            let words = format!("{} {remark}", plain(name));
            format!("{address}  {:>20}  {}", luna.unwrap_or_default(), words.trim()).trim_end().to_owned()
        });
        lines.collect::<Vec<_>>().join("\n")
    })
}

/// The first connection after an import looks for the account's other addresses.
pub(super) fn find_addresses(wallet: &Wallet) -> Result<()> {
    let accounts = wallet.accounts()?.accounts;
    if accounts.iter().filter_map(|account| account.search).all(|search| search.left == 0) {
        return Ok(());
    }
    wallet.connect()?;
    note("Looking for the addresses that this account has used. This is done once.");
    if let Err(error) = wallet.find_addresses() {
        note(&format!(
            "warning: Addresses may be missing, since the search broke off. {}",
            plain(&error.message)
        ));
    }
    Ok(())
}
