//! One process at a time pays from a data folder.

use std::{
    fs::{File, TryLockError},
    path::PathBuf,
    sync::{Arc, Weak},
};

use parking_lot::Mutex;

use crate::{Error, Result};

/// The right to pay. The system takes it back when the process ends, however it ends.
pub(crate) struct Lease {
    file: File,
}

impl Drop for Lease {
    fn drop(&mut self) {
        // Closing alone would leave it locked while a child that is just starting has the file.
        let _ = self.file.unlock();
    }
}

pub(crate) struct Lessor {
    path: PathBuf,
    held: Mutex<Weak<Lease>>,
}

impl Lessor {
    pub const BUSY: &str = "already_paying";

    pub fn new(path: PathBuf) -> Arc<Lessor> {
        Arc::new(Lessor { path, held: Mutex::default() })
    }

    /// This process's lease. `if_new` runs when nobody, here or elsewhere, held one.
    pub fn acquire(&self, if_new: impl FnOnce() -> Result<()>) -> Result<Arc<Lease>> {
        let mut held = self.held.lock();
        if let Some(lease) = held.upgrade() {
            return Ok(lease);
        }
        let unusable = || Error::io(format!("lock {}", self.path.display()));
        let file =
            File::options().write(true).create(true).truncate(false).open(&self.path).map_err(unusable())?;
        match file.try_lock() {
            Ok(()) => {}
            Err(TryLockError::Error(error)) => return Err(unusable()(error)),
            Err(TryLockError::WouldBlock) => {
                return Err(Error::failed(
                    Lessor::BUSY,
                    "Another Purser process is already paying from this data folder. Nothing was signed here; try again when it has finished",
                ));
            }
        }
        let lease = Arc::new(Lease { file });
        if_new()?;
        *held = Arc::downgrade(&lease);
        Ok(lease)
    }
}
