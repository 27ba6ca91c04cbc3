//! Checks a proposal against the chain and the earlier batches, and stores it.

use std::sync::Arc;

use purser_core::{BatchId, PaymentState, Proposal};
use purser_store::{
    Ledger,
    ledger::{NewBatch, RecordGap},
};

use super::{Approval, Batch, BatchKind, Road, Warning, approval::Rows};
use crate::{
    Error, Result,
    base::{Watcher, clock::now},
};

/// What to do when an earlier batch had the same recipients, amounts and messages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Repeat {
    /// Go on with it if it is unfinished, and refuse if it is finished.
    #[default]
    Never,
    /// Go on with it if it is unfinished, and pay anew if the user has seen it end.
    AfterEnd,
    /// Pay anew, with a warning.
    Always,
}

/// How a proposal is to be paid.
#[derive(Clone, Debug, Default)]
pub struct Order {
    pub kind: BatchKind,
    /// What lists of batches call it, such as its file's name.
    pub name: String,
    pub repeat: Repeat,
    /// At most this many rows a second.
    pub rate: Option<u32>,
    /// Leaves the transactions only about this many blocks of validity.
    pub valid_for: Option<u32>,
    /// Set when [`Road::contract_recipients`] has been asked already, or the user declined that.
    pub recipients_checked: bool,
    /// Shown in the review.
    pub warnings: Vec<Warning>,
}

pub enum Proposed {
    New(Box<Approval>),
    /// The same rows are being paid by this batch: [`Road::resume`] it.
    Unfinished(BatchId),
}

impl Road {
    /// Nothing is signed until the approval is approved, and dropping it deletes the proposal.
    pub fn propose(self: &Arc<Road>, proposal: Proposal, order: Order) -> Result<Proposed> {
        self.propose_with_progress(proposal, order, |_, _| {})
    }

    /// The same, telling `checked` how many of how many recipients have been looked up.
    pub fn propose_with_progress(
        self: &Arc<Road>,
        proposal: Proposal,
        mut order: Order,
        checked: impl FnMut(usize, usize),
    ) -> Result<Proposed> {
        if let Some(batch) = self.unfinished_like(&proposal, &order)? {
            return Ok(Proposed::Unfinished(batch));
        }
        let session = &self.session;
        let lease = session.lease()?;
        // Subscribed by the time of the approval, the payer hears of the very first block.
        session.watch(Watcher::Proposal, vec![proposal.sender()]);
        let funds = super::approval::funds(session, proposal.sender(), proposal.tally().cost)?;
        if !order.recipients_checked {
            self.refuse_contracts(&proposal, checked)?;
        }
        let ledger = session.ledger()?;
        let earlier = alike(&ledger, &proposal, order.kind)?;
        // Another process may have paid it between the first look and the lease.
        if let Some(batch) = unfinished(&earlier, order.repeat)? {
            return Ok(Proposed::Unfinished(batch));
        }
        order.warnings.extend(warnings(&ledger, &earlier, order.kind)?);
        let batch = ledger.propose(&NewBatch {
            proposal: &proposal,
            kind: order.kind,
            name: &order.name,
            rate: order.rate,
            now: now(),
        })?;
        let rows = Rows::Proposed { fingerprint: proposal.fingerprint(), alike: earlier.len() };
        let sender = proposal.sender();
        drop(proposal);
        Approval::load(self.clone(), lease, batch, sender, rows, order, funds)
            .map(|approval| Proposed::New(Box::new(approval)))
    }

    /// What [`Road::propose`] would say of earlier batches, without the network: the one to
    /// resume, or the refusal `already_paid`.
    pub fn unfinished_like(&self, proposal: &Proposal, order: &Order) -> Result<Option<BatchId>> {
        unfinished(&alike(&*self.session.ledger()?, proposal, order.kind)?, order.repeat)
    }
}

/// A list is the same list from any sender. Other payments repeat only their own kind and sender.
pub(super) fn is_alike(batch: &Batch, kind: BatchKind, sender: purser_core::Address) -> bool {
    match kind {
        BatchKind::List | BatchKind::Cold => matches!(batch.kind, BatchKind::List | BatchKind::Cold),
        _ => batch.kind == kind && batch.sender == sender,
    }
}

fn alike(ledger: &Ledger, proposal: &Proposal, kind: BatchKind) -> Result<Vec<Batch>> {
    let mut batches = ledger.batches_like(proposal.fingerprint())?;
    batches.retain(|batch| is_alike(batch, kind, proposal.sender()));
    Ok(batches)
}

/// The one of `earlier`, which are newest first, to go on with.
pub(crate) fn unfinished(earlier: &[Batch], repeat: Repeat) -> Result<Option<BatchId>> {
    // A batch that only waits for finality has ended for a user who was told that it is in blocks.
    // For one whose command crashed it has not, and running that command again must pay nothing.
    let seen_to_end = |batch: &Batch| batch.acknowledged && batch.counts.of(&PaymentState::RESERVED) == 0;
    let open = |batch: &&Batch| !batch.counts.is_settled();
    match repeat {
        Repeat::Always => Ok(None),
        Repeat::AfterEnd => {
            Ok(earlier.iter().filter(open).find(|batch| !seen_to_end(batch)).map(|batch| batch.id))
        }
        Repeat::Never => match (earlier.iter().find(open), earlier.first()) {
            (Some(batch), _) => Ok(Some(batch.id)),
            (None, Some(batch)) => Err(Error::refused(
                "already_paid",
                format!(
                    "These rows are those of batch {}, which has finished ({}). Nothing was signed",
                    batch.id, batch.counts
                ),
            )),
            (None, None) => Ok(None),
        },
    }
}

fn warnings(ledger: &Ledger, earlier: &[Batch], kind: BatchKind) -> Result<Vec<Warning>> {
    let repeated = earlier.first().filter(|_| kind != BatchKind::Staking).map(|batch| {
        Warning::new("repeats_batch", format!("This repeats batch {} ({}).", batch.id, batch.counts))
    });
    let gap = ledger.record_gap()?.map(|gap| {
        let (code, cause) = match gap {
            RecordGap::Lost => {
                ("record_lost", "The record of earlier payments was lost with a damaged database")
            }
            RecordGap::Restored => {
                ("record_restored", "The record of payments comes from a backup and may lack later ones")
            }
        };
        Warning::new(
            code,
            format!("{cause}, so Purser cannot tell whether this was paid before. Check the history first."),
        )
    });
    Ok(repeated.into_iter().chain(gap).collect())
}
