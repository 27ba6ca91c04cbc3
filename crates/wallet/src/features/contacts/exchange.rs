//! Contacts as files: any table of names and addresses, or the JSON of Nimiq's web wallet.

use std::io::Write;

use purser_sheet::CsvWriter;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Contact, checked, clashing, is_address_like};
use crate::{Error, Event, Result, Wallet};

/// In bytes.
pub const LARGEST_FILE: u64 = 32 << 20;
const MOST_CONTACTS: usize = 100_000;
const NAME_HEADINGS: [&str; 3] = ["name", "label", "contact"];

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
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Entry {
    #[serde(alias = "label")]
    name: String,
    address: String,
}

#[derive(Deserialize)]
#[serde(untagged)]
enum Json {
    List(Vec<Entry>),
    Wrapped { contacts: Vec<Entry> },
}

impl Wallet {
    /// Adds the file's contacts in one transaction. A stored contact is never changed, since a file
    /// could otherwise point a trusted name at another address.
    pub fn import_contacts(&self, bytes: &[u8]) -> Result<ContactImport> {
        let entries = entries(bytes)?;
        if entries.len() > MOST_CONTACTS {
            return Err(unreadable(format!("it has more than {MOST_CONTACTS} entries")));
        }
        let mut result = ContactImport::default();
        let (mut lines, mut contacts) = (Vec::new(), Vec::new());
        for (line, Entry { name, address }) in entries {
            let address = address.parse().map_err(|error| Error::refused("invalid_address", error));
            match address.and_then(|address| checked(&name, address)) {
                Ok(contact) => {
                    lines.push(line);
                    contacts.push(contact);
                }
                Err(error) => result.skipped.push(SkippedContact { line, reason: error.message }),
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
                Some(clash) => {
                    result.skipped.push(SkippedContact { line, reason: clashing(contact, clash).message })
                }
            }
        }
        result.skipped.sort_by_key(|skipped| skipped.line);
        self.home.events.emit(Event::Contacts);
        Ok(result)
    }

    /// As CSV that [`Wallet::import_contacts`] reads.
    pub fn export_contacts(&self, out: impl Write) -> Result<()> {
        let contacts = self.contacts("")?;
        let write = || {
            let mut csv = CsvWriter::new(out)?;
            csv.row(&["name", "address"])?;
            for Contact { name, address } in &contacts {
                csv.row(&[name, &address.to_string()])?;
            }
            csv.finish()
        };
        write().map_err(Error::io("write the contacts"))
    }
}

fn entries(bytes: &[u8]) -> Result<Vec<(u32, Entry)>> {
    let text = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    if let Ok(Json::List(entries) | Json::Wrapped { contacts: entries }) = serde_json::from_slice(text) {
        return Ok((1..).zip(entries).collect());
    }
    let mut rows = purser_sheet::read_table(bytes).map_err(|problem| unreadable(problem.message))?;
    let has_address = |cells: &[String]| cells.iter().any(|cell| is_address_like(cell));
    let header = rows.first().is_some_and(|row| !has_address(&row.cells)).then(|| rows.remove(0));
    let is_heading = |cell: &String| NAME_HEADINGS.contains(&cell.to_lowercase().as_str());
    let name_column = header.and_then(|header| header.cells.iter().position(is_heading));
    let entry = |cells: &[String]| {
        let wordy = |cell: &&String| !is_address_like(cell) && cell.chars().any(char::is_alphabetic);
        let name = name_column.map_or_else(|| cells.iter().find(wordy), |column| cells.get(column));
        let address = cells.iter().find(|cell| is_address_like(cell));
        Entry { name: name.cloned().unwrap_or_default(), address: address.cloned().unwrap_or_default() }
    };
    Ok(rows.iter().map(|row| (row.line, entry(&row.cells))).collect())
}

fn unreadable(why: impl std::fmt::Display) -> Error {
    Error::refused("invalid_contacts", format!("No contacts were imported from the file: {why}"))
}
