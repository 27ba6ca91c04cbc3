//! Moves funds out of a contract to its owner, as a batch of one row.
//!
//! The batch's sender is the contract, since the payer follows a sender's balance and history. The
//! owner's key signs, and the row is stored with its signature, so it is never left unsigned.

use std::sync::Arc;

use purser_core::{
    Address, BatchId, Contract, Hash, Luna, Payment, PaymentState, Proposal, Proven, Schedule, Signer,
    payer::Anchor,
};
use purser_store::ledger::NewBatch;

use super::{
    BatchKind, Intent, Repeat, Road, RunKey,
    listing::{self, Effort},
    signing::is_taken,
};
use crate::{
    Event, Result,
    base::{Online, Watcher},
};

fn terms(contract: Address) -> Hash {
    Hash::of(&[b"reclaim", &contract.0])
}

impl Road {
    /// The batch that a reclaim means: its key's, or one that is on its way or that nobody saw end.
    pub(crate) fn earlier_reclaim(&self, contract: Address, key: Option<&RunKey>) -> Result<Option<BatchId>> {
        let intent = Intent { repeat: Repeat::AfterEnd, key: key.cloned(), ..Intent::default() };
        let recalled = match self.recall_terms(BatchKind::Contract, contract, terms(contract), &intent) {
            // Retry or not, a new one moves only what is there now, and only to its owner.
            Err(error) if error.code == "retry_or_new_run" => None,
            recalled => recalled?,
        };
        recalled.map_or_else(|| self.reclaim_on_its_way(contract), |batch| Ok(Some(batch)))
    }

    pub(crate) fn reclaim_on_its_way(&self, contract: Address) -> Result<Option<BatchId>> {
        let batches = self.session.ledger()?.unsettled_batches()?;
        let moving = batches.iter().find(|batch| {
            batch.sender == contract && batch.counts.of(&[PaymentState::Signed, PaymentState::Sent]) > 0
        });
        Ok(moving.map(|batch| batch.id))
    }

    /// `contract` is as it was just proven, and `luna` is available in it. If a reclaim has begun
    /// since the review, that one goes on instead, and the second result is true.
    pub(crate) fn reclaim(
        self: &Arc<Road>,
        contract: &Contract,
        luna: Luna,
        key: Option<&RunKey>,
        signer: &dyn Signer,
    ) -> Result<(BatchId, bool)> {
        let (session, address) = (&self.session, contract.address);
        let (lease, ledger) = (session.lease()?, session.ledger()?);
        session.watch(Watcher::Proposal, vec![address]);
        let mut approvals = self.engine.approving.lock();
        if let Some(batch) = self.earlier_reclaim(address, key)? {
            drop(approvals);
            return self.resume(batch).map(|_| (batch, true));
        }
        let (Online { head, params, .. }, transfer) = (session.online()?, contract.payout(luna));
        let mut schedule = Schedule::new(params, head.height, None);
        let tx = schedule.sign(contract.owner, &transfer, signer, is_taken(&ledger))?;
        let payment = Payment { line: 1, label: String::new(), agreed: None, transfer };
        let proposal = Proposal::new(address, vec![payment])?.known_by(terms(address));
        let new = NewBatch::of(&proposal, BatchKind::Contract, "", session.now());
        let present = Anchor { height: contract.height, balance: contract.balance };
        let batch =
            ledger.approve_signed(&[(NewBatch { key: key.map(RunKey::as_str), ..new }, &tx, present)])?[0];
        approvals.push(batch);
        tracing::info!(batch, "reclaim approved");
        self.engine.gate.clear(&[batch]);
        self.engine.start(self, Some(lease));
        session.emit(Event::Batches);
        Ok((batch, false))
    }

    /// The proofs of an address's transactions above block `floor`, but for this wallet's own payments.
    pub(crate) fn transactions_since(&self, address: Address, floor: u32) -> Result<Vec<Proven>> {
        listing::listed(&self.session, address, floor, Effort::Full)
    }
}
