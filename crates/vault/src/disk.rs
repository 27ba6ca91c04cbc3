//! The vault's folder. `vault.json` names the one snapshot that counts, so a single rename switches
//! keys, slots and addresses together.

use std::{
    fs::{self, File, OpenOptions},
    io::{self, ErrorKind, Write},
    path::{Path, PathBuf},
};

use crate::{
    VaultError, cipher,
    manifest::{self, Manifest, ManifestFile},
};

const MANIFEST: &str = "vault.json";
const LOCK: &str = "lock";
const SNAPSHOT_PREFIX: &str = "keys-";
const DRAFT_PREFIX: &str = "draft-";

/// The folder, locked against writers for as long as this lives.
pub(crate) struct Folder {
    dir: PathBuf,
    _lock: Option<File>,
}

impl Folder {
    /// Creates nothing, and works on a read-only disk.
    pub(crate) fn for_reading(dir: &Path) -> Folder {
        let lock = File::open(dir.join(LOCK)).ok().filter(|lock| lock.lock_shared().is_ok());
        Folder { dir: dir.to_owned(), _lock: lock }
    }

    /// Waits for other readers and writers, which hold the lock only for moments.
    pub(crate) fn for_writing(dir: &Path) -> Result<Folder, VaultError> {
        let mut builder = fs::DirBuilder::new();
        #[cfg(unix)]
        std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
        builder.recursive(true).create(dir).map_err(VaultError::io(dir))?;
        let path = dir.join(LOCK);
        // Never truncated, which Windows may refuse while another process holds the lock.
        let lock = private().truncate(false).open(&path).and_then(|lock| lock.lock().map(|()| lock));
        Ok(Folder { dir: dir.to_owned(), _lock: Some(lock.map_err(VaultError::io(&path))?) })
    }

    pub(crate) fn snapshot(&self, generation: u64) -> PathBuf {
        self.dir.join(format!("{SNAPSHOT_PREFIX}{generation}.stronghold"))
    }

    fn draft(&self, generation: u64) -> PathBuf {
        self.dir.join(format!("{DRAFT_PREFIX}{generation}.json"))
    }

    /// The current manifest, once it and its snapshot are found whole. `None` only if no vault was
    /// ever completed here.
    pub(crate) fn read(&self) -> Result<Option<Manifest>, VaultError> {
        let path = self.dir.join(MANIFEST);
        match fs::read(&path) {
            Ok(bytes) => self.checked(&bytes).map(Some),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                // The first draft is made before the first snapshot and is gone after the switch.
                let unfinished = self.draft(1).exists();
                if !witness(&self.dir).exists() && (unfinished || self.files(SNAPSHOT_PREFIX)?.is_empty()) {
                    return Ok(None);
                }
                Err(VaultError::Damaged(format!("{} is missing", path.display())))
            }
            Err(error) => Err(VaultError::io(&path)(error)),
        }
    }

    fn checked(&self, bytes: &[u8]) -> Result<Manifest, VaultError> {
        let file = ManifestFile::parse(bytes)?;
        let path = self.snapshot(file.manifest.generation);
        let damaged = |how| Err(VaultError::Damaged(format!("{} {how}", path.display())));
        match fs::read(&path) {
            Ok(snapshot) if cipher::sha256(&snapshot) == file.snapshot_sha256 && is_cheap(&snapshot) => {
                Ok(file.manifest)
            }
            Ok(_) => damaged("is not as it was written"),
            Err(error) if error.kind() == ErrorKind::NotFound => damaged("is missing"),
            Err(error) => Err(VaultError::io(&path)(error)),
        }
    }

    /// Makes `manifest` current. `save` writes its snapshot and `load` reads it back; until both
    /// have succeeded and all is on the disk, the previous generation stays in force.
    pub(crate) fn switch<T>(
        &self,
        manifest: &Manifest,
        save: impl FnOnce(&Path) -> Result<(), VaultError>,
        load: impl FnOnce(&Path) -> Result<T, VaultError>,
    ) -> Result<T, VaultError> {
        let (draft, snapshot) = (self.draft(manifest.generation), self.snapshot(manifest.generation));
        let mut file = create_private(&draft).map_err(VaultError::io(&draft))?;
        self.sync()?;
        save(&snapshot)?;
        #[cfg(unix)]
        {
            // The folder is private already, so a file system without modes does no harm.
            let _ = fs::set_permissions(&snapshot, std::os::unix::fs::PermissionsExt::from_mode(0o600));
        }
        let contents = ManifestFile {
            version: manifest::version_for(manifest.accounts.iter()),
            manifest: manifest.clone(),
            manifest_sha256: manifest.digest(),
            snapshot_sha256: cipher::sha256(&fs::read(&snapshot).map_err(VaultError::io(&snapshot))?),
        };
        let json = serde_json::to_vec_pretty(&contents).map_err(VaultError::internal)?;
        file.write_all(&json).and_then(|()| file.sync_all()).map_err(VaultError::io(&draft))?;
        drop(file);
        self.sync()?;

        self.checked(&fs::read(&draft).map_err(VaultError::io(&draft))?)?;
        let loaded = load(&snapshot)?;
        fs::rename(&draft, self.dir.join(MANIFEST)).map_err(VaultError::io(&draft))?;
        self.sync()?;
        self.sweep(&snapshot);
        let _ = create_private(&witness(&self.dir));
        Ok(loaded)
    }

    /// An error means that it is still there.
    pub(crate) fn remove_manifest(&self) -> Result<(), VaultError> {
        let path = self.dir.join(MANIFEST);
        fs::remove_file(&path).map_err(VaultError::io(&path))?;
        let _ = self.sync();
        Ok(())
    }

    /// Removes earlier generations, and what a crash left behind.
    fn sweep(&self, current: &Path) {
        let files =
            [SNAPSHOT_PREFIX, DRAFT_PREFIX].into_iter().flat_map(|prefix| self.files(prefix)).flatten();
        for stale in files.filter(|path| path != current) {
            if let Err(error) = fs::remove_file(&stale) {
                tracing::warn!(%error, path = %stale.display(), "an old vault file stays");
            }
        }
    }

    fn files(&self, prefix: &str) -> Result<Vec<PathBuf>, VaultError> {
        match fs::read_dir(&self.dir) {
            Ok(entries) => Ok(entries
                .flatten()
                .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
                .map(|entry| entry.path())
                .collect()),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(Vec::new()),
            Err(error) => Err(VaultError::io(&self.dir)(error)),
        }
    }

    /// Syncs the folder's entries, and its own entry in its parent.
    fn sync(&self) -> Result<(), VaultError> {
        if let Some(parent) = self.dir.parent() {
            let _ = sync_dir(parent);
        }
        sync_dir(&self.dir).map_err(VaultError::io(&self.dir))
    }
}

pub(crate) fn has_manifest(dir: &Path) -> Result<bool, VaultError> {
    let path = dir.join(MANIFEST);
    path.try_exists().map_err(VaultError::io(&path))
}

/// An empty file beside the folder, by which the loss of the whole folder is noticed.
fn witness(dir: &Path) -> PathBuf {
    dir.with_added_extension("made")
}

/// Renames the folder, if there is one, to a name not used before, and returns that.
pub(crate) fn set_aside(dir: &Path) -> Result<Option<PathBuf>, VaultError> {
    let kept =
        (1..).map(|number| dir.with_added_extension(format!("old-{number}"))).find(|name| !name.exists());
    let kept = kept.filter(|_| dir.exists());
    if let Some(kept) = &kept {
        fs::rename(dir, kept).map_err(VaultError::io(dir))?;
    }
    Ok(kept)
}

/// Puts the finished vault in `from` in the place of `to`, which must hold none.
pub(crate) fn transfer(from: &Path, to: &Path) -> Result<(), VaultError> {
    fs::rename(from, to).map_err(VaultError::io(to))?;
    let _ = create_private(&witness(to));
    let _ = fs::remove_file(witness(from));
    Folder::for_reading(to).sync()
}

/// Makes the renames in a folder durable, where the system has a way to.
pub fn sync_dir(dir: &Path) -> io::Result<()> {
    if cfg!(windows) {
        return Ok(());
    }
    match File::open(dir)?.sync_all() {
        Err(error) if matches!(error.kind(), ErrorKind::InvalidInput | ErrorKind::Unsupported) => Ok(()),
        result => result,
    }
}

fn create_private(path: &Path) -> io::Result<File> {
    private().truncate(true).open(path)
}

fn private() -> OpenOptions {
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create(true);
    options
}

/// A snapshot names its own scrypt work factor, up to 8 GiB of it. Ours is always 0.
fn is_cheap(snapshot: &[u8]) -> bool {
    let stanza = snapshot.split(|&byte| byte == b'\n').nth(1);
    stanza.is_some_and(|line| line.starts_with(b"-> scrypt ") && line.ends_with(b" 0"))
}
