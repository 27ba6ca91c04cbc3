//! The practice chain, which this process runs unless another does.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use parking_lot::Mutex;
use purser_chain::practice::{PracticeChain, PracticeOptions};
use purser_core::Network;

use super::{Error, Home, Result};

pub(super) struct PracticeHost {
    /// `None` on the other networks.
    dir: Option<PathBuf>,
    chain: Mutex<Option<Arc<PracticeChain>>>,
}

impl PracticeHost {
    pub fn new(home: &Home, network: Network) -> PracticeHost {
        let folder = home.options.practice_dir.as_deref().unwrap_or(home.folder.path());
        let dir = (network == Network::Practice).then(|| folder.join("practice"));
        PracticeHost { dir, chain: Mutex::default() }
    }

    pub fn dir(&self) -> Option<&Path> {
        self.dir.as_deref()
    }

    /// `still_open` is asked under the lock, so that no chain starts after [`PracticeHost::close`].
    pub fn running(
        &self,
        options: PracticeOptions,
        still_open: impl FnOnce() -> Result<()>,
    ) -> Result<Arc<PracticeChain>> {
        let dir = self
            .dir()
            .ok_or_else(|| Error::refused("not_practice", "This is only for the practice network"))?;
        let mut slot = self.chain.lock();
        still_open()?;
        if let Some(chain) = &*slot {
            chain.ensure_running()?;
            return Ok(chain.clone());
        }
        if let Some(folder) = dir.parent().filter(|folder| !folder.is_dir()) {
            let message = format!("There is no data folder {}", folder.display());
            return Err(Error::refused("no_practice_folder", message));
        }
        Ok(slot.insert(Arc::new(PracticeChain::open(dir, options)?)).clone())
    }

    /// Whether the chain runs as this process's child.
    pub fn is_owner(&self) -> bool {
        self.chain.lock().as_ref().is_some_and(|chain| chain.is_owner())
    }

    pub fn close(&self) {
        self.chain.lock().take();
    }
}
