//! A stored proposal that waits for the user's yes.

use std::sync::Arc;

use purser_core::{
    AccountKind, AccountState, Address, BatchId, Hash, Luna, Network, Payment, PaymentState, Schedule,
    Signer, Tally, payer::Anchor,
};
use purser_store::ledger::PaymentId;
use purser_vault::{Credential, VaultAccount};
use serde::Serialize;
use ts_rs::TS;

use super::{BatchKind, BatchRow, Order, Repeat, Road, Warning, propose::is_alike, signing};
use crate::{
    Error, Event, Result,
    base::{Lease, Online, Session, clock::now},
};

/// What the user is asked to approve, summed from the stored rows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Review {
    pub batch: BatchId,
    pub kind: BatchKind,
    pub name: String,
    /// These are the unpaid or unsigned rows of a batch that was approved before.
    pub continues: bool,
    pub network: Network,
    pub sender: Address,
    pub rows: u32,
    /// How many rows put a message on chain, for all to read.
    pub messages: u32,
    pub total_luna: Luna,
    pub fees_luna: Luna,
    pub balance_luna: Luna,
    /// Promised to other unfinished payments.
    pub reserved_luna: Luna,
    pub balance_after_luna: Luna,
    pub rate: Option<u32>,
    pub warnings: Vec<Warning>,
}

/// Which rows an approval covers.
#[derive(Clone, Copy)]
pub(super) enum Rows {
    /// All of a new proposal, which had `alike` earlier batches of the same rows.
    Proposed { fingerprint: Hash, alike: usize },
    /// Those that a crash left unsigned.
    Planned,
    /// The expired, failed and cancelled ones.
    Unpaid,
}

#[derive(Clone, Copy)]
pub(super) struct Funds {
    account: AccountState,
    reserved: Luna,
}

/// The rows are read from the database once; the review shows them and the signer gets them.
/// While it exists, no other process can pay from the data folder.
pub struct Approval {
    road: Arc<Road>,
    lease: Arc<Lease>,
    review: Review,
    rows: Rows,
    order: Order,
    /// What approving adds to the reserved funds.
    reserves: Luna,
    payments: Vec<(PaymentId, Payment)>,
}

impl Approval {
    pub(super) fn load(
        road: Arc<Road>,
        lease: Arc<Lease>,
        batch: BatchId,
        sender: Address,
        rows: Rows,
        order: Order,
        funds: Funds,
    ) -> Result<Approval> {
        let session = &road.session;
        if !matches!(rows, Rows::Proposed { .. }) {
            require_key(session, batch, order.kind, sender)?;
        }
        let states: &[PaymentState] =
            if matches!(rows, Rows::Unpaid) { &PaymentState::UNPAID } else { &[PaymentState::Planned] };
        let payments = session.ledger()?.payments(batch, states)?;
        let mut tally = Tally::new(sender);
        payments.iter().try_for_each(|(_, payment)| tally.add(&payment.transfer))?;
        let reserves = if matches!(rows, Rows::Planned) { Luna::ZERO } else { tally.cost };
        funds.cover(reserves)?;
        let others = funds.reserved.saturating_add(reserves).saturating_sub(tally.cost);
        let review = Review {
            batch,
            kind: order.kind,
            name: order.name.clone(),
            continues: !matches!(rows, Rows::Proposed { .. }),
            network: session.network,
            sender,
            rows: tally.rows,
            messages: payments.iter().filter(|(_, payment)| !payment.transfer.message().is_empty()).count()
                as u32,
            total_luna: tally.total,
            fees_luna: tally.fees,
            balance_luna: funds.account.balance,
            reserved_luna: others,
            balance_after_luna: funds.account.balance.saturating_sub(others).saturating_sub(tally.cost),
            rate: order.rate,
            warnings: order.warnings.clone(),
        };
        Ok(Approval { road, lease, review, rows, order, reserves, payments })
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
            .map(|(_, payment)| BatchRow::planned(payment))
            .collect()
    }

    /// Opens the vault, and returns while the rows are signed and paid in the background. After an
    /// error nothing has been signed, and it can be tried again.
    pub fn approve(&mut self, credential: &Credential) -> Result<BatchId> {
        let unlocked = self
            .road
            .session
            .home
            .vault
            .unlock(credential)
            .map_err(|error| Error::from(error).and("Nothing was signed."))?;
        self.approve_with(Box::new(unlocked))
    }

    /// The same, with keys that are already at hand. They are dropped when signing ends.
    pub(crate) fn approve_with(&mut self, signer: Box<dyn Signer + Send>) -> Result<BatchId> {
        let Review { batch, sender, .. } = self.review;
        let (road, session) = (&self.road, &self.road.session);
        let _one_at_a_time = road.engine.approving.lock();
        let online = self.commit()?;
        let backdated =
            self.order.valid_for.map_or(0, |blocks| online.params.validity_blocks.saturating_sub(blocks));
        let schedule =
            Schedule::new(online.params, online.head.height.saturating_sub(backdated), self.order.rate);
        let job =
            signing::Job { batch, sender, schedule, signer, payments: std::mem::take(&mut self.payments) };
        signing::start(road.clone(), self.lease.clone(), job);
        session.emit(Event::Batches);
        Ok(batch)
    }

    /// Makes a new proposal a batch whose rows another machine will sign.
    pub(crate) fn approve_unsigned(&mut self) -> Result<BatchId> {
        let _one_at_a_time = self.road.engine.approving.lock();
        self.commit()?;
        self.payments.clear();
        Ok(self.review.batch)
    }

    /// Checks everything again and reserves the funds. The caller holds `approving`.
    fn commit(&self) -> Result<Online> {
        let Review { batch, sender, .. } = self.review;
        let (road, session) = (&self.road, &self.road.session);
        if self.payments.is_empty() || road.engine.is_signing(batch) {
            return Err(gone());
        }
        // The review may have been open for hours.
        let Funds { account, .. } = funds(session, sender, self.reserves)?;
        let (online, ledger) = (session.online()?, session.ledger()?);
        match self.rows {
            Rows::Proposed { fingerprint, alike } => {
                let batches = ledger.batches_like(fingerprint)?;
                let overtaken =
                    batches.iter().filter(|other| is_alike(other, self.order.kind, sender)).count() > alike;
                if overtaken && self.order.repeat != Repeat::Always
                    || !ledger.approve(
                        batch,
                        Anchor { height: account.height, balance: account.balance },
                        now(),
                    )?
                {
                    return Err(gone());
                }
            }
            Rows::Unpaid => {
                ledger.replan(batch, &self.payments.iter().map(|(id, _)| *id).collect::<Vec<_>>())?
            }
            Rows::Planned => {}
        }
        tracing::info!(batch, rows = self.review.rows, "approved");
        if self.order.kind == BatchKind::List && !self.review.continues {
            // If this fails the warning only shows once more.
            let _ = ledger.accept_record_gap();
        }
        Ok(online)
    }
}

impl Drop for Approval {
    fn drop(&mut self) {
        if matches!(self.rows, Rows::Proposed { .. }) && !self.payments.is_empty() {
            // What is left after a failure is never paid, and goes with the next lease.
            let _ = self.road.session.ledger().map(|ledger| ledger.discard(Some(self.review.batch)));
        }
    }
}

fn gone() -> Error {
    Error::refused(
        "approval_stale",
        "These payments have been approved in the meantime. Nothing more was signed",
    )
}

/// Refuses to go on with a batch that the vault cannot sign, and says what will do instead.
fn require_key(session: &Session, batch: BatchId, kind: BatchKind, sender: Address) -> Result<()> {
    if kind == BatchKind::Cold {
        let message = format!(
            "Batch {batch} is signed on another machine. Import its signed file, or export its open rows again: in Cold signing, or with `purser cold export-rest {batch}`"
        );
        return Err(Error::refused("cold_batch", message));
    }
    let signs =
        |account: &VaultAccount| account.addresses.contains(&sender) || account.cashlinks.contains(&sender);
    if session.home.vault.accounts()?.iter().any(signs) {
        return Ok(());
    }
    let advice = if kind == BatchKind::Cashlink { "Claim the Cashlink again" } else { "Nothing was signed" };
    Err(Error::refused("unknown_sender", format!("This wallet has no key for {sender}. {advice}")))
}

impl Road {
    /// What the sender could still spend after `cost`.
    pub(crate) fn free_after(&self, sender: Address, cost: Luna) -> Result<Luna> {
        let Funds { account, reserved } = funds(&self.session, sender, cost)?;
        Ok(account.balance.saturating_sub(reserved).saturating_sub(cost))
    }
}

/// The sender's proven balance, if what is not reserved of it covers `cost`.
pub(super) fn funds(session: &Session, sender: Address, cost: Luna) -> Result<Funds> {
    let chain = session.online()?.chain;
    // In this order a payment that lands in between is counted twice, never not at all.
    let reserved = session.ledger()?.reserved(sender)?;
    let account = super::peers::patiently(|| chain.accounts(&[sender]))?.pop();
    let account = account.ok_or_else(|| Error::failed("no_answer", "No peer proved the sender's balance"))?;
    if account.kind != AccountKind::Basic {
        return Err(Error::refused(
            "sender_is_contract",
            format!("{sender} is a contract, and Purser pays only from plain addresses"),
        ));
    }
    let funds = Funds { account, reserved };
    funds.cover(cost).map(|()| funds)
}

impl Funds {
    fn cover(&self, cost: Luna) -> Result<()> {
        let Funds { account: AccountState { address, balance, .. }, reserved } = *self;
        let free = balance.saturating_sub(reserved);
        if cost <= free {
            return Ok(());
        }
        let reserved = if reserved == Luna::ZERO {
            String::new()
        } else {
            format!(", of which {reserved} is reserved by unfinished payments")
        };
        let missing = cost.saturating_sub(free);
        Err(Error::refused(
            "insufficient_funds",
            format!(
                "The balance is too small: this needs {cost} with fees, and {address} holds {balance}{reserved}. {missing} is missing. Nothing was signed"
            ),
        ))
    }
}
