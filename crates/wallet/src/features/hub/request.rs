//! One request, from its review to its result.

use std::time::{Duration, Instant};

use purser_core::{
    Address, BatchId, Luna, Meaning, Network, Payment, PaymentState, Proposal, Readable, Transfer,
    hub::{Ask, Method, Request, Unsigned, transaction_result},
    staking::StakingAction,
};
use purser_vault::Credential;
use serde::Serialize;
use serde_json::{Value, json};
use ts_rs::TS;

use crate::{
    Error, Result, Wallet,
    accounts::NamedAddress,
    pay::{
        BatchKind, Intent, Order, Proposed, Repeat, Until, Warning, Way, fee_warning, refuse_warnings,
        wrong_network,
    },
};

const BLOCKS_A_MINUTE: u32 = 60;
/// How long a web site waits for a sent payment to be proven, and for one to be sent at all.
const PROOF_LIMIT: Duration = Duration::from_secs(20);
const SENDING_LIMIT: Duration = Duration::from_secs(120);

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

/// Who asks, and all that would be signed.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HubReview {
    pub method: Method,
    /// The site, as the browser names it. Null for a request from a file.
    pub origin: Option<String>,
    pub app_name: String,
    pub network: Network,
    pub choices: Vec<HubChoice>,
    /// The one of `choices` that would be used.
    pub address: Option<Address>,
    pub transactions: Vec<HubTransaction>,
    pub message: Option<Readable>,
    pub balance_after_luna: Option<Luna>,
    pub warnings: Vec<Warning>,
    /// Why it cannot be approved. This is for the user: a site must not learn it.
    pub obstacle: Option<Error>,
}

pub enum Answer {
    /// The Hub's result, with binary fields as hex.
    Ready(Value),
    /// A checkout is being paid: [`Wallet::checkout_result`] gives its result.
    Paying(BatchId),
}

/// A request that waits for the user's yes. Dropping it refuses it.
pub struct HubRequest {
    request: Request,
    review: HubReview,
    network_id: u8,
    intent: Intent,
    payment: Option<Proposed>,
}

impl HubRequest {
    /// Nothing can be approved before [`HubRequest::choose`].
    pub fn new(wallet: &Wallet, request: Request, origin: Option<String>) -> HubRequest {
        let transactions = match &request.ask {
            Ask::Pay { transfer, meaning, .. } => {
                vec![HubTransaction { meaning: meaning.clone(), fee: transfer.fee, valid_from: None }]
            }
            Ask::Sign(all) => Vec::from_iter(all.iter().map(|one| HubTransaction {
                meaning: one.meaning.clone(),
                fee: one.transfer.fee,
                valid_from: Some(one.valid_from),
            })),
            Ask::Message(_) | Ask::Address { .. } => Vec::new(),
        };
        let session = wallet.session();
        let review = HubReview {
            method: request.method,
            origin,
            app_name: request.app_name.clone(),
            network: session.network,
            choices: Vec::new(),
            address: None,
            transactions,
            message: if let Ask::Message(bytes) = &request.ask { Some(Readable::of(bytes)) } else { None },
            balance_after_luna: None,
            warnings: Vec::new(),
            obstacle: None,
        };
        HubRequest {
            request,
            review,
            network_id: session.network_id(),
            intent: Repeat::AfterEnd.into(),
            payment: None,
        }
    }

    /// Gives a checkout a key, or makes the review strict.
    pub fn with_intent(self, intent: Intent) -> HubRequest {
        HubRequest { intent, ..self }
    }

    pub fn review(&self) -> &HubReview {
        &self.review
    }

    /// Only choosing an address signs nothing.
    pub fn needs_credential(&self) -> bool {
        self.request.method != Method::ChooseAddress
    }

    /// The batch that a checkout from a file means, if it was approved before.
    pub fn same_batch(&self) -> Option<BatchId> {
        if let Some(Proposed::Same(batch)) = self.payment { Some(batch) } else { None }
    }

    /// Sets the address that answers, by default the fittest. Only a checkout uses the network.
    /// Whatever goes wrong becomes the review's `obstacle`.
    pub fn choose(&mut self, wallet: &Wallet, address: Option<Address>) -> &HubReview {
        self.payment = None;
        (self.review.address, self.review.balance_after_luna) = (None, None);
        self.review.obstacle = self.prepare(wallet, address).err();
        &self.review
    }

    fn prepare(&mut self, wallet: &Wallet, wanted: Option<Address>) -> Result<()> {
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
        self.review.address = Some(address);
        self.review.warnings =
            self.review.transactions.iter().flat_map(|one| warnings(one, address)).collect();
        match ask {
            Ask::Pay { transfer, valid_minutes, .. } => {
                let transfer = Transfer { sender: address, ..transfer.clone() };
                let order = Order {
                    kind: BatchKind::Checkout,
                    name: self.review.origin.clone().unwrap_or_else(|| self.review.app_name.clone()),
                    intent: self.intent.clone(),
                    valid_for: valid_minutes.map(|minutes| minutes.saturating_mul(BLOCKS_A_MINUTE)),
                    ..Order::default()
                };
                let payment = Payment::new(1, self.review.app_name.clone(), transfer);
                let proposed = wallet.road().propose(Proposal::new(address, vec![payment])?, order)?;
                // A site must not be handed an earlier payment that it never saw approved.
                if let (&Proposed::Same(batch), Some(_)) = (&proposed, &self.review.origin) {
                    let message = format!(
                        "Batch {batch} is the same payment, and no site has been told of it. Look at that batch before you pay again"
                    );
                    return Err(Error::refused("overlaps_batch", message)
                        .case("site")
                        .with("batch", batch)
                        .with_ways(vec![Way::Resume(batch)]));
                }
                if let Proposed::New(approval) = &proposed {
                    self.review.balance_after_luna = Some(approval.review().balance_after_luna);
                    self.review.warnings.extend(approval.review().warnings.iter().cloned());
                }
                self.payment = Some(proposed);
            }
            Ask::Sign(all) => {
                if let Some(id) =
                    all.iter().filter_map(|one| one.network_id).find(|&id| id != self.network_id)
                {
                    return Err(wrong_network(id, self.review.network));
                }
                for one in &self.review.transactions {
                    if let Meaning::Payment { recipient, .. } = one.meaning {
                        wallet.road().refuse_former_contract(recipient)?;
                    }
                }
            }
            Ask::Message(_) | Ask::Address { .. } => {}
        }
        refuse_warnings(&self.intent, &self.review.warnings)
    }

    /// After an error nothing has been signed, and it can be tried again.
    pub fn approve(&mut self, wallet: &Wallet, credential: Option<&Credential>) -> Result<Answer> {
        let unready = || Error::refused("not_reviewed", "The request has not been reviewed");
        if let Some(obstacle) = &self.review.obstacle {
            return Err(obstacle.clone());
        }
        let address = self.review.address.ok_or_else(unready)?;
        let credential =
            || credential.ok_or_else(|| Error::refused("password_needed", "Signing needs the password"));
        let result = match (&self.request.ask, &mut self.payment) {
            (Ask::Pay { .. }, Some(Proposed::New(approval))) => {
                return approval.approve(credential()?).map(Answer::Paying);
            }
            (Ask::Pay { .. }, _) => return Err(unready()),
            (Ask::Message(bytes), _) => json!(wallet.sign_message(address, bytes, credential()?)?),
            (Ask::Address { .. }, _) => {
                let choice = self.review.choices.iter().find(|choice| choice.address == address);
                json!({ "address": address, "label": choice.ok_or_else(unready)?.label })
            }
            (Ask::Sign(all), _) => {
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

fn warnings(transaction: &HubTransaction, signer: Address) -> impl Iterator<Item = Warning> + use<> {
    let lost = match transaction.meaning {
        Meaning::Staking { action: StakingAction::Add { staker, .. } } if staker != signer => {
            Some(Warning::new(
                "foreign_staker",
                "This adds to the stake of another address, which then owns the funds.",
            ))
        }
        Meaning::Payment { recipient: Address::BURN, .. } => Some(Warning::new(
            "burn_address",
            "Nobody has the key of this address: what is sent there is gone.",
        )),
        _ => None,
    };
    lost.into_iter().chain(fee_warning(transaction.fee))
}

impl Wallet {
    /// The addresses that can sign and are not hidden. The Hub's result always has a label.
    fn signing_addresses(&self) -> Result<Vec<HubChoice>> {
        let all = self.accounts()?.accounts.into_iter().flat_map(|account| account.addresses);
        let choice = |(place, named): (u32, NamedAddress)| HubChoice {
            address: named.address,
            label: if named.name.is_empty() { format!("Address {place}") } else { named.name },
            luna: named.luna,
        };
        Ok((1..).zip(all).filter(|(_, named)| !named.hidden).map(choice).collect())
    }

    /// The signed transaction of a checkout that is in a block or on its way to one.
    pub fn checkout_result(&self, batch: BatchId) -> Result<Value> {
        let counts = self.road().batch(batch)?.counts;
        let released = self.session().ledger()?.released_transactions(batch)?;
        match released.first().filter(|_| counts.of(&PaymentState::UNPAID) == 0) {
            Some(tx) => Ok(transaction_result(tx)?),
            None => Err(Error::failed("not_paid", format!("The payment has not been made ({counts})"))),
        }
    }

    /// The result for a site. A payment that cannot be sent in time is stopped, so that it is never
    /// made after the site has been told otherwise.
    pub fn await_answer(&self, answer: Answer) -> Result<Value> {
        let batch = match answer {
            Answer::Ready(result) => return Ok(result),
            Answer::Paying(batch) => batch,
        };
        let started = Instant::now();
        let waited = self.road().wait(batch, Until::Included, |progress| {
            let sent = progress.batch.counts.of(&[PaymentState::Sent]) > 0;
            started.elapsed() < if sent { PROOF_LIMIT } else { SENDING_LIMIT }
        });
        self.road().stop(batch)?;
        waited?;
        let result = self.checkout_result(batch)?;
        // The site is owed its answer in any case. Unreported, the payment only stands in the way of its like.
        if let Err(error) = self.road().mark_reported(&[batch]) {
            tracing::warn!(batch, %error, "not marked as reported");
        }
        Ok(result)
    }
}
