//! Empties addresses into one of the wallet's own, under one approval.
//!
//! A batch has one sender, so each address gets its own. They are signed here at once, from
//! balances that were proven together, since peers answer only five account requests a second.

use std::sync::Arc;

use purser_core::{
    AccountState, Address, BatchId, Cashlink, Luna, Payment, PaymentState, Proposal, Schedule, Signer,
    Transfer, payer::Anchor,
};
use purser_store::ledger::NewBatch;

use super::{BatchKind, Road, signing::is_taken};
use crate::{
    Event, Result,
    base::{Online, Watcher, clock::now},
};

impl Road {
    /// Each source is a proven balance and a name for its batch. One that is being emptied is left out.
    pub(crate) fn sweep(
        self: &Arc<Road>,
        sources: &[(AccountState, &str)],
        to: Address,
        signer: &dyn Signer,
    ) -> Result<Vec<BatchId>> {
        let session = &self.session;
        let (lease, ledger) = (session.lease()?, session.ledger()?);
        // One subscription tells of them all, however many they are.
        session.watch(Watcher::Proposal, vec![to]);
        let _one_at_a_time = self.engine.approving.lock();
        let unsettled = ledger.unsettled_batches()?;
        let empty = |account: &AccountState, name: &str| {
            let sender = account.address;
            // After a crash between the writes below, an unsigned row would keep the funds reserved.
            for batch in unsettled.iter().filter(|batch| batch.sender == sender) {
                if batch.counts.of(&[PaymentState::Planned]) > 0 {
                    ledger.stop(batch.id)?;
                }
            }
            if ledger.reserved(sender)? > Luna::ZERO {
                return Ok(None);
            }
            let transfer =
                Transfer::payment(sender, to, account.balance, Luna::ZERO, Cashlink::CLAIMING.to_vec());
            let Online { head, params, .. } = session.online()?;
            let tx = Schedule::new(params, head.height, None).sign(
                sender,
                &transfer,
                signer,
                is_taken(&ledger),
            )?;
            let proposal =
                Proposal::new(sender, vec![Payment { line: 1, label: name.to_owned(), transfer }])?;
            let kind = BatchKind::Cashlink;
            let batch =
                ledger.propose(&NewBatch { proposal: &proposal, kind, name, rate: None, now: now() })?;
            ledger.approve(batch, Anchor { height: account.height, balance: account.balance }, now())?;
            let row = ledger.payments(batch, &[PaymentState::Planned])?.pop();
            ledger.store_signed(&Vec::from_iter(row.map(|(id, _)| (id, tx))))?;
            Ok(Some(batch))
        };
        let batches: Result<Vec<BatchId>> =
            sources.iter().filter_map(|(account, name)| empty(account, name).transpose()).collect();
        self.engine.start(self, Some(lease));
        session.emit(Event::Batches);
        batches
    }
}
