//! Making Cashlinks and filling them, as one batch.

use purser_core::{
    Address, BatchId, Cashlink, Hash, Luna, Network, Payment, Proposal, ProposalError, Transfer,
    runs::{Ask, Due},
};
use purser_store::ledger::NewCashlink;
use purser_vault::Credential;
use serde::{Deserialize, Serialize};
use sha2::{Digest as _, Sha256};
use ts_rs::TS;

use crate::{
    Error, Result, Wallet,
    base::clock::now,
    pay::{BatchKind, Intent, Judged, Order, Proposed, Warning, refuse_warnings},
};

/// In one batch. It bounds how far past the last used key a recovery must look.
pub(super) const MOST_LINKS: u32 = 5_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize, TS)]
pub struct CashlinkTerms {
    /// Private. It says whom the link is for.
    pub label: String,
    /// Goes into the link, never on chain.
    pub message: String,
    pub luna: Luna,
}

#[derive(Clone)]
pub struct CashlinkOrder {
    pub sender: Address,
    pub name: String,
    pub links: Vec<CashlinkTerms>,
    pub intent: Intent,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct CashlinkReview {
    pub network: Network,
    pub sender: Address,
    pub links: Vec<CashlinkTerms>,
    pub total_luna: Luna,
    pub balance_after_luna: Luna,
    pub warnings: Vec<Warning>,
}

/// Links that wait for the user's yes. Their addresses follow from the account's secret, so they
/// are known only once the vault is open.
pub struct NewCashlinks {
    review: CashlinkReview,
    name: String,
    terms: Hash,
    intent: Intent,
    theme: u8,
}

pub enum PlannedCashlinks {
    New(Box<NewCashlinks>),
    /// This batch makes the same links: [`Road::resume`](crate::pay::Road::resume) it.
    Same(BatchId),
}

impl CashlinkTerms {
    /// The same link `count` times.
    pub fn times(self, count: u32) -> Result<Vec<CashlinkTerms>> {
        check_count(count as usize)?;
        Ok(vec![self; count as usize])
    }

    pub(super) fn check(&self) -> Result<()> {
        Cashlink::check_message(&self.message)?;
        if self.luna == Luna::ZERO {
            return Err(Error::refused("invalid_amount", "The amount must be more than zero"));
        }
        Ok(())
    }
}

impl NewCashlinks {
    pub fn review(&self) -> &CashlinkReview {
        &self.review
    }

    pub(crate) fn with_theme(self, theme: u8) -> NewCashlinks {
        NewCashlinks { theme, ..self }
    }
}

impl Wallet {
    pub fn plan_cashlinks(&self, order: CashlinkOrder) -> Result<PlannedCashlinks> {
        let CashlinkOrder { sender, name, links, intent } = order;
        check_count(links.len())?;
        links.iter().try_for_each(CashlinkTerms::check)?;
        let total_luna =
            Luna::checked_sum(links.iter().map(|link| link.luna)).ok_or(ProposalError::TooLarge)?;
        let (sender, session, terms) = (self.sender(Some(sender))?, self.session(), digest(&links));
        let rows = Vec::from_iter(links.iter().map(|link| Due::cashlink(&link.label, link.luna)));
        let ask = Ask {
            kind: BatchKind::Cashlink,
            sender,
            fingerprint: terms,
            rows: &rows,
            intent: &intent,
            now: now(),
        };
        let warnings = match self.road().judge(&ask)? {
            Judged::Same(batch) => return Ok(PlannedCashlinks::Same(batch)),
            Judged::New(warnings) => warnings,
            Judged::Amend(_) => Vec::new(),
        };
        refuse_warnings(&intent, &warnings)?;
        let review = CashlinkReview {
            network: session.network,
            sender,
            links,
            total_luna,
            balance_after_luna: self.road().free_after(sender, total_luna)?,
            warnings,
        };
        Ok(PlannedCashlinks::New(Box::new(NewCashlinks { review, name, terms, intent, theme: 0 })))
    }

    /// The keys reach the vault, and the links the ledger, before anything is signed.
    pub fn create_cashlinks(&self, new: &NewCashlinks, credential: &Credential) -> Result<BatchId> {
        let (CashlinkReview { network, sender, links, .. }, session) = (&new.review, self.session());
        if session.network != *network {
            return Err(Error::refused(
                "wrong_network",
                "The network has changed since the review. Nothing was signed",
            ));
        }
        let _lease = session.lease()?;
        let search = self.search_cashlinks(*sender)?;
        let mut keys = self.home.vault.unlock(credential)?;
        let fresh = search.fresh_keys(&session, &mut keys, links.len() as u32)?;

        let (account, created_at) = (search.account, now());
        let (mut payments, mut records) = (Vec::new(), Vec::new());
        for (line, (CashlinkTerms { label, message, luna }, (key_index, address))) in
            (1..).zip(links.iter().zip(fresh))
        {
            let transfer = Transfer::payment(*sender, address, *luna, Luna::ZERO, Cashlink::FUNDING.to_vec());
            payments.push(Payment::new(line, label.clone(), transfer));
            records.push(NewCashlink {
                address,
                account,
                key_index,
                label,
                message,
                luna: *luna,
                created_at,
                theme: new.theme,
            });
        }
        let order = Order {
            kind: BatchKind::Cashlink,
            name: new.name.clone(),
            intent: new.intent.clone(),
            recipients_checked: true,
            ..Order::default()
        };
        match self.road().propose(Proposal::new(*sender, payments)?.known_by(new.terms), order)? {
            Proposed::Same(batch) => Ok(batch),
            Proposed::New(mut approval) => {
                session.ledger()?.add_cashlinks(approval.review().batch, &records)?;
                approval.approve_with(Box::new(keys))
            }
        }
    }
}

fn check_count(count: usize) -> Result<()> {
    if (1..=MOST_LINKS as usize).contains(&count) {
        return Ok(());
    }
    Err(Error::refused(
        "cashlink_count",
        format!("One batch makes from 1 to {MOST_LINKS} Cashlinks, not {count}"),
    )
    .with("most", MOST_LINKS))
}

/// The same for the same links in any order.
fn digest(links: &[CashlinkTerms]) -> Hash {
    let mut rows = Vec::from_iter(links.iter().map(|link| (&link.label, &link.message, link.luna)));
    rows.sort_unstable();
    Hash(Sha256::digest(serde_json::json!(rows).to_string()).into())
}
