//! `purser check`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use purser_wallet::{
    Error, Result,
    draft::{AddressBook, ListEntry, Purpose, Sheet},
};

use crate::{
    context::Context,
    help::examples,
    list::{self, Memory, PaymentFlags, reading},
    output::{self, Exit, USAGE, count, plain},
    review::marks,
};

const SHOWN_ROWS: usize = 20;

#[derive(Args)]
#[command(after_help = examples(&[
    "purser check payroll.csv",
    "purser check export.xlsx --sheet March --columns amount=Net",
    "purser check payroll.csv --skip Status=paid",
]))]
pub struct Flags {
    /// A CSV, text or JSON file or a workbook; - reads standard input
    file: PathBuf,
    /// What the list is for
    #[arg(long = "for", value_enum, value_name = "USE", default_value_t)]
    purpose: Use,
    #[command(flatten)]
    list: PaymentFlags,
}

#[derive(Clone, Copy, Default, PartialEq, ValueEnum)]
enum Use {
    /// `pay` and `cold export`
    #[default]
    Payments,
    /// `cashlink create --list`
    Cashlinks,
    /// `contact import`
    Contacts,
}

pub fn run(context: &Context, Flags { file, purpose, list }: Flags) -> Result<Exit> {
    let (options, memory) = (list.options()?, list.memory());
    if purpose != Use::Payments && (options.restake || options.currency.is_some() || options.price.is_some())
    {
        return Err(Error::failed(USAGE, "--restake, --currency and --price are for payments only"));
    }
    let known = list::wallet(context, memory).and_then(|wallet| Ok((wallet, list::names(wallet)?)));
    let (wallet, names) = match known {
        // A list of addresses can be checked whatever state the wallet is in.
        Err(error) if memory == Memory::default() => {
            let cause = plain(&error.message);
            output::note(&format!("warning: Contacts' names and remembered answers cannot be used. {cause}"));
            (None, AddressBook::default())
        }
        known => known?,
    };
    let read_for = match purpose {
        Use::Payments => Purpose::Payments(&names),
        Use::Cashlinks => Purpose::Cashlinks,
        Use::Contacts => Purpose::Contacts,
    };
    let mut sheet = list::read(wallet, &file, &options, memory, read_for)?;
    if context.json() {
        sheet.problems.iter_mut().for_each(|problem| problem.values.clear());
        output::json(&sheet)?;
    } else {
        output::stream(|out| {
            describe(&sheet, purpose).try_for_each(|line| writeln!(out, "{}", plain(&line)))
        })?;
    }
    Ok(if sheet.is_refused() { Exit::Refused } else { Exit::Done })
}

fn describe(sheet: &Sheet<ListEntry>, purpose: Use) -> impl Iterator<Item = String> {
    let rows = sheet.rows.iter().take(SHOWN_ROWS).map(move |row| {
        let message = if row.message.is_empty() { String::new() } else { format!("  \"{}\"", row.message) };
        let gap = if row.label.is_empty() { "" } else { "  " };
        let address = row.address.map(|address| format!("  {address}")).unwrap_or_default();
        let amount = if purpose == Use::Contacts { String::new() } else { format!("  {:>18}", row.luna) };
        format!(
            "{:>6}{address}{amount}{}{gap}{}{message}",
            row.line,
            marks(row.agreed, row.restake),
            row.label
        )
    });
    let more = sheet.rows.len().checked_sub(SHOWN_ROWS).filter(|&more| more > 0);
    let problems = sheet
        .problems
        .iter()
        .map(|problem| format!("{}: {problem}", if problem.is_error() { "error" } else { "warning" }));
    let errors = sheet.problems.iter().filter(|problem| problem.is_error()).count() as u32;
    let good = sheet.rows.len() as u32;
    let verdict = match (errors, purpose) {
        (0, Use::Payments) => format!("{}, {} in all.", count(good, "payment"), sheet.total),
        (0, Use::Cashlinks) => format!("{}, {} in all.", count(good, "Cashlink"), sheet.total),
        (_, Use::Contacts) => format!("{}, and {}.", count(good, "contact"), count(errors, "error")),
        _ => format!("The list is refused: it has {}.", count(errors, "error")),
    };
    let has_messages = purpose == Use::Payments && sheet.rows.iter().any(|row| !row.message.is_empty());
    let privacy = "Messages (in quotes) go on chain, where anyone can read them. Labels stay private.";
    reading(&sheet.reading)
        .into_iter()
        .chain(rows)
        .chain(more.map(|more| format!("        and {more} more")))
        .chain(has_messages.then(|| privacy.to_owned()))
        .chain(sheet.reading.conversion.iter().map(|conversion| format!("Converted: {conversion}.")))
        .chain(problems)
        .chain([verdict])
}
