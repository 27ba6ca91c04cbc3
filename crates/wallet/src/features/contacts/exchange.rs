//! Contacts as files: any table of names and addresses, or the JSON of Nimiq's web wallet.

use std::{io::Write, path::Path};

use purser_sheet::{CsvWriter, Entry, Options, ProblemCode, Purpose, Sheet};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Contact, checked, clashing};
use crate::{Error, Event, Result, Wallet, pay::former_contract};

/// In bytes.
pub const LARGEST_FILE: u64 = 32 << 20;
const MOST_CONTACTS: usize = 100_000;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
pub struct ContactImport {
    pub added: u32,
    /// Stored already, exactly so.
    pub unchanged: u32,
    pub skipped: Vec<SkippedContact>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct SkippedContact {
    /// In JSON, the entry's number.
    pub line: u32,
    pub reason: String,
    /// The same, for a window to word.
    #[serde(skip)]
    pub cause: Error,
}

impl SkippedContact {
    fn new(line: u32, cause: Error) -> SkippedContact {
        SkippedContact { line, reason: cause.message.clone(), cause }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ContactFormat {
    Csv,
    /// What Nimiq's web wallet imports.
    Json,
}

impl ContactFormat {
    /// By the ending of a file's name.
    pub fn of(path: &Path) -> ContactFormat {
        let is_json = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("json"));
        if is_json { ContactFormat::Json } else { ContactFormat::Csv }
    }
}

pub fn read_list(bytes: &[u8], options: &Options) -> Sheet<Entry> {
    purser_sheet::read_as(bytes, options, Purpose::Contacts)
}

impl Wallet {
    /// Adds the file's contacts in one transaction. A stored contact is never changed, since a file
    /// could otherwise point a trusted name at another address.
    /// A bad row is left out; a question or a fault of the whole file refuses it.
    pub fn import_contacts(&self, sheet: &Sheet<Entry>) -> Result<ContactImport> {
        if let Some(problem) =
            sheet.problems.iter().find(|problem| problem.is_error() && problem.line.is_none())
        {
            return Err(unreadable(problem));
        }
        if sheet.rows.len() + sheet.faulty.len() > MOST_CONTACTS {
            return Err(unreadable(format!("it has more than {MOST_CONTACTS} entries")));
        }
        let left_out = sheet
            .problems
            .iter()
            .filter(|problem| problem.is_error() || problem.code == ProblemCode::SkippedLine);
        let skipped = left_out.filter_map(|problem| {
            let cause =
                Error::refused("invalid_contacts", &problem.message).case("of_list").with("problem", problem);
            Some(SkippedContact::new(problem.line?, cause))
        });
        let mut result = ContactImport { skipped: skipped.collect(), ..ContactImport::default() };
        result.skipped.dedup_by_key(|skipped| skipped.line);
        let (mut lines, mut contacts) = (Vec::new(), Vec::new());
        let former =
            self.road().former_contracts(&Vec::from_iter(sheet.rows.iter().filter_map(|row| row.address)))?;
        for (row, address) in sheet.rows.iter().filter_map(|row| Some((row, row.address?))) {
            let refusal = former.get(&address).map(|&owner| former_contract(address, owner));
            match refusal.map_or_else(|| checked(&row.label, address), Err) {
                Ok(contact) => {
                    lines.push(row.line);
                    contacts.push(contact);
                }
                Err(error) => result.skipped.push(SkippedContact::new(row.line, error)),
            }
        }
        if contacts.is_empty() {
            let first = result.skipped.first().map(|first| format!("Line {}: {}", first.line, first.reason));
            let error = unreadable("it has no row with a name and an address");
            return Err(first.into_iter().fold(error, |error, first| error.and(&first)));
        }
        let clashes = self.home.profile.add_contacts(&contacts)?;
        for ((line, contact), clash) in lines.into_iter().zip(&contacts).zip(clashes) {
            match clash {
                None => result.added += 1,
                Some(clash) if clash.0 == *contact => result.unchanged += 1,
                Some(clash) => result.skipped.push(SkippedContact::new(line, clashing(contact, clash))),
            }
        }
        result.skipped.sort_by_key(|skipped| skipped.line);
        self.home.events.emit(Event::Contacts);
        Ok(result)
    }

    /// [`read_list`] reads either format.
    pub fn export_contacts(&self, mut out: impl Write, format: ContactFormat) -> Result<()> {
        let contacts = self.contacts("")?;
        let write = || match format {
            ContactFormat::Csv => {
                let mut csv = CsvWriter::new(out)?;
                csv.row(&["name", "address"])?;
                for Contact { name, address } in &contacts {
                    csv.row(&[name, &address.to_string()])?;
                }
                csv.finish()
            }
            ContactFormat::Json => {
                let entry = |contact: &Contact| serde_json::json!({ "label": contact.name, "address": contact.address });
                serde_json::to_writer_pretty(&mut out, &Vec::from_iter(contacts.iter().map(entry)))?;
                writeln!(out).and_then(|()| out.flush())
            }
        };
        write().map_err(Error::io("write the contacts"))
    }
}

fn unreadable(why: impl std::fmt::Display) -> Error {
    Error::refused("invalid_contacts", format!("No contacts were imported from the file: {why}"))
}
