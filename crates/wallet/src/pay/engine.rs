//! The thread that runs a [`Payer`] for each sender with unfinished rows.

use std::{
    collections::{BTreeSet, HashMap},
    sync::{Arc, mpsc},
    thread::JoinHandle,
    time::{Duration, Instant},
};

use parking_lot::Mutex;
use purser_chain::ChainEvent;
use purser_core::{
    Address, BatchId,
    PaymentState::{Included, Sent, Signed, Unknown},
    payer::{Now, Payer},
};

use super::{Batch, peers::ChainPeers};
use crate::{
    Error, Event, Result,
    lease::{Lease, Lessor},
    session::{Session, Watcher},
};

const TICK: Duration = Duration::from_secs(1);
/// When only `unknown` rows are left they are checked for this long. Then the lease is given up,
/// so that others can pay, and they are checked again after `UNKNOWN_REST`.
const UNKNOWN_EFFORT: Duration = Duration::from_secs(20);
const UNKNOWN_REST: Duration = Duration::from_secs(600);

enum Wake {
    Chain(ChainEvent),
    /// There are new rows. The lease comes along, so that no other process gets it in between.
    Rows(Option<Arc<Lease>>),
    Released,
    Stop,
}

/// What the thread and the signers are doing, for those who wait on them.
#[derive(Clone, Default)]
pub(super) struct Report {
    /// This process holds the lease and runs payers.
    pub paying: bool,
    /// Another process holds it.
    pub elsewhere: bool,
    pub short_of_funds: Vec<Address>,
    /// Why the last round failed. The next one tries again.
    pub trouble: Option<Error>,
    pub signing: BTreeSet<BatchId>,
    pub signing_errors: HashMap<BatchId, Error>,
}

#[derive(Default)]
pub(crate) struct Engine {
    thread: Mutex<Option<(mpsc::Sender<Wake>, JoinHandle<()>)>>,
    report: Mutex<Report>,
    pub(super) approving: Mutex<()>,
    pub(super) choosing_hashes: Mutex<()>,
}

impl Engine {
    /// Makes sure that the thread runs, and has it look for rows.
    pub fn start(&self, session: &Arc<Session>, lease: Option<Arc<Lease>>) {
        let mut thread = self.thread.lock();
        if session.is_closed() {
            return;
        }
        let (wake, _) = thread.get_or_insert_with(|| {
            let (wake, wakes) = mpsc::channel();
            let (session, from_chain) = (session.clone(), wake.clone());
            let work = move || {
                let _listening =
                    session.on_chain_event(move |event| drop(from_chain.send(Wake::Chain(event.clone()))));
                Worker::new(&session).run(&wakes);
            };
            (wake, std::thread::spawn(work))
        });
        // Under the report's lock, so that the thread cannot declare itself idle in between.
        let mut report = self.report.lock();
        report.paying |= lease.is_some();
        let _ = wake.send(Wake::Rows(lease));
    }

    /// Like [`Engine::start`], after rows were stored that are `sent` already.
    pub fn adopt(&self, session: &Arc<Session>, lease: Arc<Lease>) {
        self.start(session, Some(lease));
        if let Some((wake, _)) = &*self.thread.lock() {
            let _ = wake.send(Wake::Released);
        }
    }

    pub fn stop(&self) {
        let thread = self.thread.lock().take();
        if let Some((wake, thread)) = thread {
            let _ = wake.send(Wake::Stop);
            let _ = thread.join();
        }
    }

    pub(super) fn report(&self) -> Report {
        self.report.lock().clone()
    }

    pub(super) fn is_signing(&self, batch: BatchId) -> bool {
        self.report.lock().signing.contains(&batch)
    }

    pub(super) fn signing_began(&self, batch: BatchId) {
        let mut report = self.report.lock();
        report.signing_errors.remove(&batch);
        report.signing.insert(batch);
    }

    pub(super) fn signing_ended(&self, batch: BatchId, error: Option<Error>) {
        let mut report = self.report.lock();
        report.signing.remove(&batch);
        report.signing_errors.extend(error.map(|error| (batch, error)));
    }
}

struct Worker<'a> {
    session: &'a Session,
    started: Instant,
    lease: Option<Arc<Lease>>,
    payers: HashMap<Address, Payer>,
    /// The batches paid here whose end has not been announced.
    running: BTreeSet<BatchId>,
    only_unknown_since: Option<Instant>,
}

/// How a round left things.
#[derive(Default)]
struct Round {
    again: bool,
    changed: bool,
    elsewhere: bool,
    short_of_funds: Vec<Address>,
}

impl<'a> Worker<'a> {
    fn new(session: &'a Session) -> Worker<'a> {
        Worker {
            session,
            started: Instant::now(),
            lease: None,
            payers: HashMap::new(),
            running: BTreeSet::new(),
            only_unknown_since: None,
        }
    }

    fn run(mut self, wakes: &mpsc::Receiver<Wake>) {
        let mut pause = TICK;
        let mut queued = Vec::new();
        loop {
            if queued.is_empty() {
                queued.extend(wakes.recv_timeout(pause).ok());
            }
            for wake in queued.drain(..).chain(wakes.try_iter()) {
                if !self.take(wake) {
                    return;
                }
            }
            let round = self.round();
            if let Err(error) = &round {
                tracing::error!(%error, "paying is interrupted");
                // Their memory may be ahead of the disk. New ones start from what is stored.
                self.payers.clear();
            }
            let trouble = round.as_ref().err().cloned();
            let Round { again, changed, elsewhere, short_of_funds } = round.unwrap_or_default();
            pause = if again { Duration::ZERO } else { TICK };

            let mut report = self.session.engine.report.lock();
            queued.extend(wakes.try_iter());
            let paying =
                self.lease.is_some() || queued.iter().any(|wake| matches!(wake, Wake::Rows(Some(_))));
            let news = (paying, elsewhere, &short_of_funds, &trouble)
                != (report.paying, report.elsewhere, &report.short_of_funds, &report.trouble);
            (report.paying, report.elsewhere, report.short_of_funds, report.trouble) =
                (paying, elsewhere, short_of_funds, trouble);
            drop(report);
            if news || changed || elsewhere {
                self.session.emit(Event::Batches);
            }
        }
    }

    /// False when the thread is to end.
    fn take(&mut self, wake: Wake) -> bool {
        let payers = self.payers.values_mut();
        match wake {
            Wake::Chain(ChainEvent::Activity(receipts)) => payers.for_each(|payer| payer.notified(&receipts)),
            Wake::Chain(ChainEvent::Reverted { from }) => payers.for_each(|payer| payer.reverted(from)),
            Wake::Chain(ChainEvent::Connected) => payers.for_each(Payer::reconnected),
            Wake::Chain(ChainEvent::Status) => {}
            Wake::Released => payers.for_each(Payer::reload),
            Wake::Rows(lease) => (self.lease, self.only_unknown_since) = (lease.or(self.lease.take()), None),
            Wake::Stop => return false,
        }
        true
    }

    fn round(&mut self) -> Result<Round> {
        let session = self.session;
        let ledger = session.ledger()?;
        let mut batches = ledger.unsettled_batches()?;
        self.announce_ends(&batches);
        batches.retain(|batch| !batch.held && batch.counts.of(&[Signed, Sent, Included, Unknown]) > 0);
        if !self.is_due(&batches) {
            self.payers.clear();
            return Ok(Round { changed: self.lease.take().is_some(), ..Round::default() });
        }
        if self.lease.is_none() {
            match session.lease() {
                Err(error) if error.code == Lessor::BUSY => {
                    return Ok(Round { elsewhere: true, ..Round::default() });
                }
                lease => self.lease = Some(lease?),
            }
        }
        self.running.extend(batches.iter().filter(|batch| is_moving(batch)).map(|batch| batch.id));
        let senders: BTreeSet<Address> = batches.iter().map(|batch| batch.sender).collect();
        self.payers.retain(|sender, _| senders.contains(sender));
        session.watch(Watcher::Payer, senders.iter().copied().collect());

        // A connection that cannot be started is one more way of being offline.
        let Ok(chain) = session.chain() else { return Ok(Round::default()) };
        let mut round = Round::default();
        let mut peers = ChainPeers { session, chain };
        for sender in senders {
            let status = peers.chain.status();
            let (true, Some(head), Some(params)) = (status.consensus, status.head, status.params) else {
                break;
            };
            let now = Now {
                head,
                params,
                subscribed: status.subscribed,
                millis: self.started.elapsed().as_millis() as u64,
            };
            let payer = self.payers.entry(sender).or_insert_with(|| Payer::new(sender));
            let outcome = payer.step(&now, &mut ledger.journal(sender), &mut peers)?;
            round.again |= outcome.again;
            round.changed |= outcome.changed;
            round.short_of_funds.extend(outcome.short_of_funds.then_some(sender));
            if !batches.iter().any(is_moving) {
                self.only_unknown_since.get_or_insert_with(Instant::now);
            }
        }
        Ok(round)
    }

    fn is_due(&mut self, batches: &[Batch]) -> bool {
        let rested =
            self.only_unknown_since.is_some_and(|since| since.elapsed() > UNKNOWN_EFFORT + UNKNOWN_REST);
        if rested || batches.iter().any(is_moving) {
            self.only_unknown_since = None;
        }
        !batches.is_empty() && self.only_unknown_since.is_none_or(|since| since.elapsed() < UNKNOWN_EFFORT)
    }

    fn announce_ends(&mut self, unsettled: &[Batch]) {
        let on_its_way =
            |batch: &Batch| is_moving(batch) || batch.counts.of(&[purser_core::PaymentState::Planned]) > 0;
        for batch in self
            .running
            .extract_if(.., |id| !unsettled.iter().any(|batch| batch.id == *id && on_its_way(batch)))
        {
            tracing::info!(batch, "batch ended");
            self.session.emit(Event::BatchEnded { batch });
        }
    }
}

fn is_moving(batch: &Batch) -> bool {
    batch.counts.of(&[Signed, Sent, Included]) > 0
}
