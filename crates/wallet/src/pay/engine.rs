//! The handle on the paying thread and the signers: waking them, and asking what they are doing.

use std::{
    collections::{BTreeSet, HashMap},
    sync::{Arc, mpsc},
    thread::JoinHandle,
};

use parking_lot::Mutex;
use purser_chain::ChainEvent;
use purser_core::{Address, BatchId};

use super::{Road, worker::Worker};
use crate::{Error, base::Lease};

pub(super) enum Wake {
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

#[derive(Default)]
pub(crate) struct Engine {
    thread: Mutex<Option<(mpsc::Sender<Wake>, JoinHandle<()>)>>,
    pub(super) report: Mutex<Report>,
    pub(super) approving: Mutex<()>,
    pub(super) choosing_hashes: Mutex<()>,
}

impl Engine {
    /// Makes sure that the thread runs, and has it look for rows.
    pub fn start(&self, road: &Arc<Road>, lease: Option<Arc<Lease>>) {
        let mut thread = self.thread.lock();
        if road.session.is_closed() {
            return;
        }
        let (wake, _) = thread.get_or_insert_with(|| {
            let (wake, wakes) = mpsc::channel();
            let (road, from_chain) = (road.clone(), wake.clone());
            let work = move || {
                let _listening = road
                    .session
                    .on_chain_event(move |event| drop(from_chain.send(Wake::Chain(event.clone()))));
                Worker::new(&road).run(&wakes);
            };
            (wake, std::thread::spawn(work))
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
        *self.report.lock() = Report::default();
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
