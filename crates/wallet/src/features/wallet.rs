//! A data folder, open on one network.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering},
};

use parking_lot::RwLock;
use purser_core::Network;

use super::{draft::Desk, history::SyncState, live};
use crate::{
    DataFolder, Event, Options, Result, Subscription,
    base::{Home, Session},
    pay::Road,
};

pub struct Wallet {
    pub(crate) home: Arc<Home>,
    pub(crate) desk: Desk,
    stay: RwLock<Stay>,
    live: AtomicBool,
}

/// What each floor keeps while the wallet is on one network.
#[derive(Clone)]
pub(super) struct Stay {
    pub road: Arc<Road>,
    pub history: Arc<SyncState>,
}

impl Stay {
    fn new(home: &Arc<Home>, network: Network) -> Stay {
        Stay { road: Road::new(Session::new(home.clone(), network)), history: Arc::default() }
    }
}

impl Wallet {
    /// Opens the folder, with or without a vault in it. Connects to nothing.
    pub fn open(folder: DataFolder, options: Options) -> Result<Wallet> {
        let home = Home::open(folder, options)?;
        let stay = RwLock::new(Stay::new(&home, home.options.network));
        Ok(Wallet { desk: Desk::new(home.clone()), home, stay, live: AtomicBool::new(false) })
    }

    /// The payments of the present network.
    pub fn road(&self) -> Arc<Road> {
        self.stay.read().road.clone()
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
            live::start(&self.stay());
        }
    }

    /// Closes the connection and the network's database, and starts afresh on `network`, which may
    /// be the same. Batches of the network left behind wait for its next opening.
    pub fn switch_network(&self, network: Network) {
        let next = Stay::new(&self.home, network);
        let previous = std::mem::replace(&mut *self.stay.write(), next.clone());
        previous.road.close();
        // A list made for practice money must not turn up ready to pay with real money.
        self.desk.leave();
        if self.live.load(Ordering::SeqCst) {
            live::start(&next);
        }
        self.home.events.emit(Event::Network);
    }

    /// Ends the background work and the child processes. Not calling it loses nothing.
    pub fn close(&self) {
        self.road().close();
    }

    pub(crate) fn session(&self) -> Arc<Session> {
        self.stay.read().road.session.clone()
    }

    pub(super) fn stay(&self) -> Stay {
        self.stay.read().clone()
    }
}

impl Drop for Wallet {
    fn drop(&mut self) {
        self.close();
    }
}
