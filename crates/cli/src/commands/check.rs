//! `purser check`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{Result, draft::Sheet};

use crate::{
    context::Context,
    help::examples,
    list::{ListFlags, reading},
    output::{self, Exit, count, plain},
};

const SHOWN_ROWS: usize = 20;

#[derive(Args)]
#[command(after_help = examples(&[
    "purser check payroll.csv",
    "purser check export.xlsx --sheet March --columns amount=Net",
]))]
pub struct Flags {
    /// A CSV or text file or a workbook; - reads standard input
    file: PathBuf,
    #[command(flatten)]
    list: ListFlags,
}

pub fn run(context: &Context, Flags { file, list }: Flags) -> Result<Exit> {
    let sheet = list.read(&file)?;
    if context.json() {
        output::json(&sheet)?;
    } else {
        output::stream(|out| describe(&sheet).try_for_each(|line| writeln!(out, "{}", plain(&line))))?;
    }
    Ok(if sheet.is_refused() { Exit::Refused } else { Exit::Done })
}

fn describe(sheet: &Sheet) -> impl Iterator<Item = String> {
    let rows = sheet.rows.iter().take(SHOWN_ROWS).map(|row| {
        let message = if row.message.is_empty() { String::new() } else { format!("  \"{}\"", row.message) };
        let gap = if row.label.is_empty() { "" } else { "  " };
        format!("{:>6}  {}  {:>18}{gap}{}{message}", row.line, row.address, row.luna, row.label)
    });
    let more = sheet.rows.len().checked_sub(SHOWN_ROWS).filter(|&more| more > 0);
    let problems = sheet
        .problems
        .iter()
        .map(|problem| format!("{}: {problem}", if problem.is_error() { "error" } else { "warning" }));
    let errors = sheet.problems.iter().filter(|problem| problem.is_error()).count() as u32;
    let verdict = match errors {
        0 => format!("{}, {} in all.", count(sheet.rows.len() as u32, "payment"), sheet.total),
        _ => format!("The list is refused: it has {}.", count(errors, "error")),
    };
    let has_messages = sheet.rows.iter().any(|row| !row.message.is_empty());
    let privacy = "Messages (in quotes) go on chain, where anyone can read them. Labels stay private.";
    reading(&sheet.reading)
        .into_iter()
        .chain(rows)
        .chain(more.map(|more| format!("        and {more} more")))
        .chain(has_messages.then(|| privacy.to_owned()))
        .chain(problems)
        .chain([verdict])
}
