//! Emptying Cashlinks: claiming anyone's, and taking back one's own.

use purser_core::{AccountState, Address, BatchId, Cashlink, Luna, Network, PaymentState};
use purser_vault::{Credential, LooseKey};
use serde::Serialize;
use ts_rs::TS;

use super::Selection;
use crate::{Error, Result, Wallet, pay::patiently};

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ClaimReview {
    pub network: Network,
    /// The link's own.
    pub address: Address,
    /// What the chain says that it holds.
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
}

impl Wallet {
    pub fn review_claim(&self, link: &str, recipient: Address) -> Result<Claim> {
        let Cashlink { key, value, message, .. } = Cashlink::parse(link)?;
        let key = LooseKey::new(*key);
        let (address, network) = (key.address(), self.network());
        let luna =
            if self.claim_under_way(address)?.is_some() { value } else { self.claimable(address)?.balance };
        Ok(Claim {
            review: ClaimReview { network, address, luna, promised_luna: value, message, recipient },
            key,
        })
    }

    /// Takes all that the link holds. If this wallet is claiming it already, that batch goes on.
    pub fn claim(&self, claim: &Claim) -> Result<BatchId> {
        let ClaimReview { address, recipient, .. } = claim.review;
        if let Some(batch) = self.claim_under_way(address)? {
            self.road().resume(batch)?;
            return Ok(batch);
        }
        let batches = self.road().sweep(&[(self.claimable(address)?, "")], recipient, &claim.key)?;
        let undecided =
            || Error::refused("cashlink_undecided", "An earlier claim of this Cashlink is not decided yet");
        batches.first().copied().ok_or_else(undecided)
    }

    pub fn review_take_back(&self, which: Selection, recipient: Address) -> Result<TakeBack> {
        let links = self.unclaimed_cashlinks(which)?;
        if links.is_empty() {
            return Err(Error::refused("no_cashlinks", "There is no unclaimed Cashlink to take back"));
        }
        let total_luna =
            links.iter().fold(Luna::ZERO, |sum, (_, account)| sum.saturating_add(account.balance));
        let review =
            TakeBackReview { network: self.network(), links: links.len() as u32, total_luna, recipient };
        Ok(TakeBack {
            review,
            sources: links.into_iter().map(|(link, _)| (link.address, link.label)).collect(),
        })
    }

    /// One batch for each link that still holds funds.
    pub fn take_back(&self, plan: &TakeBack, credential: &Credential) -> Result<Vec<BatchId>> {
        let session = self.session();
        let (chain, addresses) =
            (session.online()?.chain, Vec::from_iter(plan.sources.iter().map(|source| source.0)));
        let accounts = patiently(|| chain.accounts(&addresses))?;
        let named = accounts.into_iter().zip(plan.sources.iter().map(|source| source.1.as_str()));
        let sources = Vec::from_iter(named.filter(|(account, _)| account.balance > Luna::ZERO));
        self.road().sweep(&sources, plan.review.recipient, &self.home.vault.unlock(credential)?)
    }

    fn claim_under_way(&self, link: Address) -> Result<Option<BatchId>> {
        let batches = self.session().ledger()?.unsettled_batches()?;
        let moving =
            |counts: &purser_core::Counts| counts.of(&[PaymentState::Signed, PaymentState::Sent]) > 0;
        Ok(batches.iter().find(|batch| batch.sender == link && moving(&batch.counts)).map(|batch| batch.id))
    }

    fn claimable(&self, link: Address) -> Result<AccountState> {
        let chain = self.session().online()?.chain;
        let empty = || {
            let message = format!(
                "This Cashlink holds nothing on the {} network: it has been claimed, is not filled yet, or is for another network",
                self.network()
            );
            Error::refused("cashlink_empty", message)
        };
        patiently(|| chain.accounts(&[link]))?
            .pop()
            .filter(|account| account.balance > Luna::ZERO)
            .ok_or_else(empty)
    }
}
