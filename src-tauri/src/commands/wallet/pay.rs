//! "Pay a list", up to the approval. The draft stays here, and the page fetches what is in sight.

use std::{fs::File, io, path::Path};

use parking_lot::Mutex;
use purser_wallet::{
    Address, BatchId, Event,
    draft::{self, Draft, DraftProblem, DraftRow, Edit, Names, Options, Selection, Summary, Terms, View},
    pay::{Order, Proposal, Proposed, Repeat, Warning},
};
use serde::Serialize;
use ts_rs::TS;

use crate::{App, Error, Result, commands::MOST_ROWS, errors};

const LISTS: [&str; 7] = ["csv", "tsv", "txt", "xlsx", "xlsm", "xls", "ods"];

#[derive(Default)]
struct Drafts {
    current: Option<Draft>,
    /// The draft that a file with errors has displaced, for going back to it.
    displaced: Option<Draft>,
    /// Grows with each change, so that only what the page has shown is proposed.
    revision: u32,
    /// Grows with each other list that becomes the current one.
    opened: u32,
}

#[derive(Default)]
struct Desk {
    drafts: Mutex<Drafts>,
    checked: Mutex<Option<RecipientCheck>>,
    interruption: Mutex<Option<Interruption>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Interruption {
    Skip,
    Cancel,
}

#[derive(Serialize, TS)]
pub struct DraftState {
    summary: Summary,
    revision: u32,
    opened: u32,
    /// The name of the list to go back to.
    displaced: Option<String>,
}

#[derive(Serialize, TS)]
pub struct DraftPage {
    count: u32,
    rows: Vec<DraftRow>,
}

#[derive(Clone, Copy, Serialize, TS)]
pub struct RecipientCheck {
    done: u32,
    total: u32,
}

#[derive(Serialize, TS)]
pub struct DraftPaid {
    batch: BatchId,
    /// An unfinished batch had the same rows, so no new one was made.
    resumed: bool,
}

pub fn draft_state(app: &App) -> Result<Option<DraftState>> {
    let drafts = app.state::<Desk>().drafts.lock();
    let displaced = drafts.displaced.as_ref().map(|draft| draft.name().to_owned());
    let Drafts { revision, opened, .. } = *drafts;
    Ok(drafts.current.as_ref().map(|draft| DraftState {
        summary: draft.summary(),
        revision,
        opened,
        displaced,
    }))
}

pub fn draft_rows(app: &App, view: View, offset: u32, limit: u32) -> Result<DraftPage> {
    let names = names(app)?;
    let mut drafts = app.state::<Desk>().drafts.lock();
    let page = drafts.current.as_mut().map(|draft| draft.rows(&view, &names, offset, limit.min(MOST_ROWS)));
    let (count, rows) = page.unwrap_or_default();
    Ok(DraftPage { count, rows })
}

pub fn draft_problems(app: &App, offset: u32, limit: u32) -> Result<Vec<DraftProblem>> {
    let names = names(app)?;
    let drafts = app.state::<Desk>().drafts.lock();
    Ok(drafts
        .current
        .as_ref()
        .map(|draft| draft.problems(&names, offset, limit.min(MOST_ROWS)))
        .unwrap_or_default())
}

pub fn choose_list(app: &App, sender: Option<Address>) -> Result<()> {
    let kinds = [app.text("pay", "native.lists", &[]), app.text("pay", "native.all", &[])];
    open_file(app, &app.choose_file(&[(&kinds[0], &LISTS), (&kinds[1], &["*"])])?, sender)
}

/// Does nothing unless a file has been dropped.
pub fn open_dropped_list(app: &App, sender: Option<Address>) -> Result<()> {
    app.take_dropped_file().map_or(Ok(()), |path| open_file(app, &path, sender))
}

pub fn paste_list(app: &App, text: String, sender: Option<Address>) -> Result<()> {
    open(app, &app.text("pay", "native.pasted", &[]), text.into_bytes(), sender)
}

pub fn reuse_batch(app: &App, id: BatchId) -> Result<()> {
    let draft = app.wallet().draft_from_batch(id)?;
    put(app, draft);
    Ok(())
}

pub fn reread_draft(app: &App, options: Options) -> Result<()> {
    change(app, |draft| app.wallet().redraft(draft, options).map(|next| *draft = next))
}

pub fn set_draft_terms(app: &App, terms: Terms) -> Result<()> {
    let sender = Some(app.wallet().sender(terms.sender)?);
    change(app, |draft| draft.set_terms(Terms { sender, ..terms }))
}

pub fn edit_draft_row(app: &App, edit: Edit) -> Result<()> {
    change(app, |draft| draft.edit(edit))
}

pub fn skip_draft_rows(app: &App, selection: Selection, skipped: bool) -> Result<()> {
    change(app, |draft| {
        draft.skip(selection, skipped);
        Ok(())
    })
}

/// Goes back to the displaced draft, if there is one. A second click does not discard that too.
pub fn discard_draft(app: &App, opened: u32) -> Result<()> {
    update(app, |drafts| {
        if drafts.opened == opened {
            (drafts.current, drafts.opened) = (drafts.displaced.take(), opened + 1);
        }
    });
    Ok(())
}

/// Gives the name of the file.
pub fn save_list_template(app: &App) -> Result<String> {
    save(app, "payment-list.csv", draft::write_template)
}

/// Gives the name of the file.
pub fn save_draft(app: &App) -> Result<String> {
    save(app, "payments.csv", |file| {
        app.state::<Desk>().drafts.lock().current.as_ref().map_or(Ok(()), |draft| draft.write(file))
    })
}

/// Checks the recipients on chain, proposes, and waits for the approval. With `again`, rows that a
/// finished batch has paid are paid once more.
pub fn pay_draft(app: &App, revision: u32, again: bool) -> Result<DraftPaid> {
    let (desk, wallet) = (app.state::<Desk>(), app.wallet());
    let (proposal, mut order) = {
        let mut drafts = desk.drafts.lock();
        let is_shown = drafts.revision == revision;
        let draft = drafts.current.as_mut().filter(|_| is_shown).ok_or_else(changed_meanwhile)?;
        wallet.compare_with_recent(draft)?;
        let order = Order {
            name: draft.name().to_owned(),
            repeat: if again { Repeat::AfterEnd } else { Repeat::Never },
            rate: draft.terms().rate,
            recipients_checked: true,
            warnings: draft.warnings(),
            ..Order::default()
        };
        (draft.proposal()?, order)
    };
    if wallet.unfinished_like(&proposal, &order)?.is_none() {
        order.warnings.extend(check_recipients(app, &proposal)?);
    }
    if desk.drafts.lock().revision != revision {
        return Err(changed_meanwhile());
    }
    let proposed = wallet.propose(proposal, order)?;
    let resumed = matches!(proposed, Proposed::Unfinished(_));
    let batch = app.pay(proposed)?;
    update(app, |drafts| {
        if drafts.revision == revision && !resumed {
            (drafts.current, drafts.displaced) = (None, None);
        }
    });
    Ok(DraftPaid { batch, resumed })
}

pub fn recipient_check(app: &App) -> Result<Option<RecipientCheck>> {
    Ok(*app.state::<Desk>().checked.lock())
}

/// Goes on to the approval without looking up the remaining recipients.
pub fn skip_recipient_check(app: &App) -> Result<()> {
    *app.state::<Desk>().interruption.lock() = Some(Interruption::Skip);
    Ok(())
}

pub fn cancel_recipient_check(app: &App) -> Result<()> {
    *app.state::<Desk>().interruption.lock() = Some(Interruption::Cancel);
    Ok(())
}

/// What the user calls each address that can pay.
pub fn sender_names(app: &App) -> Result<Names> {
    app.wallet().names(&app.wallet().addresses()?)
}

pub fn on_event(app: &App, event: &Event) {
    // A list made for practice money must not turn up ready to pay with real money.
    if *event == Event::Network {
        app.spawn(|app| update(app, |drafts| (drafts.current, drafts.displaced) = (None, None)));
    }
}

/// Gives a warning for the approval if the user skips the check.
fn check_recipients(app: &App, proposal: &Proposal) -> Result<Option<Warning>> {
    let desk = app.state::<Desk>();
    *desk.interruption.lock() = None;
    let report = |check| {
        *desk.checked.lock() = check;
        app.changed("recipient-check");
    };
    let recipients = proposal.payments().iter().map(|payment| payment.transfer.recipient);
    let found = app.wallet().contract_recipients(recipients, |done, total| {
        report(Some(RecipientCheck { done: done as u32, total: total as u32 }));
        desk.interruption.lock().is_none()
    });
    report(None);
    match found {
        _ if *desk.interruption.lock() == Some(Interruption::Cancel) => Err(errors::cancelled()),
        Ok(contracts) if contracts.is_empty() => Ok(None),
        Ok(contracts) => {
            change(app, |draft| {
                draft.mark_contracts(contracts);
                Ok(())
            })?;
            let message = "Some recipients are contracts, which take no plain payment. Nothing was signed";
            Err(Error::refused("contract_recipient", message))
        }
        Err(error) if error.code == "cancelled" => {
            let message = "The check of the recipients was skipped. A payment to a contract would fail and lose its fee.";
            Ok(Some(Warning::new("recipients_unchecked", message)))
        }
        Err(error) => Err(error),
    }
}

fn changed_meanwhile() -> Error {
    Error::refused("draft_changed", "The list has changed since it was shown. Nothing was signed")
}

fn names(app: &App) -> Result<Names> {
    let wallet = app.wallet();
    let mut names: Names =
        wallet.contacts("")?.into_iter().map(|contact| (contact.address, contact.name)).collect();
    names.extend(sender_names(app)?);
    Ok(names)
}

fn open_file(app: &App, path: &Path, sender: Option<Address>) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let bytes = draft::read_file(path)?.map_err(|problem| Error::refused("list_refused", problem))?;
    open(app, &name, bytes, sender)
}

fn open(app: &App, name: &str, bytes: Vec<u8>, sender: Option<Address>) -> Result<()> {
    let terms = Terms { sender: Some(app.wallet().sender(sender)?), ..Terms::default() };
    put(app, app.wallet().draft(name, bytes, terms)?);
    Ok(())
}

/// A draft is not lost to a file that cannot be paid as it is, nor are changes made to it.
fn put(app: &App, draft: Draft) {
    update(app, |drafts| {
        drafts.opened += 1;
        let is_refused = draft.has_errors();
        match drafts.current.replace(draft) {
            Some(old) if old.has_changes() || is_refused && !old.has_errors() => drafts.displaced = Some(old),
            _ if is_refused => {}
            _ => drafts.displaced = None,
        }
    });
}

fn update<T>(app: &App, work: impl FnOnce(&mut Drafts) -> T) -> T {
    let mut drafts = app.state::<Desk>().drafts.lock();
    let outcome = work(&mut drafts);
    drafts.revision += 1;
    app.changed("draft");
    outcome
}

fn change(app: &App, work: impl FnOnce(&mut Draft) -> Result<()>) -> Result<()> {
    update(app, |drafts| work(drafts.current.as_mut().ok_or_else(changed_meanwhile)?))
}

fn save(app: &App, name: &str, write: impl FnOnce(File) -> io::Result<()>) -> Result<String> {
    let path = app.choose_save_path(name, &[(&app.text("pay", "native.csv", &[]), &["csv"])])?;
    File::create(&path).and_then(write).map_err(Error::io(format!("write {}", path.display())))?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}
