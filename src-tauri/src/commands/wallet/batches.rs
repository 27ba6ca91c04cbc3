//! Following, stopping and finishing approved batches.

use purser_wallet::{
    BatchId, Event, PaymentState,
    pay::{BatchKind, BatchProgress, BatchRow, Ending, Matches, RestOptions, Skipped, Stopped},
};

use crate::{
    App, Result,
    commands::{MOST_ROWS, guard::batches::Settle},
};

/// The newest ones.
pub fn batch_list(app: &App, limit: u32) -> Result<Vec<BatchProgress>> {
    app.wallet().road().batches(None, limit)
}

/// Those that are unfinished, owe something, or have ended without being shown.
pub fn open_batches(app: &App) -> Result<Vec<BatchProgress>> {
    app.wallet().road().open_batches()
}

/// Those that were approved in this window and have ended without being shown.
pub fn unshown_batches(app: &App) -> Result<Vec<BatchProgress>> {
    app.wallet().road().unshown_batches()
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

/// The rows at the places that a search gave.
pub fn batch_rows_at(app: &App, id: BatchId, places: Vec<u32>) -> Result<Vec<BatchRow>> {
    let road = app.wallet().road();
    app.with_names(rows_at(&places, |place| road.batch_rows(id, None, place, 1))?)
}

pub fn skipped_rows_at(app: &App, id: BatchId, places: Vec<u32>) -> Result<Vec<Skipped>> {
    let road = app.wallet().road();
    rows_at(&places, |place| road.skipped_rows(id, place, 1))
}

pub fn search_batch(app: &App, id: BatchId, text: String) -> Result<Matches> {
    let (wallet, words) = (app.wallet(), text.trim().to_lowercase());
    let named =
        wallet.contacts("")?.into_iter().filter(|contact| contact.name.to_lowercase().contains(&words));
    wallet.road().search_batch(id, &text, &named.map(|contact| contact.address).collect())
}

pub fn rename_batch(app: &App, id: BatchId, title: String) -> Result<()> {
    app.wallet().road().rename(id, &title)
}

/// Returns once no more rows can be released.
pub fn pause_batch(app: &App, id: BatchId) -> Result<()> {
    app.wallet().road().pause(id)
}

pub fn unpause_batch(app: &App, id: BatchId) -> Result<()> {
    app.wallet().road().unpause(id)
}

/// In rows a second, or none for full speed.
pub fn pace_batch(app: &App, id: BatchId, rate: Option<u32>) -> Result<()> {
    app.wallet().road().set_rate(id, rate)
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

/// Has the guard window ask what became of the unknown rows, or of that of one line.
pub fn settle_batch(app: &App, id: BatchId, line: Option<u32>) -> Result<u32> {
    app.ask(Settle::of(app, id, line)?)
}

/// Opens the skipped rows that are owed as a list of their own.
pub fn review_skipped(app: &App, id: BatchId) -> Result<()> {
    let batch = app.wallet().road().batch(id)?;
    let name = app.text("batches", "native.skippedOf", &[("name", &app.title_of(&batch))]);
    app.wallet().open_skipped(&name, id)
}

pub fn on_event(app: &App, event: &Event) {
    let Event::BatchEnded { batch: id } = *event else { return };
    let road = app.wallet().road();
    let Ok(batch) = road.batch(id) else { return };
    // These end in links, at a web site or in a pool's books. The pages report the others, once they have shown them.
    if matches!(batch.kind, BatchKind::Cashlink | BatchKind::Checkout | BatchKind::Pool)
        && road.was_approved_here(id)
    {
        road.mark_shown(id).unwrap_or_else(|error| tracing::warn!(%error, "not marked as reported"));
    }
    let (paid, total) = (batch.counts.paid(), batch.counts.total() + batch.sums.skipped_owed_rows);
    // A single payment that went well needs no word a minute later.
    if paid == total && total == 1 && batch.kind != BatchKind::List {
        return;
    }
    let text = |key: &str, values: &[(&str, &str)]| app.text("batches", key, values);
    let name = app.title_of(&batch);
    let values = [("name", &*name), ("paid", &paid.to_string()), ("count", &total.to_string())];
    let outcome = if paid == total { "native.paid" } else { "native.unpaid" };
    app.notify(&text(outcome, &[]), &text(&format!("{outcome}Text"), &values));
}

fn rows_at<Row>(places: &[u32], read: impl Fn(u32) -> Result<Vec<Row>>) -> Result<Vec<Row>> {
    let pages = places.iter().take(MOST_ROWS as usize).map(|&place| read(place));
    Ok(pages.collect::<Result<Vec<_>>>()?.into_iter().flatten().collect())
}
