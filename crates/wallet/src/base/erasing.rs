//! Erasing a wallet, all or nothing.
//!
//! A plan is written first, and then the removal of `vault.json` decides the matter. Before it the
//! wallet is whole; after it every start finishes the plan.

use std::{
    fs::{self, File, TryLockError},
    io::{self, Write},
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use purser_vault::{Vault, sync_dir};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{DataFolder, Error, Result, connection::credentials, own_files};

const PLAN: &str = "purser-erasing.json";
/// For the process that decided it to end, with its children.
const PATIENCE: Duration = Duration::from_secs(20);

/// What could not be found out any more once the first files are gone.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Plan {
    pub databases: Vec<String>,
    /// Of own nodes' passwords.
    pub keyring_entries: Vec<String>,
    /// Of Windows Hello or Touch ID.
    pub system_keys: Vec<String>,
}

/// What an erasure has left.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Erased {
    pub folder: String,
    /// The entries of the folder that were not this wallet's, or hold something that was not.
    pub kept: Vec<String>,
    /// How many passwords of own nodes the system's keyring would not remove.
    pub keyring_entries_left: usize,
}

pub(crate) fn busy() -> Error {
    Error::failed(
        "folder_busy",
        "Another Purser process is paying from this data folder or has it open. Nothing was erased; try again when it has ended",
    )
}

pub(crate) fn is_locked(path: &Path) -> bool {
    let Ok(file) = File::open(path) else { return false };
    let is_locked = matches!(file.try_lock(), Err(TryLockError::WouldBlock));
    // Closing alone would leave it locked while a child that is just starting has the file.
    let _ = file.unlock();
    is_locked
}

pub(crate) fn chain_lock(folder: &DataFolder) -> PathBuf {
    folder.path().join("practice").join("chain.lock")
}

/// Passes the point of no return, and removes the keys. An error means that nothing was erased.
pub(crate) fn decide(folder: &DataFolder, vault: &Vault, plan: &Plan) -> Result<()> {
    let path = folder.path().join(PLAN);
    let write = || -> io::Result<File> {
        let mut file = File::options().write(true).create(true).truncate(false).open(&path)?;
        file.lock()?;
        file.set_len(0)?;
        file.write_all(&serde_json::to_vec(plan)?)?;
        file.sync_all()?;
        sync_dir(folder.path()).map(|()| file)
    };
    let _turn = write().map_err(|error| Error::io("begin erasing")(error).and("Nothing was erased."))?;
    // A process that started before the plan was locked has taken it for an abandoned one.
    if !path.exists() {
        return Err(busy());
    }
    vault.withdraw().map_err(|error| Error::from(error).and("Nothing was erased."))?;
    // What fails here is tried again, and reported, by `finish`.
    let _ = own_files::remove_keys(folder.path());
    Ok(())
}

/// Finishes an erasure that was decided. Call it before anything in the folder is opened.
pub(super) fn finish(folder: &DataFolder) -> Result<Option<Erased>> {
    let path = folder.path().join(PLAN);
    if !path.exists() {
        return Ok(None);
    }
    let unusable = || Error::io(format!("use {}", path.display()));
    let file = match File::options().read(true).write(true).open(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(None),
        file => file.and_then(|file| file.lock().map(|()| file)).map_err(unusable())?,
    };
    if !path.exists() {
        return Ok(None);
    }
    let text = io::read_to_string(&file).map_err(unusable())?;
    let vault = Vault::at(&folder.vault());
    let erased = match serde_json::from_str(&text) {
        Ok(plan) if vault.is_withdrawn()? => {
            wait_for_others(folder)?;
            // One of them may have made a new wallet here.
            vault.is_withdrawn()?.then(|| carry_out(folder, &vault, &plan)).transpose()?
        }
        _ => None,
    };
    fs::remove_file(&path).and_then(|()| sync_dir(folder.path())).map_err(unusable())?;
    Ok(erased)
}

fn wait_for_others(folder: &DataFolder) -> Result<()> {
    let locks = [
        folder.profile().with_added_extension("lock"),
        folder.path().join("window.lock"),
        chain_lock(folder),
    ];
    let started = Instant::now();
    while locks.iter().any(|lock| is_locked(lock)) {
        if started.elapsed() > PATIENCE {
            return Err(unfinished("Another Purser process still has the folder open"));
        }
        std::thread::sleep(Duration::from_millis(50));
    }
    Ok(())
}

fn unfinished(why: impl std::fmt::Display) -> Error {
    Error::failed("erase_unfinished", why)
        .and("The wallet is partly erased; the next start of Purser goes on with it.")
}

fn carry_out(folder: &DataFolder, vault: &Vault, plan: &Plan) -> Result<Erased> {
    let path = folder.path();
    own_files::remove_keys(path).map_err(unfinished)?;
    vault.forget_system_keys(&plan.system_keys);
    let keyring_entries_left =
        plan.keyring_entries.iter().filter(|entry| !credentials::delete(entry)).count();
    // The web view's processes outlive the window for a moment, and Windows keeps their files until then.
    let started = Instant::now();
    while let Err(error) = own_files::remove_data(path, &plan.databases) {
        if !cfg!(windows) || started.elapsed() > PATIENCE {
            return Err(unfinished(error));
        }
        std::thread::sleep(Duration::from_millis(250));
    }
    sync_dir(path).map_err(unfinished)?;
    let mut kept = own_files::names(path)?;
    kept.retain(|name| name != PLAN);
    kept.sort();
    Ok(Erased { folder: path.display().to_string(), kept, keyring_entries_left })
}
