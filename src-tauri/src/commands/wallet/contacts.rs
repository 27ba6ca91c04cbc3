//! The address book.

use std::{fs::File, io::BufWriter};

use purser_wallet::{
    Address,
    contacts::{Contact, ContactFormat, ContactImport, LARGEST_FILE, read_list},
    keys::read_file,
};

use crate::{App, Error, Result};

pub fn contacts(app: &App, search: String) -> Result<Vec<Contact>> {
    app.wallet().contacts(&search)
}

pub fn save_contact(app: &App, name: String, address: Address, replaces: Option<Address>) -> Result<Contact> {
    app.wallet().save_contact(&name, address, replaces)
}

pub fn remove_contact(app: &App, address: Address) -> Result<()> {
    app.wallet().remove_contact(address)
}

pub fn import_contacts(app: &App) -> Result<ContactImport> {
    let kind = app.text("contacts", "native.files", &[]);
    let path = app.choose_file(&[(&kind, &["csv", "tsv", "txt", "json", "xlsx", "xls", "ods"])])?;
    app.wallet().import_contacts(&read_list(&read_file(&path, LARGEST_FILE)?, &Default::default()))
}

/// Gives the name of the file.
pub fn export_contacts(app: &App) -> Result<String> {
    let path = app.choose_save_path("purser-contacts.csv", &[("CSV", &["csv"]), ("JSON", &["json"])])?;
    let file = File::create(&path).map_err(Error::io(format!("write {}", path.display())))?;
    app.wallet().export_contacts(BufWriter::new(file), ContactFormat::of(&path))?;
    Ok(path.file_name().unwrap_or_default().to_string_lossy().into_owned())
}
