//! `purser batch`.

use std::{fs::File, io::BufWriter, path::PathBuf};

use clap::{ArgGroup, Args, Subcommand};
use purser_wallet::{
    BatchId, Error, Result,
    pay::{Proposed, RestOptions},
};
use serde_json::json;

use crate::{
    comparison,
    context::Context,
    follow::{self, Going, Wait},
    help::examples,
    output::{self, Exit, count, note, plain},
    paying, prompt, review, rows,
};

#[derive(Subcommand)]
#[command(after_help = examples(&[
    "purser batch list",
    "purser batch resume 7",
    "purser batch compare january.csv",
    "purser batch report 7 --output receipt.csv",
]))]
pub enum Command {
    /// List the batches, newest first
    List,
    /// Show each row of a batch, as last recorded
    Show {
        /// The batch's number, as `purser batch list` shows it
        id: BatchId,
    },
    /// Reconcile a batch with the chain and go on; signed rows need no password
    Resume {
        /// The batch's number, as `purser batch list` shows it
        id: BatchId,
        #[command(flatten)]
        flags: GoOn,
    },
    /// Release no more rows until the batch is resumed, whichever process is paying it
    Pause {
        /// The batch's number
        id: BatchId,
    },
    /// Cancel the rows that have not been released
    Stop {
        /// The batch's number, as `purser batch list` shows it
        id: BatchId,
    },
    /// Pay the expired, failed and cancelled rows, with a new approval
    PayRest {
        /// The batch's number, as `purser batch list` shows it
        id: BatchId,
        #[command(flatten)]
        flags: GoOn,
        /// Also pay the rows whose payment a later batch has made
        #[arg(long)]
        again: bool,
        /// Pay plainly the rows that can no longer be restaked, instead of refusing
        #[arg(long)]
        else_pay: bool,
        /// Refuse if the review has a warning, for runs that nobody watches
        #[arg(long)]
        strict: bool,
    },
    /// End unknown rows on your word, after looking their hashes up; the receipt records it
    #[command(group(ArgGroup::new("word").required(true)))]
    Settle {
        /// The batch's number
        id: BatchId,
        /// They are on chain
        #[arg(long, group = "word")]
        paid: bool,
        /// They are not on chain, so that pay-rest may pay them
        #[arg(long, group = "word")]
        unpaid: bool,
        /// Only the row of this line [default: every unknown row]
        #[arg(long)]
        line: Option<u32>,
        /// Record it without asking
        #[arg(long, short)]
        yes: bool,
    },
    /// Close a batch that has ended: what it has not paid no longer counts as outstanding
    Dismiss {
        /// The batch's number
        id: BatchId,
    },
    /// Give a batch a name of your own
    Rename {
        /// The batch's number
        id: BatchId,
        /// The name; an empty one brings back that of its list
        name: String,
    },
    /// Set a list beside the last batch like it: who is new, gone, or has another amount or address
    Compare(Box<comparison::Flags>),
    /// Print a batch's receipt as CSV
    Report {
        /// The batch's number, as `purser batch list` shows it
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
                wallet.road().batches(None, u32::MAX)?.into_iter().map(|progress| progress.batch).collect();
            context.done(&json!({ "batches": batches }), || {
                let lines = batches.iter().map(|batch| {
                    format!(
                        "{:>5}  {}  {:<8}  {:>20} paid  {:>20} outstanding  {}  ({})",
                        batch.id,
                        purser_wallet::utc(batch.approved_at),
                        batch.kind.name(),
                        batch.sums.paid_luna,
                        batch.sums.outstanding_luna,
                        plain(&rows::title(batch)),
                        rows::standing(batch)
                    )
                });
                Some(lines.collect::<Vec<_>>().join("\n"))
                    .filter(|text| !text.is_empty())
                    .unwrap_or_else(|| format!("No batches on the {} network.", wallet.network()))
            })
        }
        Command::Show { id } => rows::show(context, wallet, &wallet.road().progress(id)?),
        Command::Resume { id, flags } => {
            follow::finish(context, paying::resume(context, id, flags.rate, flags.yes)?, flags.wait)
        }
        Command::Pause { id } => {
            wallet.road().pause(id)?;
            let batch = wallet.road().batch(wallet.road().newest_of(id)?)?;
            context.done(&json!({ "batch": id, "counts": batch.counts, "paused": batch.paused }), || {
                match batch.paused {
                    true => format!(
                        "Batch {id} is paused ({}). `purser batch resume {id}` goes on.",
                        rows::standing(&batch)
                    ),
                    false => format!("Batch {id} has no row left to hold back ({}).", rows::standing(&batch)),
                }
            })
        }
        Command::Rename { id, name } => {
            wallet.road().rename(id, &name)?;
            let batch = wallet.road().batch(id)?;
            context.done(&json!({ "batch": id, "title": batch.title }), || {
                format!("Batch {id} is called {}.", plain(&rows::title(&batch)))
            })
        }
        Command::Stop { id } => {
            let stopped = wallet.road().stop(id)?;
            let result = json!({ "batch": id, "counts": wallet.road().batch(id)?.counts, "cancelled": stopped.cancelled, "beyondRecall": stopped.beyond_recall });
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
        Command::PayRest { id, flags, again, else_pay, strict } => {
            if flags.rate.is_some() {
                wallet.road().set_rate(id, flags.rate)?;
            }
            let going = match wallet.road().pay_the_rest(id, RestOptions { again, else_pay, strict })? {
                Proposed::New(mut approval) => {
                    Going { batch: review::approve(context, &mut approval, flags.yes)?, resumed: true }
                }
                Proposed::Same(batch) => {
                    note(&format!("Batch {batch} has no row to sign again. Going on with it."));
                    paying::resume(context, batch, None, flags.yes)?
                }
            };
            follow::finish(context, going, flags.wait)
        }
        Command::Settle { id, paid, unpaid: _, line, yes } => settle(context, id, line, paid, yes),
        Command::Compare(flags) => comparison::run(context, &flags),
        Command::Dismiss { id } => {
            wallet.road().dismiss(id)?;
            let counts = wallet.road().batch(id)?.counts;
            context.done(&json!({ "batch": id, "counts": counts }), || {
                format!("Batch {id} is closed ({counts}).")
            })
        }
        Command::Report { id, output: Some(path) } => {
            wallet.road().batch(id)?;
            let file = File::create(&path).map_err(Error::io(format!("write {}", path.display())))?;
            wallet.road().write_report(id, BufWriter::new(file))?;
            context.done(&json!({ "batch": id, "file": path.to_string_lossy() }), || {
                format!("Wrote {}.", path.display())
            })
        }
        Command::Report { id, output: None } if context.json() => rows::receipt(context, wallet, id),
        Command::Report { id, output: None } => {
            let mut csv = Vec::new();
            wallet.road().write_report(id, &mut csv)?;
            output::stream(|out| out.write_all(&csv)).map(|()| Exit::Done)
        }
    }
}

fn settle(context: &Context, id: BatchId, line: Option<u32>, paid: bool, yes: bool) -> Result<Exit> {
    let road = context.wallet()?.road();
    road.batch(id)?;
    let question = match paid {
        true => "Record them as paid? If they were not, nobody will pay them.",
        false => "Record them as not paid? If they were, paying the rest pays them twice.",
    };
    prompt::confirm(question, yes)?;
    let (settled, counts) = (road.vouch(id, line, paid)?, road.batch(id)?.counts);
    context.done(&json!({ "batch": id, "counts": counts, "settled": settled }), || {
        let next = if paid { "resume" } else { "pay-rest" };
        format!(
            "Batch {id}: {} settled on your word ({counts}). `purser batch {next} {id}` ends it.",
            count(settled, "row")
        )
    })
}
