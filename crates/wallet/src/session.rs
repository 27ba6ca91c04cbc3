//! The wallet's time on one network: its database, its connection and its payer, each made when
//! first needed.

use std::{
    collections::{BTreeMap, HashSet},
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, AtomicU64, Ordering},
        mpsc,
    },
    time::{Duration, Instant},
};

use parking_lot::{Mutex, RwLock};
use purser_chain::{
    Chain, ChainEvent, ChainStatus,
    practice::{self, PracticeChain, PracticeOptions},
};
use purser_core::{Address, ChainParams, Head, Network};
use purser_store::Ledger;

use crate::{
    Error, Event, Result, Subscription, connect,
    events::Listeners,
    lease::{Lease, Lessor},
    pay::Engine,
    wallet::Home,
};

const CONNECT_TIMEOUT: Duration = Duration::from_secs(45);
const LEASE_WAIT: Duration = Duration::from_secs(2);

pub(crate) struct Session {
    pub home: Arc<Home>,
    pub network: Network,
    pub engine: Engine,
    pub history: crate::history::SyncState,
    ledger: Mutex<Option<Arc<Ledger>>>,
    practice: Mutex<Option<Arc<PracticeChain>>>,
    chain: RwLock<Option<Arc<dyn Chain>>>,
    /// Held while connecting. It keeps the reason why the last try failed.
    connecting: Mutex<Option<Error>>,
    chain_events: Arc<Listeners<ChainEvent>>,
    forks: Arc<AtomicU64>,
    watched: Mutex<BTreeMap<u8, Vec<Address>>>,
    closed: AtomicBool,
}

/// A connection that was in consensus a moment ago.
pub(crate) struct Online {
    pub chain: Arc<dyn Chain>,
    pub head: Head,
    pub params: ChainParams,
}

/// Who wants notifications. Peers serve few addresses, and the first named come first.
#[derive(Clone, Copy)]
pub(crate) enum Watcher {
    Proposal,
    Payer,
    Accounts,
}

impl Session {
    pub fn new(home: Arc<Home>, network: Network) -> Arc<Session> {
        Arc::new(Session {
            home,
            network,
            engine: Engine::default(),
            history: Default::default(),
            ledger: Mutex::default(),
            practice: Mutex::default(),
            chain: RwLock::default(),
            connecting: Mutex::default(),
            chain_events: Listeners::new(),
            forks: Arc::default(),
            watched: Mutex::default(),
            closed: AtomicBool::new(false),
        })
    }

    pub fn emit(&self, event: Event) {
        self.home.events.emit(event);
    }

    /// Each practice chain has a ledger of its own, since a new chain knows nothing of an old one's
    /// payments. Until there is a chain, an empty ledger stands in: do not keep the result.
    pub fn ledger(&self) -> Result<Arc<Ledger>> {
        let mut slot = self.ledger.lock();
        let stand_in = self.home.folder.ledger(Network::Practice.name());
        if let Some(ledger) = slot.as_ref().filter(|ledger| ledger.path() != stand_in) {
            return Ok(ledger.clone());
        }
        let identity = self.practice_dir().and_then(|dir| practice::identity(&dir));
        let path = self.home.folder.ledger(
            &identity.map_or_else(|| self.network.to_string(), |id| format!("{}-{id}", self.network)),
        );
        match slot.as_ref().filter(|ledger| ledger.path() == path) {
            Some(ledger) => Ok(ledger.clone()),
            None => Ok(slot.insert(Arc::new(Ledger::open(&path)?)).clone()),
        }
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
        let folder = self.home.options.practice_dir.as_deref().unwrap_or(self.home.folder.path());
        (self.network == Network::Practice).then(|| folder.join("practice"))
    }

    /// The practice chain, running. This process runs it unless another does.
    pub fn practice(&self, options: PracticeOptions) -> Result<Arc<PracticeChain>> {
        let dir = self
            .practice_dir()
            .ok_or_else(|| Error::refused("not_practice", "This is only for the practice network"))?;
        let mut slot = self.practice.lock();
        self.ensure_open()?;
        if let Some(chain) = &*slot {
            chain.ensure_running()?;
            return Ok(chain.clone());
        }
        if let Some(folder) = self.home.options.practice_dir.as_ref().filter(|folder| !folder.is_dir()) {
            return Err(Error::refused(
                "no_practice_folder",
                format!("There is no data folder {}", folder.display()),
            ));
        }
        Ok(slot.insert(Arc::new(PracticeChain::open(&dir, options)?)).clone())
    }

    /// The connection, started if need be. It may not be in consensus.
    pub fn chain(&self) -> Result<Arc<dyn Chain>> {
        let mut failure = self.connecting.lock();
        self.ensure_open()?;
        let chain = self.connect();
        if chain.as_ref().err() != failure.as_ref() {
            *failure = chain.as_ref().err().cloned();
            drop(failure);
            self.emit(Event::Status);
        }
        chain
    }

    fn connect(&self) -> Result<Arc<dyn Chain>> {
        let existing = self.chain.read().clone();
        // The process that ran the practice chain may have ended, and then it is this one's turn.
        if self.network == Network::Practice
            && existing.as_ref().is_none_or(|chain| !chain.status().consensus)
        {
            self.practice(PracticeOptions::default())?;
        }
        if let Some(chain) = existing {
            return Ok(chain);
        }
        let (chain_events, events, forks) =
            (self.chain_events.clone(), self.home.events.clone(), self.forks.clone());
        let chain = connect::start(
            self,
            Arc::new(move |event| {
                match event {
                    ChainEvent::Reverted { .. } | ChainEvent::Connected => {
                        forks.fetch_add(1, Ordering::SeqCst);
                    }
                    ChainEvent::Status => events.emit(Event::Status),
                    ChainEvent::Activity(_) => {}
                }
                chain_events.emit(event);
            }),
        )?;
        *self.chain.write() = Some(chain.clone());
        self.renew_watch();
        Ok(chain)
    }

    /// Never waits and never connects.
    pub fn chain_status(&self) -> ChainStatus {
        let mut status = self.chain.read().as_ref().map(|chain| chain.status()).unwrap_or_default();
        let failure = self.connecting.try_lock().and_then(|failure| failure.clone());
        status.problem = status.problem.or(failure.map(|error| error.message));
        status
    }

    /// Connects, and waits a bounded time for consensus.
    pub fn online(&self) -> Result<Online> {
        let (signal, signals) = mpsc::channel();
        let _listening = self.on_chain_event(move |_| {
            let _ = signal.send(());
        });
        let timeout = self.home.options.connect_timeout.unwrap_or(CONNECT_TIMEOUT);
        let started = Instant::now();
        loop {
            let chain = self.chain()?;
            let status = chain.status();
            if let (true, Some(head), Some(params)) = (status.consensus, status.head, status.params) {
                return Ok(Online { chain, head, params });
            }
            if started.elapsed() >= timeout {
                let cause = status.problem.unwrap_or_else(|| {
                    format!("no consensus with its peers after {} seconds", timeout.as_secs())
                });
                let error = Error::failed(
                    "network_unreachable",
                    format!("The {} network cannot be reached: {cause}", self.network),
                );
                return Err(error.and("Nothing new was signed. Check the connection and try again."));
            }
            let _ = signals.recv_timeout(Duration::from_millis(500));
        }
    }

    /// `listener` runs on the chain's thread, and must return at once.
    pub fn on_chain_event(
        &self,
        listener: impl Fn(&ChainEvent) + Send + Sync + 'static,
    ) -> Subscription<ChainEvent> {
        self.chain_events.add(listener)
    }

    /// Changes whenever blocks may have been replaced.
    pub fn forks(&self) -> u64 {
        self.forks.load(Ordering::SeqCst)
    }

    /// Replaces the addresses for which `watcher` wants notifications.
    pub fn watch(&self, watcher: Watcher, addresses: Vec<Address>) {
        let changed = self.watched.lock().insert(watcher as u8, addresses.clone()) != Some(addresses);
        if changed {
            self.renew_watch();
        }
    }

    fn renew_watch(&self) {
        let watched = self.watched.lock();
        let mut seen = HashSet::new();
        if let Some(chain) = &*self.chain.read() {
            chain
                .watch(watched.values().flatten().copied().filter(|&address| seen.insert(address)).collect());
        }
    }

    /// Background threads end when they see this.
    pub fn is_closed(&self) -> bool {
        self.closed.load(Ordering::SeqCst)
    }

    fn ensure_open(&self) -> Result<()> {
        if self.is_closed() {
            Err(Error::failed(
                "network_closed",
                format!("The connection to the {} network was closed", self.network),
            ))
        } else {
            Ok(())
        }
    }

    pub fn close(&self) {
        self.closed.store(true, Ordering::SeqCst);
        self.engine.stop();
        let _connecting = self.connecting.lock();
        let chain = self.chain.write().take();
        drop(chain);
        self.practice.lock().take();
        self.ledger.lock().take();
    }
}
