//! `purser balance`.

use purser_wallet::{Luna, Result, balances::Balance};
use serde_json::json;

use crate::{context::Context, output::Exit};

pub fn run(context: &Context) -> Result<Exit> {
    let balances = context.wallet()?.balances()?;
    context
        .done(&json!({ "addresses": balances }), || balances.iter().map(line).collect::<Vec<_>>().join("\n"))
}

fn line(balance: &Balance) -> String {
    let line = format!("{}  {:>20}", balance.address, balance.luna.unwrap_or_default());
    match balance.reserved_luna {
        Luna::ZERO => line,
        reserved => format!("{line}  ({reserved} reserved by unfinished payments)"),
    }
}
