//! The vault's accounts and the profile's names, put together.

use std::collections::{HashMap, HashSet};

use purser_core::Address;
use purser_store::profile::{AccountRecord, AddressRecord};
use purser_vault::{VaultAccount, VaultError};

use crate::{Error, Result, base::Home};

/// Read anew for each call, so that changes by other processes show.
pub(crate) struct Book {
    pub accounts: Vec<BookAccount>,
    /// Addresses without a key here.
    pub watched: Vec<AddressRecord>,
}

pub(crate) struct BookAccount {
    pub keys: VaultAccount,
    pub record: AccountRecord,
    /// The addresses in use, with their indices.
    pub addresses: Vec<(u32, AddressRecord)>,
}

impl Home {
    pub(crate) fn book(&self) -> Result<Book> {
        let vault = self.vault.accounts()?;
        if vault.is_empty() {
            return Err(VaultError::NoVault.into());
        }
        let (names, mut records) = self.profile.records()?;
        let by_address: HashMap<Address, &AddressRecord> =
            records.iter().map(|record| (record.address, record)).collect();
        let in_use = |(index, &address): (u32, &Address)| match by_address.get(&address) {
            Some(&record) => Some((index, AddressRecord { watched: false, ..record.clone() })),
            None => (index == 0).then(|| (index, unnamed(address))),
        };
        let account = |keys: VaultAccount| BookAccount {
            record: names.iter().find(|record| record.id == keys.id).cloned().unwrap_or(AccountRecord {
                id: keys.id,
                name: String::new(),
                fresh: false,
            }),
            addresses: (0..).zip(&keys.addresses).filter_map(in_use).collect(),
            keys,
        };
        let mut book = Book { accounts: vault.into_iter().map(account).collect(), watched: Vec::new() };
        // The removal of an account can leave only hidden addresses.
        if book.own().all(|record| record.hidden) {
            book.accounts[0].addresses[0].1.hidden = false;
        }
        let own: HashSet<Address> = book.own().map(|record| record.address).collect();
        records.retain(|record| record.watched && !own.contains(&record.address));
        Ok(Book { watched: records, ..book })
    }

    /// The addresses in use that have a key here and are not hidden, the usual sender first.
    pub(crate) fn addresses(&self) -> Result<Vec<Address>> {
        Ok(shown(self.book()?.own()))
    }

    /// Those whose balance and history are kept fresh: the watch-only ones too.
    pub(crate) fn followed(&self) -> Result<Vec<Address>> {
        Ok(shown(self.book()?.all()))
    }
}

impl Book {
    pub fn own(&self) -> impl Iterator<Item = &AddressRecord> {
        self.accounts.iter().flat_map(|account| &account.addresses).map(|(_, record)| record)
    }

    pub fn all(&self) -> impl Iterator<Item = &AddressRecord> {
        self.own().chain(&self.watched)
    }

    pub fn get(&self, address: Address) -> Option<&AddressRecord> {
        self.all().find(|record| record.address == address)
    }

    pub fn find(&self, address: Address) -> Result<&AddressRecord> {
        let unknown = || Error::refused("unknown_address", format!("{address} is not in this wallet"));
        self.get(address).ok_or_else(unknown)
    }

    /// The account that has the key of `address`, whether or not that is in use.
    pub fn holder(&self, address: Address) -> Option<&BookAccount> {
        self.accounts.iter().find(|account| account.keys.addresses.contains(&address))
    }

    /// The account of `address`; with `None`, the first.
    pub fn account(&self, address: Option<Address>) -> Result<&BookAccount> {
        let Some(address) = address else { return Ok(&self.accounts[0]) };
        self.holder(address).ok_or_else(|| VaultError::UnknownAccount(address).into())
    }
}

pub(crate) fn unnamed(address: Address) -> AddressRecord {
    AddressRecord { address, name: String::new(), hidden: false, watched: false }
}

fn shown<'a>(records: impl Iterator<Item = &'a AddressRecord>) -> Vec<Address> {
    records.filter(|record| !record.hidden).map(|record| record.address).collect()
}
