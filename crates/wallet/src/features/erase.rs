//! Erasing the wallet from this computer, and what would be lost by it.

use std::collections::HashSet;

use purser_core::{Address, Luna, Network, PaymentState};
use purser_store::{Ledger, ledger::CashlinkState};
use purser_vault::{Credential, Vault};
use serde::Serialize;
use ts_rs::TS;

pub use crate::base::erasing::Erased;
use crate::{
    Error, Result, Wallet,
    base::{
        erasing::{self, Plan},
        own_files::{old_vaults, own_databases},
    },
};

/// What the folder knows of the things that an erasure takes along. It asks no network.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AtStake {
    pub folder: String,
    /// What the user must type. It names the first account, so that it fits no other wallet.
    pub confirmation: String,
    pub accounts: Vec<AccountAtStake>,
    /// Those with something to lose.
    pub networks: Vec<NetworkAtStake>,
    /// Set aside by a recovery. They may hold other accounts, and are erased too.
    pub old_vaults: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AccountAtStake {
    pub id: Address,
    pub name: String,
    pub backed_up: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct NetworkAtStake {
    pub network: Network,
    /// The last proven balances of the wallet's own addresses, without stakes and contracts.
    pub luna: Luna,
    pub unclaimed_cashlinks: usize,
    /// Those with a row that is still to be paid, or whose fate is not known.
    pub unfinished_batches: usize,
    /// Its ledger cannot be read, so the figures say nothing.
    pub unreadable: bool,
}

impl NetworkAtStake {
    fn count(&mut self, ledger: &Ledger, own: &HashSet<Address>) -> Result<()> {
        let balances = ledger.known_balances()?.into_iter().filter(|known| own.contains(&known.address));
        self.luna = balances.fold(self.luna, |sum, known| sum.saturating_add(known.luna));
        let (links, batches) = (ledger.cashlinks()?, ledger.unsettled_batches()?);
        self.unclaimed_cashlinks +=
            links.iter().filter(|link| link.state == CashlinkState::Unclaimed).count();
        self.unfinished_batches +=
            batches.iter().filter(|batch| batch.counts.of(&PaymentState::RESERVED) > 0).count();
        Ok(())
    }
}

impl AtStake {
    /// Case and spaces do not matter.
    pub fn confirm(&self, typed: &str) -> Result<()> {
        let plain = |text: &str| text.split_whitespace().collect::<String>().to_uppercase();
        if plain(typed) == plain(&self.confirmation) {
            return Ok(());
        }
        let message = format!("To erase the wallet, type {}. Nothing was erased", self.confirmation);
        Err(Error::refused("erase_unconfirmed", message).with("confirmation", self.confirmation.as_str()))
    }
}

impl Wallet {
    /// Looks at every network, whichever is in use.
    pub fn at_stake(&self) -> Result<AtStake> {
        let (book, folder) = (self.home.book()?, self.folder().path());
        let own = book.accounts.iter().flat_map(|account| account.keys.addresses.iter().copied()).collect();
        let databases = own_databases(folder)?;
        let look_at = |network: Network| {
            let nothing = NetworkAtStake { network, ..NetworkAtStake::default() };
            let mut found = nothing.clone();
            for name in databases.iter().filter(|name| name.starts_with(network.name())) {
                let ledger = Ledger::open(&folder.join(name)).map_err(Error::from);
                found.unreadable |= ledger.and_then(|ledger| found.count(&ledger, &own)).is_err();
            }
            (found != nothing).then_some(found)
        };
        let first = book.accounts[0].keys.id.to_string();
        let accounts = book.accounts.iter().map(|account| AccountAtStake {
            id: account.keys.id,
            name: account.record.name.clone(),
            backed_up: account.keys.backed_up,
        });
        Ok(AtStake {
            folder: folder.display().to_string(),
            confirmation: format!("ERASE {}", first.split(' ').take(2).collect::<Vec<_>>().join(" ")),
            accounts: accounts.collect(),
            networks: Network::ALL.into_iter().filter_map(look_at).collect(),
            old_vaults: old_vaults(folder)?.len(),
        })
    }

    /// Fails while another process pays from the folder or has it open.
    pub fn require_sole_use(&self) -> Result<()> {
        self.alone(|| Ok(()))
    }

    /// Erases the keys, and decides the erasure of all else. The next `DataFolder::open` does that,
    /// once this wallet is dropped or its process has ended. After an error nothing is erased.
    pub fn erase(&self, typed: &str, credential: &Credential) -> Result<()> {
        self.at_stake()?.confirm(typed)?;
        self.authenticate(credential)?;
        self.alone(|| {
            let folder = self.folder();
            let mut plan = Plan {
                databases: own_databases(folder.path())?,
                keyring_entries: Vec::new(),
                system_keys: self.home.vault.system_keys()?,
            };
            for network in Network::ALL {
                plan.keyring_entries
                    .extend(self.home.connection(network)?.node.and_then(|node| node.credentials));
            }
            for old in old_vaults(folder.path())? {
                plan.system_keys.extend(Vault::at(&old).system_keys().unwrap_or_default());
            }
            erasing::decide(folder, &self.home.vault, &plan)
        })
    }

    /// Every process that opens the folder holds the profile. One that only borrows its practice chain does not.
    fn alone(&self, work: impl FnOnce() -> Result<()>) -> Result<()> {
        if erasing::is_locked(&erasing::chain_lock(self.folder())) && !self.session().runs_practice_chain() {
            return Err(erasing::busy());
        }
        self.home.profile.alone(work)?.unwrap_or_else(|| Err(erasing::busy()))
    }
}
