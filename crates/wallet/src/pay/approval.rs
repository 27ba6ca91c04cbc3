//! A stored proposal that waits for the user's yes.

use std::sync::Arc;

use purser_core::{
    Address, BatchId, Conversion, Luna, Money, Network, Payment, PaymentState, Schedule, Signer, Tally,
    compare::Comparison, runs::Way,
};
use purser_store::ledger::PaymentId;
use purser_vault::{Credential, VaultAccount};
use serde::Serialize;
use ts_rs::TS;

use super::{
    AmendmentReview, BatchKind, BatchRow, Order, OtherAmount, Road, Warning, amend::Amendment, funds::Funds,
    refuse_warnings, signing, warning::fees_warning,
};
use crate::{
    Error, Event, Result,
    base::{Lease, Online, Session},
};

/// What the user is asked to approve, summed from the stored rows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Review {
    pub batch: BatchId,
    pub kind: BatchKind,
    pub name: String,
    /// For a staking step, whose `name` is English.
    pub step: Option<purser_core::staking::StepName>,
    /// These are the unpaid or unsigned rows of a batch that was approved before.
    pub continues: bool,
    pub amendment: Option<AmendmentReview>,
    /// The whole list beside the last run like it.
    pub comparison: Option<Comparison>,
    pub network: Network,
    pub sender: Address,
    /// Empty unless the user has named the address.
    pub sender_name: String,
    pub rows: u32,
    /// How many rows put a message on chain, for all to read.
    pub messages: u32,
    /// How many add to their recipients' stakes.
    pub restakes: u32,
    /// Set if the list is in another currency.
    pub conversion: Option<Conversion>,
    pub total_luna: Luna,
    pub fees_luna: Luna,
    pub balance_luna: Luna,
    /// Promised to other unfinished payments.
    pub reserved_luna: Luna,
    pub balance_after_luna: Luna,
    pub rate: Option<u32>,
    pub warnings: Vec<Warning>,
}

/// Which rows an approval covers, beside the batch's `planned` ones.
pub(super) enum Rows {
    /// No others: it is a new proposal.
    Proposed(Option<Amendment>),
    /// No others: a crash left them unsigned.
    Planned,
    /// These expired, failed and cancelled ones, and those of them that are no longer restaked.
    Unpaid(Vec<(PaymentId, Payment)>, Vec<PaymentId>),
}

/// The rows are read from the database once; the review shows them and the signer gets them.
/// While it exists, no other process can pay from the data folder.
pub struct Approval {
    road: Arc<Road>,
    lease: Arc<Lease>,
    review: Review,
    /// `None` once it has been approved.
    rows: Option<Rows>,
    order: Order,
    /// What approving adds to the reserved funds.
    reserves: Luna,
    /// How many approvals this process had given when the rows were judged.
    approvals: usize,
    payments: Vec<(PaymentId, Payment)>,
}

impl Approval {
    pub(super) fn new(
        road: &Arc<Road>,
        lease: Arc<Lease>,
        batch: BatchId,
        mut rows: Rows,
        order: Order,
        funds: Funds,
        approvals: usize,
    ) -> Result<Approval> {
        let (session, sender) = (&road.session, funds.account.address);
        let continues = !matches!(rows, Rows::Proposed(_));
        if continues {
            require_key(session, batch, order.kind, sender)?;
        }
        let mut payments = session.ledger()?.payments(batch, &[PaymentState::Planned])?;
        let mut tally = Tally::new(sender);
        payments.iter().try_for_each(|(_, payment)| tally.add(&payment.transfer))?;
        let reserved_already = if continues { tally.cost } else { Luna::ZERO };
        if let Rows::Unpaid(unpaid, _) = &mut rows {
            unpaid.iter().try_for_each(|(_, payment)| tally.add(&payment.transfer))?;
            payments.append(unpaid);
            payments.sort_by_key(|(_, payment)| payment.line);
        }
        if matches!(rows, Rows::Planned) {
            road.refuse_former_contracts(payments.iter().map(|(_, payment)| payment), false)?;
        }
        let others = funds.reserved.saturating_sub(reserved_already);
        let highest_fee = payments.iter().map(|(_, payment)| payment.transfer.fee).max().unwrap_or_default();
        let is_restaked = |row: &Payment| order.kind != BatchKind::Staking && row.transfer.staker().is_some();
        let agreed = Money::sum(payments.iter().map(|(_, payment)| payment.agreed));
        let review = Review {
            batch,
            kind: order.kind,
            name: order.name.clone(),
            step: session.ledger()?.step_name(batch)?,
            continues,
            amendment: rows.amendment().map(|amendment| amendment.review),
            comparison: order.comparison.as_deref().cloned(),
            network: session.network,
            sender,
            sender_name: session
                .home
                .book()
                .ok()
                .and_then(|book| Some(book.get(sender)?.name.clone()))
                .unwrap_or_default(),
            rows: tally.rows,
            messages: payments.iter().filter(|(_, payment)| !payment.transfer.message().is_empty()).count()
                as u32,
            restakes: payments.iter().filter(|(_, payment)| is_restaked(payment)).count() as u32,
            conversion: order.price.zip(agreed).map(|(price, agreed)| price.conversion(agreed, tally.total)),
            total_luna: tally.total,
            fees_luna: tally.fees,
            balance_luna: funds.account.balance,
            reserved_luna: others,
            balance_after_luna: funds.account.balance.saturating_sub(others).saturating_sub(tally.cost),
            rate: order.rate,
            warnings: fees_warning(&tally, highest_fee).into_iter().chain(order.warnings.clone()).collect(),
        };
        let reserves = tally.cost.saturating_sub(reserved_already);
        let approval = Approval {
            road: road.clone(),
            lease,
            review,
            rows: Some(rows),
            order,
            reserves,
            approvals,
            payments,
        };
        refuse_warnings(&approval.order.intent, &approval.review.warnings).map(|()| approval)
    }

    pub fn review(&self) -> &Review {
        &self.review
    }

    /// A page of the rows that would be signed.
    pub fn rows(&self, offset: u32, limit: u32) -> Vec<BatchRow> {
        self.payments
            .iter()
            .skip(offset as usize)
            .take(limit as usize)
            .map(|(_, payment)| BatchRow::planned(self.review.kind, payment))
            .collect()
    }

    /// The rows that an amendment withholds because their recipients have got another amount.
    pub fn other_amounts(&self) -> &[OtherAmount] {
        self.rows.as_ref().and_then(Rows::amendment).map_or(&[], |amendment| &amendment.other_amounts)
    }

    /// Opens the vault, and returns while the rows are signed and paid in the background. After an
    /// error nothing has been signed, and it can be tried again.
    pub fn approve(&mut self, credential: &Credential) -> Result<BatchId> {
        // Unlocking needs 64 MiB, which should not come on top of a long list's pages.
        self.road.session.ledger()?.drop_caches();
        let unlocked = self.road.session.home.vault.unlock(credential);
        self.approve_with(Box::new(unlocked.map_err(|error| Error::from(error).and("Nothing was signed."))?))
    }

    /// The same, with keys that are already at hand. They are dropped when signing ends.
    pub fn approve_with(&mut self, signer: Box<dyn Signer + Send>) -> Result<BatchId> {
        let (Review { batch, sender, .. }, road) = (self.review.clone(), self.road.clone());
        let mut approvals = road.engine.approving.lock();
        let online = self.commit(&mut approvals)?;
        let backdated =
            self.order.valid_for.map_or(0, |blocks| online.params.validity_blocks.saturating_sub(blocks));
        let schedule =
            Schedule::new(online.params, online.head.height.saturating_sub(backdated), self.order.rate);
        let job =
            signing::Job { batch, sender, schedule, signer, payments: std::mem::take(&mut self.payments) };
        signing::start(road.clone(), self.lease.clone(), job);
        road.session.emit(Event::Batches);
        Ok(batch)
    }

    /// Makes a new proposal a batch whose rows another machine will sign.
    pub(crate) fn approve_unsigned(&mut self) -> Result<BatchId> {
        let road = self.road.clone();
        self.commit(&mut road.engine.approving.lock())?;
        Ok(self.review.batch)
    }

    /// Checks the funds again and reserves them, and lets the run's rows out.
    fn commit(&mut self, approvals: &mut Vec<BatchId>) -> Result<Online> {
        let Review { batch, sender, .. } = self.review;
        let (road, session) = (&self.road, &self.road.session);
        // The lease keeps other processes out, so only an approval here can have outdated the review.
        let rows = self
            .rows
            .as_ref()
            .filter(|_| approvals.len() == self.approvals && !road.engine.is_signing(batch));
        let rows = rows.ok_or_else(gone)?;
        let earlier = rows.amendment().map_or(&[][..], Amendment::earlier);
        // The review may have been open for hours.
        let present = road.funds(sender, self.reserves, earlier)?.anchor();
        let (online, ledger) = (session.online()?, session.ledger()?);
        match rows {
            Rows::Proposed(amendment) => {
                let kept = amendment.as_ref().map_or(&[][..], |amendment| &amendment.kept);
                let approved = match &self.order.period {
                    Some(period) => ledger.approve_period(batch, period, present, session.now())?,
                    None => ledger.approve_amendment(batch, earlier, kept, present, session.now())?,
                };
                approved.then_some(()).ok_or_else(gone)?;
            }
            Rows::Unpaid(_, plain) => {
                let ids: Vec<PaymentId> = self.payments.iter().map(|(id, _)| *id).collect();
                ledger.replan_plainly(batch, &ids, plain, session.now())?;
            }
            Rows::Planned => {}
        }
        approvals.push(batch);
        tracing::info!(batch, rows = self.review.rows, "approved");
        self.rows = None;
        if let Some(Err(error)) = self.order.mends.map(|earlier| ledger.take_over_skipped(earlier, batch)) {
            tracing::error!(batch, %error, "approved, and the skipped rows are still shown as owed");
        }
        // The batch stands, so a failure here is only one more reason for it to wait.
        if let Err(error) = road.let_out(batch, self.lease.clone()) {
            tracing::error!(batch, %error, "approved, and not set going");
        }
        Ok(online)
    }
}

impl Rows {
    fn amendment(&self) -> Option<&Amendment> {
        if let Rows::Proposed(amendment) = self { amendment.as_ref() } else { None }
    }
}

impl Drop for Approval {
    fn drop(&mut self) {
        if matches!(self.rows, Some(Rows::Proposed(_))) {
            // What is left after a failure is never paid, and goes with the next lease.
            let _ = self.road.session.ledger().map(|ledger| ledger.discard(Some(self.review.batch)));
        }
    }
}

fn gone() -> Error {
    Error::refused(
        "approval_stale",
        "Other payments have been approved since this review. Nothing more was signed",
    )
}

/// Refuses to go on with a batch that the vault cannot sign, and says what will do instead.
fn require_key(session: &Session, batch: BatchId, kind: BatchKind, sender: Address) -> Result<()> {
    if kind == BatchKind::Cold {
        let message = format!(
            "Batch {batch} is signed on another machine. Import its signed file, or export its open rows again"
        );
        return Err(Error::refused("cold_batch", message)
            .with("batch", batch)
            .with_ways(vec![Way::ExportRest(batch)]));
    }
    let signs =
        |account: &VaultAccount| account.addresses.contains(&sender) || account.cashlinks.contains(&sender);
    if session.home.vault.accounts()?.iter().any(signs) {
        return Ok(());
    }
    let advice = if kind == BatchKind::Cashlink { "Claim the Cashlink again" } else { "Nothing was signed" };
    Err(Error::refused("unknown_sender", format!("This wallet has no key for {sender}. {advice}"))
        .case("named")
        .with("address", sender))
}
