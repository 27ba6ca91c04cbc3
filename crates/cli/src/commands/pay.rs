//! `purser pay`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{Result, draft::Terms, pay::Order};

use crate::{
    context::Context,
    follow,
    help::examples,
    list::{self, PaymentFlags},
    output::Exit,
    paying::{PayFlags, RepeatFlags, pay},
};

#[derive(Args)]
#[command(after_help = examples(&[
    "purser pay payroll.csv",
    r#"purser pay winners.txt --amount 5 --message "Thank you""#,
    "purser pay rewards.csv --restake --else-pay",
    "purser pay salaries.csv --currency EUR --price 0.0012",
    "purser pay corrected.csv --amend 7",
    "purser pay payroll.csv --id payroll-2026-12 --strict --yes --password-file password.txt",
]))]
pub struct Flags {
    /// A CSV or text file or a workbook; - reads standard input
    file: PathBuf,
    #[command(flatten)]
    list: PaymentFlags,
    #[command(flatten)]
    flags: PayFlags,
    #[command(flatten)]
    repeat: RepeatFlags,
    /// Pay at most this many rows a second, instead of filling blocks
    #[arg(long, value_name = "ROWS", value_parser = clap::value_parser!(u32).range(1..))]
    rate: Option<u32>,
    /// Begin at once, and ask whether a recipient is a contract just before paying it; such a row is cancelled
    #[arg(long, conflicts_with = "skip_recipient_check")]
    check_while_paying: bool,
    /// Do not ask the chain whether recipients are contracts
    #[arg(long)]
    skip_recipient_check: bool,
}

pub fn run(context: &Context, flags: Flags) -> Result<Exit> {
    let Flags { file, list, flags, repeat, rate, check_while_paying, skip_recipient_check } = flags;
    let message = flags.message.clone().unwrap_or_default();
    let terms =
        Terms { fee: flags.fee, message, merge: repeat.merge, else_pay: repeat.else_pay, ..Terms::default() };
    let (proposal, reviewed) = list::proposal(context, &file, &list, || flags.sender(context), terms)?;
    let name = file
        .file_name()
        .filter(|name| *name != "-")
        .map_or("standard input".into(), |name| name.to_string_lossy());
    let order = Order {
        name: name.into_owned(),
        intent: flags.run.list_intent(&repeat),
        rate,
        recipients_checked: skip_recipient_check,
        checks_while_paying: check_while_paying,
        ..reviewed
    };
    let bar = follow::bar("{bar:32} {pos}/{len} recipients checked, {eta} left", 0);
    let proposed = context.wallet()?.road().propose_with_progress(proposal, order, |done, all| {
        bar.set_length(all as u64);
        bar.set_position(done as u64);
    });
    bar.finish_and_clear();
    pay(context, proposed?, rate, &flags)
}
