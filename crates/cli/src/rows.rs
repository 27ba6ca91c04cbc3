//! A batch with all its rows, as a command's result.

use purser_wallet::{
    BatchId, Result, Wallet,
    pay::{BatchProgress, BatchRow},
};
use serde::Serialize;
use serde_json::json;

use crate::{
    context::Context,
    output::{Exit, count},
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
    result["rows"] = rows.into();
    context.done(&result, String::new)
}

pub fn show(context: &Context, wallet: &Wallet, progress: &BatchProgress) -> Result<Exit> {
    #[derive(Serialize)]
    struct Shown<'a> {
        #[serde(flatten)]
        batch: &'a purser_wallet::pay::Batch,
        rows: &'a [BatchRow],
    }
    let mut batch = progress.batch.clone();
    let rows = wallet.road().batch_rows(batch.id, None, 0, u32::MAX)?;
    // Counted from these very rows, since another process may be paying them.
    batch.counts = purser_wallet::PaymentState::ALL
        .into_iter()
        .map(|state| (state, rows.iter().filter(|row| row.state == state).count() as u32))
        .collect();
    context.done(&Shown { batch: &batch, rows: &rows }, || {
        let heading = format!(
            "Batch {} from {}: {} in {} ({})",
            batch.id,
            batch.sender,
            batch.total_luna,
            count(batch.counts.total(), "row"),
            batch.counts
        );
        let amended = batch
            .amended_by
            .map(|later| format!("Batch {later} has corrected it, and has taken over what it owed."));
        let amends =
            batch.amends.map(|earlier| format!("It corrects batch {earlier}; the receipt covers both."));
        let found = batch
            .found
            .then(|| "Its payments were found on chain, and not made from this data folder.".to_owned());
        let columns = format!(
            "{:>6}  {:<44}  {:>18}  {:<9}  {:>9}  hash",
            "line", "address", "amount", "state", "block"
        );
        [Some(heading), amends, amended, found, Some(columns)]
            .into_iter()
            .flatten()
            .chain(rows.iter().map(line))
            .collect::<Vec<_>>()
            .join("\n")
    })
}

fn line(row: &BatchRow) -> String {
    let block = row.block.map_or("-".to_owned(), |block| block.to_string());
    let hash = row.hash.map_or("-".to_owned(), |hash| hash.to_string());
    format!("{:>6}  {}  {:>18}  {:<9}  {block:>9}  {hash}", row.line, row.address, row.luna, row.state)
}
