//! A transaction that was signed outside this wallet, as a batch of one row.

use std::sync::Arc;

use purser_core::{AccountKind, BatchId, Hash, Proposal, SignedTx, payer::Anchor, runs::RunKey};
use purser_store::ledger::NewBatch;

use super::{
    BatchKind, Intent, Repeat, Road,
    listing::{self, Effort},
};
use crate::{
    Error, Event, Result,
    base::{Online, Watcher},
};

impl Road {
    /// Sends and follows `tx`, whose one row is `proposal`. Gives its batch, and whether that was there before.
    pub(crate) fn send_signed(
        self: &Arc<Road>,
        proposal: &Proposal,
        tx: &SignedTx,
        key: Option<&RunKey>,
    ) -> Result<(BatchId, bool)> {
        let (session, sender) = (&self.session, proposal.sender());
        let lease = session.lease()?;
        session.watch(Watcher::Proposal, vec![sender]);
        let (Online { head, params, .. }, ledger) = (session.online()?, session.ledger()?);
        // The chain takes these bytes once, and other bytes are another payment: only a key says more.
        let intent = Intent { repeat: Repeat::Always, key: key.cloned(), ..Intent::default() };
        let named = self.recall_terms(BatchKind::Cold, sender, proposal.fingerprint(), &intent)?;
        if let Some(batch) = named.or(ledger.batch_of(tx.hash)?) {
            key.filter(|_| named.is_none()).map(|key| ledger.name_run(batch, key.as_str())).transpose()?;
            self.resume(batch)?;
            return Ok((batch, true));
        }
        let earliest = tx.valid_from.saturating_sub(params.blocks_per_batch);
        if params.expiry(tx.valid_from) <= head.height + 1 {
            let message = format!(
                "The transaction was valid until block {}, and the chain is at {}. Nothing was sent now; the history shows whether it was sent before",
                params.expiry(tx.valid_from) - 1,
                head.height
            );
            return Err(Error::refused("transaction_too_late", message));
        }
        if tx.valid_from > params.latest_start(head.height) {
            let message = format!(
                "The transaction is valid from block {earliest}, and the chain is at {}. Nothing was sent",
                head.height
            );
            return Err(Error::refused("transaction_too_early", message));
        }
        self.refuse_former_contracts(proposal.payments(), true)?;
        self.require_funds_for(proposal, tx.hash, earliest)?;
        let new = NewBatch {
            key: key.map(RunKey::as_str),
            ..NewBatch::of(proposal, BatchKind::Cold, "", session.now())
        };
        let mut approvals = self.engine.approving.lock();
        // Nobody knows since when these bytes exist, so only the whole history can show their absence.
        let batch = ledger.import_signed(&new, std::slice::from_ref(tx), Anchor::ORIGIN, earliest)?;
        approvals.push(batch);
        self.let_out(batch, lease)?;
        session.emit(Event::Batches);
        Ok((batch, false))
    }

    /// Peers would drop a transaction without funds, and it would reserve them for its whole validity.
    fn require_funds_for(&self, proposal: &Proposal, hash: Hash, earliest: u32) -> Result<()> {
        let (session, sender, cost) = (&self.session, proposal.sender(), proposal.tally().cost);
        let kind = proposal.payments().first().map(|payment| payment.transfer.sender_kind);
        let covered = match kind {
            Some(AccountKind::Basic) => self.funds(sender, cost, &[]).map(drop),
            Some(AccountKind::Vesting | AccountKind::Htlc) => {
                let chain = session.online()?.chain;
                let held =
                    session.patiently(|| chain.accounts(&[sender]))?.pop().map(|account| account.balance);
                let message = format!(
                    "The contract {sender} holds {}, and this needs {cost}. Nothing was sent",
                    held.unwrap_or_default()
                );
                (held >= Some(cost))
                    .then_some(())
                    .ok_or_else(|| Error::refused("insufficient_funds", message))
            }
            _ => Ok(()),
        };
        match covered {
            // It may be what has taken the funds.
            Err(error) if error.is_refusal() => {
                let proofs = listing::listed(session, sender, earliest.saturating_sub(1), Effort::Full)?;
                proofs.iter().any(|proof| proof.hash == hash).then_some(()).ok_or(error)
            }
            covered => covered,
        }
    }
}
