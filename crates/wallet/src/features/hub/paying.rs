//! The two requests that pay, a checkout and a Cashlink, on their way onto the road.
//!
//! A redirect can be loaded any number of times, so its run has a key and is paid once. A key also
//! makes a run new, which a site must not be able to say: the payment is first judged without it.

use purser_core::{
    Address, BatchId, Hash, Luna, Payment, PaymentState, Proposal, Transfer,
    hub::{CashlinkWish, Offer, RequestError},
    runs::{RECENT_MILLIS, Run, RunKey},
};

use super::{HubEarlier, HubReview};
use crate::{
    Error, Result, Wallet,
    cashlinks::{CashlinkOrder, CashlinkTerms, NewCashlinks, PlannedCashlinks},
    now,
    pay::{Approval, Batch, BatchKind, Intent, LOOKED_THROUGH, Order, Proposed, Warning, Way},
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
        refuse_expired(offer.expires)?;
        let requoted = self.wallet.last_of_order(&proposal.payments()[0].transfer)?;
        if let Some(batch) = requoted.as_ref().filter(|batch| !batch.reported && self.review.origin.is_some())
        {
            return self.same(batch.id);
        }
        self.review.warnings.extend(requoted.map(|Batch { id, total_luna, .. }| {
            let message = format!("Batch {id} has {total_luna} for this recipient with the same message, so this order may be paid already.");
            Warning::new("order_paid_before", message).with("batch", id).with("luna", total_luna)
        }));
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

pub(super) fn refuse_expired(end: Option<u64>) -> Result<()> {
    if end.is_some_and(|end| end <= now()) {
        return Err(Error::refused("offer_expired", "The shop's offer has expired. Nothing was signed"));
    }
    Ok(())
}

impl Wallet {
    /// A shop that prices in another currency asks a little more or less for the same order each time. This
    /// is the last recent checkout with the transfer's recipient and data and another amount, unless it came to nothing.
    fn last_of_order(&self, transfer: &Transfer) -> Result<Option<Batch>> {
        let (ledger, since) = (self.session().ledger()?, now().saturating_sub(RECENT_MILLIS));
        for batch in ledger.batches(None, LOOKED_THROUGH)? {
            let is_alike = batch.kind == BatchKind::Checkout
                && batch.approved_at >= since
                && batch.total_luna != transfer.value
                && batch.counts.of(&PaymentState::UNPAID) == 0
                && !transfer.data.is_empty();
            let is_order = |(_, row): &(_, Payment)| {
                (row.transfer.recipient, &row.transfer.data) == (transfer.recipient, &transfer.data)
            };
            if is_alike && ledger.payments(batch.id, &PaymentState::ALL)?.iter().any(is_order) {
                return Ok(Some(batch));
            }
        }
        Ok(None)
    }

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
