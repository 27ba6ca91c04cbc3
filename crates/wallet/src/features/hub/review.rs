//! What the user is shown of a request.

use purser_core::{
    Address, BatchId, Luna, Meaning, Money, Network, Readable,
    hub::{Ask, Method, Request},
    staking::{StakingAction, ValidatorStep},
};
use serde::Serialize;
use ts_rs::TS;

use super::Site;
use crate::{
    Error, Result, Wallet,
    pay::{Warning, fee_warning},
};

#[derive(Clone, Debug, Serialize, TS)]
pub struct HubChoice {
    pub address: Address,
    pub label: String,
    /// The last proven balance.
    pub luna: Option<Luna>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HubTransaction {
    pub meaning: Meaning,
    pub fee: Luna,
    /// Null in a checkout, where the wallet chooses it.
    pub valid_from: Option<u32>,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HubCashlink {
    /// Null until the user has given the amount that the request leaves open.
    pub luna: Option<Luna>,
    pub is_open: bool,
    pub message: Readable,
    /// The asker gets the link.
    pub returns_link: bool,
}

/// The batch that this very redirect has made before.
#[derive(Clone, Copy, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HubEarlier {
    pub batch: BatchId,
    pub sender: Address,
    pub luna: Luna,
    #[ts(type = "number")]
    pub approved_at: u64,
}

/// Who asks, and all that would be signed.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HubReview {
    pub method: Method,
    /// The site, as the browser names it. Null for a request from a file.
    pub origin: Option<String>,
    /// The browser came from `origin`, which any link on that site can bring about.
    pub by_redirect: bool,
    /// These four are the asker's claims.
    pub app_name: String,
    pub sender_label: String,
    pub recipient_label: String,
    pub fiat: Option<Money>,
    /// Of a shop's offer, in milliseconds since 1970.
    #[ts(type = "number | null")]
    pub expires: Option<u64>,
    pub network: Network,
    pub choices: Vec<HubChoice>,
    /// The one of `choices` that would be used.
    pub address: Option<Address>,
    pub transactions: Vec<HubTransaction>,
    pub message: Option<Readable>,
    pub cashlink: Option<HubCashlink>,
    /// If set, approving pays nothing, and tells the site what came of that batch.
    pub earlier: Option<HubEarlier>,
    pub balance_after_luna: Option<Luna>,
    pub warnings: Vec<Warning>,
    /// Why it cannot be approved. This is for the user: a site must not learn it.
    pub obstacle: Option<Error>,
}

impl HubReview {
    /// All that the request itself says.
    pub(super) fn of(request: &Request, site: Option<&Site>, network: Network) -> HubReview {
        let mut review = HubReview {
            method: request.method,
            origin: site.map(|site| site.origin.clone()),
            by_redirect: site.is_some_and(|site| site.redirect.is_some()),
            app_name: request.app_name.clone(),
            sender_label: request.sender_label.clone(),
            recipient_label: request.recipient_label.clone(),
            fiat: None,
            expires: None,
            network,
            choices: Vec::new(),
            address: None,
            transactions: Vec::new(),
            message: None,
            cashlink: None,
            earlier: None,
            balance_after_luna: None,
            warnings: Vec::new(),
            obstacle: None,
        };
        match &request.ask {
            Ask::Pay { transfer, meaning, offer } => {
                (review.fiat, review.expires) = (offer.fiat, offer.expires);
                review.transactions =
                    vec![HubTransaction { meaning: meaning.clone(), fee: transfer.fee, valid_from: None }];
            }
            Ask::Sign(all) => review.transactions.extend(all.iter().map(|one| HubTransaction {
                meaning: one.meaning.clone(),
                fee: one.transfer.fee,
                valid_from: Some(one.valid_from),
            })),
            Ask::Message(bytes) => review.message = Some(Readable::of(bytes)),
            Ask::Cashlink(wish) => {
                review.cashlink = Some(HubCashlink {
                    luna: wish.luna,
                    is_open: wish.luna.is_none(),
                    message: Readable::of(wish.message.as_bytes()),
                    returns_link: wish.returns_link,
                });
            }
            Ask::Address { .. } => {}
        }
        review
    }
}

impl HubTransaction {
    pub(super) fn warnings(&self, wallet: &Wallet, signer: Address) -> Vec<Warning> {
        let mut warnings = Vec::new();
        match &self.meaning {
            Meaning::Staking { action: StakingAction::Add { staker, .. } } if *staker != signer => {
                let message = "This adds to the stake of another address, which then owns the funds.";
                warnings.push(Warning::new("foreign_staker", message));
            }
            Meaning::Payment { recipient: Address::BURN, .. } => {
                let message = "Nobody has the key of this address: what is sent there is gone.";
                warnings.push(Warning::new("burn_address", message));
            }
            Meaning::Validator { action } => {
                let settings = &action.settings;
                if settings.reward_address.is_some_and(|address| wallet.sender(Some(address)).is_err()) {
                    let message =
                        "The validator's rewards will go to an address whose key is not in this wallet.";
                    warnings.push(Warning::new("foreign_rewards", message));
                }
                if settings.signing_key.is_some() || settings.voting_key.is_some() {
                    let message = "Whoever has these keys runs the validator, and can get it jailed. Compare them with your node's.";
                    warnings.push(Warning::new("validator_keys", message));
                }
                if action.step == ValidatorStep::Retire {
                    let message = "A retired validator can never be made active again.";
                    warnings.push(Warning::new("validator_retires", message));
                }
            }
            _ => {}
        }
        warnings.extend(fee_warning(self.fee));
        warnings
    }
}

impl Wallet {
    /// The addresses that can sign and are not hidden. The Hub's result always has a label.
    pub(super) fn signing_addresses(&self) -> Result<Vec<HubChoice>> {
        let all = self.accounts()?.accounts.into_iter().flat_map(|account| account.addresses);
        let shown = (1..).zip(all).filter(|(_, named)| !named.hidden);
        Ok(Vec::from_iter(shown.map(|(place, named)| HubChoice {
            address: named.address,
            label: label(named.name, "Address", place),
            luna: named.luna,
        })))
    }
}

pub(super) fn label(name: String, kind: &str, place: usize) -> String {
    if name.is_empty() { format!("{kind} {place}") } else { name }
}
