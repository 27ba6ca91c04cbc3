//! Tells the pages which topics changed.
//!
//! Tauri's events reach every window, so none are used. A page asks for what changed since it last
//! asked: it cannot be flooded, and it learns nothing but the names of topics.

use std::{collections::HashMap, time::Duration};

use parking_lot::{Condvar, Mutex};
use serde::Serialize;
use ts_rs::TS;

/// Shorter than any web view's patience with a request.
const LONGEST_WAIT: Duration = Duration::from_secs(25);

#[derive(Default)]
pub struct Topics {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    version: u64,
    last_change: HashMap<String, u64>,
}

#[derive(Serialize, TS)]
pub struct ChangedTopics {
    version: u64,
    topics: Vec<String>,
}

impl Topics {
    pub fn touch(&self, topic: &str) {
        let state = &mut *self.state.lock();
        state.version += 1;
        state.last_change.insert(topic.to_owned(), state.version);
        self.changed.notify_all();
    }

    pub fn touch_all(&self) {
        let state = &mut *self.state.lock();
        state.version += 1;
        state.last_change.values_mut().for_each(|version| *version = state.version);
        self.changed.notify_all();
    }

    /// Waits for a change after version `seen`, or a while.
    pub fn after(&self, seen: u64) -> ChangedTopics {
        let mut state = self.state.lock();
        self.changed.wait_while_for(&mut state, |state| state.version <= seen, LONGEST_WAIT);
        let newer = state.last_change.iter().filter(|&(_, &version)| version > seen);
        ChangedTopics { version: state.version, topics: newer.map(|(topic, _)| topic.clone()).collect() }
    }
}
