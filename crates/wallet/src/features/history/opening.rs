//! Whether an address's transactions add up to its balance, and the opening balance that makes them.
//!
//! Few peers keep the time before proof of stake, and none lists the rewards of mining. So what an
//! address held at the genesis block is worked out once, from its first whole history. It cannot be
//! proven, but it can never change: a later difference means that transactions are missing.

use std::collections::{BTreeMap, HashMap, HashSet};

use purser_core::{Address, Luna};
use purser_store::{Ledger, ledger::KnownBalance};
use serde::{Deserialize, Serialize};

use crate::{
    Result,
    base::{Online, Session},
};

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
struct Start {
    /// The genesis block, and the balance at it.
    block: u32,
    luna: i64,
    /// A peer that keeps the time before it has listed the address.
    early: bool,
}

/// One chain's, as the profile keeps them.
pub(super) struct Starts(BTreeMap<Address, Start>);

impl Starts {
    pub fn load(session: &Session) -> Result<Starts> {
        Ok(Starts(session.home.profile.setting(&setting(session)?)?.unwrap_or_default()))
    }

    pub fn forget(session: &Session) -> Result<()> {
        Starts(BTreeMap::new()).save(session)
    }

    fn save(&self, session: &Session) -> Result<()> {
        Ok(session.home.profile.set_setting(&setting(session)?, &self.0)?)
    }

    /// What the address held before its first stored transaction.
    fn opening(&self, ledger: &Ledger, address: Address) -> Result<i64> {
        let Some(start) = self.0.get(&address) else { return Ok(0) };
        Ok((start.luna - ledger.history_net(address, start.block)?).max(0))
    }

    pub fn total(&self, ledger: &Ledger, addresses: &[Address]) -> Result<Luna> {
        let sum = addresses.iter().map(|&address| self.opening(ledger, address)).sum::<Result<i64>>()?;
        Ok(Luna::new(sum.cast_unsigned()).unwrap_or(Luna::MAX))
    }

    /// By how much the balance is more than the opening balance and the stored transactions explain.
    pub fn shortfall(&self, ledger: &Ledger, balance: &KnownBalance) -> Result<i64> {
        Ok(excess(ledger, balance)? - self.opening(ledger, balance.address)?)
    }
}

fn setting(session: &Session) -> Result<String> {
    Ok(format!("history.starts.{}", session.chain_name()?))
}

fn excess(ledger: &Ledger, balance: &KnownBalance) -> Result<i64> {
    Ok(balance.luna.get().cast_signed() - ledger.history_net(balance.address, balance.height)?)
}

/// Compares finished listings with balances. A listing can lack the newest blocks, so only two that
/// agree set an opening balance.
#[derive(Default)]
pub(super) struct Accountant {
    awaiting_second: HashMap<Address, Start>,
    /// Those for which a peer with the early history was looked for.
    sought: HashSet<Address>,
}

impl Accountant {
    /// Stores each address's verdict, and returns those that must be listed again first.
    pub fn compare(
        &mut self,
        session: &Session,
        online: &Online,
        balances: &[KnownBalance],
    ) -> Result<Vec<Address>> {
        let (ledger, mut starts) = (session.ledger()?, Starts::load(session)?);
        let (before, block, mut again) = (starts.0.clone(), online.params.genesis_block, Vec::new());
        for balance in balances {
            let (address, excess) = (balance.address, excess(&ledger, balance)?);
            let luna = excess + ledger.history_net(address, block)?;
            let (known, first) = (starts.0.get(&address).copied(), self.awaiting_second.remove(&address));
            let proven = ledger.history_coverage(&[address])?.iter().all(|part| part.unproven == 0);
            let news = match known {
                _ if excess < 0 || !proven => false,
                None => true,
                Some(known) if known.luna != luna => excess == 0,
                Some(known) => {
                    excess > 0 && !known.early && (first.is_some() || !self.sought.contains(&address))
                }
            };
            if let Some(confirmed) = first.filter(|first| news && first.luna == luna) {
                starts.0.insert(address, confirmed);
            } else if news && known.is_none() && excess == 0 {
                starts.0.insert(address, Start { block, luna, early: false });
            } else if news && first.is_none() {
                let early = excess > 0 && online.chain.seek_early_history()?;
                self.sought.insert(address);
                if early {
                    ledger.relist(address)?;
                }
                if early || known.is_none_or(|known| known.luna != luna) {
                    self.awaiting_second.insert(address, Start { block, luna, early });
                    again.push(address);
                    continue;
                }
            }
            ledger.set_unexplained(address, starts.shortfall(&ledger, balance)? != 0)?;
        }
        if starts.0 != before {
            starts.save(session)?;
        }
        Ok(again)
    }
}
