//! `purser batch`.

use std::{fs::File, io::BufWriter, path::PathBuf};

use clap::{Args, Subcommand};
use purser_wallet::{
    BatchId, Error, Result, Wallet,
    pay::{BatchProgress, BatchRow},
};
use serde::Serialize;
use serde_json::json;

use crate::{
    context::Context,
    follow::{self, Wait},
    output::{self, Exit, count, plain},
    review,
};

#[derive(Subcommand)]
pub enum Command {
    /// List the batches, newest first
    List,
    /// Show each row of a batch, as last recorded
    Show { id: BatchId },
    /// Reconcile a batch with the chain and go on; signed rows need no password
    Resume {
        id: BatchId,
        #[command(flatten)]
        flags: GoOn,
    },
    /// Cancel the rows that have not been released
    Stop { id: BatchId },
    /// Pay the expired, failed and cancelled rows, with a new approval
    PayRest {
        id: BatchId,
        #[command(flatten)]
        flags: GoOn,
    },
    /// Print a batch's receipt as CSV
    Report {
        id: BatchId,
        /// Write it to this file instead
        #[arg(long, short, value_name = "FILE")]
        output: Option<PathBuf>,
    },
}

#[derive(Args)]
pub struct GoOn {
    /// Approve without asking
    #[arg(long, short)]
    yes: bool,
    /// When to return
    #[arg(long, value_enum, default_value_t)]
    wait: Wait,
    /// From now on pay at most this many rows a second
    #[arg(long, value_name = "ROWS", value_parser = clap::value_parser!(u32).range(1..))]
    rate: Option<u32>,
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let wallet = context.wallet()?;
    match command {
        Command::List => {
            let batches: Vec<_> =
                wallet.batches(None, u32::MAX)?.into_iter().map(|progress| progress.batch).collect();
            context.done(&json!({ "batches": batches }), || {
                let lines = batches.iter().map(|batch| {
                    format!(
                        "{:>5}  {}  {:<8}  {:>20}  {}  {}",
                        batch.id,
                        purser_wallet::utc(batch.approved_at),
                        batch.kind.name(),
                        batch.total_luna,
                        batch.counts,
                        plain(&batch.name)
                    )
                });
                Some(lines.collect::<Vec<_>>().join("\n"))
                    .filter(|text| !text.is_empty())
                    .unwrap_or_else(|| format!("No batches on the {} network.", wallet.network()))
            })
        }
        Command::Show { id } => show(context, wallet, &wallet.progress(id)?),
        Command::Resume { id, flags } => {
            follow::finish(context, super::pay::resume(context, id, flags.rate, flags.yes)?, flags.wait)
        }
        Command::Stop { id } => {
            let stopped = wallet.stop(id)?;
            let result = json!({ "batch": id, "counts": wallet.batch(id)?.counts, "cancelled": stopped.cancelled, "beyondRecall": stopped.beyond_recall });
            context.done(&result, || {
                let resume = if stopped.beyond_recall > 0 {
                    format!(" `purser batch resume {id}` follows those to their end.")
                } else {
                    String::new()
                };
                format!(
                    "Batch {id}: {} cancelled, {} paid, {} released and beyond recall.{resume}",
                    count(stopped.cancelled, "row"),
                    stopped.paid,
                    stopped.beyond_recall
                )
            })
        }
        Command::PayRest { id, flags } => {
            if flags.rate.is_some() {
                wallet.set_rate(id, flags.rate)?;
            }
            review::approve(context, &mut wallet.pay_the_rest(id)?, flags.yes)?;
            follow::finish(context, id, flags.wait)
        }
        Command::Report { id, output: Some(path) } => {
            wallet.batch(id)?;
            let file = File::create(&path).map_err(Error::io(format!("write {}", path.display())))?;
            wallet.write_report(id, BufWriter::new(file))?;
            context.done(&json!({ "batch": id, "file": path.to_string_lossy() }), || {
                format!("Wrote {}.", path.display())
            })
        }
        Command::Report { id, output: None } if context.json() => {
            show(context, wallet, &wallet.progress(id)?)
        }
        Command::Report { id, output: None } => {
            let mut csv = Vec::new();
            wallet.write_report(id, &mut csv)?;
            output::stream(|out| out.write_all(&csv)).map(|()| Exit::Done)
        }
    }
}

/// Prints the batch and all its rows.
pub fn show(context: &Context, wallet: &Wallet, progress: &BatchProgress) -> Result<Exit> {
    #[derive(Serialize)]
    struct Shown<'a> {
        #[serde(flatten)]
        batch: &'a purser_wallet::pay::Batch,
        rows: &'a [BatchRow],
    }
    let mut batch = progress.batch.clone();
    let rows = wallet.batch_rows(batch.id, None, 0, u32::MAX)?;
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
