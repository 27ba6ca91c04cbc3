//! A batch with all its rows, as a command's result.

use purser_wallet::{
    Result, Wallet,
    pay::{BatchProgress, BatchRow},
};
use serde::Serialize;

use crate::{
    context::Context,
    output::{Exit, count},
};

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
        let columns = format!(
            "{:>6}  {:<44}  {:>18}  {:<9}  {:>9}  hash",
            "line", "address", "amount", "state", "block"
        );
        [heading, columns].into_iter().chain(rows.iter().map(line)).collect::<Vec<_>>().join("\n")
    })
}

fn line(row: &BatchRow) -> String {
    let block = row.block.map_or("-".to_owned(), |block| block.to_string());
    let hash = row.hash.map_or("-".to_owned(), |hash| hash.to_string());
    format!("{:>6}  {}  {:>18}  {:<9}  {block:>9}  {hash}", row.line, row.address, row.luna, row.state)
}
