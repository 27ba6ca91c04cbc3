//! Batches whose key is on another machine. They are stored, guarded and reserved like any other,
//! and their rows stay `planned` until the signatures come back.

use std::{sync::Arc, time::Duration};

use purser_core::{
    BatchId, PaymentState, Schedule,
    cold::{NoKey, UnsignedFile, UnsignedRow},
};

use super::{Batch, BatchKind, Road, Until, Warning, Way, signing::is_taken};
use crate::{
    Error, Event, Result,
    base::{Lease, Online, clock::time_of},
};

const AUDIT_LIMIT: Duration = Duration::from_secs(120);

impl Road {
    /// The unsigned file of a cold batch's open rows, and the batch of its run that they belong to.
    /// While an earlier file is valid, this is that file again. After that it holds the rows that
    /// certainly were not paid, with a new validity.
    pub(crate) fn export_rest(
        self: &Arc<Road>,
        batch: BatchId,
    ) -> Result<(BatchId, UnsignedFile, Vec<Warning>)> {
        let (session, ledger) = (&self.session, self.session.ledger()?);
        let not_cold =
            || Error::refused("not_cold", format!("Batch {batch} is not signed on another machine"));
        let cold = || -> Result<Vec<Batch>> {
            Ok(ledger.run_batches(batch)?.into_iter().filter(|batch| batch.kind == BatchKind::Cold).collect())
        };
        let awaiting = || {
            Ok::<_, Error>(cold()?.into_iter().find(|batch| batch.counts.of(&[PaymentState::Planned]) > 0))
        };
        self.batch(batch)?;
        cold()?.first().ok_or_else(not_cold)?;
        let lease = session.lease()?;
        if cold()?.iter().any(|batch| batch.held) {
            self.compare_wholly(batch)?.refuse_rival()?;
            self.let_out(batch, lease.clone())?;
        }
        let mut warnings = Vec::new();
        // A stopped file that has run out is first revived and then closed, so this goes round twice at most.
        for _ in 0..3 {
            if let Some(stored) = awaiting()? {
                self.close_overdue_file(lease.clone(), stored.id)?;
            }
            if let Some(stored) = awaiting()? {
                let file = unsigned_file(self, &stored);
                session.emit(Event::Batches);
                return Ok((stored.id, file?, warnings));
            }
            let run = self.run(batch)?;
            let Some(payable) = self.payable(&run, false, |kind| kind == BatchKind::Cold)? else { break };
            let stored = cold()?.into_iter().find(|batch| batch.id == payable.batch).ok_or_else(not_cold)?;
            payable
                .rows
                .iter()
                .try_for_each(|(_, payment)| UnsignedRow::new(payment, 0).map(drop).ok_or_else(not_plain))?;
            let stakers =
                self.check_stakers(stored.kind, payable.rows.iter().map(|(_, row)| row).enumerate())?;
            // Its file may be out there, so only an amendment can pay a row in another form.
            stakers.plain(false).map_err(|error| error.with_ways(vec![Way::Amend(run.id())]))?;
            let mut approvals = self.engine.approving.lock();
            self.funds(stored.sender, payable.cost(), &[])?;
            let ids: Vec<_> = payable.rows.iter().map(|(id, _)| *id).collect();
            // Stopping frees the funds, but cannot unsign a file. So stopped rows get their old
            // transactions back: with new ones, a row could have two that are valid.
            if ledger.await_signatures_again(&ids)? == 0 {
                ledger.replan(stored.id, &ids, session.now())?;
            }
            approvals.push(stored.id);
            warnings = payable.warnings;
        }
        let run = self.run(batch)?;
        let message =
            format!("Batch {batch} has no unsigned, expired, failed or cancelled row ({})", run.counts);
        Err(Error::refused("nothing_to_pay", message).with_ways(vec![Way::Resume(run.id())]))
    }

    /// A file that has run out may have been signed and sent from elsewhere. So its rows are given
    /// to the payer, which calls them expired only on the usual evidence.
    fn close_overdue_file(self: &Arc<Road>, lease: Arc<Lease>, batch: BatchId) -> Result<()> {
        let session = &self.session;
        let (Online { head, params, .. }, ledger) = (session.online()?, session.ledger()?);
        let awaiting = ledger.awaiting_signatures(batch)?;
        let ends = || awaiting.iter().map(|&(_, start)| params.expiry(start));
        let (Some(first), Some(last)) = (ends().min(), ends().max()) else { return Ok(()) };
        if first > head.height {
            return Ok(());
        }
        if last > head.final_height {
            let minutes = (last + params.blocks_per_batch).saturating_sub(head.height).div_ceil(60);
            let message = format!(
                "The file of batch {batch} is running out, and the chain must confirm that before there is a new one. Try again in {minutes} min"
            );
            return Err(Error::refused("export_running_out", message)
                .with("batch", batch)
                .with("minutes", minutes.to_string()));
        }
        ledger.stop_awaiting_signatures(batch)?;
        self.let_out(batch, lease)?;
        let started = session.elapsed();
        self.wait(batch, Until::Final, |_| session.elapsed() - started < AUDIT_LIMIT).map(drop)
    }
}

/// Fixes the validity start of each `planned` row that has none yet.
fn unsigned_file(road: &Road, batch: &Batch) -> Result<UnsignedFile> {
    let session = &road.session;
    let (Online { head, params, .. }, ledger) = (session.online()?, session.ledger()?);
    let payments = ledger.payments(batch.id, &[PaymentState::Planned])?;
    road.refuse_former_contracts(payments.iter().map(|(_, payment)| payment), false)?;
    if ledger.awaiting_signatures(batch.id)?.is_empty() {
        let _turn = road.engine.choosing_hashes.lock();
        let mut schedule = Schedule::new(params, head.height, None);
        let unsigned = payments.iter().map(|(id, payment)| {
            Ok((*id, schedule.sign(batch.sender, &payment.transfer, &NoKey, is_taken(&ledger))?))
        });
        ledger.await_signatures(&unsigned.collect::<Result<Vec<_>>>()?)?;
    }
    let starts = ledger.awaiting_signatures(batch.id)?;
    if !starts.iter().map(|(id, _)| id).eq(payments.iter().map(|(id, _)| id)) {
        return Err(Error::refused("export_cancelled", format!("Batch {} was stopped meanwhile", batch.id)));
    }
    let rows =
        payments.iter().zip(&starts).map(|((_, payment), &(_, start))| UnsignedRow::new(payment, start));
    let first_end = starts.iter().map(|&(_, start)| params.expiry(start)).min().unwrap_or(head.height);
    Ok(UnsignedFile {
        network: session.network,
        network_id: params.network_id,
        name: batch.name.clone(),
        sender: batch.sender,
        expires_at: time_of(first_end, head.height, session.now()),
        rows: rows.collect::<Option<_>>().ok_or_else(not_plain)?,
    })
}

pub(crate) fn not_plain() -> Error {
    Error::refused(
        "not_exportable",
        "Only restakes, and plain payments with a text message or none, can be exported for signing",
    )
}
