//! Empties addresses into one of the wallet's own, under one approval.
//!
//! A batch has one sender, so each address gets its own. They are signed here at once, from
//! balances that were proven together, since peers answer only five account requests a second.

use std::sync::Arc;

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
        let mut empty = |account: &AccountState, value: Luna, name: &str| {
            let sender = account.address;
            // A row that was stored without its signature would keep the funds reserved.
            for batch in unsettled.iter().filter(|batch| batch.sender == sender) {
                if batch.counts.of(&[PaymentState::Planned]) > 0 {
                    ledger.stop(batch.id)?;
                }
            }
            if ledger.reserved(sender)? > Luna::ZERO {
                return Ok(None);
            }
            let transfer = Transfer::payment(sender, to, value, Luna::ZERO, Cashlink::CLAIMING.to_vec());
            let Online { head, params, .. } = session.online()?;
            let tx = Schedule::new(params, head.height, None).sign(
                sender,
                &transfer,
                signer,
                is_taken(&ledger),
            )?;
            let proposal =
                Proposal::new(sender, vec![Payment::new(1, name.to_owned(), transfer)])?.known_by(terms);
            let kind = BatchKind::Cashlink;
            let new = NewBatch::of(&proposal, kind, name, session.now());
            let new = NewBatch { key: key.as_ref().map(RunKey::as_str), ..new };
            let batch = ledger.approve_signed(
                &new,
                &tx,
                Anchor { height: account.height, balance: account.balance },
            )?;
            approvals.push(batch);
            self.engine.gate.clear(&[batch]);
            Ok(Some(batch))
        };
        let batches: Result<Vec<BatchId>> = sources
            .iter()
            .filter_map(|(account, value, name)| empty(account, *value, name).transpose())
            .collect();
        self.engine.start(self, Some(lease));
        session.emit(Event::Batches);
        batches
    }
}
