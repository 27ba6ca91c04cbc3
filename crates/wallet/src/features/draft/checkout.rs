//! From the draft on the desk to a batch: the check of its recipients, and the proposal.

use purser_core::{Address, BatchId, Proposal};
use serde::Serialize;
use ts_rs::TS;

use super::{Desk, Messages, desk::changed_meanwhile};
use crate::{
    Error, Event, Result, Wallet,
    pay::{Intent, Order, Proposed, plain_recipients, refuse_among},
};

#[derive(Default)]
pub(super) struct Check {
    progress: Option<RecipientCheck>,
    interruption: Option<Interruption>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Interruption {
    Defer,
    Cancel,
}

#[derive(Clone, Copy, Serialize, TS)]
pub struct RecipientCheck {
    done: u32,
    total: u32,
}

#[derive(Serialize, TS)]
pub struct DraftPaid {
    batch: BatchId,
    /// An earlier batch is this very list, so no new one was made.
    resumed: bool,
}

impl Desk {
    pub fn recipient_check(&self) -> Option<RecipientCheck> {
        self.check.lock().progress
    }

    /// Goes on to the approval at once. The recipients are then looked up just ahead of paying.
    pub fn defer_recipient_check(&self) {
        self.check.lock().interruption = Some(Interruption::Defer);
    }

    pub fn cancel_recipient_check(&self) {
        self.check.lock().interruption = Some(Interruption::Cancel);
    }
}

impl Wallet {
    /// Checks the recipients on chain, proposes the draft as it was at `revision`, and has `approve`
    /// ask the user.
    pub fn pay_draft(
        &self,
        revision: u32,
        intent: Intent,
        approve: impl FnOnce(Proposed) -> Result<BatchId>,
    ) -> Result<DraftPaid> {
        let (desk, road) = (&self.desk, self.road());
        let (proposal, mut order) = {
            let mut drafts = desk.drafts.lock();
            let is_shown = drafts.revision == revision;
            let draft = drafts.current.as_mut().filter(|_| is_shown).ok_or_else(changed_meanwhile)?;
            if draft.terms.messages == Messages::Undecided {
                let message = "Say whether the messages of the past batch stay. Nothing was signed";
                return Err(Error::refused("messages_undecided", message));
            }
            self.compare_with_recent(draft)?;
            let order = Order {
                name: draft.name().to_owned(),
                intent,
                rate: draft.terms().rate,
                recipients_checked: true,
                else_pay: draft.terms.else_pay,
                price: draft.price,
                warnings: draft.warnings(),
                skipped: draft.skipped_rows(),
                mends: draft.terms.mends,
                comparison: draft.comparison().map(Box::new),
                ..Order::default()
            };
            (draft.proposal()?, order)
        };
        if road.recall(&proposal, &order)?.is_none() {
            order.checks_while_paying = !self.check_recipients(&proposal)?;
        }
        if desk.drafts.lock().revision != revision {
            return Err(changed_meanwhile());
        }
        let stakers: Vec<Address> =
            proposal.payments().iter().filter_map(|row| row.transfer.staker()).collect();
        let proposed = road.propose(proposal, order).map_err(|error| self.mark_stakers(error, &stakers))?;
        let resumed = matches!(proposed, Proposed::Same(_));
        let batch = approve(proposed)?;
        desk.update(|drafts| {
            if drafts.revision == revision && !resumed {
                (drafts.current, drafts.displaced) = (None, None);
            }
        });
        Ok(DraftPaid { batch, resumed })
    }

    /// If the error is that rows cannot be restaked, has the draft show which.
    fn mark_stakers(&self, error: Error, stakers: &[Address]) -> Error {
        if error.code == "cannot_restake"
            && let Ok(found) = self.road().stakes(stakers.iter().copied())
        {
            let stakes = stakers.iter().map(|staker| (*staker, found.get(staker).copied())).collect();
            self.desk.update(|drafts| drafts.current.as_mut().map(|draft| draft.mark_stakes(stakes)));
        }
        error
    }

    /// False if the user puts the check off.
    fn check_recipients(&self, proposal: &Proposal) -> Result<bool> {
        let desk = &self.desk;
        desk.check.lock().interruption = None;
        let former = self.road().find_former_contracts(&plain_recipients(proposal.payments()), true)?;
        if let Err(error) = refuse_among(proposal.payments(), &former) {
            desk.change(|draft| {
                draft.mark_contracts(former.into_keys().collect());
                Ok(())
            })?;
            return Err(error);
        }
        let report = |progress| {
            desk.check.lock().progress = progress;
            self.home.events.emit(Event::RecipientCheck);
        };
        let recipients = proposal.payments().iter().map(|payment| &payment.transfer);
        let recipients = recipients.filter(|transfer| transfer.is_plain()).map(|transfer| transfer.recipient);
        let found = self.road().contract_recipients(recipients, |done, total| {
            report(Some(RecipientCheck { done: done as u32, total: total as u32 }));
            desk.check.lock().interruption.is_none()
        });
        report(None);
        if desk.check.lock().interruption == Some(Interruption::Cancel) {
            return Err(Error::refused("cancelled", "Cancelled"));
        }
        match found {
            Ok(contracts) if contracts.is_empty() => Ok(true),
            Ok(contracts) => {
                desk.change(|draft| {
                    draft.mark_contracts(contracts);
                    Ok(())
                })?;
                let message =
                    "Some recipients are contracts, which take no plain payment. Nothing was signed";
                Err(Error::refused("contract_recipient", message))
            }
            Err(error) if error.code == "cancelled" => Ok(false),
            Err(error) => Err(error),
        }
    }
}
