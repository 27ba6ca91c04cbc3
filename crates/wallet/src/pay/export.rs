//! Batches whose key is on another machine. They are stored, guarded and reserved like any other,
//! and their rows stay `planned` until the signatures come back.

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use purser_core::{
    BatchId, PaymentState, Schedule, Tally,
    cold::{NoKey, UnsignedFile, UnsignedRow},
};

use super::{Batch, BatchKind, Road, Until, approval::funds, restored, signing::is_taken};
use crate::{
    Error, Event, Result,
    base::{
        Lease, Online, Session,
        clock::{now, time_of},
    },
};

const AUDIT_LIMIT: Duration = Duration::from_secs(120);

impl Road {
    /// The unsigned file of a cold batch's open rows. While an earlier file is valid, this is that
    /// file again. After that it holds the rows that certainly were not paid, with a new validity.
    pub(crate) fn export_rest(self: &Arc<Road>, batch: BatchId) -> Result<UnsignedFile> {
        let (stored, session) = (self.batch(batch)?, &self.session);
        if stored.kind != BatchKind::Cold {
            return Err(Error::refused(
                "not_cold",
                format!("Batch {batch} is not signed on another machine"),
            ));
        }
        let lease = session.lease()?;
        if stored.restored {
            restored::reconcile(session, &stored)?;
        }
        revive_stopped_file(self, &stored)?;
        self.close_overdue_file(session, lease.clone(), batch)?;
        let ledger = session.ledger()?;
        let _one_at_a_time = self.engine.approving.lock();
        if self.batch(batch)?.counts.of(&[PaymentState::Planned]) == 0 {
            let unpaid = ledger.payments(batch, &PaymentState::UNPAID)?;
            if unpaid.is_empty() {
                let counts = self.batch(batch)?.counts;
                let message =
                    format!("Batch {batch} has no unsigned, expired, failed or cancelled row ({counts})");
                return Err(Error::refused("nothing_to_pay", message));
            }
            let mut tally = Tally::new(stored.sender);
            for (_, payment) in &unpaid {
                UnsignedRow::new(payment, 0).ok_or_else(not_plain)?;
                tally.add(&payment.transfer)?;
            }
            funds(session, stored.sender, tally.cost)?;
            ledger.replan(batch, &unpaid.iter().map(|(id, _)| *id).collect::<Vec<_>>())?;
        }
        let file = unsigned_file(self, &stored);
        session.emit(Event::Batches);
        file
    }

    /// A file that has run out may have been signed and sent from elsewhere. So its rows are given
    /// to the payer, which calls them expired only on the usual evidence.
    fn close_overdue_file(
        self: &Arc<Road>,
        session: &Arc<Session>,
        lease: Arc<Lease>,
        batch: BatchId,
    ) -> Result<()> {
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
            return Err(Error::refused("export_running_out", message));
        }
        ledger.stop_awaiting_signatures(batch)?;
        self.engine.adopt(self, lease);
        let started = Instant::now();
        self.wait(batch, Until::Final, |_| started.elapsed() < AUDIT_LIMIT).map(drop)
    }
}

/// Stopping frees the funds, but cannot unsign a file. So stopped rows get their old transactions
/// back: with new ones, a row could have two that are valid.
fn revive_stopped_file(road: &Road, batch: &Batch) -> Result<()> {
    let (session, ledger) = (&road.session, road.session.ledger()?);
    let _one_at_a_time = road.engine.approving.lock();
    let stopped = ledger.payments(batch.id, &[PaymentState::Cancelled])?;
    if stopped.is_empty() {
        return Ok(());
    }
    let mut tally = Tally::new(batch.sender);
    stopped.iter().try_for_each(|(_, payment)| tally.add(&payment.transfer))?;
    funds(session, batch.sender, tally.cost)?;
    Ok(ledger.await_signatures_again(batch.id)?)
}

/// Fixes the validity start of each `planned` row that has none yet.
fn unsigned_file(road: &Road, batch: &Batch) -> Result<UnsignedFile> {
    let session = &road.session;
    let (Online { head, params, .. }, ledger) = (session.online()?, session.ledger()?);
    let payments = ledger.payments(batch.id, &[PaymentState::Planned])?;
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
        expires_at: time_of(first_end, head.height, now()),
        rows: rows.collect::<Option<_>>().ok_or_else(not_plain)?,
    })
}

pub(crate) fn not_plain() -> Error {
    Error::refused(
        "not_exportable",
        "Only plain payments with a text message or none can be exported for signing",
    )
}
