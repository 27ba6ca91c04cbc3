//! What can go wrong with a database.

use rusqlite::ErrorCode;

pub(crate) type Result<T> = std::result::Result<T, StoreError>;

#[derive(Debug, thiserror::Error)]
pub enum StoreError {
    #[error("the disk is full")]
    DiskFull,
    #[error("another program keeps the database locked")]
    Busy,
    #[error(
        "the database is damaged ({0}). When Purser next starts with no other copy running, it checks the file, sets it aside and rebuilds the history from the chain"
    )]
    Damaged(String),
    #[error(
        "the database has format {found} and this Purser knows formats up to {known}; install a newer Purser"
    )]
    Newer { found: u32, known: u32 },
    #[error("the database cannot be used: {0}")]
    Sqlite(rusqlite::Error),
    #[error("the database's folder cannot be used: {0}")]
    Io(std::io::Error),
}

impl StoreError {
    pub fn code(&self) -> &'static str {
        match self {
            StoreError::DiskFull => "disk_full",
            StoreError::Busy => "database_busy",
            StoreError::Damaged(_) => "database_damaged",
            StoreError::Newer { .. } => "database_newer",
            StoreError::Sqlite(_) | StoreError::Io(_) => "database",
        }
    }
}

impl From<rusqlite::Error> for StoreError {
    fn from(error: rusqlite::Error) -> StoreError {
        match error.sqlite_error_code() {
            Some(ErrorCode::DiskFull) => StoreError::DiskFull,
            // How a full disk shows when the write-ahead log's index cannot grow.
            _ if error
                .sqlite_error()
                .is_some_and(|error| error.extended_code.get() == rusqlite::ffi::SQLITE_IOERR_SHMSIZE) =>
            {
                StoreError::DiskFull
            }
            Some(ErrorCode::DatabaseBusy | ErrorCode::DatabaseLocked) => StoreError::Busy,
            Some(ErrorCode::DatabaseCorrupt | ErrorCode::NotADatabase) => {
                StoreError::Damaged(error.to_string())
            }
            _ => StoreError::Sqlite(error),
        }
    }
}

impl From<std::io::Error> for StoreError {
    fn from(error: std::io::Error) -> StoreError {
        match error.kind() {
            std::io::ErrorKind::StorageFull | std::io::ErrorKind::QuotaExceeded => StoreError::DiskFull,
            _ => StoreError::Io(error),
        }
    }
}

impl From<serde_json::Error> for StoreError {
    fn from(error: serde_json::Error) -> StoreError {
        StoreError::Sqlite(rusqlite::Error::ToSqlConversionFailure(error.into()))
    }
}
