//! Who listens to the chain, and for which addresses.

use std::{
    collections::{BTreeMap, HashSet},
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering},
    },
};

use parking_lot::Mutex;
use purser_chain::{Chain, ChainEvent, Listener};
use purser_core::Address;

use super::{Event, Subscription, events::Listeners};

/// Who wants notifications. Peers serve few addresses, and the first named come first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Watcher {
    Proposal,
    Payer,
    Accounts,
}

pub(super) struct Subscriptions {
    listeners: Arc<Listeners<ChainEvent>>,
    forks: Arc<AtomicU64>,
    watched: Mutex<BTreeMap<Watcher, Vec<Address>>>,
}

impl Subscriptions {
    pub fn new() -> Subscriptions {
        Subscriptions { listeners: Listeners::new(), forks: Arc::default(), watched: Mutex::default() }
    }

    /// What a new connection is to call with its events.
    pub fn relay(&self, events: Arc<Listeners<Event>>) -> Listener {
        let (listeners, forks) = (self.listeners.clone(), self.forks.clone());
        Arc::new(move |event| {
            match event {
                ChainEvent::Reverted { .. } | ChainEvent::Connected => {
                    forks.fetch_add(1, Ordering::SeqCst);
                }
                ChainEvent::Status => events.emit(Event::Status),
                ChainEvent::Activity(_) => {}
            }
            listeners.emit(event);
        })
    }

    pub fn listen(&self, listener: impl Fn(&ChainEvent) + Send + Sync + 'static) -> Subscription<ChainEvent> {
        self.listeners.add(listener)
    }

    pub fn forks(&self) -> u64 {
        self.forks.load(Ordering::SeqCst)
    }

    /// Returns whether that changed anything.
    pub fn want(&self, watcher: Watcher, addresses: Vec<Address>) -> bool {
        self.watched.lock().insert(watcher, addresses.clone()) != Some(addresses)
    }

    pub fn tell(&self, chain: &dyn Chain) {
        let (watched, mut seen) = (self.watched.lock(), HashSet::new());
        chain.watch(watched.values().flatten().copied().filter(|&address| seen.insert(address)).collect());
    }
}
