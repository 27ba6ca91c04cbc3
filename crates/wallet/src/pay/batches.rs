//! Reading, stopping and going on with approved batches.

use std::sync::Arc;

use purser_core::{BatchId, Luna, PaymentState};
use serde::Serialize;
use ts_rs::TS;

use super::{
    Approval, Batch, BatchRow, Order, Road,
    approval::{Rows, funds},
    restored,
};
use crate::{Error, Event, Result, base::Watcher};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Stopped {
    pub cancelled: u32,
    /// Released and not yet proven. They cannot be called back, and will most likely be paid.
    pub beyond_recall: u32,
    pub paid: u32,
}

impl Road {
    pub fn batch(&self, batch: BatchId) -> Result<Batch> {
        let session = &self.session;
        let missing = || {
            Error::refused(
                "unknown_batch",
                format!("There is no batch {batch} on the {} network", session.network),
            )
        };
        session.ledger()?.batch(batch)?.ok_or_else(missing)
    }

    /// A page of a batch's rows in the list's order, of one state or of all.
    pub fn batch_rows(
        &self,
        batch: BatchId,
        state: Option<PaymentState>,
        offset: u32,
        limit: u32,
    ) -> Result<Vec<BatchRow>> {
        Ok(self.session.ledger()?.batch_rows(batch, state, offset, limit)?)
    }

    /// Cancels the rows never released. It needs no network, and works while another process pays.
    pub fn stop(&self, batch: BatchId) -> Result<Stopped> {
        self.batch(batch)?;
        let session = &self.session;
        let cancelled = session.ledger()?.stop(batch)?;
        tracing::info!(batch, cancelled, "stopped");
        session.emit(Event::Batches);
        let counts = self.batch(batch)?.counts;
        Ok(Stopped {
            cancelled,
            beyond_recall: counts.of(&[PaymentState::Sent, PaymentState::Unknown]),
            paid: counts.paid(),
        })
    }

    /// Goes on with a batch in the background. Signed rows need no password. If there are unsigned
    /// ones, the result is the approval that they need.
    pub fn resume(self: &Arc<Road>, batch: BatchId) -> Result<Option<Approval>> {
        let stored = self.batch(batch)?;
        if stored.counts.is_settled() {
            return Ok(None);
        }
        let session = &self.session;
        let lease = session.lease()?;
        session.watch(Watcher::Proposal, vec![stored.sender]);
        session.online()?;
        if stored.held {
            restored::reconcile(session, &stored)?;
        }
        self.engine.adopt(self, lease.clone());
        session.emit(Event::Batches);
        if self.engine.is_signing(batch) || self.batch(batch)?.counts.of(&[PaymentState::Planned]) == 0 {
            return Ok(None);
        }
        let funds = funds(session, stored.sender, Luna::ZERO)?;
        Approval::load(self.clone(), lease, batch, stored.sender, Rows::Planned, order_of(&stored), funds)
            .map(Some)
    }

    /// A new approval for the expired, failed and cancelled rows only. It never covers an
    /// `unknown` row, which may have been paid.
    pub fn pay_the_rest(self: &Arc<Road>, batch: BatchId) -> Result<Approval> {
        let stored = self.batch(batch)?;
        let session = &self.session;
        let lease = session.lease()?;
        if stored.restored {
            restored::reconcile(session, &stored)?;
            self.engine.adopt(self, lease.clone());
        }
        let counts = self.batch(batch)?.counts;
        if counts.of(&PaymentState::UNPAID) == 0 {
            return Err(Error::refused(
                "nothing_to_pay",
                format!("Batch {batch} has no expired, failed or cancelled row ({counts})"),
            ));
        }
        if stored.kind == super::BatchKind::Staking {
            return Err(Error::refused(
                "staking_step",
                "A staking step depends on the stake as it is now, so it is not repeated. Start the step again",
            ));
        }
        session.watch(Watcher::Proposal, vec![stored.sender]);
        let funds = funds(session, stored.sender, Luna::ZERO)?;
        Approval::load(self.clone(), lease, batch, stored.sender, Rows::Unpaid, order_of(&stored), funds)
    }

    /// Sets a batch's pace in rows a second, or lifts it.
    pub fn set_rate(&self, batch: BatchId, rate: Option<u32>) -> Result<()> {
        Ok(self.session.ledger()?.set_rate(batch, rate)?)
    }

    /// To be called once the user has been shown that the batch is in blocks. From then on the
    /// same rows can be paid again on purpose, without waiting for finality.
    pub fn acknowledge(&self, batch: BatchId) -> Result<()> {
        Ok(self.session.ledger()?.acknowledge(batch)?)
    }
}

fn order_of(batch: &Batch) -> Order {
    Order { kind: batch.kind, name: batch.name.clone(), rate: batch.rate, ..Order::default() }
}
