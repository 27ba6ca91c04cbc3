//! Which Cashlink keys have been used.
//!
//! A key must never be used twice, since somebody may hold its link. The ledger alone cannot tell:
//! the same words may have been used on another machine. So the account's history is searched for
//! payments that filled a Cashlink, and that also recovers those links.

use std::collections::{HashMap, HashSet};

use purser_core::{Address, Cashlink, Network, Proven, Receipt};
use purser_store::ledger::NewCashlink;
use purser_vault::{Credential, Unlocked};

use super::create::MOST_LINKS;
use crate::{Error, Result, Wallet, base::Session};

/// Even keys are for real money and odd ones for the other networks, whose history main cannot see.
const LANES: u32 = 2;
const DERIVED_AT_ONCE: u32 = 500;
const MOST_KEYS: u32 = 200_000;

/// What the history of one account's addresses holds that the ledger does not.
pub(super) struct Search {
    pub account: Address,
    senders: Vec<Address>,
    height: u32,
    fundings: HashMap<Address, Proven>,
}

impl Wallet {
    /// Finds the Cashlinks that these words made elsewhere, and counts them. Their labels and
    /// messages were never on chain.
    pub fn recover_cashlinks(&self, credential: &Credential) -> Result<u32> {
        let accounts = self.home.vault.accounts()?;
        let searches =
            accounts.iter().map(|account| self.search_cashlinks(account.id)).collect::<Result<Vec<_>>>()?;
        let (session, mut keys) = (self.session(), self.home.vault.unlock(credential)?);
        let found = searches.iter().map(|search| search.record(&session, &mut keys)).sum::<Result<u32>>()?;
        self.refresh_cashlinks(super::Selection::default())?;
        Ok(found)
    }

    /// Searches the account that has the address `member`. It needs no key.
    pub(super) fn search_cashlinks(&self, member: Address) -> Result<Search> {
        // After an import, addresses that filled links may not have been found yet.
        self.find_addresses()?;
        let book = self.home.book()?;
        let account = book.account(Some(member))?;
        let mut senders = Vec::from_iter(account.addresses.iter().map(|(_, record)| record.address));
        if !senders.contains(&member) {
            senders.push(member);
        }

        let session = self.session();
        let height = session.online()?.head.final_height;
        let mut fundings = HashMap::new();
        for &sender in &senders {
            fundings.extend(
                foreign_fundings(&session, sender)?.into_iter().map(|proof| (proof.recipient, proof)),
            );
        }
        for link in session.ledger()?.cashlinks()? {
            fundings.remove(&link.address);
        }
        Ok(Search { account: account.keys.id, senders, height, fundings })
    }
}

impl Search {
    /// Puts the found links in the vault and then in the ledger, and counts them. Links that the
    /// Hub made have random keys and match nothing.
    pub fn record(&self, session: &Session, keys: &mut Unlocked) -> Result<u32> {
        let ledger = session.ledger()?;
        // A batch that was stopped leaves its keys unused.
        let gap = LANES * (MOST_LINKS + 1);
        let (mut from, mut last) = (0, ledger.last_cashlink_key(self.account)?);
        let mut found = Vec::new();
        while found.len() < self.fundings.len() && from < MOST_KEYS.min(last.unwrap_or(0) + gap) {
            let indices = from..from + DERIVED_AT_ONCE;
            for (key_index, address) in indices.clone().zip(keys.cashlink_addresses(self.account, indices)?) {
                let Some(proof) = self.fundings.get(&address) else { continue };
                let (account, luna, created_at) = (self.account, proof.value, proof.time);
                found.push((
                    NewCashlink {
                        address,
                        account,
                        key_index,
                        label: "",
                        message: "",
                        luna,
                        created_at,
                        theme: 0,
                    },
                    proof.block,
                ));
                last = last.max(Some(key_index));
            }
            from += DERIVED_AT_ONCE;
        }
        // The vault may be newer than the ledger, as after a forgotten password. Key 0 counts too.
        if let Some(last) = last
            && keys.account(self.account)?.cashlinks.len() <= last as usize
        {
            keys.derive_cashlinks(self.account, last + 1)?;
        }
        ledger.add_found_cashlinks(&found, &self.senders, self.height)?;
        Ok(found.len() as u32)
    }

    /// Puts `count` unused keys in the vault, and gives their indices and addresses.
    pub fn fresh_keys(
        &self,
        session: &Session,
        keys: &mut Unlocked,
        count: u32,
    ) -> Result<Vec<(u32, Address)>> {
        self.record(session, keys)?;
        let lane = u32::from(session.network != Network::Main);
        let unused = session.ledger()?.last_cashlink_key(self.account)?.map_or(0, |last| last + 1);
        let first = unused + (unused + lane) % LANES;
        let account = keys.derive_cashlinks(self.account, first + LANES * count)?;
        let all = (0..).zip(account.cashlinks);
        Ok(all.skip(first as usize).step_by(LANES as usize).take(count as usize).collect())
    }
}

/// The payments by which `sender` filled Cashlinks since the last search, but for this ledger's own.
fn foreign_fundings(session: &Session, sender: Address) -> Result<Vec<Proven>> {
    let (chain, ledger) = (session.online()?.chain, session.ledger()?);
    let floor = ledger.cashlinks_searched_to(sender)?;
    let incomplete = || {
        let message = format!(
            "Peers have not shown the whole history of {sender}, which tells which Cashlink keys are used"
        );
        Error::failed("history_incomplete", message).and("Nothing was signed. Try again later.")
    };
    let (mut after, mut cursors, mut fundings) = (None, HashSet::new(), Vec::new());
    loop {
        let page = session.patiently(|| chain.receipts(sender, after))?;
        let mut unproven: Vec<Receipt> = Vec::new();
        for receipt in page.receipts.iter().filter(|receipt| receipt.block > floor) {
            unproven.extend(ledger.batch_of(receipt.hash)?.is_none().then_some(*receipt));
        }
        // A proof in the current batch fails if the head moves meanwhile.
        session.patiently(|| {
            let proofs = if unproven.is_empty() {
                Vec::new()
            } else {
                chain.prove(&unproven).map_err(|_| incomplete())?
            };
            unproven.retain(|receipt| !proofs.iter().any(|proof| proof.hash == receipt.hash));
            let fills =
                |proof: &Proven| proof.sender == sender && proof.executed && proof.data == Cashlink::FUNDING;
            fundings.extend(proofs.into_iter().filter(fills));
            unproven.is_empty().then_some(()).ok_or_else(incomplete)
        })?;
        match page.receipts.last().filter(|last| page.more && last.block > floor) {
            None => return Ok(fundings),
            Some(last) if cursors.insert(last.hash) => after = Some(last.hash),
            Some(_) => return Err(incomplete()),
        }
    }
}
