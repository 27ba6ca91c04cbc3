//! Finding the wallet's contracts.
//!
//! The history shows those that an address has made or was paid from. Nimiq Pay renews its HTLC by
//! paying it into a new one, which only the old one's history shows, so each contract is followed.

use std::collections::HashSet;

use purser_core::{Address, Contract};
use purser_store::ledger::ContractRecord;

use crate::{
    Event, Result, Wallet,
    base::{Online, Session},
};

/// A peer's listing can lack so many of the newest blocks.
const LAG_BLOCKS: u32 = 12;

impl Wallet {
    /// Reads the contracts that the stored history leads to. Returns false if peers did not show the
    /// transactions of one, so that its renewal may be missing.
    pub fn find_contracts(&self) -> Result<bool> {
        let (session, road) = (self.session(), self.road());
        let (mut read, mut is_whole) = (HashSet::new(), true);
        loop {
            let mut open = self.contract_records()?;
            open.retain(|it| (it.state.is_some() || !it.is_followed()) && read.insert(it.address));
            if open.is_empty() {
                return Ok(is_whole);
            }
            let (Online { chain, head, params }, ledger) = (session.online()?, session.ledger()?);
            let addresses: Vec<Address> = open.iter().map(|record| record.address).collect();
            for (known, state) in open.into_iter().zip(session.patiently(|| chain.contracts(&addresses))?) {
                let record = save_state(&session, known.address, Some(known), state, head.height)?;
                if record.is_followed() {
                    continue;
                }
                // Few peers can prove what came before proof of stake.
                match road.transactions_since(record.address, record.followed_to.max(params.genesis_block)) {
                    Ok(proofs) => {
                        ledger.note_contracts(&proofs)?;
                        let followed_to = head.final_height.min(head.height.saturating_sub(LAG_BLOCKS));
                        ledger.save_contract(&ContractRecord { followed_to, ..record })?;
                    }
                    Err(error) if error.code == "history_incomplete" => is_whole = false,
                    Err(error) => return Err(error),
                }
            }
        }
    }

    pub(super) fn contract_records(&self) -> Result<Vec<ContractRecord>> {
        let owners: Vec<Address> = self.home.book()?.own().map(|record| record.address).collect();
        Ok(self.session().ledger()?.contracts_of(&owners)?)
    }
}

/// `height` is that of the head before `state` was read.
pub(super) fn save_state(
    session: &Session,
    address: Address,
    known: Option<ContractRecord>,
    state: Option<Contract>,
    height: u32,
) -> Result<ContractRecord> {
    let balance = |state: Option<Contract>| state.map(|state| state.balance);
    if let Some(known) = known.filter(|it| it.changed_at.is_some() && balance(it.state) == balance(state)) {
        return Ok(known);
    }
    let record = ContractRecord {
        address,
        state,
        changed_at: Some(state.map_or(height + LAG_BLOCKS, |state| state.height)),
        followed_to: known.map_or(0, |known| known.followed_to),
    };
    session.ledger()?.save_contract(&record)?;
    session.emit(Event::History);
    Ok(record)
}
