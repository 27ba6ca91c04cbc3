//! The practice chain: a real Albatross chain with one validator, on loopback, kept in a folder.
//!
//! Any number of processes can use a folder's chain. The first runs it as a child, and when that one
//! goes, the next to call [`PracticeChain::ensure_running`] takes over.

mod faucet;
mod folder;
mod genesis;
mod mirror;
mod network;
mod peer;
mod validator;

use std::{
    path::Path,
    sync::{Arc, mpsc},
    thread,
    time::{Duration, Instant},
};

use folder::Running;
pub(crate) use folder::{Folder, Shape};
pub use network::network_id;
use parking_lot::Mutex;
pub(crate) use peer::run as run_peer;
use purser_core::{Address, Hash, Luna};
use serde::{Deserialize, Serialize};
pub(crate) use validator::run as run_validator;
use validator::{Orders, Outcome};

use crate::{ChainError, Location, Locator, process::Process};

pub(crate) const MARKER: &str = "__practice";
pub(crate) const PEER_MARKER: &str = "__peer";
const START_LIMIT: Duration = Duration::from_secs(90);
/// A start can fail by chance, when another program takes a port that was free a moment ago.
const START_TRIES: u32 = 3;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct PracticeOptions {
    /// Makes a new chain with batches of 32 blocks, epochs of 128 and a validity of 64, in place of
    /// mainnet's parameters. An existing chain keeps its kind.
    pub short_epochs: bool,
    /// How many pending transactions of one sender the validator holds. The folder remembers it.
    pub mempool_limit: Option<usize>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Endpoints {
    /// A multiaddress.
    pub peer: String,
    /// `http://127.0.0.1:PORT`. WebSocket clients add `/ws`.
    pub rpc: String,
    /// On a short-epoch chain, two more multiaddresses, for clients that insist on three peers.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub mirrors: Vec<String>,
}

/// A short name, safe in file names, that differs for each newly made chain. `None` if the folder
/// holds no chain yet.
pub fn identity(dir: &Path) -> Option<String> {
    Some(Folder::new(dir).description().ok()??.id)
}

/// Finds the folder's chain while it runs.
pub fn locator(dir: &Path) -> Locator {
    let folder = Folder::new(dir);
    Arc::new(move || {
        let running = folder.require_running()?;
        Ok(Location { rpc: running.endpoints().rpc, genesis_hash: running.genesis_hash })
    })
}

/// The use of a folder's chain. If this value started the chain, dropping it stops the chain.
pub struct PracticeChain {
    folder: Folder,
    options: PracticeOptions,
    /// Held throughout a start, so that threads do not start one chain twice.
    starting: Mutex<()>,
    child: Mutex<Option<Process>>,
    endpoints: Mutex<Endpoints>,
}

impl PracticeChain {
    /// Uses the folder's running chain or starts it, and returns when it makes blocks.
    pub fn open(dir: &Path, options: PracticeOptions) -> Result<PracticeChain, ChainError> {
        let dir = std::path::absolute(dir).map_err(|error| ChainError::Practice(error.to_string()))?;
        let chain = PracticeChain {
            folder: Folder::new(&dir),
            options,
            starting: Mutex::new(()),
            child: Mutex::new(None),
            endpoints: Mutex::default(),
        };
        chain.folder.check(options, false).map_err(ChainError::Practice)?;
        chain.ensure_running()?;
        chain.folder.check(options, true).map_err(ChainError::Practice)?;
        Ok(chain)
    }

    /// Starts the chain again if the process that ran it has gone. Cheap while it runs.
    pub fn ensure_running(&self) -> Result<(), ChainError> {
        let _starting = self.starting.lock();
        *self.endpoints.lock() = self.find_or_start().map_err(ChainError::Practice)?.endpoints();
        Ok(())
    }

    /// Where the chain runs, or last ran.
    pub fn endpoints(&self) -> Endpoints {
        self.folder.running().map_or_else(|| self.endpoints.lock().clone(), |running| running.endpoints())
    }

    /// Whether the chain runs as this value's child.
    pub fn is_owner(&self) -> bool {
        self.child.lock().as_mut().is_some_and(Process::is_alive)
    }

    /// Pays from the faucet, and returns once the payment is in a block.
    pub fn fund(&self, to: Address, amount: Luna) -> Result<Hash, ChainError> {
        // On a thread of its own, because the caller's may already be inside a runtime.
        thread::scope(|scope| scope.spawn(|| faucet::pay(self, to, amount)).join())
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }

    fn find_or_start(&self) -> Result<Running, String> {
        let deadline = Instant::now() + START_LIMIT;
        let mut failures = 0;
        while Instant::now() < deadline {
            if let Some(running) = self.folder.running() {
                return Ok(running);
            }
            match self.start(deadline) {
                Ok(Outcome::Ready) => {}
                Ok(Outcome::Taken) => self.await_other_start(),
                Ok(Outcome::Failed(why)) | Err(why) => {
                    failures += 1;
                    if failures == START_TRIES {
                        return Err(why);
                    }
                }
            }
        }
        Err("it did not start in time".into())
    }

    fn start(&self, deadline: Instant) -> Result<Outcome, String> {
        drop(self.child.lock().take());
        let (sender, outcomes) = mpsc::channel();
        let process = Process::spawn(MARKER, move |outcome| drop(sender.send(outcome)))
            .map_err(|error| format!("its process could not be started: {error}"))?;
        let dir = self.folder.path().to_str().ok_or("its folder's name is not valid Unicode")?;
        process.send(&Orders { dir: dir.into(), options: self.options });
        match outcomes.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
            Ok(Some(Outcome::Ready)) => {
                *self.child.lock() = Some(process);
                Ok(Outcome::Ready)
            }
            Ok(Some(outcome)) => Ok(outcome),
            Ok(None) => Err(format!("its process ended. {}", process.last_words())),
            Err(_) => Err("it did not start in time".into()),
        }
    }

    /// Only for a while, since the other process can die before its chain is ready.
    fn await_other_start(&self) {
        let end = Instant::now() + Duration::from_millis(500);
        while self.folder.running().is_none() && Instant::now() < end {
            thread::sleep(Duration::from_millis(25));
        }
    }
}
