//! Following a batch to its end with a progress bar, and saying how it ended.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use purser_wallet::{
    BatchId, PaymentState, Result, Wallet,
    pay::{Activity, BatchKind, BatchProgress, Ending, Until},
};
use serde_json::{Value, json};

use crate::{
    context::Context,
    output::{Exit, count, note, plain},
    ways,
};

/// Without a terminal, a line this often stands in for the bar.
const LINE_EVERY: Duration = Duration::from_secs(5);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy, Default, ValueEnum)]
pub enum Wait {
    /// Until every row is proven in a block
    Included,
    /// Until those blocks can no longer be reverted, up to a minute later
    #[default]
    Final,
}

/// A batch that a command has set going.
#[derive(Clone, Copy)]
pub struct Going {
    pub batch: BatchId,
    /// It was there before the command.
    pub resumed: bool,
}

/// Follows the batch and prints `{batch, counts, resumed, approvedAt}`.
pub fn finish(context: &Context, going: Going, wait: Wait) -> Result<Exit> {
    context.hold()?;
    let progress = follow(context.wallet()?, going.batch, wait)?;
    let (batch, counts) = (progress.batch.id, &progress.listed);
    context.done(&result(&progress, going.resumed), || {
        let with = progress
            .batch
            .amends
            .map(|earlier| format!(", with what it left to batch {earlier}"))
            .unwrap_or_default();
        let (rows, sums) = (count(counts.total(), "row"), crate::rows::sums(&progress.batch));
        format!("Batch {batch}{with}: {} of {rows} paid ({counts}).\n{sums}", counts.paid())
    })?;
    conclude(context, &progress)
}

pub fn result(progress: &BatchProgress, resumed: bool) -> Value {
    let batch = &progress.batch;
    let mut result = json!({ "batch": batch.id, "counts": batch.counts, "resumed": resumed, "approvedAt": batch.approved_at });
    result["paidLuna"] = json!(batch.sums.paid_luna);
    result["outstandingLuna"] = json!(batch.sums.outstanding_luna);
    if let Some(earlier) = batch.amends {
        (result["amends"], result["listCounts"]) = (earlier.into(), json!(progress.listed));
    }
    result
}

/// To be called once the result has been printed. It explains the rows that are not paid.
pub fn conclude(context: &Context, progress: &BatchProgress) -> Result<Exit> {
    let (batch, counts) = (progress.batch.id, &progress.listed);
    let is_paid = counts.paid() == counts.total();
    // The result is out, so an error here must not print a second one.
    match context.wallet()?.road().ending(batch) {
        Ok(ending) => advice(progress, &ending).iter().for_each(|line| note(line)),
        Err(error) => note(&format!("Batch {batch} cannot be read again. {error}")),
    }
    if is_paid && is_interrupted() && !counts.is_settled() {
        note(
            "All is in blocks, and the wait for their finality was cut short. The same command reports it, and pays nothing twice.",
        );
        return Ok(Exit::Unpaid);
    }
    if !is_paid {
        return Ok(Exit::Unpaid);
    }
    context.report_on_success(batch);
    Ok(Exit::Done)
}

/// Waits with a bar on standard error. Ctrl-C ends the wait, not the batch.
pub fn follow(wallet: &Wallet, batch: BatchId, wait: Wait) -> Result<BatchProgress> {
    catch_interrupts();
    let bar = bar("{bar:32} {pos}/{len} paid, {eta} left  {msg}", 0);
    let mut last_line: Option<(Instant, Activity)> = None;
    let until = if matches!(wait, Wait::Included) { Until::Included } else { Until::Final };
    let progress = wallet.road().wait(batch, until, |progress| {
        let (counts, doing) = (&progress.listed, doing(progress));
        bar.set_length(counts.total().into());
        bar.set_position(counts.paid().into());
        if bar.is_hidden()
            && last_line
                .is_none_or(|(at, activity)| activity != progress.activity || at.elapsed() >= LINE_EVERY)
        {
            note(&format!("Batch {batch}: {counts}; {doing}"));
            last_line = Some((Instant::now(), progress.activity));
        }
        bar.set_message(doing);
        !is_interrupted()
    });
    bar.finish_and_clear();
    progress.map_err(|error| {
        error.and(&format!("Rows of batch {batch} may have been paid; the same command goes on safely."))
    })
}

/// A bar that shows only on a terminal.
pub fn bar(template: &str, length: u64) -> ProgressBar {
    ProgressBar::new(length)
        .with_style(ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// From now on the first Ctrl-C or termination signal is only noted. The second ends the process.
pub fn catch_interrupts() {
    // Fails only if a handler is set already.
    let _ = ctrlc::set_handler(|| {
        if INTERRUPTED.swap(true, Ordering::SeqCst) {
            std::process::exit(Exit::Failed as i32);
        }
    });
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::SeqCst)
}

fn doing(progress: &BatchProgress) -> String {
    let activity = match progress.activity {
        Activity::Paying => "paying",
        Activity::Finalising => "waiting for finality",
        Activity::Offline => "waiting for the network",
        Activity::ShortOfFunds => "waiting for funds",
        Activity::Checking => "checking unknown rows",
        Activity::Undecided => "some rows are unknown",
        Activity::NeedsApproval => "some rows are not signed",
        Activity::Elsewhere => "another process is paying",
        Activity::Paused => "paused",
        Activity::Finished => "finished",
    };
    match (&progress.trouble, &progress.obstacle) {
        (Some(trouble), _) => trouble.message.clone(),
        (None, Some(obstacle)) => format!("{activity}. {}", plain(&obstacle.message)),
        (None, None) => activity.to_owned(),
    }
}

fn advice(progress: &BatchProgress, ending: &Ending) -> Vec<String> {
    let mut lines =
        Vec::from_iter(progress.trouble.as_ref().map(|trouble| format!("Paying was interrupted. {trouble}")));
    if progress.activity == Activity::ShortOfFunds {
        lines.push(format!(
            "The balance of {} no longer covers the rest: it was spent elsewhere.",
            progress.batch.sender
        ));
    }
    lines.extend(
        ending.shortfalls.iter().map(|shortfall| ways::after(&shortfall.to_string(), &shortfall.ways)),
    );
    if progress.batch.kind == BatchKind::Pool && progress.listed.of(&PaymentState::UNPAID) > 0 {
        lines.push(match progress.batch.sums.owed_rows {
            0 => "A later period of the pool has taken over the rows that were not paid.".to_owned(),
            _ => "They stay in the pool's books, and the next `purser pool pay` pays them unless someone else has.".to_owned(),
        });
    }
    lines.extend(ending.waiting.iter().map(|other| {
        format!("Batch {other} is waiting, and this command has sent none of its rows. `purser batch resume {other}` goes on with it, and `purser batch stop {other}` cancels what it has not released.")
    }));
    lines
}
