//! Proven balances, and the last known ones.

use purser_core::{AccountState, Address, Luna};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Event, Result, Wallet,
    base::{Session, clock::now},
};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Balance {
    pub address: Address,
    /// Null until it has been proven once.
    pub luna: Option<Luna>,
    /// What unfinished payments may still take from it.
    pub reserved_luna: Luna,
    pub height: Option<u32>,
    /// When it was proven, in milliseconds since 1970.
    #[ts(type = "number | null")]
    pub seen_at: Option<u64>,
}

impl Wallet {
    /// The last proven balances, at once, also offline.
    pub fn known_balances(&self) -> Result<Vec<Balance>> {
        let ledger = self.session().ledger()?;
        let known = ledger.known_balances()?;
        let balance = |address| {
            let known = known.iter().find(|known| known.address == address);
            Ok(Balance {
                address,
                luna: known.map(|known| known.luna),
                reserved_luna: ledger.reserved(address)?,
                height: known.map(|known| known.height),
                seen_at: known.map(|known| known.seen_at),
            })
        };
        self.addresses()?.into_iter().map(balance).collect()
    }

    /// Asks the chain, also for the watch-only addresses that [`Wallet::accounts`] shows.
    pub fn balances(&self) -> Result<Vec<Balance>> {
        refresh(&self.session(), &self.home.followed()?)?;
        self.known_balances()
    }
}

pub(crate) fn refresh(session: &Session, addresses: &[Address]) -> Result<Vec<AccountState>> {
    let ahead = session.chain()?.accounts_ahead(addresses);
    let chain = session.online()?.chain;
    // One peer's failure says little.
    let accounts = ahead()
        .map_or_else(|| chain.accounts(addresses), Ok)
        .or_else(|_| session.online()?.chain.accounts(addresses).map_err(Error::from))?;
    session.ledger()?.save_balances(&accounts, now())?;
    session.emit(Event::Balances);
    Ok(accounts)
}
