//! A batch with all its rows, as a command's result.

use purser_wallet::{
    BatchId, Luna, PaymentState, Result, Wallet,
    pay::{Batch, BatchKind, BatchProgress, BatchRow, Skipped},
};
use serde::Serialize;
use serde_json::json;

use crate::{
    context::Context,
    output::{Exit, count, plain},
    review::marks,
};

/// The batch with the rows of its receipt, which covers the batches that it amends or is amended by.
pub fn receipt(context: &Context, wallet: &Wallet, id: BatchId) -> Result<Exit> {
    let (road, mut rows) = (wallet.road(), Vec::new());
    let progress = road.progress(id)?;
    if progress.batch.amends.or(progress.batch.amended_by).is_none() {
        return show(context, wallet, &progress);
    }
    road.for_each_receipt_row(id, |batch, row| {
        let mut row = json!(row);
        row["batch"] = batch.into();
        rows.push(row);
        Ok(())
    })?;
    let mut result = json!(progress.batch);
    (result["rows"], result["skipped"]) = (rows.into(), json!(road.receipt_skipped(id)?));
    context.done(&result, String::new)
}

pub fn show(context: &Context, wallet: &Wallet, progress: &BatchProgress) -> Result<Exit> {
    #[derive(Serialize)]
    struct Shown<'a> {
        #[serde(flatten)]
        batch: &'a Batch,
        rows: &'a [BatchRow],
        skipped: &'a [Skipped],
    }
    let mut batch = progress.batch.clone();
    let rows = wallet.road().batch_rows(batch.id, None, 0, u32::MAX)?;
    // Counted from these very rows, since another process may be paying them.
    batch.counts = PaymentState::ALL
        .into_iter()
        .map(|state| (state, rows.iter().filter(|row| row.state == state).count() as u32))
        .collect();
    let skipped = wallet.road().skipped_rows(batch.id, 0, u32::MAX)?;
    context.done(&Shown { batch: &batch, rows: &rows, skipped: &skipped }, || {
        let heading = format!(
            "Batch {}, {}, from {}: {} in {} ({})\n{}",
            batch.id,
            plain(&title(&batch)),
            batch.sender,
            batch.total_luna,
            count(batch.counts.total(), "row"),
            standing(&batch),
            sums(&batch)
        );
        let amended = batch
            .amended_by
            .map(|later| format!("Batch {later} has corrected it, and has taken over what it owed."));
        let amends =
            batch.amends.map(|earlier| format!("It corrects batch {earlier}; the receipt covers both."));
        let found = batch
            .found
            .then(|| "Its payments were found on chain, and not made from this data folder.".to_owned());
        let converted = batch.conversion.as_ref().map(|conversion| format!("Converted: {conversion}."));
        let columns = format!(
            "{:>6}  {:<44}  {:>18}  {:<9}  {:>9}  hash",
            "line", "address", "amount", "state", "block"
        );
        [Some(heading), amends, amended, found, converted, Some(columns)]
            .into_iter()
            .flatten()
            .chain(rows.iter().map(line))
            .chain(skipped.iter().map(skipped_line))
            .collect::<Vec<_>>()
            .join("\n")
    })
}

/// The user's name for the batch, or that of its list, or whom it pays.
pub fn title(batch: &Batch) -> String {
    let rows = batch.counts.total();
    match (&batch.first_row, batch.kind) {
        _ if !batch.title.is_empty() => batch.title.clone(),
        (Some(first), BatchKind::Cashlink) if first.claims => {
            format!("Cashlink claimed {}", batch.name).trim_end().to_owned()
        }
        (_, BatchKind::Contract) => format!("Reclaimed from {}", batch.sender),
        (_, BatchKind::Send) if !batch.name.is_empty() => format!("Payment to {}", batch.name),
        _ if !batch.name.is_empty() => batch.name.clone(),
        (Some(first), BatchKind::Cashlink) => {
            format!("{} {}", count(rows, "Cashlink"), first.label).trim_end().to_owned()
        }
        (Some(first), _) if rows == 1 => format!("Payment to {}", first.address),
        _ => count(rows, "payment"),
    }
}

/// How many rows are paid, and what became of the others.
pub fn standing(batch: &Batch) -> String {
    use PaymentState::{Planned, Sent, Signed, Unknown};
    let counts = &batch.counts;
    let parts = [
        (counts.of(&[Sent]), "on the way"),
        (counts.of(&[Planned, Signed]), if batch.paused { "paused" } else { "waiting" }),
        (counts.of(&[Unknown]), "unknown"),
        (counts.of(&PaymentState::UNPAID), "not paid"),
        (batch.sums.skipped_rows, "skipped"),
    ];
    let others = parts.iter().filter(|part| part.0 > 0).map(|(rows, how)| format!(", {rows} {how}"));
    let end = match batch.amended_by {
        Some(later) => format!("; corrected by batch {later}"),
        None if batch.dismissed => "; dismissed".to_owned(),
        None => String::new(),
    };
    format!("{} paid{}{end}", counts.paid(), others.collect::<String>())
}

pub fn sums(batch: &Batch) -> String {
    let sums = &batch.sums;
    let fees = if sums.fees_paid_luna > Luna::ZERO {
        format!(", and {} in fees", sums.fees_paid_luna)
    } else {
        String::new()
    };
    format!("{} paid{fees}; {} outstanding.", sums.paid_luna, sums.outstanding_luna)
}

fn skipped_line(Skipped { row, taken_by }: &Skipped) -> String {
    let amount = row.luna.map_or("-".to_owned(), |luna| luna.to_string());
    let later = taken_by.map(|later| format!("; batch {later} has taken it over")).unwrap_or_default();
    let how = if row.left_out { "left out by the selection" } else { "skipped" };
    format!("{:>6}  {:<44}  {amount:>18}  {how}{later}", row.line, plain(&row.address))
}

fn line(row: &BatchRow) -> String {
    let block = row.block.map_or("-".to_owned(), |block| block.to_string());
    let hash = row.hash.map_or("-".to_owned(), |hash| hash.to_string());
    format!(
        "{:>6}  {}  {:>18}  {:<9}  {block:>9}  {hash}{}",
        row.line,
        row.address,
        row.luna,
        row.state,
        marks(row.agreed, row.restake)
    )
}
