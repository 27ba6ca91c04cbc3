//! A data folder, open.

use std::{path::PathBuf, sync::Arc, time::Duration};

use purser_core::Network;
use purser_store::Profile;
use purser_vault::Vault;

use super::{DataFolder, Event, Lessor, Model, Result, events::Listeners, restoring};

#[derive(Clone, Default)]
pub struct Options {
    pub network: Network,
    /// Another data folder, whose practice chain this wallet shares.
    pub practice_dir: Option<PathBuf>,
    /// Peers to dial instead of the seeds or those in the settings.
    pub peers: Vec<String>,
    /// How long a call waits for the network before it gives up.
    pub connect_timeout: Option<Duration>,
    pub model: Option<Arc<dyn Model>>,
}

/// What outlasts a change of network.
pub(crate) struct Home {
    pub folder: DataFolder,
    pub options: Options,
    pub vault: Vault,
    pub profile: Profile,
    pub events: Arc<Listeners<Event>>,
    pub lessor: Arc<Lessor>,
}

impl Home {
    pub fn open(folder: DataFolder, options: Options) -> Result<Arc<Home>> {
        restoring::finish(&folder)?;
        Ok(Arc::new(Home {
            vault: Vault::at(&folder.vault()),
            profile: Profile::open(&folder.profile())?,
            events: Listeners::new(),
            lessor: Lessor::new(folder.payer_lock()),
            folder,
            options,
        }))
    }
}
