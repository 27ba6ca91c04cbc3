//! One request, from its review to its approval.

use purser_core::{
    Address, BatchId, Luna, Meaning,
    hub::{Ask, Method, Request, Unsigned, transaction_result},
};
use purser_vault::Credential;
use serde_json::json;

use super::{
    Answer, HubChoice, HubReview, Site,
    paying::{Paying, Plan, refuse_expired},
};
use crate::{
    Error, Result, Wallet,
    pay::{Intent, Repeat, RunKey, Warning, refuse_warnings, wrong_network},
};

/// A request that waits for the user's yes. Dropping it refuses it.
pub struct HubRequest {
    request: Request,
    review: HubReview,
    network_id: u8,
    intent: Intent,
    redirect: Option<RunKey>,
    plan: Option<Plan>,
}

impl HubRequest {
    /// Nothing can be approved before [`HubRequest::choose`].
    pub fn new(wallet: &Wallet, mut request: Request, site: Option<Site>) -> HubRequest {
        // A script gets the signer that it names. A site's user may take another, as in the Hub.
        request.forced &= site.is_none() || request.method != Method::SignMessage;
        let session = wallet.session();
        HubRequest {
            review: HubReview::of(&request, site.as_ref(), session.network),
            request,
            network_id: session.network_id(),
            intent: Repeat::AfterEnd.into(),
            redirect: site.and_then(|site| site.redirect),
            plan: None,
        }
    }

    /// Gives a payment a key, or makes the review strict.
    pub fn with_intent(self, intent: Intent) -> HubRequest {
        HubRequest { intent, ..self }
    }

    pub fn review(&self) -> &HubReview {
        &self.review
    }

    /// Choosing an address signs nothing, and neither does telling of an earlier payment.
    pub fn needs_credential(&self) -> bool {
        self.request.method != Method::ChooseAddress && self.review.earlier.is_none()
    }

    /// The batch that a payment from a file means, if it was approved before.
    pub fn same_batch(&self) -> Option<BatchId> {
        if let Some(Plan::Same(batch)) = self.plan { Some(batch) } else { None }
    }

    /// For a Cashlink whose amount the request leaves open. [`HubRequest::choose`] must follow.
    pub fn set_amount(&mut self, luna: Option<Luna>) {
        if let Some(cashlink) = self.review.cashlink.as_mut().filter(|cashlink| cashlink.is_open) {
            (cashlink.luna, self.plan) = (luna, None);
        }
    }

    /// Sets the address that answers, by default the fittest. Only a payment uses the network.
    /// Whatever goes wrong becomes the review's `obstacle`.
    pub fn choose(&mut self, wallet: &Wallet, address: Option<Address>) -> &HubReview {
        self.plan = None;
        (self.review.address, self.review.balance_after_luna) = (None, None);
        self.review.warnings.clear();
        self.review.obstacle = self.prepare(wallet, address).err();
        &self.review
    }

    fn prepare(&mut self, wallet: &Wallet, wanted: Option<Address>) -> Result<()> {
        if let Some(key) = &self.redirect {
            self.review.earlier = wallet.earlier_redirect(key)?;
        }
        if self.review.earlier.is_some() {
            return Ok(());
        }
        let address = self.pick(wallet, wanted)?;
        self.review.address = Some(address);
        self.review.warnings =
            self.review.transactions.iter().flat_map(|one| one.warnings(wallet, address)).collect();
        let luna = self.review.cashlink.as_ref().and_then(|cashlink| cashlink.luna);
        let (intent, redirect) = (&self.intent, self.redirect.as_ref());
        let paying = Paying { wallet, review: &mut self.review, sender: address, intent, redirect };
        match &self.request.ask {
            Ask::Pay { transfer, offer, .. } => self.plan = Some(paying.checkout(transfer, offer)?),
            Ask::Cashlink(wish) => self.plan = Some(paying.cashlink(wish, luna)?),
            Ask::Sign(all) => self.check_unsigned(wallet, all)?,
            Ask::Message(_) => {
                if let Some(asked) = self.request.address.filter(|&asked| asked != address) {
                    let message =
                        format!("The site asked for the signature of {asked}, and may refuse this one.");
                    self.review.warnings.push(Warning::new("other_signer", message).with("address", asked));
                }
            }
            Ask::Address { .. } => {}
        }
        refuse_warnings(&self.intent, &self.review.warnings)
    }

    /// Lists the choices, and takes `wanted` or the fittest of them.
    fn pick(&mut self, wallet: &Wallet, wanted: Option<Address>) -> Result<Address> {
        let Request { address: asked, forced, ask, .. } = &self.request;
        let mut choices = wallet.signing_addresses()?;
        for named in [*asked, wanted].into_iter().flatten() {
            if !choices.iter().any(|choice| choice.address == named) && wallet.sender(Some(named)).is_ok() {
                choices.push(HubChoice { address: named, label: "Address".into(), luna: None });
            }
        }
        choices.retain(|choice| !forced || Some(choice.address) == *asked);
        let needs = match ask {
            Ask::Pay { transfer, .. } => transfer.value.saturating_add(transfer.fee),
            Ask::Cashlink(wish) => wish.luna.unwrap_or_default(),
            Ask::Address { least } => *least,
            _ => Luna::ZERO,
        };
        let fittest = (choices.iter().find(|choice| Some(choice.address) == *asked))
            .or_else(|| choices.iter().find(|choice| choice.luna.is_none_or(|luna| luna >= needs)))
            .or(choices.first())
            .map(|choice| choice.address);
        self.review.choices = choices;
        let address = wallet.sender(wanted.or(fittest).or(*asked))?;
        if *forced && Some(address) != *asked {
            return Err(Error::refused("unknown_sender", "The request insists on another address"));
        }
        Ok(address)
    }

    fn check_unsigned(&self, wallet: &Wallet, all: &[Unsigned]) -> Result<()> {
        if let Some(id) = all.iter().filter_map(|one| one.network_id).find(|&id| id != self.network_id) {
            return Err(wrong_network(id, self.review.network));
        }
        for one in all {
            if let Meaning::Payment { recipient, .. } = one.meaning {
                wallet.road().refuse_former_contract(recipient)?;
            }
        }
        Ok(())
    }

    /// After an error nothing has been signed, and it can be tried again.
    pub fn approve(&mut self, wallet: &Wallet, credential: Option<&Credential>) -> Result<Answer> {
        let unready = || Error::refused("not_reviewed", "The request has not been reviewed");
        if let Some(obstacle) = &self.review.obstacle {
            return Err(obstacle.clone());
        }
        if let Some(earlier) = self.review.earlier {
            // A row that was never signed stays so, and the site is told that it is not paid.
            wallet.road().resume(earlier.batch)?;
            return Ok(Answer::Paying(earlier.batch));
        }
        refuse_expired(self.request.expires())?;
        let address = self.review.address.ok_or_else(unready)?;
        let credential =
            || credential.ok_or_else(|| Error::refused("password_needed", "Signing needs the password"));
        let result = match &self.request.ask {
            Ask::Pay { .. } | Ask::Cashlink(_) => {
                let batch = match &mut self.plan {
                    Some(Plan::Checkout(approval)) => approval.approve(credential()?)?,
                    Some(Plan::Cashlink(new)) => wallet.create_cashlinks(new, credential()?)?,
                    Some(Plan::Same(_)) | None => return Err(unready()),
                };
                self.plan = None;
                return Ok(Answer::Paying(batch));
            }
            Ask::Message(bytes) => json!(wallet.sign_message(address, bytes, credential()?)?),
            Ask::Address { .. } => {
                let choice = self.review.choices.iter().find(|choice| choice.address == address);
                let label = &choice.ok_or_else(unready)?.label;
                json!({ "address": address, "label": label, "meta": wallet.account_meta(address)? })
            }
            Ask::Sign(all) => {
                let keys = wallet.home.vault.unlock(credential()?)?;
                let sign = |one: &Unsigned| {
                    transaction_result(&one.transfer.sign(address, one.valid_from, self.network_id, &keys)?)
                };
                let mut results = all.iter().map(sign).collect::<std::result::Result<Vec<_>, _>>()?;
                if self.request.method == Method::SignStaking {
                    results.into()
                } else {
                    results.pop().ok_or_else(unready)?
                }
            }
        };
        Ok(Answer::Ready(result))
    }
}
