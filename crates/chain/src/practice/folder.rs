//! The files of a practice chain.
//!
//! Two locks, both held by the validator's process, say what state it is in. The system releases
//! them however that process ends, so nothing stale is ever believed. They are empty files of their
//! own, because Windows lets nobody else read a locked file.

use std::{
    fs::{self, File, TryLockError},
    io::{self, Write},
    num::{NonZeroU16, NonZeroU32},
    path::{Path, PathBuf},
};

use nimiq_primitives::{networks::NetworkId, policy::Policy};
use purser_core::Hash;
use serde::{Deserialize, Serialize};

use super::{Endpoints, PracticeOptions};
use crate::ChainError;

pub const FORMAT: u32 = 1;
/// Written last when a chain is made: without it there is no chain.
pub const DESCRIPTION: &str = "chain.json";
pub const RUNNING: &str = "running.json";
pub const GENESIS: &str = "genesis.toml";
/// In place of `RUNNING`, in a folder that stands for the tests' network. No validator is started for it.
const TEST_NETWORK: &str = "network.json";
/// Held from the validator's start. Only validators contend for it.
const CHAIN_LOCK: &str = "chain.lock";
/// Held from when the chain makes blocks and `RUNNING` is current. Anyone may test it.
const READY_LOCK: &str = "ready.lock";

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Description {
    pub format: u32,
    pub id: String,
    pub short_epochs: bool,
    pub mempool_limit: Option<usize>,
}

/// What a client needs to join the chain.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Running {
    pub peer_port: u16,
    pub rpc_port: u16,
    pub mirror_ports: Vec<u16>,
    pub genesis_hash: Hash,
    #[serde(with = "hex")]
    pub genesis_block: Vec<u8>,
    /// Set for the tests' network.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub shape: Option<Shape>,
}

/// The lengths that the tests' network has chosen.
#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Shape {
    blocks_per_batch: NonZeroU32,
    batches_per_epoch: NonZeroU16,
    /// Nimiq allows no more than an epoch has.
    validity_batches: NonZeroU32,
}

impl Shape {
    pub fn policy(self, genesis_block_number: u32) -> Policy {
        Policy {
            blocks_per_batch: self.blocks_per_batch.get(),
            batches_per_epoch: self.batches_per_epoch.get(),
            transaction_validity_window: self.validity_batches.get(),
            genesis_block_number,
            ..Policy::default_for_network(NetworkId::DevAlbatross)
        }
    }
}

impl Running {
    /// What a client dials first. The tests' network has its further seeds in the mirrors' place.
    pub fn seeds(&self) -> Vec<String> {
        let further = self.mirror_ports.iter().filter(|_| self.shape.is_some());
        std::iter::once(&self.peer_port).chain(further).copied().map(peer_address).collect()
    }

    pub fn endpoints(&self) -> Endpoints {
        Endpoints {
            peer: peer_address(self.peer_port),
            rpc: format!("http://127.0.0.1:{}", self.rpc_port),
            mirrors: self.mirror_ports.iter().copied().map(peer_address).collect(),
        }
    }
}

pub fn peer_address(port: u16) -> String {
    format!("/ip4/127.0.0.1/tcp/{port}/ws")
}

pub fn named_address(port: u16) -> String {
    format!("/dns4/localhost/tcp/{port}/ws")
}

pub struct Folder(PathBuf);

impl Folder {
    pub fn new(dir: &Path) -> Folder {
        Folder(dir.to_owned())
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub(super) fn description(&self) -> Result<Option<Description>, String> {
        let path = self.0.join(DESCRIPTION);
        let bytes = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
            other => other.map_err(|error| format!("{} cannot be read: {error}", path.display()))?,
        };
        let safe = |id: &str| !id.is_empty() && id.bytes().all(|byte| byte.is_ascii_alphanumeric());
        match serde_json::from_slice::<Description>(&bytes) {
            Ok(found) if found.format == FORMAT && safe(&found.id) => Ok(Some(found)),
            _ => Err(format!(
                "{} is damaged or from a newer Purser. Delete its folder to start a new chain",
                path.display()
            )),
        }
    }

    /// Refuses options that the folder's chain cannot meet. The limit is set when the chain starts.
    pub(super) fn check(&self, options: PracticeOptions, started: bool) -> Result<(), String> {
        if options.mempool_limit == Some(0) {
            return Err("its mempool must hold at least one transaction".into());
        }
        let Some(found) = self.description()? else { return Ok(()) };
        if options.short_epochs && !found.short_epochs {
            return Err(format!(
                "the chain in {} has normal epochs. For short ones, use another folder or delete this one",
                self.0.display()
            ));
        }
        if started && options.mempool_limit.is_some() && options.mempool_limit != found.mempool_limit {
            return Err("it is already running with another mempool limit. Stop it first".into());
        }
        Ok(())
    }

    /// `Some` only while the chain runs, so that nobody dials a port that it has given up.
    pub fn running(&self) -> Option<Running> {
        self.test_network().or_else(|| self.validator_running())
    }

    pub fn test_network(&self) -> Option<Running> {
        let found: Running = serde_json::from_slice(&fs::read(self.0.join(TEST_NETWORK)).ok()?).ok()?;
        found.shape.is_some().then_some(found)
    }

    fn validator_running(&self) -> Option<Running> {
        let lock = File::open(self.0.join(READY_LOCK)).ok()?;
        match lock.try_lock_shared() {
            Err(TryLockError::WouldBlock) => self.last_run(),
            _ => {
                // Closing is not enough while a child that is being spawned shares the descriptor.
                let _ = lock.unlock();
                None
            }
        }
    }

    pub fn require_running(&self) -> Result<Running, ChainError> {
        self.running().ok_or_else(|| ChainError::Unreachable("the practice chain is not running".into()))
    }

    pub(super) fn last_run(&self) -> Option<Running> {
        serde_json::from_slice(&fs::read(self.0.join(RUNNING)).ok()?).ok()
    }

    /// `None` if another validator has the folder.
    pub(super) fn claim(&self) -> io::Result<Option<File>> {
        fs::create_dir_all(&self.0)?;
        let lock = self.lock_file(CHAIN_LOCK)?;
        match lock.try_lock() {
            Ok(()) => Ok(Some(lock)),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(error),
        }
    }

    pub(super) fn declare_ready(&self, running: &Running) -> io::Result<File> {
        self.write(RUNNING, &serde_json::to_vec_pretty(running)?)?;
        let lock = self.lock_file(READY_LOCK)?;
        lock.lock()?;
        Ok(lock)
    }

    fn lock_file(&self, name: &str) -> io::Result<File> {
        File::options().create(true).truncate(false).write(true).open(self.0.join(name))
    }

    /// All or nothing. Only the holder of the chain's lock writes.
    pub(super) fn write(&self, name: &str, bytes: &[u8]) -> io::Result<()> {
        let draft = self.0.join(format!("{name}.new"));
        let mut file = File::create(&draft)?;
        file.write_all(bytes)?;
        file.sync_all()?;
        drop(file);
        fs::rename(draft, self.0.join(name))
    }
}
