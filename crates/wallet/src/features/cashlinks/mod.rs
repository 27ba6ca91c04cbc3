//! Cashlinks: making, following, claiming and taking back.
//!
//! A link is a key. Only [`Links`] holds one, and only a credential gives that.

mod create;
mod export;
mod keys;
mod list;
mod redeem;

use std::collections::HashSet;

pub use create::{CashlinkOrder, CashlinkReview, CashlinkTerms, NewCashlinks, PlannedCashlinks};
pub use export::{Link, Links};
pub use list::{links_of, read_list};
use purser_core::{AccountState, Address, BatchId};
pub use purser_store::ledger::{CashlinkRecord, CashlinkState};
pub use redeem::{Claim, ClaimReview, PlannedTakeBack, TakeBack, TakeBackReview};
use serde::Deserialize;
use ts_rs::TS;

use crate::{Error, Result, Wallet};

/// Some of the wallet's Cashlinks. With nothing set, all of them.
#[derive(Clone, Copy, Debug, Default, Deserialize, TS)]
#[ts(rename = "CashlinkSelection")]
pub struct Selection {
    pub batch: Option<BatchId>,
    pub address: Option<Address>,
}

impl Wallet {
    /// As last recorded, at once, also offline.
    pub fn cashlinks(&self, which: Selection) -> Result<Vec<CashlinkRecord>> {
        let mut links = self.session().ledger()?.cashlinks()?;
        links.retain(|link| {
            which.batch.is_none_or(|batch| link.batch == Some(batch))
                && which.address.is_none_or(|address| link.address == address)
        });
        Ok(links)
    }

    /// Asks the chain which of them have been claimed.
    pub fn refresh_cashlinks(&self, which: Selection) -> Result<Vec<CashlinkRecord>> {
        let filled: HashSet<Address> =
            self.unclaimed_cashlinks(which)?.iter().map(|link| link.0.address).collect();
        let mut links = self.cashlinks(which)?;
        // The record has no place for one that holds funds again after it was taken back.
        links
            .iter_mut()
            .filter(|link| filled.contains(&link.address))
            .for_each(|link| link.state = CashlinkState::Unclaimed);
        Ok(links)
    }

    /// Leaves out the links whose account has been removed. Fails with `none` if no link is left.
    fn with_keys<T>(
        &self,
        mut links: Vec<T>,
        record: impl Fn(&T) -> &CashlinkRecord,
        none: &str,
    ) -> Result<Vec<T>> {
        let keys: HashSet<Address> =
            self.home.vault.accounts()?.into_iter().flat_map(|account| account.cashlinks).collect();
        let keyless = links.first().map(|link| record(link).account);
        links.retain(|link| keys.contains(&record(link).address));
        match keyless {
            _ if !links.is_empty() => Ok(links),
            None => Err(Error::refused("no_cashlinks", none)),
            Some(account) => Err(Error::refused(
                "no_cashlinks",
                format!(
                    "The keys of these Cashlinks are not in the vault. Import the account {account} if it was removed, and then recover its Cashlinks"
                ),
            )),
        }
    }

    /// The links that hold funds and are not being taken back, with their proven balances.
    fn unclaimed_cashlinks(&self, which: Selection) -> Result<Vec<(CashlinkRecord, AccountState)>> {
        let mut links = self.cashlinks(which)?;
        // A claim can be reverted, and a link can be filled again, so the emptied ones are asked too.
        links.retain(|link| {
            matches!(link.state, CashlinkState::Unclaimed | CashlinkState::Claimed | CashlinkState::Returned)
        });
        if links.is_empty() {
            return Ok(Vec::new());
        }
        let session = self.session();
        let (chain, addresses) =
            (session.online()?.chain, Vec::from_iter(links.iter().map(|link| link.address)));
        let accounts = session.patiently(|| chain.accounts(&addresses))?;
        let mut proven: Vec<_> = links
            .into_iter()
            .zip(accounts)
            .filter(|(link, account)| link.block <= Some(account.height))
            .collect();
        let balances = Vec::from_iter(proven.iter().map(|(link, account)| (link.address, account.balance)));
        session.ledger()?.save_cashlink_balances(&balances)?;
        proven.retain(|(_, account)| account.balance > purser_core::Luna::ZERO);
        Ok(proven)
    }
}

impl From<purser_core::CashlinkError> for Error {
    fn from(error: purser_core::CashlinkError) -> Error {
        Error::refused("invalid_cashlink", error)
    }
}
