//! Finding the addresses that an imported account has used.
//!
//! An address is used if it has any history, also when it is empty again. Peers answer that for 20
//! addresses in 10 seconds, so the search is stored as it goes, and made once on each chain.

use purser_core::{Address, Luna};
use purser_store::profile::Search;
use purser_vault::SecretKind;
use serde::Serialize;
use ts_rs::TS;

use super::needs_keys;
use crate::{
    Event, Result, Wallet,
    base::{Session, book::BookAccount},
};

/// The search ends after so many unused addresses in a row, as Nimiq's Hub does.
const GAP: u32 = 20;
/// What "search further" adds.
const FURTHER: u32 = 40;
const STEP: u32 = 5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AddressSearch {
    /// How many of the account's first addresses have been looked at on this network.
    pub checked: u32,
    /// How many more are due. They are looked at when there is a connection.
    pub left: u32,
    /// The search has reached the last derived address, and "search further" must derive more.
    pub needs_keys: bool,
}

impl Wallet {
    /// Makes the searches that are due, and returns the addresses found. With none due it asks nobody.
    pub fn find_addresses(&self) -> Result<Vec<Address>> {
        let mut found = Vec::new();
        while let Some(more) = step(&self.session())? {
            found.extend(more);
        }
        Ok(found)
    }

    /// Makes more of an account's addresses due for [`Wallet::find_addresses`], or for a live wallet.
    pub fn search_further(&self, account: Option<Address>) -> Result<()> {
        let (book, session) = (self.home.book()?, self.session());
        let account = book.account(account)?;
        let search = state(&session, account)?.ok_or(purser_vault::VaultError::SingleAddress)?;
        let further = Search { until: search.until.max(search.next + FURTHER), ..search };
        if further.until > stock(account) {
            return Err(needs_keys());
        }
        self.home.profile.save_search(account.keys.id, &session.chain_name()?, further, &[])?;
        self.home.events.emit(Event::Accounts);
        Ok(())
    }
}

pub(super) fn describe(session: &Session, account: &BookAccount) -> Result<Option<AddressSearch>> {
    Ok(state(session, account)?.map(|search| AddressSearch {
        checked: search.next,
        left: search.until.min(stock(account)).saturating_sub(search.next),
        needs_keys: search.until > stock(account),
    }))
}

pub(crate) fn is_due(session: &Session) -> Result<bool> {
    Ok(due(session)?.is_some())
}

/// Looks at a few addresses, and returns the used ones that were not known. `None` when no search is due.
pub(crate) fn step(session: &Session) -> Result<Option<Vec<Address>>> {
    if !is_due(session)? {
        return Ok(None);
    }
    // Connecting can make the practice chain, whose name the search is stored under.
    let chain = session.online()?.chain;
    let Some((account, mut search)) = due(session)? else { return Ok(None) };
    let end = search.until.min(stock(&account)).min(search.next + STEP);
    // Balances are cheap to ask for, so the last step looks at those of all derived addresses: another
    // wallet may since have put an earlier one to use, or have left a longer gap.
    let is_last = end == search.until.min(stock(&account));
    let looked_at = if is_last { 1..stock(&account) } else { search.next..end };
    let states = chain.accounts(&account.keys.addresses[looked_at.start as usize..looked_at.end as usize])?;
    let mut found = Vec::new();
    for (index, state) in looked_at.zip(states) {
        let is_new = (search.next..end).contains(&index);
        if state.balance > Luna::ZERO || is_new && !chain.receipts(state.address, None)?.receipts.is_empty() {
            if index < end {
                search.until = search.until.max(index + 1 + GAP);
            }
            found.extend(account.addresses.iter().all(|(at, _)| *at != index).then_some(state.address));
        }
    }
    search.next = end;
    session.home.profile.save_search(account.keys.id, &session.chain_name()?, search, &found)?;
    session.emit(Event::Accounts);
    Ok(Some(found))
}

fn due(session: &Session) -> Result<Option<(BookAccount, Search)>> {
    for account in session.home.book()?.accounts {
        let open = state(session, &account)?.filter(|search| search.next < search.until.min(stock(&account)));
        if let Some(search) = open {
            return Ok(Some((account, search)));
        }
    }
    Ok(None)
}

/// The first address is always shown, so a search starts at the second.
fn state(session: &Session, account: &BookAccount) -> Result<Option<Search>> {
    if account.keys.kind == SecretKind::Legacy {
        return Ok(None);
    }
    let first = Search { next: 1, until: if account.record.fresh { 1 } else { 1 + GAP } };
    Ok(session.home.profile.search(account.keys.id, &session.chain_name()?)?.or(Some(first)))
}

fn stock(account: &BookAccount) -> u32 {
    account.keys.addresses.len() as u32
}
