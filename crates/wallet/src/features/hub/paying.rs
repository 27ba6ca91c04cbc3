//! The two requests that pay, a checkout and a Cashlink, on their way onto the road.
//!
//! A redirect can be loaded any number of times, so its run has a key and is paid once. A key also
//! makes a run new, which a site must not be able to say: the payment is first judged without it.

use purser_core::{
    Address, BatchId, Hash, Luna, Payment, Proposal, Transfer,
    hub::{CashlinkWish, Offer, RequestError},
    runs::{Run, RunKey},
};

use super::{HubEarlier, HubReview};
use crate::{
    Error, Result, Wallet,
    cashlinks::{CashlinkOrder, CashlinkTerms, NewCashlinks, PlannedCashlinks},
    now,
    pay::{Approval, BatchKind, Intent, Order, Proposed, Warning, Way},
};

const BLOCKS_A_MINUTE: u32 = 60;

pub(super) enum Plan {
    Checkout(Box<Approval>),
    Cashlink(Box<NewCashlinks>),
    /// A request from a file means this batch.
    Same(BatchId),
}

/// Fills in the review's balance and warnings.
pub(super) struct Paying<'a> {
    pub wallet: &'a Wallet,
    pub review: &'a mut HubReview,
    pub sender: Address,
    pub intent: &'a Intent,
    pub redirect: Option<&'a RunKey>,
}

impl Paying<'_> {
    pub fn checkout(self, transfer: &Transfer, offer: &Offer) -> Result<Plan> {
        let (road, transfer) = (self.wallet.road(), Transfer { sender: self.sender, ..transfer.clone() });
        let proposal =
            Proposal::new(self.sender, vec![Payment::new(1, self.review.app_name.clone(), transfer)])?;
        let order = Order {
            kind: BatchKind::Checkout,
            name: self.asker(),
            intent: self.intent.clone(),
            valid_for: offer.valid_minutes.map(|minutes| minutes.saturating_mul(BLOCKS_A_MINUTE)),
            ..Order::default()
        };
        if let Some(batch) = road.recall(&proposal, &order)? {
            return self.same(batch);
        }
        let fingerprint = proposal.fingerprint();
        let approval = match road.propose(proposal, Order { intent: self.keyed(), ..order })? {
            Proposed::Same(batch) => return self.same(batch),
            Proposed::New(approval) => approval,
        };
        self.review.balance_after_luna = Some(approval.review().balance_after_luna);
        self.review.warnings.extend(approval.review().warnings.iter().cloned());
        // The road warns of a repeat from the same address, and here the wallet may pick another.
        if self.review.warnings.iter().all(|warning| warning.code != "repeats_batch") {
            let is_same = |run: &Run| {
                (run.kind, run.newest.fingerprint) == (BatchKind::Checkout, fingerprint) && run.is_paid()
            };
            let last = self.wallet.runs_like(fingerprint, None)?.into_iter().rfind(is_same);
            self.review.warnings.extend(last.filter(|run| run.sender != self.sender).map(|run| {
                let message = format!("This repeats batch {}, which paid from {}.", run.id(), run.sender);
                Warning::new("repeats_batch", message).with("batch", run.id())
            }));
        }
        Ok(Plan::Checkout(approval))
    }

    pub fn cashlink(self, wish: &CashlinkWish, luna: Option<Luna>) -> Result<Plan> {
        let open = || RequestError::Invalid("value is missing, and only the window can ask for it".into());
        let terms = CashlinkTerms {
            label: self.asker(),
            message: wish.message.clone(),
            luna: luna.ok_or_else(open)?,
        };
        let plan = |intent| {
            let (name, links) = (self.asker(), vec![terms.clone()]);
            self.wallet.plan_cashlinks(CashlinkOrder { sender: self.sender, name, links, intent })
        };
        let mut planned = plan(self.intent.clone())?;
        if self.redirect.is_some() && matches!(planned, PlannedCashlinks::New(_)) {
            planned = plan(self.keyed())?;
        }
        match planned {
            PlannedCashlinks::Same(batch) => self.same(batch),
            PlannedCashlinks::New(new) => {
                self.review.balance_after_luna = Some(new.review().balance_after_luna);
                self.review.warnings.extend(new.review().warnings.iter().cloned());
                Ok(Plan::Cashlink(Box::new(new.with_theme(wish.theme))))
            }
        }
    }

    fn asker(&self) -> String {
        self.review.origin.clone().unwrap_or_else(|| self.review.app_name.clone())
    }

    fn keyed(&self) -> Intent {
        Intent { key: self.redirect.or(self.intent.key.as_ref()).cloned(), ..self.intent.clone() }
    }

    /// A site must not be handed an earlier payment that it never saw approved.
    fn same(&self, batch: BatchId) -> Result<Plan> {
        if self.review.origin.is_none() {
            return Ok(Plan::Same(batch));
        }
        let message = format!(
            "Batch {batch} is the same payment, and no site has been told of it. Look at that batch before you pay again"
        );
        Err(Error::refused("overlaps_batch", message)
            .case("site")
            .with("batch", batch)
            .with_ways(vec![Way::Resume(batch)]))
    }
}

impl Wallet {
    /// By the key alone, since the user's amount or the shop's price may differ the second time.
    pub(super) fn earlier_redirect(&self, key: &RunKey) -> Result<Option<HubEarlier>> {
        let has_key = |run: &Run| run.parts().any(|part| part.key.as_deref() == Some(key.as_str()));
        // A run that was found on chain has its key by a guess, and the road refuses it.
        let runs = self.runs_like(Hash([0; 32]), Some(key))?;
        let Some(run) = runs.iter().find(|run| has_key(run) && !run.found) else { return Ok(None) };
        let batch = self.road().batch(run.first())?;
        Ok(Some(HubEarlier {
            batch: batch.id,
            sender: batch.sender,
            luna: batch.total_luna,
            approved_at: batch.approved_at,
        }))
    }

    /// Among others, the run of that key, and each sender's last one of that fingerprint.
    fn runs_like(&self, fingerprint: Hash, key: Option<&RunKey>) -> Result<Vec<Run>> {
        let key = key.map(RunKey::as_str);
        Ok(self.session().ledger()?.runs_to_judge(BatchKind::Checkout, fingerprint, key, None, now())?)
    }
}
