//! The online half of cold signing, and the way into the offline half.

use std::path::{Path, PathBuf};

use parking_lot::Mutex;
use purser_wallet::{
    Address, BatchId, Event, Luna,
    accounts::NamedAddress,
    cold::{Export, Import},
    draft::{self, Terms},
    pay::{BatchKind, Intent, Order, Payment, Proposal, Repeat, Transfer, Warning},
};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    App, Error, Result,
    commands::guard::cold::{Broadcast, SignFile},
    errors,
    files::named_after,
    tables::TableKind,
};

#[derive(Default)]
struct Chosen(Mutex<Option<(Proposal, Order)>>);

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ColdList {
    name: String,
    rows: u32,
    total_luna: Luna,
    warnings: Vec<Warning>,
}

pub fn cold_senders(app: &App) -> Result<Vec<NamedAddress>> {
    Ok(app.wallet().accounts()?.watched)
}

/// Takes the open table of payments for the next export.
pub fn cold_use_table(app: &App, sender: Address) -> Result<ColdList> {
    let (name, sheet) = app.table(TableKind::Payments)?;
    let terms = Terms { sender: Some(sender), ..Terms::default() };
    let draft = app.wallet().draft_of_sheet(sheet.into_payments(), terms)?;
    let proposal = draft.proposal()?;
    let order =
        Order { name: name.clone(), skipped: draft.skipped_rows(), price: draft.price(), ..Order::default() };
    let list = ColdList {
        name,
        rows: proposal.tally().rows,
        total_luna: proposal.tally().total,
        warnings: draft.warnings(),
    };
    *app.state::<Chosen>().0.lock() = Some((proposal, order));
    Ok(list)
}

pub fn cold_export_list(app: &App, intent: Intent) -> Result<Export> {
    let (proposal, order) = app.state::<Chosen>().0.lock().clone().ok_or_else(errors::cancelled)?;
    export(app, proposal, Order { intent, ..order })
}

pub fn cold_export_payment(
    app: &App,
    sender: Address,
    recipient: Address,
    luna: Luna,
    message: String,
    intent: Option<Intent>,
) -> Result<Export> {
    let transfer = Transfer::payment(sender, recipient, luna, Luna::ZERO, message.into_bytes());
    let proposal = Proposal::new(sender, vec![Payment::new(1, String::new(), transfer)])?;
    export(app, proposal, Order { intent: intent.unwrap_or(Repeat::AfterEnd.into()), ..Order::default() })
}

pub fn cold_export_rest(app: &App, id: BatchId) -> Result<Export> {
    let batch = app.wallet().road().batch(id)?;
    let name = named_after(if batch.title.is_empty() { &batch.name } else { &batch.title }, "unsigned.json");
    app.wallet().export_unsigned_rest(id, &save_path(app, &name)?)
}

/// Gives the name of the signed file.
pub fn cold_sign_file(app: &App) -> Result<String> {
    app.ask(SignFile(app.wallet().review_unsigned(&choose(app)?)?))
}

/// The approval was the signing, so this asks for none.
pub fn cold_import(app: &App) -> Result<Import> {
    app.wallet().import_signed(&choose(app)?)
}

pub fn broadcast_raw(app: &App, text: String) -> Result<BatchId> {
    app.ask(Broadcast(app.wallet().review_raw(&text)?))
}

pub fn on_event(app: &App, event: &Event) {
    if *event == Event::Network {
        app.state::<Chosen>().0.lock().take();
    }
}

pub(crate) fn save_path(app: &App, name: &str) -> Result<PathBuf> {
    app.choose_save_path(name, &[(&app.text("cold", "native.cold", &[]), &["json"])])
}

fn export(app: &App, proposal: Proposal, order: Order) -> Result<Export> {
    let order = Order { kind: BatchKind::Cold, ..order };
    // A list that was paid is refused before the user is asked where to save.
    app.wallet().road().recall(&proposal, &order)?;
    let path = save_path(app, &named_after(&order.name, "unsigned.json"))?;
    app.wallet().export_unsigned(proposal, order, &path)
}

fn choose(app: &App) -> Result<Vec<u8>> {
    read(&app.choose_file(&[(&app.text("cold", "native.cold", &[]), &["json"])])?)
}

fn read(path: &Path) -> Result<Vec<u8>> {
    draft::read_file(path)?.map_err(|problem| Error::refused("unreadable_file", problem))
}
