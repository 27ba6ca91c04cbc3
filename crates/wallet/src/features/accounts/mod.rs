//! The accounts, and the addresses that the wallet shows and pays from.

pub(crate) mod search;

use std::collections::HashMap;

use purser_core::{Address, Luna};
use purser_store::profile::AddressRecord;
use purser_vault::{Credential, SecretKind, VaultError};
pub use search::AddressSearch;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Event, Result, Wallet,
    base::{Home, book},
    contacts::tidy_name,
};

/// The refusal of a call that works after [`Wallet::derive_addresses`].
pub const NEEDS_KEYS: &str = "needs_more_keys";
const DERIVED_AT_ONCE: u32 = 100;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Accounts {
    pub accounts: Vec<Account>,
    pub watched: Vec<NamedAddress>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Account {
    /// Its first address.
    pub id: Address,
    /// Empty until the user gives one.
    pub name: String,
    pub kind: SecretKind,
    /// How many recovery words it has. Only an account of 24 has a Login File.
    pub words: usize,
    pub backed_up: bool,
    pub addresses: Vec<NamedAddress>,
    /// Null for a legacy account, which has one address.
    pub search: Option<AddressSearch>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct NamedAddress {
    pub address: Address,
    /// Empty until the user gives one.
    pub name: String,
    /// Its place in its account; null for a watch-only address.
    pub index: Option<u32>,
    pub watch_only: bool,
    pub hidden: bool,
    /// The last proven balance, if there is one.
    pub luna: Option<Luna>,
}

impl Home {
    /// For an account whose words were made here: it has no earlier addresses to look for.
    pub(crate) fn note_fresh_account(&self, id: Address) {
        // Without the note the account is only searched in vain.
        if let Err(error) = self.profile.mark_fresh(id) {
            tracing::warn!(%error, "could not note a new account");
        }
    }
}

impl Wallet {
    /// Everything in the wallet, hidden addresses too. It needs no network.
    pub fn accounts(&self) -> Result<Accounts> {
        let (book, session) = (self.home.book()?, self.session());
        let balances: HashMap<Address, Luna> =
            session.ledger()?.known_balances()?.iter().map(|known| (known.address, known.luna)).collect();
        let named = |index, record: &AddressRecord| NamedAddress {
            address: record.address,
            name: record.name.clone(),
            index,
            watch_only: record.watched,
            hidden: record.hidden,
            luna: balances.get(&record.address).copied(),
        };
        let accounts = book.accounts.iter().map(|account| {
            Ok(Account {
                id: account.keys.id,
                name: account.record.name.clone(),
                kind: account.keys.kind,
                words: account.keys.word_count(),
                backed_up: account.keys.backed_up,
                addresses: account.addresses.iter().map(|(at, record)| named(Some(*at), record)).collect(),
                search: search::describe(&session, account)?,
            })
        });
        Ok(Accounts {
            accounts: accounts.collect::<Result<_>>()?,
            watched: book.watched.iter().map(|record| named(None, record)).collect(),
        })
    }

    /// The addresses in use that have a key here and are not hidden, the usual sender first.
    pub fn addresses(&self) -> Result<Vec<Address>> {
        self.home.addresses()
    }

    /// `from`, if the vault has its key; with `None`, the usual sender.
    pub fn sender(&self, from: Option<Address>) -> Result<Address> {
        let Some(sender) = from else {
            return Ok(self.addresses()?.first().copied().ok_or(VaultError::NoVault)?);
        };
        let book = self.home.book()?;
        let watched = if book.get(sender).is_some() { ", which it only watches" } else { "" };
        let keyless =
            || Error::refused("unknown_sender", format!("This wallet has no key for {sender}{watched}"));
        book.holder(sender).map(|_| sender).ok_or_else(keyless)
    }

    /// Puts the next address of an account to use: of the first account, or that of `account`.
    pub fn add_address(&self, account: Option<Address>, name: &str) -> Result<Address> {
        let book = self.home.book()?;
        let account = book.account(account)?;
        if account.keys.kind == SecretKind::Legacy {
            return Err(VaultError::SingleAddress.into());
        }
        // The lowest free index, so that a later import meets no needless gap.
        let mut stock = account.keys.addresses.iter().copied();
        let address = stock.find(|&address| book.get(address).is_none()).ok_or_else(needs_keys)?;
        self.save_address(AddressRecord { name: tidy_name(name)?, ..book::unnamed(address) })?;
        Ok(address)
    }

    /// Adds to the stock of addresses that the account can put to use without the password.
    pub fn derive_addresses(&self, account: Option<Address>, credential: &Credential) -> Result<()> {
        let id = self.home.book()?.account(account)?.keys.id;
        self.home.vault.unlock(credential)?.derive_more(id, DERIVED_AT_ONCE)?;
        self.home.events.emit(Event::Accounts);
        Ok(())
    }

    /// Follows the balance and history of an address whose key is elsewhere.
    pub fn watch_address(&self, address: Address, name: &str) -> Result<()> {
        if self.home.book()?.get(address).is_some() {
            return Err(Error::refused("known_address", format!("{address} is in this wallet already")));
        }
        self.save_address(AddressRecord { address, name: tidy_name(name)?, hidden: false, watched: true })
    }

    pub fn unwatch_address(&self, address: Address) -> Result<()> {
        if !self.home.book()?.find(address)?.watched {
            let advice = format!("{address} has its key here. Hide it, or remove its whole account");
            return Err(Error::refused("not_watched", advice));
        }
        self.home.profile.forget(&[address])?;
        self.home.events.emit(Event::Accounts);
        Ok(())
    }

    /// `account` is any of its addresses.
    pub fn rename_account(&self, account: Address, name: &str) -> Result<()> {
        let id = self.home.book()?.account(Some(account))?.keys.id;
        self.home.profile.name_account(id, &tidy_name(name)?)?;
        self.home.events.emit(Event::Accounts);
        Ok(())
    }

    pub fn rename_address(&self, address: Address, name: &str) -> Result<()> {
        let record = self.home.book()?.find(address)?.clone();
        self.save_address(AddressRecord { name: tidy_name(name)?, ..record })
    }

    /// A hidden address keeps its key and its funds, but is left out of balances and history.
    pub fn hide_address(&self, address: Address, hidden: bool) -> Result<()> {
        let record = self.home.book()?.find(address)?.clone();
        if hidden && self.addresses()? == [address] {
            return Err(Error::refused("last_address", "The only address in sight cannot be hidden"));
        }
        self.save_address(AddressRecord { hidden, ..record })
    }

    /// The account of `address` as it would be removed, or why it cannot be.
    pub fn removable_account(&self, address: Address) -> Result<Account> {
        let book = self.home.book()?;
        let keys = &book.account(Some(address))?.keys;
        if book.accounts.len() == 1 {
            return Err(VaultError::LastAccount.into());
        }
        let unfinished = self.session().ledger()?.unsettled_batches()?;
        let mut waiting = unfinished.iter().filter(|batch| batch.counts.paid() < batch.counts.total());
        if let Some(batch) = waiting.find(|batch| keys.addresses.contains(&batch.sender)) {
            let advice =
                format!("Batch {} still pays from this account. Let it finish, or stop it", batch.id);
            return Err(Error::refused("account_in_use", advice).with("batch", batch.id));
        }
        let account = self.accounts()?.accounts.into_iter().find(|account| account.id == keys.id);
        Ok(account.ok_or(VaultError::UnknownAccount(address))?)
    }

    /// Erases the account's keys, for every network. Only a backup brings them back.
    pub fn remove_account(&self, address: Address, credential: &Credential) -> Result<()> {
        let account = self.removable_account(address)?;
        self.home.vault.unlock(credential)?.remove_account(account.id)?;
        let addresses: Vec<Address> = account.addresses.iter().map(|named| named.address).collect();
        let forgotten = self.home.profile.forget(&addresses);
        self.home.events.emit(Event::Accounts);
        forgotten.map_err(|error| Error::from(error).and("The account's keys have been removed."))
    }

    fn save_address(&self, record: AddressRecord) -> Result<()> {
        self.home.profile.save_address(&record)?;
        self.home.events.emit(Event::Accounts);
        Ok(())
    }
}

fn needs_keys() -> Error {
    Error::refused(NEEDS_KEYS, "The vault must be opened to derive more addresses of this account")
}
