//! Signs approved rows on a thread of its own, while the payer sends the first of them.

use std::sync::Arc;

use purser_core::{Address, BatchId, Hash, Payment, Schedule, Signer};
use purser_store::{Ledger, ledger::PaymentId};

use super::Road;
use crate::{Event, Result, base::Lease};

/// Rows stored in one transaction: a tenth of a second of signing, so the first leave at once.
const CHUNK: usize = 250;

pub(super) struct Job {
    pub batch: BatchId,
    pub sender: Address,
    pub schedule: Schedule,
    pub signer: Box<dyn Signer + Send>,
    pub payments: Vec<(PaymentId, Payment)>,
}

pub(super) fn start(road: Arc<Road>, lease: Arc<Lease>, job: Job) {
    let batch = job.batch;
    road.engine.signing_began(batch);
    let is_model = road.session.model().is_some();
    let work = move || {
        let result = sign(&road, &lease, job);
        match &result {
            Ok(()) => tracing::info!(batch, "signing ended"),
            Err(error) => tracing::error!(batch, %error, "signing broke off"),
        }
        road.engine.signing_ended(batch, result.err());
        road.session.emit(Event::Batches);
    };
    if is_model { work() } else { drop(std::thread::spawn(work)) }
}

/// Taking `job` by value closes the vault when this returns.
fn sign(road: &Arc<Road>, lease: &Arc<Lease>, mut job: Job) -> Result<()> {
    let ledger = road.session.ledger()?;
    for chunk in job.payments.chunks(CHUNK) {
        // Two batches with an equal row must not choose its height at the same time.
        let turn = road.engine.choosing_hashes.lock();
        let sign = |(id, payment): &(PaymentId, Payment)| {
            Ok((*id, job.schedule.sign(job.sender, &payment.transfer, &*job.signer, is_taken(&ledger))?))
        };
        let signed = chunk.iter().map(sign).collect::<Result<Vec<_>>>()?;
        let stored = ledger.store_signed(&signed)?;
        parking_lot::MutexGuard::unlock_fair(turn);
        job.schedule.stored();
        road.engine.start(road, Some(lease.clone()));
        let stopped = stored < chunk.len();
        if stopped {
            break;
        }
    }
    Ok(())
}

/// For [`Schedule::sign`]: whether any row has ever had a transaction with this hash.
pub(super) fn is_taken(ledger: &Ledger) -> impl Fn(Hash) -> Result<bool> {
    |hash| Ok(ledger.batch_of(hash)?.is_some())
}
