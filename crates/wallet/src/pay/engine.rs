//! The handle on the paying thread and the signers: waking them, and asking what they are doing.

use std::{
    collections::{BTreeSet, HashMap},
    sync::{Arc, mpsc},
    thread::JoinHandle,
    time::Duration,
};

use parking_lot::Mutex;
use purser_chain::ChainEvent;
use purser_core::{Address, BatchId};

use super::{Road, gate::Gate, peers::Background, worker::Worker};
use crate::{Error, base::Lease};

pub(super) enum Wake {
    Chain(ChainEvent),
    /// There are new rows. The lease comes along, so that no other process gets it in between.
    Rows(Option<Arc<Lease>>),
    Released,
    /// An errand has ended.
    Answered,
    Stop,
}

/// What the thread and the signers are doing, for those who wait on them.
#[derive(Clone, Default)]
pub(super) struct Report {
    /// This process holds the lease and runs payers.
    pub paying: bool,
    /// The thread runs, so it will take the lease when a row needs it.
    pub watching: bool,
    /// Another process holds it.
    pub elsewhere: bool,
    pub short_of_funds: Vec<Address>,
    /// Why the last round failed. The next one tries again.
    pub trouble: Option<Error>,
    pub signing: BTreeSet<BatchId>,
    pub signing_errors: HashMap<BatchId, Error>,
}

/// Who runs the [`Worker`].
enum Driver {
    Thread(JoinHandle<()>),
    /// In a model, whoever waits for a batch.
    Waiter(Box<Worker>),
}

#[derive(Default)]
pub(super) struct Engine {
    driver: Mutex<Option<(mpsc::Sender<Wake>, Driver)>>,
    pub report: Mutex<Report>,
    pub gate: Gate,
    /// Held through each round of the worker.
    pub working: Mutex<()>,
    /// Held while approving. It has a batch for each approval given in this process.
    pub approving: Mutex<Vec<BatchId>>,
    pub choosing_hashes: Mutex<()>,
}

impl Engine {
    /// Makes sure that the worker runs, and has it look for rows.
    pub fn start(&self, road: &Arc<Road>, lease: Option<Arc<Lease>>) {
        let mut driver = self.driver.lock();
        if road.session.is_closed() {
            return;
        }
        let (wake, _) = driver.get_or_insert_with(|| {
            let (wake, wakes) = mpsc::channel();
            if road.session.model().is_some() {
                return (wake, Driver::Waiter(Box::new(Worker::new(wakes, None))));
            }
            let background = Background { session: Arc::downgrade(&road.session), wake: wake.clone() };
            let mut worker = Worker::new(wakes, Some(background));
            let (road, from_chain) = (road.clone(), wake.clone());
            let work = move || {
                let _listening = road
                    .session
                    .on_chain_event(move |event| drop(from_chain.send(Wake::Chain(event.clone()))));
                worker.run(&road);
            };
            (wake, Driver::Thread(std::thread::spawn(work)))
        });
        // Under the report's lock, so that the thread cannot declare itself idle in between.
        let mut report = self.report.lock();
        report.watching = true;
        report.paying |= lease.is_some();
        let _ = wake.send(Wake::Rows(lease));
    }

    /// Like [`Engine::start`], after rows were stored that are `sent` already.
    pub fn adopt(&self, road: &Arc<Road>, lease: Arc<Lease>) {
        self.start(road, Some(lease));
        if let Some((wake, _)) = &*self.driver.lock() {
            let _ = wake.send(Wake::Released);
        }
    }

    /// In a model, does what the thread would do before it next sleeps.
    pub fn work(&self, road: &Road) {
        if let Some((_, Driver::Waiter(worker))) = &mut *self.driver.lock() {
            while worker.turn(road) == Some(Duration::ZERO) {}
        }
    }

    /// Returns once no row of these batches can be released any more.
    pub fn pause(&self, batches: &[BatchId]) {
        self.gate.pause(batches);
        drop(self.working.lock());
    }

    pub fn approvals(&self) -> usize {
        self.approving.lock().len()
    }

    pub fn stop(&self) {
        let driver = self.driver.lock().take();
        if let Some((wake, Driver::Thread(thread))) = driver {
            let _ = wake.send(Wake::Stop);
            let _ = thread.join();
        }
        *self.report.lock() = Report::default();
    }

    pub fn report(&self) -> Report {
        self.report.lock().clone()
    }

    pub fn is_signing(&self, batch: BatchId) -> bool {
        self.report.lock().signing.contains(&batch)
    }

    pub fn signing_began(&self, batch: BatchId) {
        let mut report = self.report.lock();
        report.signing_errors.remove(&batch);
        report.signing.insert(batch);
    }

    pub fn signing_ended(&self, batch: BatchId, error: Option<Error>) {
        let mut report = self.report.lock();
        report.signing.remove(&batch);
        report.signing_errors.extend(error.map(|error| (batch, error)));
    }
}
