//! The address book.

use std::{fs::File, io::BufWriter};

use purser_wallet::{
    Address,
    contacts::{Contact, ContactFormat, ContactImport},
};
use serde::Serialize;
use ts_rs::TS;

use crate::{App, Error, Result, tables::TableKind};

#[derive(Serialize, TS)]
pub struct ImportedContacts {
    added: u32,
    unchanged: u32,
    /// The lines that were left out, and why.
    skipped: Vec<(u32, Error)>,
}

pub fn contacts(app: &App, search: String) -> Result<Vec<Contact>> {
    app.wallet().contacts(&search)
}

pub fn save_contact(app: &App, name: String, address: Address, replaces: Option<Address>) -> Result<Contact> {
    app.wallet().save_contact(&name, address, replaces)
}

pub fn remove_contact(app: &App, address: Address) -> Result<()> {
    app.wallet().remove_contact(address)
}

/// From the table that `choose_table` has opened.
pub fn import_contacts(app: &App) -> Result<ImportedContacts> {
    let ContactImport { added, unchanged, skipped } =
        app.wallet().import_contacts(&app.table(TableKind::Contacts)?.1)?;
    Ok(ImportedContacts {
        added,
        unchanged,
        skipped: skipped.into_iter().map(|row| (row.line, row.cause)).collect(),
    })
}

/// Gives the name of the file.
pub fn export_contacts(app: &App, format: ContactFormat) -> Result<String> {
    let path = match format {
        ContactFormat::Csv => app.choose_save_path("purser-contacts.csv", &[("CSV", &["csv"])]),
        ContactFormat::Json => app.choose_save_path("purser-contacts.json", &[("JSON", &["json"])]),
    }?;
    let file = File::create(&path).map_err(Error::io(format!("write {}", path.display())))?;
    app.wallet().export_contacts(BufWriter::new(file), format)?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}
