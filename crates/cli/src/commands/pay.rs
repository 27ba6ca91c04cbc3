//! `purser pay`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{
    Result,
    pay::{Order, Repeat},
};

use crate::{
    context::Context,
    help::examples,
    list::{self, ListFlags},
    output::Exit,
    paying::{PayFlags, pay},
};

#[derive(Args)]
#[command(after_help = examples(&[
    "purser pay payroll.csv",
    r#"purser pay winners.txt --amount 5 --message "Thank you""#,
    "purser pay payroll.csv --yes --json --password-file password.txt",
]))]
pub struct Flags {
    /// A CSV or text file or a workbook; - reads standard input
    file: PathBuf,
    #[command(flatten)]
    list: ListFlags,
    #[command(flatten)]
    flags: PayFlags,
    /// Pay these rows although a finished batch has paid the same ones
    #[arg(long)]
    again: bool,
    /// Pay at most this many rows a second, instead of filling blocks
    #[arg(long, value_name = "ROWS", value_parser = clap::value_parser!(u32).range(1..))]
    rate: Option<u32>,
    /// Do not ask the chain whether recipients are contracts (about a second for 900 rows)
    #[arg(long)]
    skip_recipient_check: bool,
}

pub fn run(context: &Context, flags: Flags) -> Result<Exit> {
    let Flags { file, list, flags, again, rate, skip_recipient_check } = flags;
    let message = flags.message.as_deref().unwrap_or_default();
    let (proposal, warnings) =
        list::proposal(context, &file, &list, || flags.sender(context), flags.fee, message)?;
    let name = file
        .file_name()
        .filter(|name| *name != "-")
        .map_or("standard input".into(), |name| name.to_string_lossy());
    let repeat = if again { Repeat::AfterEnd } else { Repeat::Never };
    let order = Order {
        name: name.into_owned(),
        repeat,
        rate,
        recipients_checked: skip_recipient_check,
        warnings,
        ..Order::default()
    };
    pay(context, proposal, order, &flags)
}
