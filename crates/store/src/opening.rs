//! Opening a database file: upgrades, and what happens to a damaged one.

use std::{
    fs::{self, File},
    io,
    path::{Path, PathBuf},
    time::Duration,
};

use rusqlite::{Connection, TransactionBehavior, config::DbConfig};

use crate::error::{Result, StoreError};

/// Long enough for another process to write a list of a million rows.
const BUSY_TIMEOUT: Duration = Duration::from_secs(60);

pub(crate) struct Opened {
    pub writer: Connection,
    /// A shared lock that says the file must not be moved.
    pub in_use: File,
}

pub(crate) fn open(path: &Path, migrations: &[&str], after_loss: &str) -> Result<Opened> {
    // One process at a time decides whether to make, upgrade or replace the file.
    let turn = lock_file(&beside(path, ".opening"))?;
    turn.lock()?;
    let in_use = lock_file(&beside(path, ".lock"))?;
    // Left once a database exists, so that its disappearance is noticed too.
    let witness = beside(path, ".made");
    let after_loss = if witness.exists() { after_loss } else { "" };
    let writer = match prepare(path, migrations, after_loss) {
        Err(StoreError::Damaged(cause)) if in_use.try_lock().is_ok() => {
            let kept = set_aside(path)?;
            tracing::error!(%cause, kept = %kept.display(), "set a damaged database aside");
            in_use.unlock()?;
            prepare(path, migrations, after_loss)
        }
        other => other,
    }?;
    in_use.lock_shared()?;
    if !witness.exists() {
        File::create(witness)?.sync_all()?;
    }
    Ok(Opened { writer, in_use })
}

pub(crate) fn connect(path: &Path) -> Result<Connection> {
    let db = Connection::open(path)?;
    db.busy_timeout(BUSY_TIMEOUT)?;
    db.set_prepared_statement_cache_capacity(64);
    // `fullfsync` is what makes a sync reach the disk on macOS.
    db.execute_batch("PRAGMA synchronous = FULL; PRAGMA fullfsync = ON; PRAGMA foreign_keys = ON;")?;
    Ok(db)
}

/// Asks for a full check at the next opening. A check at every opening would be too slow.
pub(crate) fn suspect(path: &Path, cause: &str) {
    tracing::error!(%cause, path = %path.display(), "the database is damaged");
    if let Err(error) = fs::write(beside(path, ".suspect"), cause) {
        tracing::warn!(%error, "could not mark the database for a check");
    }
}

/// The damage that was noted since the file was opened.
pub(crate) fn suspicion(path: &Path) -> Option<String> {
    fs::read_to_string(beside(path, ".suspect")).ok()
}

/// The damaged files that were set aside, oldest first.
pub(crate) fn kept_files(path: &Path) -> Vec<PathBuf> {
    kept_names(path).take_while(|name| name.exists()).collect()
}

fn kept_names(path: &Path) -> impl Iterator<Item = PathBuf> {
    (1..).map(move |number| beside(path, &format!(".damaged-{number}")))
}

/// Reads the whole file, and fails with [`StoreError::Damaged`] at the first fault.
pub(crate) fn check(db: &Connection) -> Result<()> {
    let verdict: String = db.query_row("PRAGMA integrity_check(1)", [], |row| row.get(0))?;
    if verdict == "ok" { Ok(()) } else { Err(StoreError::Damaged(verdict)) }
}

fn prepare(path: &Path, migrations: &[&str], after_loss: &str) -> Result<Connection> {
    let mut db = connect(path)?;
    // Closing would otherwise write the log into a file that is newer or damaged, and delete it.
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, true)?;
    let known = migrations.len() as u32;
    let found: u32 = db.query_row("PRAGMA user_version", [], |row| row.get(0))?;
    if found > known {
        return Err(StoreError::Newer { found, known });
    }
    db.execute_batch("PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 67108864; PRAGMA cache_size = -16384; PRAGMA wal_autocheckpoint = 8192;")?;
    let mark = beside(path, ".suspect");
    if mark.exists() {
        check(&db)?;
        fs::remove_file(mark)?;
    }
    // Reads the schema, so that damage to it shows now, while the file can still be replaced.
    db.prepare("SELECT 1 FROM sqlite_schema")?;
    db.set_db_config(DbConfig::SQLITE_DBCONFIG_NO_CKPT_ON_CLOSE, false)?;
    if found == known {
        return Ok(db);
    }
    if found > 0 {
        db.backup("main", beside(path, &format!(".format-{found}")), None::<fn(rusqlite::backup::Progress)>)?;
    }
    let upgrade = db.transaction_with_behavior(TransactionBehavior::Immediate)?;
    for migration in &migrations[found as usize..] {
        upgrade.execute_batch(migration)?;
    }
    if found == 0 {
        upgrade.execute_batch(after_loss)?;
    }
    upgrade.pragma_update(None, "user_version", known)?;
    upgrade.commit()?;
    Ok(db)
}

/// Renames the file and its log to a name not used before.
fn set_aside(path: &Path) -> Result<PathBuf> {
    let kept =
        kept_names(path).find(|name| !name.exists()).ok_or_else(|| io::Error::other("no free file name"))?;
    // The log goes first: left behind by a crash, it would be played into the new file.
    for suffix in ["-wal", "-shm", ".suspect", ""] {
        match fs::rename(beside(path, suffix), beside(&kept, suffix)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error.into()),
            _ => {}
        }
    }
    Ok(kept)
}

fn lock_file(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create(true).truncate(false).open(path)
}

pub(crate) fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
