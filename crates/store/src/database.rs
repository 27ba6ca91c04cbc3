//! One SQLite file: a writer, and readers that each see a snapshot while it works.

use std::{
    fs::{File, TryLockError},
    path::{Path, PathBuf},
};

use parking_lot::Mutex;
use rusqlite::{Connection, TransactionBehavior};

use crate::{
    error::{Result, StoreError},
    opening::{self, Opened},
};

const IDLE_READERS: usize = 4;

pub(crate) struct Database {
    path: PathBuf,
    format: u32,
    writer: Mutex<Connection>,
    readers: Mutex<Vec<Connection>>,
    in_use: File,
}

impl Database {
    /// Opens or makes the file and applies the `migrations` that it lacks; their number is its
    /// format version. `after_loss` runs in a new file that replaces a damaged or missing one.
    pub fn open(path: &Path, migrations: &[&str], after_loss: &str) -> Result<Database> {
        let Opened { writer, in_use } = opening::open(path, migrations, after_loss)?;
        Ok(Database {
            path: path.to_owned(),
            format: migrations.len() as u32,
            writer: Mutex::new(writer),
            readers: Mutex::default(),
            in_use,
        })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn format(&self) -> u32 {
        self.format
    }

    /// Runs `work` on one snapshot. It never waits for a writer.
    pub fn read<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let idle = self.readers.lock().pop();
        let mut reader = idle.map_or_else(|| opening::connect(&self.path), Ok)?;
        let result = reader.transaction().map_err(Into::into).and_then(|snapshot| work(&snapshot));
        let mut readers = self.readers.lock();
        if readers.len() < IDLE_READERS {
            readers.push(reader);
        }
        self.noting_damage(result)
    }

    /// Runs `work` in one transaction, which is on the disk on `Ok` and undone on `Err`.
    pub fn write<T>(&self, work: impl FnOnce(&Connection) -> Result<T>) -> Result<T> {
        let mut writer = self.writer.lock();
        let result = writer
            .transaction_with_behavior(TransactionBehavior::Immediate)
            .map_err(Into::into)
            .and_then(|tx| {
                let value = work(&tx)?;
                tx.commit()?;
                Ok(value)
            });
        self.noting_damage(result)
    }

    /// Runs `work` while no other `Database` has the file open, or can open it. `None` if one has.
    pub fn alone<T>(&self, work: impl FnOnce() -> T) -> Result<Option<T>> {
        self.in_use.unlock()?;
        let done = match self.in_use.try_lock() {
            Ok(()) => Ok(Some(work())),
            Err(TryLockError::WouldBlock) => Ok(None),
            Err(TryLockError::Error(error)) => Err(error.into()),
        };
        let _ = self.in_use.unlock();
        if let Err(error) = self.in_use.lock_shared() {
            tracing::warn!(%error, "could not mark the database as in use again");
        }
        done
    }

    /// Frees the pages that are cached. They are read again when they are needed.
    pub fn drop_caches(&self) {
        self.readers.lock().clear();
        let _ = self.writer.lock().release_memory();
    }

    fn noting_damage<T>(&self, result: Result<T>) -> Result<T> {
        if let Err(StoreError::Damaged(cause)) = &result {
            opening::suspect(&self.path, cause);
        }
        result
    }
}

/// All the rows of a query.
pub(crate) fn rows<T>(
    db: &Connection,
    sql: &str,
    params: impl rusqlite::Params,
    read: impl FnMut(&rusqlite::Row<'_>) -> rusqlite::Result<T>,
) -> Result<Vec<T>> {
    Ok(db.prepare_cached(sql)?.query_map(params, read)?.collect::<rusqlite::Result<_>>()?)
}

/// The first row of a query, if it has one.
pub(crate) fn row<T>(
    db: &Connection,
    sql: &str,
    params: impl rusqlite::Params,
    read: impl FnOnce(&rusqlite::Row<'_>) -> rusqlite::Result<T>,
) -> Result<Option<T>> {
    Ok(rusqlite::OptionalExtension::optional(db.prepare_cached(sql)?.query_row(params, read))?)
}

/// Runs a statement and counts the rows that it changed.
pub(crate) fn run(db: &Connection, sql: &str, params: impl rusqlite::Params) -> Result<usize> {
    Ok(db.prepare_cached(sql)?.execute(params)?)
}
