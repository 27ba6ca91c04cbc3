//! Reading and writing the files that users exchange.

use std::{fs, io::Write, path::Path};

use serde_json::Value;

use super::{Error, Result};

/// Writes a file that only the user can read. A file of that name stays until the new one is whole.
pub(crate) fn write_private(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || {
        let path = std::path::absolute(path)?;
        let folder = path.parent().unwrap_or(&path);
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        if fs::read(file.path())? != bytes {
            return Err(std::io::Error::other("it does not read back"));
        }
        file.persist(&path)?;
        purser_vault::sync_dir(folder)
    };
    write().map_err(Error::io(format!("write {}", path.display())))
}

/// With or without a byte-order mark.
pub(crate) fn read_json(bytes: &[u8]) -> serde_json::Result<Value> {
    serde_json::from_slice(bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes))
}
