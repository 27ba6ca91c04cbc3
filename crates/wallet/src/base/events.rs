//! Telling the window what to read again.

use std::sync::{Arc, Weak};

use parking_lot::Mutex;
use purser_core::{Address, BatchId, Luna};
use serde::Serialize;
use ts_rs::TS;

/// Most events only name what has changed, so a listener may merge equal ones.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "topic", rename_all = "camelCase")]
#[ts(rename = "WalletEvent")]
pub enum Event {
    /// Consensus, peers or height.
    Status,
    /// A call is waiting for a sync, which has come this far.
    Syncing {
        percent: u8,
    },
    /// Another network was chosen: everything has changed.
    Network,
    Accounts,
    Balances,
    Batches,
    /// A batch that this process paid has no row left on its way.
    BatchEnded {
        batch: BatchId,
    },
    History,
    /// Proven payments from others have arrived.
    Incoming {
        address: Address,
        payments: u32,
        luna: Luna,
    },
    Contacts,
    Settings,
    /// The list that is being reviewed.
    Draft,
    #[serde(rename = "recipient-check")]
    RecipientCheck,
}

type Callback<T> = dyn Fn(&T) + Send + Sync;

/// Keeps a listener alive. Dropping it ends the calls.
#[must_use]
pub struct Subscription<T = Event> {
    _callback: Arc<Callback<T>>,
}

pub(crate) struct Listeners<T>(Mutex<Vec<Weak<Callback<T>>>>);

impl<T> Listeners<T> {
    pub fn new() -> Arc<Listeners<T>> {
        Arc::new(Listeners(Mutex::new(Vec::new())))
    }

    pub fn add(&self, callback: impl Fn(&T) + Send + Sync + 'static) -> Subscription<T> {
        let callback: Arc<Callback<T>> = Arc::new(callback);
        self.0.lock().push(Arc::downgrade(&callback));
        Subscription { _callback: callback }
    }

    pub fn emit(&self, event: T) {
        let alive: Vec<_> = {
            let mut all = self.0.lock();
            all.retain(|callback| callback.strong_count() > 0);
            all.iter().filter_map(Weak::upgrade).collect()
        };
        alive.iter().for_each(|callback| callback(&event));
    }
}
