//! A data folder, open on one network.

use std::{
    path::PathBuf,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

use parking_lot::RwLock;
use purser_core::Network;
use purser_store::Profile;
use purser_vault::Vault;

use crate::{
    DataFolder, Event, Result, Subscription, events::Listeners, lease::Lessor, live, session::Session,
};

#[derive(Clone, Debug, Default)]
pub struct Options {
    pub network: Network,
    /// Another data folder, whose practice chain this wallet shares.
    pub practice_dir: Option<PathBuf>,
    /// Peers to dial instead of the seeds or those in the settings.
    pub peers: Vec<String>,
    /// How long a call waits for the network before it gives up.
    pub connect_timeout: Option<Duration>,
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

pub struct Wallet {
    pub(crate) home: Arc<Home>,
    session: RwLock<Arc<Session>>,
    live: AtomicBool,
}

impl Wallet {
    /// Opens the folder, with or without a vault in it. Connects to nothing.
    pub fn open(folder: DataFolder, options: Options) -> Result<Wallet> {
        crate::backup::finish_restore(&folder)?;
        let network = options.network;
        let home = Arc::new(Home {
            vault: Vault::at(&folder.vault()),
            profile: Profile::open(&folder.profile())?,
            events: Listeners::new(),
            lessor: Lessor::new(folder.payer_lock()),
            folder,
            options,
        });
        Ok(Wallet {
            session: RwLock::new(Session::new(home.clone(), network)),
            home,
            live: AtomicBool::new(false),
        })
    }

    pub fn folder(&self) -> &DataFolder {
        &self.home.folder
    }

    pub fn network(&self) -> Network {
        self.session().network
    }

    /// Whether onboarding is over. A damaged vault is an error.
    pub fn has_vault(&self) -> Result<bool> {
        Ok(self.home.vault.exists()?)
    }

    /// `listener` runs on the wallet's own threads, and must return at once.
    pub fn subscribe(&self, listener: impl Fn(&Event) + Send + Sync + 'static) -> Subscription {
        self.home.events.add(listener)
    }

    /// For a program that stays open: connects in the background, keeps balances and history
    /// fresh, and goes on with unfinished batches. Returns at once.
    pub fn go_live(&self) {
        if !self.live.swap(true, Ordering::SeqCst) {
            live::start(&self.session());
        }
    }

    /// Closes the connection and the network's database, and starts afresh on `network`, which may
    /// be the same. Batches of the network left behind wait for its next opening.
    pub fn switch_network(&self, network: Network) {
        let next = Session::new(self.home.clone(), network);
        let previous = std::mem::replace(&mut *self.session.write(), next.clone());
        previous.close();
        if self.live.load(Ordering::SeqCst) {
            live::start(&next);
        }
        self.home.events.emit(Event::Network);
    }

    /// Ends the background work and the child processes. Not calling it loses nothing.
    pub fn close(&self) {
        self.session().close();
    }

    pub(crate) fn session(&self) -> Arc<Session> {
        self.session.read().clone()
    }
}

impl Drop for Wallet {
    fn drop(&mut self) {
        self.close();
    }
}
