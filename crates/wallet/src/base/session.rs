//! The wallet's time on one network: its ledger, its connection, its subscriptions and its practice
//! chain, each made when first needed.

use std::{
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::{Duration, Instant},
};

use purser_chain::{
    ChainEvent,
    practice::{self, PracticeChain, PracticeOptions},
};
use purser_core::{Address, Network};
use purser_store::Ledger;

use super::{
    Error, Event, Home, Lease, Lessor, Model, Result, Subscription, Watcher, connection::Connection,
    ledgers::LedgerCache, practice::PracticeHost, subscriptions::Subscriptions,
};

const LEASE_WAIT: Duration = Duration::from_secs(2);

pub(crate) struct Session {
    pub home: Arc<Home>,
    pub network: Network,
    ledger: LedgerCache,
    practice: PracticeHost,
    pub(super) connection: Connection,
    pub(super) subscriptions: Subscriptions,
    closed: AtomicBool,
}

impl Session {
    pub fn new(home: Arc<Home>, network: Network) -> Arc<Session> {
        Arc::new(Session {
            ledger: LedgerCache::default(),
            practice: PracticeHost::new(&home, network),
            connection: Connection::default(),
            subscriptions: Subscriptions::new(),
            closed: AtomicBool::new(false),
            home,
            network,
        })
    }

    pub fn model(&self) -> Option<&Arc<dyn Model>> {
        self.home.options.model.as_ref()
    }

    pub fn emit(&self, event: Event) {
        self.home.events.emit(event);
    }

    /// On the practice network it changes once there is a chain, so do not keep the result.
    pub fn ledger(&self) -> Result<Arc<Ledger>> {
        self.ledger.get(&self.home.folder, self.network, self.practice.dir())
    }

    /// The right to pay. It waits a moment, since an open window takes it briefly to finalise rows.
    pub fn lease(&self) -> Result<Arc<Lease>> {
        let started = Instant::now();
        loop {
            match self.try_lease() {
                Err(error) if error.code == Lessor::BUSY && started.elapsed() < LEASE_WAIT => {
                    std::thread::sleep(Duration::from_millis(50));
                }
                lease => return lease,
            }
        }
    }

    /// Proposals that an earlier process left unapproved are deleted with a new lease.
    pub fn try_lease(&self) -> Result<Arc<Lease>> {
        self.home.lessor.acquire(|| Ok(self.ledger()?.discard(None)?))
    }

    pub fn practice_dir(&self) -> Option<PathBuf> {
        self.practice.dir().map(Into::into)
    }

    /// The practice chain, running.
    pub fn practice(&self, options: PracticeOptions) -> Result<Arc<PracticeChain>> {
        self.practice.running(options, || self.ensure_open())
    }

    pub fn runs_practice_chain(&self) -> bool {
        self.practice.is_owner()
    }

    /// The byte that this network's transactions carry, known without any chain.
    pub fn network_id(&self) -> u8 {
        self.network.id().or_else(|| self.practice.dir().map(practice::network_id)).unwrap_or_default()
    }

    /// `listener` runs on the chain's thread, and must return at once.
    pub fn on_chain_event(
        &self,
        listener: impl Fn(&ChainEvent) + Send + Sync + 'static,
    ) -> Subscription<ChainEvent> {
        self.subscriptions.listen(listener)
    }

    /// Changes whenever blocks may have been replaced.
    pub fn forks(&self) -> u64 {
        self.subscriptions.forks()
    }

    /// Replaces the addresses for which `watcher` wants notifications.
    pub fn watch(&self, watcher: Watcher, addresses: Vec<Address>) {
        if self.subscriptions.want(watcher, addresses)
            && let Some(chain) = self.connection.started()
        {
            self.subscriptions.tell(&*chain);
        }
    }

    /// Background threads end when they see this.
    pub fn is_closed(&self) -> bool {
        self.closed.load(Ordering::SeqCst)
    }

    pub(super) fn ensure_open(&self) -> Result<()> {
        if self.is_closed() {
            let message = format!("The connection to the {} network was closed", self.network);
            return Err(Error::failed("network_closed", message));
        }
        Ok(())
    }

    /// `end_work` runs once nothing new can start, and before anything is taken away.
    pub fn close(&self, end_work: impl FnOnce()) {
        self.closed.store(true, Ordering::SeqCst);
        end_work();
        self.connection.close();
        self.practice.close();
        self.ledger.close();
    }
}
