//! Empties addresses into one of the wallet's own, under one approval.
//!
//! A batch has one sender, so each address gets its own. They are signed here at once, from
//! balances that were proven together, and stored in one step, so that a retry finds all or none.

use std::{collections::HashSet, sync::Arc};

use purser_core::{
    AccountState, Address, BatchId, Cashlink, Hash, Luna, Payment, PaymentState, Proposal, Schedule, Signer,
    Transfer, payer::Anchor,
};
use purser_store::ledger::NewBatch;

use super::{BatchKind, Intent, Repeat, Road, RunKey, signing::is_taken};
use crate::{
    Event, Result,
    base::{Online, Watcher},
};

/// One command's sweep. Only a key can repeat it.
#[derive(Clone)]
pub(crate) struct Sweep {
    pub to: Address,
    /// Says what was asked for.
    pub terms: Hash,
    pub key: Option<RunKey>,
}

impl Road {
    /// The batches that the sweep's key names already, oldest first.
    pub(crate) fn swept(&self, sweep: &Sweep) -> Result<Vec<BatchId>> {
        let Some(key) = &sweep.key else { return Ok(Vec::new()) };
        let intent = Intent { repeat: Repeat::Always, key: Some(key.clone()), ..Intent::default() };
        self.recall_terms(BatchKind::Cashlink, sweep.to, sweep.terms, &intent)?;
        Ok(self.session.ledger()?.batches_named(key.as_str())?)
    }

    /// Each source is a proven balance, what to take of it, and a name for its batch. One that is being emptied is left out.
    pub(crate) fn sweep(
        self: &Arc<Road>,
        sources: &[(AccountState, Luna, &str)],
        sweep: &Sweep,
        signer: &dyn Signer,
    ) -> Result<Vec<BatchId>> {
        let Sweep { to, terms, ref key } = *sweep;
        let session = &self.session;
        let (lease, ledger) = (session.lease()?, session.ledger()?);
        // One subscription tells of them all, however many they are.
        session.watch(Watcher::Proposal, vec![to]);
        let mut approvals = self.engine.approving.lock();
        let unsettled = ledger.unsettled_batches()?;
        let Online { head, params, .. } = session.online()?;
        let mut signed = Vec::new();
        for &(ref account, value, name) in sources {
            let sender = account.address;
            // A row that was stored without its signature would keep the funds reserved.
            for batch in unsettled.iter().filter(|batch| batch.sender == sender) {
                if batch.counts.of(&[PaymentState::Planned]) > 0 {
                    ledger.stop(batch.id)?;
                }
            }
            if ledger.reserved(sender)? > Luna::ZERO {
                continue;
            }
            let transfer = Transfer::payment(sender, to, value, Luna::ZERO, Cashlink::CLAIMING.to_vec());
            let mut schedule = Schedule::new(params, head.height, None);
            let tx = schedule.sign(sender, &transfer, signer, is_taken(&ledger))?;
            let proposal = Proposal::new(sender, vec![Payment::new(1, name.to_owned(), transfer)])?;
            let present = Anchor { height: account.height, balance: account.balance };
            signed.push((proposal.known_by(terms), name, tx, present));
        }
        let (key, now) = (key.as_ref().map(RunKey::as_str), session.now());
        let new = signed.iter().map(|(proposal, name, tx, present)| {
            (NewBatch { key, ..NewBatch::of(proposal, BatchKind::Cashlink, name, now) }, tx, *present)
        });
        let batches = ledger.approve_signed(&Vec::from_iter(new))?;
        approvals.extend(&batches);
        self.engine.gate.clear(&batches);
        self.engine.start(self, Some(lease));
        session.emit(Event::Batches);
        Ok(batches)
    }

    /// The batches that are emptying these addresses.
    pub(crate) fn sweeps_on_their_way(&self, senders: &HashSet<Address>) -> Result<Vec<BatchId>> {
        let mut batches = self.session.ledger()?.unsettled_batches()?;
        batches.retain(|batch| {
            senders.contains(&batch.sender)
                && batch.counts.of(&[PaymentState::Signed, PaymentState::Sent]) > 0
        });
        Ok(batches.iter().map(|batch| batch.id).collect())
    }

    /// Goes on with the sweeps of the wallet's own addresses. What another copy has done needs no look,
    /// which would take a request for each: an address can be emptied only once.
    pub fn resume_sweeps(self: &Arc<Road>, batches: &[BatchId]) -> Result<()> {
        let mut unsettled = self.session.ledger()?.unsettled_batches()?;
        unsettled.retain(|batch| batches.contains(&batch.id));
        if unsettled.is_empty() {
            return Ok(());
        }
        let lease = self.session.lease()?;
        self.session.online()?;
        unsettled.iter().try_for_each(|batch| self.let_out(batch.id, lease.clone()))
    }
}
