//! Which entries of a data folder are Purser's. `--data-dir` may name a folder that has other
//! files, even in `logs` or `drafts`, so each is known by its name and nothing by its place alone.

use std::{
    fs,
    io::{self, ErrorKind},
    path::{Path, PathBuf},
};

use purser_core::Network;
use purser_store::snapshot;

use super::{
    Error, Result,
    restoring::{databases, is_database},
};

/// In a pattern, `#` stands for digits and hyphens, and `*` for letters and digits.
const BESIDE_DATABASE: &[&str] = &[
    "",
    ".before-restore",
    ".format-#",
    ".damaged-#",
    ".suspect",
    ".damaged-#.suspect",
    ".made",
    ".opening",
    ".lock",
];
const BY_SQLITE: &[&str] = &["", "-wal", "-shm", "-journal"];
const BESIDE_LEDGER: &[&str] = &[".light.json", ".pico.json", ".light.#.new", ".pico.#.new"];
const IN_VAULT: &[&str] = &["vault.json", "keys-#.stronghold", "keys-#.stronghold.*", "draft-#.json", "lock"];
const IN_PRACTICE: &[&str] = &[
    "chain.json",
    "running.json",
    "genesis.toml",
    "chain.json.new",
    "running.json.new",
    "genesis.toml.new",
    "ready.lock",
];
/// What WebKitGTK and WebView2 keep.
const IN_WEBVIEW: &[&str] = &[
    "CacheStorage",
    "EBWebView",
    "WebKitCache",
    "cookies",
    "databases",
    "deviceidhashsalts",
    "hsts-storage.sqlite",
    "hsts-storage.sqlite-journal",
    "itp",
    "localstorage",
    "mediakeys",
    "serviceworkers",
    "storage",
];
/// The lengths of the random end of a temporary name, of a practice chain's id, and of a hash.
const RANDOM: usize = 6;
const CHAIN_ID: usize = 12;
const HASH: usize = 64;

fn fits(pattern: &str, name: &str) -> bool {
    let Some(at) = pattern.find(['#', '*']) else { return pattern == name };
    let Some(rest) = name.strip_prefix(&pattern[..at]) else { return false };
    let is_part = |byte: &u8| match pattern.as_bytes()[at] {
        b'#' => byte.is_ascii_digit() || *byte == b'-',
        _ => byte.is_ascii_alphanumeric(),
    };
    let most = rest.bytes().take_while(is_part).count();
    (1..=most).any(|length| fits(&pattern[at + 1..], &rest[length..]))
}

fn fits_any(patterns: &[&str], name: &str) -> bool {
    patterns.iter().any(|pattern| fits(pattern, name))
}

fn is_temporary(prefix: &str, name: &str) -> bool {
    name.strip_prefix(prefix).is_some_and(|end| end.len() == RANDOM && fits("*", end))
}

fn is_hex(name: &str, length: usize) -> bool {
    name.len() == length && name.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn is_of_database(database: &str, name: &str) -> bool {
    let Some(end) = name.strip_prefix(database) else { return false };
    BY_SQLITE.iter().filter_map(|suffix| end.strip_suffix(suffix)).any(|end| fits_any(BESIDE_DATABASE, end))
}

/// The databases that Purser made. A file of the user's may be called `test.sqlite` too.
pub(crate) fn own_databases(folder: &Path) -> Result<Vec<String>> {
    let opened =
        names(folder)?.into_iter().filter_map(|name| Some(name.strip_suffix(".opening")?.to_owned()));
    let mut own: Vec<String> = opened.filter(|name| is_database(name)).collect();
    // A restored ledger has nothing beside it until its network is used.
    let mut restored = databases(folder)?;
    restored.retain(|name| !own.contains(name) && snapshot::is_ledger(&folder.join(name)));
    own.extend(restored);
    own.sort();
    Ok(own)
}

/// The vaults that a recovery or a restore has set aside.
pub(crate) fn old_vaults(folder: &Path) -> Result<Vec<PathBuf>> {
    matching(folder, |name| fits("vault.old-#", name))
}

pub(crate) fn names(folder: &Path) -> Result<Vec<String>> {
    let entries = match fs::read_dir(folder) {
        Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Ok(Vec::new());
        }
        entries => entries.and_then(|entries| entries.collect::<io::Result<Vec<_>>>()),
    };
    let entries = entries.map_err(Error::io(format!("list {}", folder.display())))?;
    Ok(entries.iter().map(|entry| entry.file_name().to_string_lossy().into_owned()).collect())
}

fn matching(folder: &Path, is_own: impl Fn(&str) -> bool) -> Result<Vec<PathBuf>> {
    Ok(names(folder)?.iter().filter(|name| is_own(name)).map(|name| folder.join(name)).collect())
}

fn removed(path: &Path, outcome: io::Result<()>) -> Result<()> {
    match outcome {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        outcome => outcome.map_err(Error::io(format!("remove {}", path.display()))),
    }
}

/// Removes files, and never a folder that has such a name.
fn remove_files(folder: &Path, is_own: impl Fn(&str) -> bool) -> Result<()> {
    let mut files = matching(folder, is_own)?.into_iter().filter(|path| !path.is_dir());
    files.try_for_each(|path| removed(&path, fs::remove_file(&path)))
}

/// Removes files, and folders with all that is in them. It follows no link.
fn remove_trees(folder: &Path, is_own: impl Fn(&str) -> bool) -> Result<()> {
    remove_files(folder, &is_own)?;
    matching(folder, is_own)?.iter().try_for_each(|path| removed(path, fs::remove_dir_all(path)))
}

/// The folder goes only if that leaves it empty.
fn empty_out(folder: &Path, is_own: impl Fn(&str) -> bool) -> Result<()> {
    remove_files(folder, is_own)?;
    let _ = fs::remove_dir(folder);
    Ok(())
}

/// Removes every vault, also those that were set aside or half made.
pub(crate) fn remove_keys(folder: &Path) -> Result<()> {
    let is_scratch = |name: &str| {
        ["restore.staging", "restore.decided"].contains(&name)
            || ["recovering-", "backing-up-"].iter().any(|prefix| is_temporary(prefix, name))
    };
    for scratch in matching(folder, is_scratch)? {
        empty_out(&scratch.join("vault"), |name| fits_any(IN_VAULT, name))?;
        empty_out(&scratch, |name| {
            let database = name.find(".sqlite").map(|at| &name[..at + ".sqlite".len()]);
            name == "vault.made"
                || is_temporary(".tmp", name)
                || database.is_some_and(|database| is_database(database) && is_of_database(database, name))
        })?;
    }
    for vault in old_vaults(folder)?.into_iter().chain([folder.join("vault")]) {
        empty_out(&vault, |name| fits_any(IN_VAULT, name))?;
    }
    remove_files(folder, |name| name == "vault.made")
}

/// Removes all else. It can be run again after any interruption: a lock file that shows whose its
/// neighbours are goes after them.
pub(crate) fn remove_data(folder: &Path, databases: &[String]) -> Result<()> {
    for database in databases.iter().filter(|name| is_database(name)) {
        let stem = database.trim_end_matches(".sqlite");
        remove_files(folder, |name| {
            is_of_database(database, name)
                || name.strip_prefix(stem).is_some_and(|end| fits_any(BESIDE_LEDGER, end))
        })?;
    }
    let drafts = folder.join("drafts");
    let is_network = |name: &str| {
        Network::ALL.iter().any(|network| {
            name.strip_prefix(network.name()).is_some_and(|end| fits_any(&["", ".unread-#"], end))
        })
    };
    for draft in matching(&drafts, is_network)? {
        empty_out(&draft, |name| name == "draft.json" || is_hex(name, HASH) || is_temporary(".tmp", name))?;
    }
    let _ = fs::remove_dir(drafts);

    let practice = folder.join("practice");
    if practice.join("chain.lock").exists() {
        remove_trees(&practice, |name| name.strip_prefix("node-").is_some_and(|id| is_hex(id, CHAIN_ID)))?;
        remove_files(&practice, |name| fits_any(IN_PRACTICE, name))?;
        remove_files(&practice, |name| name == "chain.lock")?;
    }
    let _ = fs::remove_dir(practice);

    if folder.join("window.lock").exists() {
        remove_trees(&folder.join("webview"), |name| IN_WEBVIEW.contains(&name))?;
        let _ = fs::remove_dir(folder.join("webview"));
        empty_out(&folder.join("inbox"), |name| fits("#.note", name))?;
        remove_files(folder, |name| ["window.json", "window.new"].contains(&name))?;
    }
    empty_out(&folder.join("logs"), |name| fits("purser.#.log", name))?;
    remove_files(folder, |name| ["window.lock", "payer.lock", "restore.lock"].contains(&name))
}
