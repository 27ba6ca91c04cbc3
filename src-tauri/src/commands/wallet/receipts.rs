//! Receipts of batches, and looking their transactions up.

use std::{fs::File, io::BufWriter};

use purser_wallet::{Address, BatchId, Hash};

use crate::{App, Error, Result, errors, files::named_after, printable};

/// As CSV. Gives the name of the file.
pub fn save_receipt(app: &App, id: BatchId) -> Result<String> {
    let list = app.title_of(&app.wallet().road().batch(id)?);
    save(app, id, &list, "csv", |file| app.wallet().road().write_report(id, file))
}

/// As a page to print, of the whole batch or for one payee. Gives the name of the file.
pub fn save_printable_receipt(app: &App, id: BatchId, payee: Option<Address>) -> Result<String> {
    // What is handed to a payee carries none of the payer's private names.
    let about = match payee {
        Some(payee) => payee.to_string().chars().take("NQ00 0000".len()).collect(),
        None => app.title_of(&app.wallet().road().batch(id)?),
    };
    save(app, id, &about, "html", |file| printable::write(app, id, payee, file))
}

/// Opens the transaction's page in the user's browser.
pub fn open_in_explorer(app: &App, hash: Hash) -> Result<()> {
    let link = app.wallet().network().explorer_link(hash);
    let link =
        link.ok_or_else(|| Error::refused("no_explorer", "The practice network has no block explorer"))?;
    tauri_plugin_opener::open_url(link, None::<&str>).map_err(errors::internal)
}

fn save(
    app: &App,
    id: BatchId,
    about: &str,
    extension: &str,
    write: impl FnOnce(BufWriter<File>) -> Result<()>,
) -> Result<String> {
    let ending = app.text("batches", "native.receipt.file", &[("id", &id.to_string())]);
    let kind = app.text("batches", &format!("native.{extension}"), &[]);
    let name = named_after(about, &format!("{ending}.{extension}"));
    let path = app.choose_save_path(&name, &[(&kind, &[extension])])?;
    write(BufWriter::new(File::create(&path).map_err(Error::io(format!("write {}", path.display())))?))?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}
