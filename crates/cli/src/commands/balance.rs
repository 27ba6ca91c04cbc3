//! `purser balance`.

use purser_wallet::{Luna, Result, balances::Balance};
use serde::Serialize;
use serde_json::json;

use crate::{
    addresses::find_addresses,
    context::Context,
    output::{Exit, plain},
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
