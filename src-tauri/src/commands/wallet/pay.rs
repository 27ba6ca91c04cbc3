//! "Pay a list", up to the approval.

use std::{fs::File, io, path::Path};

use purser_wallet::{
    Address, BatchId,
    compare::Change,
    draft::{
        self, Difference, DraftPage, DraftPaid, DraftProblem, DraftRow, DraftState, Edit, Options,
        RecipientCheck, Selection, Terms, View,
    },
    pay::Intent,
};

use crate::{App, Error, Result, commands::MOST_ROWS, tables::TABLES};

pub fn draft_state(app: &App) -> Result<Option<DraftState>> {
    app.wallet().draft_state()
}

pub fn draft_rows(app: &App, view: View, offset: u32, limit: u32) -> Result<DraftPage> {
    app.wallet().draft_rows(&view, offset, limit.min(MOST_ROWS))
}

pub fn draft_problems(app: &App, offset: u32, limit: u32) -> Result<Vec<DraftProblem>> {
    app.wallet().draft_problems(offset, limit.min(MOST_ROWS))
}

pub fn draft_row(app: &App, line: u32) -> Result<Option<DraftRow>> {
    app.wallet().draft_row(line)
}

pub fn draft_changes(app: &App, offset: u32, limit: u32) -> Result<Vec<Change>> {
    Ok(app.wallet().draft_changes(offset, limit.min(MOST_ROWS)))
}

pub fn choose_list(app: &App, sender: Option<Address>) -> Result<()> {
    let kinds = [app.text("pay", "native.lists", &[]), app.text("pay", "native.all", &[])];
    open_file(app, &app.choose_file(&[(&kinds[0], &TABLES), (&kinds[1], &["*"])])?, sender)
}

/// Does nothing unless a file has been dropped.
pub fn open_dropped_list(app: &App, sender: Option<Address>) -> Result<()> {
    app.take_dropped_file().map_or(Ok(()), |path| open_file(app, &path, sender))
}

pub fn paste_list(app: &App, text: String, sender: Option<Address>) -> Result<()> {
    app.wallet().open_draft(&app.text("pay", "native.pasted", &[]), text.into_bytes(), sender)
}

pub fn reuse_batch(app: &App, id: BatchId) -> Result<()> {
    app.wallet().reuse_batch(id)
}

pub fn reread_draft(app: &App, options: Options) -> Result<()> {
    app.wallet().reread_draft(options)
}

pub fn set_draft_terms(app: &App, terms: Terms) -> Result<()> {
    app.wallet().set_draft_terms(terms)
}

pub fn edit_draft_row(app: &App, edit: Edit) -> Result<()> {
    app.wallet().desk().change(|draft| draft.edit(edit))
}

pub fn remove_draft_row(app: &App, line: u32) -> Result<()> {
    app.wallet().desk().change(|draft| {
        draft.remove(line);
        Ok(())
    })
}

pub fn skip_draft_rows(app: &App, selection: Selection, skipped: bool) -> Result<()> {
    app.wallet().desk().change(|draft| {
        draft.skip(selection, skipped);
        Ok(())
    })
}

/// Goes back to the displaced draft, if there is one. A second click does not discard that too.
pub fn discard_draft(app: &App, opened: u32) -> Result<()> {
    app.wallet().desk().discard(opened);
    Ok(())
}

/// Gives the name of the file.
pub fn save_list_template(app: &App) -> Result<String> {
    save(app, "payment-list.csv", draft::write_template)
}

/// Gives the name of the file.
pub fn save_draft(app: &App) -> Result<String> {
    save(app, "payments.csv", |file| app.wallet().desk().write(file))
}

/// The earlier run that the draft has rows of, and what amending it would pay.
pub fn draft_earlier_run(app: &App) -> Result<Option<Difference>> {
    app.wallet().draft_earlier_run()
}

/// Checks the recipients on chain, proposes, and waits for the approval.
pub fn pay_draft(app: &App, revision: u32, intent: Intent) -> Result<DraftPaid> {
    app.wallet().pay_draft(revision, intent, |proposed| app.pay(proposed))
}

pub fn recipient_check(app: &App) -> Result<Option<RecipientCheck>> {
    Ok(app.wallet().desk().recipient_check())
}

/// Goes on to the approval at once. The recipients are then looked up just ahead of paying.
pub fn defer_recipient_check(app: &App) -> Result<()> {
    app.wallet().desk().defer_recipient_check();
    Ok(())
}

pub fn cancel_recipient_check(app: &App) -> Result<()> {
    app.wallet().desk().cancel_recipient_check();
    Ok(())
}

fn open_file(app: &App, path: &Path, sender: Option<Address>) -> Result<()> {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let bytes = draft::read_file(path)?
        .map_err(|problem| Error::refused("list_refused", &problem).of_list(&problem))?;
    app.wallet().open_draft(&name, bytes, sender)
}

fn save(app: &App, name: &str, write: impl FnOnce(File) -> io::Result<()>) -> Result<String> {
    let path = app.choose_save_path(name, &[(&app.text("pay", "native.csv", &[]), &["csv"])])?;
    File::create(&path).and_then(write).map_err(Error::io(format!("write {}", path.display())))?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}
