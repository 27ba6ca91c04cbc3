//! The vesting contracts and HTLCs that the wallet owns: showing, adding and reclaiming them.

mod search;

use purser_core::{AccountKind, Address, BatchId, Contract, Luna, Network};
use purser_vault::Credential;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Event, Result, Value, Wallet,
    base::{Online, book},
    pay::RunKey,
    utc,
};

/// Times are milliseconds since 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct OwnContract {
    pub address: Address,
    pub kind: AccountKind,
    pub owner: Address,
    pub luna: Luna,
    /// What the owner can take out now.
    pub available_luna: Luna,
    pub locked_luna: Luna,
    /// When more is available, and when all is. Null if nothing is locked, or for ever.
    #[ts(type = "number | null")]
    pub next_release: Option<u64>,
    #[ts(type = "number | null")]
    pub locked_until: Option<u64>,
    /// A reclaim that is on its way to the chain.
    pub pending_batch: Option<BatchId>,
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ReclaimReview {
    pub network: Network,
    /// Its available funds move to its owner.
    pub contract: OwnContract,
}

/// A reclaim that waits for the user's yes.
pub struct Reclaim {
    review: ReclaimReview,
    key: Option<RunKey>,
}

pub enum PlannedReclaim {
    New(Reclaim),
    /// This batch does it: resume it.
    Same(BatchId),
}

impl Reclaim {
    pub fn review(&self) -> &ReclaimReview {
        &self.review
    }
}

impl Wallet {
    /// Those that hold funds, as last read, the first to be free first. It needs no network.
    pub fn contracts(&self) -> Result<Vec<OwnContract>> {
        let session = self.session();
        let time = session.chain_status().head.map_or_else(|| session.now(), |head| head.time);
        let live = self.contract_records()?.into_iter().filter_map(|record| record.state);
        let mut contracts = live.map(|state| self.describe(&state, time)).collect::<Result<Vec<_>>>()?;
        contracts.sort_by_key(|it| (it.available_luna == Luna::ZERO, it.next_release, it.address));
        Ok(contracts)
    }

    /// For one that somebody else has made: peers list a transaction only under its sender and its
    /// recipient, so the owner's history does not show it.
    pub fn add_contract(&self, address: Address) -> Result<OwnContract> {
        let (contract, time) = self.read_own(address)?;
        self.describe(&contract, time)
    }

    /// For a form, before there is a payment: refuses an address that the history shows to have been a contract.
    pub fn refuse_former_contract(&self, address: Address) -> Result<()> {
        self.road().refuse_former_contract(address)
    }

    pub fn plan_reclaim(&self, address: Address, key: Option<RunKey>) -> Result<PlannedReclaim> {
        if let Some(batch) = self.road().earlier_reclaim(address, key.as_ref())? {
            return Ok(PlannedReclaim::Same(batch));
        }
        let contract = self.add_contract(address)?;
        if contract.available_luna == Luna::ZERO {
            let locked = format!("All {} in {address} are locked", contract.luna);
            let error = match contract.next_release {
                Some(time) => Error::refused("contract_locked", format!("{locked} until {}", utc(time)))
                    .case("until")
                    .with("time", Value::time(time)),
                None => Error::refused("contract_locked", format!("{locked} for ever")),
            };
            return Err(error.and("Nothing was signed."));
        }
        Ok(PlannedReclaim::New(Reclaim { review: ReclaimReview { network: self.network(), contract }, key }))
    }

    /// Signs for the amount that was reviewed. The second result is true if an earlier batch goes on instead.
    pub fn reclaim(&self, plan: &Reclaim, credential: &Credential) -> Result<(BatchId, bool)> {
        let ReclaimReview { network, contract: OwnContract { address, available_luna, .. } } = plan.review;
        if network != self.network() {
            let message = "The network has changed since the review. Nothing was signed";
            return Err(Error::refused("wrong_network", message));
        }
        let keys = self.home.vault.unlock(credential);
        let keys = keys.map_err(|error| Error::from(error).and("Nothing was signed."))?;
        // The review may have been open for hours.
        let (contract, time) = self.read_own(address)?;
        if contract.available(time) < available_luna {
            let message = "The contract has paid out since the review. Nothing was signed; ask again";
            return Err(Error::refused("contract_changed", message));
        }
        self.road().reclaim(&contract, available_luna, plan.key.as_ref(), &keys)
    }

    /// Proves a contract whose owner has a key here, and remembers it. Also gives the chain's time.
    fn read_own(&self, address: Address) -> Result<(Contract, u64)> {
        let (session, book) = (self.session(), self.home.book()?);
        let Online { chain, head, .. } = session.online()?;
        let found = session.patiently(|| chain.contracts(&[address]))?.pop().flatten();
        let Some(contract) = found else {
            let (case, why) = match self.road().former_contracts(&[address])?.is_empty() {
                true => {
                    ("none", format!("is no vesting contract or HTLC on the {} network", session.network))
                }
                false => ("emptied", "was a contract, and has been emptied".to_owned()),
            };
            return Err(Error::refused("not_a_contract", format!("{address} {why}")).case(case));
        };
        let owner = contract.owner;
        if book.holder(owner).is_none() {
            let message =
                format!("The contract {address} belongs to {owner}, and this wallet has no key for that");
            return Err(Error::refused("foreign_contract", message).with("owner", owner));
        }
        // Funds must not be reclaimed to an address that no balance shows.
        if book.get(owner).is_none() {
            self.home.profile.save_address(&book::unnamed(owner))?;
            self.home.events.emit(Event::Accounts);
        }
        let known = session.ledger()?.contracts_of(&[owner])?.into_iter().find(|it| it.address == address);
        search::save_state(&session, address, known, Some(contract), head.height)?;
        Ok((contract, head.time))
    }

    fn describe(&self, contract: &Contract, time: u64) -> Result<OwnContract> {
        let (available_luna, [next_release, locked_until]) =
            (contract.available(time), contract.releases(time));
        Ok(OwnContract {
            address: contract.address,
            kind: contract.kind(),
            owner: contract.owner,
            luna: contract.balance,
            available_luna,
            locked_luna: contract.balance.saturating_sub(available_luna),
            next_release,
            locked_until,
            pending_batch: self.road().reclaim_on_its_way(contract.address)?,
        })
    }
}
