//! Claiming anyone's Cashlink, and taking back one's own.

use purser_core::{AccountState, Address, BatchId, Cashlink, Hash, Luna, Network};
use purser_vault::{Credential, LooseKey};
use serde::Serialize;
use ts_rs::TS;

use super::Selection;
use crate::{
    Error, Result, Wallet,
    pay::{RunKey, Sweep},
};

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ClaimReview {
    pub network: Network,
    /// The link's own.
    pub address: Address,
    /// What the claim takes: what this wallet has not had of the promised amount, as far as it is there.
    pub luna: Luna,
    /// What the link says.
    pub promised_luna: Luna,
    pub message: String,
    pub recipient: Address,
}

/// A Cashlink that waits for the user's yes. Its own key signs, so it needs no credential.
pub struct Claim {
    review: ClaimReview,
    key: LooseKey,
    sweep: Sweep,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TakeBackReview {
    pub network: Network,
    pub links: u32,
    pub total_luna: Luna,
    pub recipient: Address,
}

pub struct TakeBack {
    review: TakeBackReview,
    sources: Vec<(Address, String)>,
    /// The batches of an earlier taking back that has not ended.
    on_their_way: Vec<BatchId>,
    sweep: Sweep,
}

pub enum PlannedTakeBack {
    New(TakeBack),
    /// These batches do it: resume them.
    Same(Vec<BatchId>),
}

impl Claim {
    pub fn review(&self) -> &ClaimReview {
        &self.review
    }
}

impl TakeBack {
    pub fn review(&self) -> &TakeBackReview {
        &self.review
    }

    /// Also those that are being taken back already.
    pub fn links(&self) -> u32 {
        self.review.links + self.on_their_way.len() as u32
    }
}

impl Wallet {
    pub fn review_claim(&self, link: &str, recipient: Address, run: Option<RunKey>) -> Result<Claim> {
        let Cashlink { key, value, message, .. } = Cashlink::parse(link)?;
        let key = LooseKey::new(*key);
        let (address, network) = (key.address(), self.network());
        let sweep = Sweep { to: recipient, terms: Hash::of(&[b"claim", &address.0, &recipient.0]), key: run };
        let luna = if self.earlier_claim(address, &sweep)?.is_some() {
            value
        } else {
            self.claimable(address, value)?.1
        };
        Ok(Claim {
            review: ClaimReview { network, address, luna, promised_luna: value, message, recipient },
            key,
            sweep,
        })
    }

    /// Takes the link's amount and no more, since one link can be filled for many people. If this wallet
    /// is claiming it already, that batch goes on, and the second result is true.
    pub fn claim(&self, claim: &Claim) -> Result<(BatchId, bool)> {
        let (address, road) = (claim.review.address, self.road());
        if let Some(batch) = self.earlier_claim(address, &claim.sweep)? {
            road.resume(batch)?;
            return Ok((batch, true));
        }
        // Another process must not claim it between the look at the ledger and the signature.
        let _lease = self.session().lease()?;
        let (account, luna) = self.claimable(address, claim.review.promised_luna)?;
        let batches = road.sweep(&[(account, luna, "")], &claim.sweep, &claim.key)?;
        let undecided =
            || Error::refused("cashlink_undecided", "An earlier claim of this Cashlink is not decided yet");
        batches.first().map(|&batch| (batch, false)).ok_or_else(undecided)
    }

    /// With a key that names an earlier taking back, or if all the links are on their way back, the result is those batches.
    pub fn review_take_back(
        &self,
        which: Selection,
        recipient: Address,
        run: Option<RunKey>,
    ) -> Result<PlannedTakeBack> {
        let chosen = serde_json::json!([which.batch, which.address, recipient]).to_string();
        let sweep = Sweep { to: recipient, terms: Hash::of(&[b"take back", chosen.as_bytes()]), key: run };
        let earlier = self.road().swept(&sweep)?;
        if !earlier.is_empty() {
            return Ok(PlannedTakeBack::Same(earlier));
        }
        let chosen = self.cashlinks(which)?.iter().map(|link| link.address).collect();
        let on_their_way = self.road().sweeps_on_their_way(&chosen)?;
        let links = self.unclaimed_cashlinks(which)?;
        if links.is_empty() && !on_their_way.is_empty() {
            return Ok(PlannedTakeBack::Same(on_their_way));
        }
        let links = self.with_keys(links, |link| &link.0, "There is no unclaimed Cashlink to take back")?;
        let total_luna =
            links.iter().fold(Luna::ZERO, |sum, (_, account)| sum.saturating_add(account.balance));
        let review =
            TakeBackReview { network: self.network(), links: links.len() as u32, total_luna, recipient };
        Ok(PlannedTakeBack::New(TakeBack {
            sweep,
            review,
            on_their_way,
            sources: links.into_iter().map(|(link, _)| (link.address, link.label)).collect(),
        }))
    }

    /// One batch for each link that still holds funds, the ones that were on their way first.
    pub fn take_back(&self, plan: &TakeBack, credential: &Credential) -> Result<Vec<BatchId>> {
        let session = self.session();
        let (chain, addresses) =
            (session.online()?.chain, Vec::from_iter(plan.sources.iter().map(|source| source.0)));
        let accounts = session.patiently(|| chain.accounts(&addresses))?;
        let named = accounts.into_iter().zip(plan.sources.iter().map(|source| source.1.as_str()));
        let filled = named.filter(|(account, _)| account.balance > Luna::ZERO);
        let sources = Vec::from_iter(filled.map(|(account, name)| (account, account.balance, name)));
        let new = self.road().sweep(&sources, &plan.sweep, &self.home.vault.unlock(credential)?)?;
        self.road().resume_sweeps(&plan.on_their_way)?;
        Ok([plan.on_their_way.clone(), new].concat())
    }

    fn earlier_claim(&self, link: Address, sweep: &Sweep) -> Result<Option<BatchId>> {
        if let Some(&batch) = self.road().swept(sweep)?.first() {
            return Ok(Some(batch));
        }
        Ok(self.road().sweeps_on_their_way(&[link].into())?.first().copied())
    }

    /// The link's account, and what this wallet can still take of `value`.
    fn claimable(&self, link: Address, value: Luna) -> Result<(AccountState, Luna)> {
        let session = self.session();
        let chain = session.online()?.chain;
        let empty = || {
            let message = format!(
                "This Cashlink holds nothing on the {} network: it has been claimed, is not filled yet, or is for another network",
                self.network()
            );
            Error::refused("cashlink_empty", message)
        };
        let account = session.patiently(|| chain.accounts(&[link]))?.pop();
        let account = account.filter(|account| account.balance.min(value) > Luna::ZERO).ok_or_else(empty)?;
        let mut claims = session.ledger()?.batches_from(link)?;
        claims.retain(|batch| batch.counts.paid() > 0);
        let left = claims.iter().fold(value, |left, batch| left.saturating_sub(batch.sums.paid_luna));
        match claims.last().filter(|_| left == Luna::ZERO) {
            None => Ok((account, left.min(account.balance))),
            Some(batch) => {
                let message = format!(
                    "This wallet has claimed this Cashlink already, in batch {}. What it still holds is for others",
                    batch.id
                );
                Err(Error::refused("cashlink_claimed", message).with("batch", batch.id))
            }
        }
    }
}
