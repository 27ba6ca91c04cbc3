//! A list beside last time: in the review, and as `purser batch compare`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::{
    BatchId, Result,
    compare::{Change, Comparison, Kind},
    utc,
};

use crate::{
    context::Context,
    list::{self, PaymentFlags},
    output::{Exit, count, plain},
};

#[derive(Args)]
pub struct Flags {
    /// A CSV or text file or a workbook; - reads standard input
    file: PathBuf,
    /// Compare with this batch [default: the last one like the list]
    #[arg(long, value_name = "ID")]
    with: Option<BatchId>,
    #[command(flatten)]
    list: PaymentFlags,
}

pub fn run(context: &Context, flags: &Flags) -> Result<Exit> {
    let sheet = list::payments(context, &flags.file, &flags.list)?;
    let compared = context.wallet()?.compare_list(&sheet, flags.with)?;
    context.done(&compared, || match &compared.summary {
        Some(summary) => lines(summary, &compared.changes).join("\n"),
        None => "No earlier batch is like this list, so every row is new.".to_owned(),
    })
}

/// The summary, and a line or two for each of `changes`.
pub fn lines(summary: &Comparison, changes: &[Change]) -> Vec<String> {
    let parts = [
        (
            summary.changed_address,
            format!("{} with ANOTHER ADDRESS", count(summary.changed_address, "known name")),
        ),
        (summary.changed_amount, format!("{} changed", count(summary.changed_amount, "amount"))),
        (summary.added, format!("{} new", summary.added)),
        (summary.removed, format!("{} gone", summary.removed)),
        (summary.skipped, format!("{} skipped", summary.skipped)),
    ];
    let parts: Vec<String> = parts.into_iter().filter(|part| part.0 > 0).map(|part| part.1).collect();
    let head = format!(
        "Since batch {} ({}, {}, {}{}): {}.",
        summary.batch,
        plain(&summary.name),
        utc(summary.approved_at),
        summary.total_luna,
        if summary.repriced { " at today's price" } else { "" },
        if parts.is_empty() { "the same people and amounts".to_owned() } else { parts.join(", ") }
    );
    [head].into_iter().chain(changes.iter().filter_map(line)).collect()
}

fn line(change: &Change) -> Option<String> {
    let row = change.now.as_ref().or(change.before.as_ref())?;
    let word = match change.kind {
        Kind::ChangedAddress => "ADDRESS",
        Kind::ChangedAmount => "amount",
        Kind::Added => "new",
        Kind::Removed => "gone",
        Kind::Skipped => "skipped",
    };
    let text = format!("  {word:<8}{:>6}  {}  {:>18}  {}", row.line, row.address, row.luna, plain(&row.name));
    let before = change.now.as_ref().and(change.before.as_ref());
    let was = before.map(|row| format!("\n  {:>14}  {}  {:>18}", "was", row.address, row.luna));
    Some(text.trim_end().to_owned() + &was.unwrap_or_default())
}
