//! Following a batch to its end with a progress bar, and saying how it ended.

use std::{
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use clap::ValueEnum;
use indicatif::{ProgressBar, ProgressStyle};
use purser_wallet::{
    BatchId, PaymentState, Result, Wallet,
    pay::{Activity, BatchKind, BatchProgress, Until},
};
use serde_json::json;

use crate::{
    context::Context,
    output::{Exit, count, note},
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

/// Follows the batch and prints `{batch, counts}`.
pub fn finish(context: &Context, batch: BatchId, wait: Wait) -> Result<Exit> {
    let wallet = context.wallet()?;
    let progress = follow(wallet, batch, wait)?;
    let counts = &progress.batch.counts;
    context.done(&json!({ "batch": batch, "counts": counts }), || {
        format!("Batch {batch}: {} of {} paid ({counts}).", counts.paid(), count(counts.total(), "row"))
    })?;
    Ok(conclude(wallet, &progress))
}

/// To be called once the result has been printed. It explains the rows that are not paid.
pub fn conclude(wallet: &Wallet, progress: &BatchProgress) -> Exit {
    let batch = &progress.batch;
    if batch.counts.paid() < batch.counts.total() {
        advice(progress).iter().for_each(|line| note(line));
        return Exit::Unpaid;
    }
    // If this fails, paying the same rows again merely has to wait for finality.
    let _ = wallet.road().acknowledge(batch.id);
    if is_interrupted() && !batch.counts.is_settled() { Exit::Unpaid } else { Exit::Done }
}

/// Waits with a bar on standard error. Ctrl-C ends the wait, not the batch.
pub fn follow(wallet: &Wallet, batch: BatchId, wait: Wait) -> Result<BatchProgress> {
    catch_interrupts();
    let bar = bar(
        "{bar:32} {pos}/{len} paid, {eta} left  {msg}",
        wallet.road().batch(batch)?.counts.total().into(),
    );
    let mut last_line: Option<(Instant, Activity)> = None;
    let until = if matches!(wait, Wait::Included) { Until::Included } else { Until::Final };
    let progress = wallet.road().wait(batch, until, |progress| {
        let (counts, doing) = (&progress.batch.counts, doing(progress));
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
    progress.trouble.as_ref().map_or_else(|| activity.to_owned(), |trouble| trouble.message.clone())
}

fn advice(progress: &BatchProgress) -> Vec<String> {
    use PaymentState::{Planned, Sent, Signed, Unknown};
    let (id, counts) = (progress.batch.id, &progress.batch.counts);
    let rows = |states: &[PaymentState]| {
        Some(counts.of(states)).filter(|&rows| rows > 0).map(|rows| count(rows, "row"))
    };
    let rest = if progress.batch.kind == BatchKind::Cold { "cold export-rest" } else { "batch pay-rest" };
    let short = progress.activity == Activity::ShortOfFunds;
    [
        progress.trouble.as_ref().map(|trouble| format!("Paying was interrupted. {trouble}")),
        short.then(|| format!("The balance of {} no longer covers the rest: it was spent elsewhere.", progress.batch.sender)),
        rows(&[Planned, Signed, Sent]).map(|rows| format!("{rows} not proven yet. The same command, or `purser batch resume {id}`, goes on and pays no row twice.")),
        rows(&PaymentState::UNPAID).map(|rows| format!("{rows} certainly not paid. `purser {rest} {id}` pays those with a new approval.")),
        rows(&[Unknown]).map(|rows| format!("{rows} unknown: no longer valid, but peers have not shown whether they were paid. Purser never pays them again by itself; `purser batch resume {id}` asks again.")),
    ]
    .into_iter()
    .flatten()
    .collect()
}
