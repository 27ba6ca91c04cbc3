//! Real data folders, and what operators do to them.

use std::{
    fs,
    path::Path,
    sync::{Arc, LazyLock},
};

use purser_core::{Address, Network};
use purser_store::Ledger;
use purser_wallet::{DataFolder, Options, Wallet, keys::Secret};
use tempfile::TempDir;

use crate::chain::World;

const LEDGER: &str = "practice.sqlite";

/// The files of a new wallet, and its address. Making a vault takes too long to do for each schedule.
static NEW_WALLET: LazyLock<(Files, Address)> = LazyLock::new(|| {
    let folder = Folder::of(&Vec::new());
    let wallet = folder.open(&World::new(0));
    let address = wallet.create_vault("correct horse battery staple", &Secret::generate()).unwrap();
    wallet.road().batches(None, 1).unwrap();
    drop(wallet);
    (folder.files(), address)
});

type Files = Vec<(std::path::PathBuf, Vec<u8>)>;

pub fn sender() -> Address {
    NEW_WALLET.1
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Folder {
        Folder::of(&NEW_WALLET.0)
    }

    pub fn copy(&self) -> Folder {
        Folder::of(&self.files())
    }

    /// What restoring a backup does to the ledger in it.
    pub fn mark_restored(&self) {
        Ledger::open(&self.0.path().join(LEDGER)).unwrap().mark_restored().unwrap();
    }

    pub fn lose_ledger(&self) {
        fs::remove_file(self.0.path().join(LEDGER)).unwrap();
    }

    /// As one process opens it.
    pub fn open(&self, world: &World) -> Wallet {
        let options = Options {
            network: Network::Practice,
            model: Some(Arc::new(world.clone())),
            ..Options::default()
        };
        Wallet::open(DataFolder::open(Some(self.0.path())).unwrap(), options).unwrap()
    }

    /// In memory where there is such a disk, since every write is synced.
    fn of(files: &Files) -> Folder {
        let dir = tempfile::tempdir_in("/dev/shm").or_else(|_| tempfile::tempdir()).unwrap();
        for (name, bytes) in files {
            let path = dir.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, bytes).unwrap();
        }
        Folder(dir)
    }

    fn files(&self) -> Files {
        let (root, mut files) = (self.0.path(), Vec::new());
        let list = |dir: &Path| fs::read_dir(dir).into_iter().flatten().map(|entry| entry.unwrap().path());
        for path in list(root).chain(list(&root.join("vault"))).filter(|path| path.is_file()) {
            files.push((path.strip_prefix(root).unwrap().to_owned(), fs::read(path).unwrap()));
        }
        files
    }
}
