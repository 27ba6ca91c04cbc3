//! Reading, stopping and going on with approved batches.

use std::sync::Arc;

use purser_core::{BatchId, Luna, PaymentState, runs::Run};
use serde::Serialize;
use ts_rs::TS;

use super::{Approval, Batch, BatchKind, BatchRow, Order, Road, approval::Rows, compare::Compared};
use crate::{
    Error, Event, Result,
    base::{Lease, Watcher},
};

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
        self.session.ledger()?.batch(batch)?.ok_or_else(|| self.no_batch(batch))
    }

    /// The batch, with those that it amends and those that amend it.
    pub(crate) fn run(&self, batch: BatchId) -> Result<Run> {
        self.session.ledger()?.run_of(batch)?.ok_or_else(|| self.no_batch(batch))
    }

    fn no_batch(&self, batch: BatchId) -> Error {
        Error::refused(
            "unknown_batch",
            format!("There is no batch {batch} on the {} network", self.session.network),
        )
        .with("batch", batch)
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

    /// Cancels the rows of its run that were never released. It needs no network, and works while another process pays.
    pub fn stop(&self, batch: BatchId) -> Result<Stopped> {
        let (ledger, mut cancelled) = (self.session.ledger()?, 0);
        for batch in self.run(batch)?.batches() {
            cancelled += ledger.stop(batch)?;
        }
        tracing::info!(batch, cancelled, "stopped");
        self.session.emit(Event::Batches);
        let counts = self.run(batch)?.counts;
        Ok(Stopped {
            cancelled,
            beyond_recall: counts.of(&[PaymentState::Sent, PaymentState::Unknown]),
            paid: counts.paid(),
        })
    }

    /// Compares a batch's run with the chain, and goes on with it in the background. Signed rows
    /// need no password. If there are unsigned ones, the result is the approval that they need.
    pub fn resume(self: &Arc<Road>, batch: BatchId) -> Result<Option<Approval>> {
        let (session, run) = (&self.session, self.run(batch)?);
        let batches = session.ledger()?.run_batches(batch)?;
        if batches.iter().all(|batch| batch.counts.is_settled()) {
            // Before rows are called unpaid. Without an answer the record stands, and paying them asks again.
            if !run.is_paid() && self.hold().is_some_and(|_hold| self.compare_lately(batch).is_err()) {
                tracing::warn!(batch, "not compared with the chain");
            }
            return Ok(None);
        }
        let lease = session.lease()?;
        session.watch(Watcher::Proposal, vec![run.sender]);
        session.online()?;
        let approvals = self.engine.approvals();
        let is_unsigned = |batch: &Batch| {
            batch.counts.of(&[PaymentState::Planned]) > 0 && !self.engine.is_signing(batch.id)
        };
        let mut compared = Compared::default();
        if batches.iter().any(|batch| batch.held || is_unsigned(batch) && batch.kind != BatchKind::Cold) {
            compared = self.compare_wholly(batch)?;
            compared.refuse_rival()?;
        } else if !self.engine.gate.is_cleared(run.id()) || batches.iter().any(|batch| batch.paused) {
            self.compare_lately(batch)?;
        }
        self.let_out(batch, lease.clone())?;
        session.emit(Event::Batches);
        let Some(unsigned) = session.ledger()?.run_batches(batch)?.into_iter().find(is_unsigned) else {
            return Ok(None);
        };
        compared.refuse_contested(unsigned.id)?;
        let funds = self.funds(unsigned.sender, Luna::ZERO, &[])?;
        let planned = session.ledger()?.payments(unsigned.id, &[PaymentState::Planned])?;
        let stakers = self.check_stakers(unsigned.kind, planned.iter().map(|(_, row)| row).enumerate())?;
        drop(planned);
        let order = Order {
            warnings: compared.warning.into_iter().chain(stakers.will_fail()).collect(),
            ..order_of(&unsigned)
        };
        Approval::new(self, lease, unsigned.id, Rows::Planned, order, funds, approvals).map(Some)
    }

    /// Gives the payer a batch's run, which has just been approved or compared with the chain.
    pub(super) fn let_out(self: &Arc<Road>, batch: BatchId, lease: Arc<Lease>) -> Result<()> {
        self.engine.gate.clear(&[batch]);
        let ledger = self.session.ledger()?;
        for batch in ledger.run_batches(batch)? {
            self.engine.gate.clear(&[batch.id]);
            if batch.held {
                ledger.end_hold(batch.id)?;
            }
            if batch.paused {
                ledger.set_paused(batch.id, false)?;
            }
        }
        self.engine.adopt(self, lease);
        Ok(())
    }

    /// Ends the run's `unknown` rows, or that of one line, on the user's word that they were paid or
    /// were not. The chain is asked once more first, and the receipt records the word.
    pub fn vouch(&self, batch: BatchId, line: Option<u32>, paid: bool) -> Result<u32> {
        let (session, run) = (&self.session, self.run(batch)?);
        let _lease = session.lease()?;
        if let Err(error) = self.compare_wholly(batch) {
            tracing::warn!(batch, %error, "not compared with the chain");
        }
        let (ledger, mut settled) = (session.ledger()?, 0);
        for batch in run.batches() {
            settled += ledger.vouch(batch, line, paid, session.now())?;
        }
        session.emit(Event::Batches);
        if settled == 0 {
            let on_line = line.map(|line| format!(" on line {line}")).unwrap_or_default();
            let message = format!("Batch {batch} has no unknown row{on_line} ({})", self.run(batch)?.counts);
            return Err(Error::refused("nothing_unknown", message).with("batch", batch));
        }
        tracing::info!(batch, settled, paid, "settled by the user's word");
        Ok(settled)
    }

    /// The rows that [`Road::vouch`] would end.
    pub fn unknown_rows(&self, batch: BatchId, line: Option<u32>) -> Result<Vec<BatchRow>> {
        let mut rows = Vec::new();
        for batch in self.run(batch)?.batches() {
            rows.extend(self.batch_rows(batch, Some(PaymentState::Unknown), 0, u32::MAX)?);
        }
        rows.retain(|row| line.is_none_or(|line| row.line == line));
        Ok(rows)
    }

    /// Sets the pace of a batch's run in rows a second, or lifts it.
    pub fn set_rate(&self, batch: BatchId, rate: Option<u32>) -> Result<()> {
        let ledger = self.session.ledger()?;
        if rate == Some(0) {
            return Err(Error::refused("invalid_rate", "The pace must be at least one payment a second"));
        }
        self.run(batch)?.batches().into_iter().try_for_each(|batch| ledger.set_rate(batch, rate))?;
        self.session.emit(Event::Batches);
        Ok(())
    }
}

pub(super) fn order_of(batch: &Batch) -> Order {
    Order {
        kind: batch.kind,
        name: batch.name.clone(),
        rate: batch.rate,
        price: batch.price,
        ..Order::default()
    }
}
