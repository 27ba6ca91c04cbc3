//! The address book, and the names of addresses.

mod exchange;

use std::collections::HashMap;

pub use exchange::{ContactFormat, ContactImport, LARGEST_FILE, SkippedContact, read_list};
use purser_core::Address;
use purser_sheet::AddressBook;
pub use purser_store::profile::Contact;
use purser_store::profile::ContactClash;

use crate::{Error, Event, Result, Wallet};

const LONGEST_NAME: usize = 64;

impl Wallet {
    /// By name. `search` is a part of a name or of an address; empty, it finds all.
    pub fn contacts(&self, search: &str) -> Result<Vec<Contact>> {
        let (name, code) = (search.trim().to_lowercase(), search.replace(' ', "").to_uppercase());
        let mut contacts = self.home.profile.contacts("")?;
        contacts.retain(|contact| {
            contact.name.to_lowercase().contains(&name)
                || code.len() >= 4 && contact.address.compact().contains(&code)
        });
        Ok(contacts)
    }

    /// The contact with this address, or with this name in any case.
    pub fn contact(&self, text: &str) -> Result<Contact> {
        let found = match text.parse() {
            Ok(address) => self.home.profile.contacts_at(&[address])?.pop(),
            Err(_) => self.home.profile.contact_named(&collapse(text))?,
        };
        found.ok_or_else(|| Error::refused("unknown_contact", format!("There is no contact {text:?}")))
    }

    /// Adds a contact, or changes the one at `replaces`.
    pub fn save_contact(&self, name: &str, address: Address, replaces: Option<Address>) -> Result<Contact> {
        let contact = checked(name, address)?;
        if replaces != Some(address) {
            self.road().refuse_former_contract(address)?;
        }
        if let Some(clash) = self.home.profile.save_contact(&contact, replaces)? {
            return Err(clashing(&contact, clash));
        }
        self.home.events.emit(Event::Contacts);
        Ok(contact)
    }

    pub fn remove_contact(&self, address: Address) -> Result<()> {
        self.home.profile.remove_contact(address)?;
        self.home.events.emit(Event::Contacts);
        Ok(())
    }

    /// The names that stand for an address in a list: those of contacts, and of the wallet's own addresses.
    pub fn address_book(&self) -> Result<AddressBook> {
        let contacts =
            self.home.profile.contacts("")?.into_iter().map(|contact| (contact.name, contact.address));
        let own = self.home.profile.records()?.1.into_iter().map(|record| (record.name, record.address));
        Ok(contacts.chain(own).collect())
    }

    /// What the user calls those of `addresses` that are contacts or named addresses of the wallet.
    /// Where money is approved a name goes beside the whole address, never in its place.
    pub fn names(&self, addresses: &[Address]) -> Result<HashMap<Address, String>> {
        let contacts = self.home.profile.contacts_at(addresses)?;
        let mut names: HashMap<_, _> =
            contacts.into_iter().map(|contact| (contact.address, contact.name)).collect();
        for record in self.home.profile.records()?.1 {
            if !record.name.is_empty() && addresses.contains(&record.address) {
                names.insert(record.address, record.name);
            }
        }
        Ok(names)
    }
}

/// One line without invisible marks. It may be empty.
pub(crate) fn tidy_name(name: &str) -> Result<String> {
    let name = collapse(name);
    let wrong = |why: String| Err(Error::refused("invalid_name", why));
    if name.chars().count() > LONGEST_NAME {
        return wrong(format!("A name can have {LONGEST_NAME} characters at most"));
    }
    // Beside another address it would mislead, and as a recipient it would have two meanings.
    if is_address_like(&name) {
        return wrong("A name cannot look like an address".into());
    }
    Ok(name)
}

pub(crate) fn is_address_like(text: &str) -> bool {
    let start: Vec<char> = text.chars().filter(|&c| !Address::is_filler(c)).take(4).collect();
    matches!(start[..], ['N' | 'n', 'Q' | 'q', '0'..='9', '0'..='9'])
}

fn collapse(text: &str) -> String {
    // The two joiners are part of emoji and of several scripts.
    let visible =
        |&c: &char| matches!(c, '\u{200c}' | '\u{200d}') || !c.is_control() && !Address::is_filler(c);
    let words = text.split_whitespace().map(|word| word.chars().filter(visible).collect::<String>());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn checked(name: &str, address: Address) -> Result<Contact> {
    match tidy_name(name)? {
        name if name.is_empty() => {
            Err(Error::refused("invalid_name", "A contact needs a name").case("empty"))
        }
        name => Ok(Contact { name, address }),
    }
}

fn clashing(new: &Contact, ContactClash(Contact { name, address }): ContactClash) -> Error {
    let clash = if address == new.address {
        format!("{address} is the contact {name:?} already")
    } else {
        format!("The name {name:?} stands for {address} already")
    };
    Error::refused("contact_exists", clash)
        .case(if address == new.address { "address" } else { "name" })
        .with("name", name)
        .with("address", address)
}
