//! The data folder, and where things are in it.

use std::{
    fs,
    path::{Path, PathBuf},
};

use purser_chain::SyncMode;
use purser_vault::Vault;

use super::erasing::{self, Erased};
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub struct DataFolder(PathBuf);

impl DataFolder {
    /// Makes `path`, or the user's usual folder, if it is missing, and keeps other users out of it.
    /// An erasure that was decided is finished first.
    pub fn open(path: Option<&Path>) -> Result<DataFolder> {
        let path = locate(path).ok_or_else(|| {
            Error::failed("no_data_folder", "This user has no home folder; name one with --data-dir")
        })?;
        let unusable = || Error::io(format!("use the data folder {}", path.display()));
        let absolute = std::path::absolute(&path).map_err(unusable())?;
        make_private(&absolute).map_err(unusable())?;
        let folder = DataFolder(absolute);
        erasing::finish(&folder)?;
        Ok(folder)
    }

    /// Finishes an erasure that was decided, if there is one, and says what it left. It makes nothing.
    pub fn finish_erasing(path: Option<&Path>) -> Result<Option<Erased>> {
        let path = locate(path).and_then(|path| std::path::absolute(path).ok());
        path.map_or(Ok(None), |path| erasing::finish(&DataFolder(path)))
    }

    /// Whether [`DataFolder::open`] would find a folder that has been used. It makes nothing.
    pub fn exists(path: Option<&Path>) -> bool {
        locate(path).is_some_and(|path| {
            let folder = DataFolder(path);
            folder.profile().exists() || Vault::at(&folder.vault()).is_withdrawn().is_ok_and(|gone| !gone)
        })
    }

    pub fn path(&self) -> &Path {
        &self.0
    }

    pub fn logs(&self) -> PathBuf {
        self.0.join("logs")
    }

    pub(crate) fn vault(&self) -> PathBuf {
        self.0.join("vault")
    }

    pub(crate) fn profile(&self) -> PathBuf {
        self.0.join("profile.sqlite")
    }

    /// `name` is the network's; each practice chain has one of its own.
    pub(crate) fn ledger(&self, name: &str) -> PathBuf {
        self.0.join(format!("{name}.sqlite"))
    }

    /// Each mode has its own, since pico's may rest on Nimiq's checkpoint and light's may not.
    pub(crate) fn verified(&self, name: &str, sync: SyncMode) -> PathBuf {
        self.0.join(format!("{name}.{}.json", if sync == SyncMode::Light { "light" } else { "pico" }))
    }

    pub(crate) fn drafts(&self) -> PathBuf {
        self.0.join("drafts")
    }

    pub(crate) fn payer_lock(&self) -> PathBuf {
        self.0.join("payer.lock")
    }
}

fn locate(path: Option<&Path>) -> Option<PathBuf> {
    path.map(Path::to_owned).or_else(|| dirs::data_local_dir().map(|data| data.join("purser")))
}

#[cfg(unix)]
fn make_private(path: &Path) -> std::io::Result<()> {
    use std::os::unix::fs::{DirBuilderExt, PermissionsExt};

    const STICKY: u32 = 0o1000;
    fs::DirBuilder::new().recursive(true).mode(0o700).create(path)?;
    let mode = fs::metadata(path)?.permissions().mode();
    if mode & STICKY != 0 {
        return Err(std::io::Error::other("all users share it; name a folder inside it"));
    }
    if mode & 0o077 != 0 {
        fs::set_permissions(path, fs::Permissions::from_mode(0o700))?;
    }
    Ok(())
}

/// On Windows a folder inherits its access list, and that of the user's profile is private.
#[cfg(not(unix))]
fn make_private(path: &Path) -> std::io::Result<()> {
    fs::create_dir_all(path)
}
