//! Following, stopping and finishing approved batches.

use std::{fs::File, io::BufWriter};

use purser_wallet::{
    BatchId, Event, PaymentState,
    pay::{BatchKind, BatchProgress, BatchRow, Ending, RestOptions, Stopped},
};

use crate::{App, Error, Result, commands::MOST_ROWS};

/// The newest ones.
pub fn batch_list(app: &App, limit: u32) -> Result<Vec<BatchProgress>> {
    app.wallet().road().batches(None, limit)
}

pub fn unfinished_batches(app: &App) -> Result<Vec<BatchProgress>> {
    app.wallet().road().unfinished_batches()
}

pub fn batch_progress(app: &App, id: BatchId) -> Result<BatchProgress> {
    app.wallet().road().progress(id)
}

pub fn batch_rows(
    app: &App,
    id: BatchId,
    state: Option<PaymentState>,
    offset: u32,
    limit: u32,
) -> Result<Vec<BatchRow>> {
    app.with_names(app.wallet().road().batch_rows(id, state, offset, limit.min(MOST_ROWS))?)
}

pub fn stop_batch(app: &App, id: BatchId) -> Result<Stopped> {
    app.wallet().road().stop(id)
}

pub fn resume_batch(app: &App, id: BatchId) -> Result<BatchId> {
    app.resume(id)
}

pub fn pay_the_rest(app: &App, id: BatchId, options: RestOptions) -> Result<BatchId> {
    app.pay(app.wallet().road().pay_the_rest(id, options)?)
}

/// The user has seen how the batch ended.
pub fn acknowledge_batch(app: &App, id: BatchId) -> Result<()> {
    app.wallet().road().mark_shown(id)
}

pub fn batch_ending(app: &App, id: BatchId) -> Result<Ending> {
    app.wallet().road().ending(id)
}

pub fn dismiss_batch(app: &App, id: BatchId) -> Result<()> {
    app.wallet().road().dismiss(id)
}

/// Gives the name of the file.
pub fn save_receipt(app: &App, id: BatchId) -> Result<String> {
    let name = format!("purser-{}-batch-{id}.csv", app.wallet().network());
    let path = app.choose_save_path(&name, &[(&app.text("batches", "native.csv", &[]), &["csv"])])?;
    let file = File::create(&path).map_err(Error::io(format!("write {}", path.display())))?;
    app.wallet().road().write_report(id, BufWriter::new(file))?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}

pub fn on_event(app: &App, event: &Event) {
    let Event::BatchEnded { batch: id } = *event else { return };
    let road = app.wallet().road();
    let Ok(batch) = road.batch(id) else { return };
    // A batch that a command left behind stays unreported, since that command may yet be retried.
    if road.was_approved_here(id) {
        road.mark_shown(id).unwrap_or_else(|error| tracing::warn!(%error, "not marked as reported"));
    }
    let (paid, total) = (batch.counts.paid(), batch.counts.total());
    // A single payment that went well needs no word a minute later.
    if paid == total && total == 1 && batch.kind != BatchKind::List {
        return;
    }
    let text = |key: &str, values: &[(&str, &str)]| app.text("batches", key, values);
    let name =
        if batch.name.is_empty() { text("native.unnamed", &[("id", &id.to_string())]) } else { batch.name };
    let values = [("name", &*name), ("paid", &paid.to_string()), ("count", &total.to_string())];
    let outcome = if paid == total { "native.paid" } else { "native.unpaid" };
    app.notify(&text(outcome, &[]), &text(&format!("{outcome}Text"), &values));
}
