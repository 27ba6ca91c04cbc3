//! Which batches this process may send rows of.
//!
//! A command sends only what it was asked to, and nothing is sent before it has been compared with
//! the chain: a copy of the data folder may have paid it in the meantime.

use std::collections::BTreeSet;

use parking_lot::Mutex;
use purser_core::BatchId;

#[derive(Default)]
pub(super) struct Gate(Mutex<State>);

#[derive(Default)]
struct State {
    wants_all: bool,
    wanted: BTreeSet<BatchId>,
    /// Approved or compared since the connection last had a gap.
    cleared: BTreeSet<BatchId>,
    /// Once for each amendment that is being reviewed.
    paused: Vec<BatchId>,
}

impl Gate {
    pub fn open_for_all(&self) {
        self.0.lock().wants_all = true;
    }

    /// For batches that have just been approved, or compared with the chain.
    pub fn clear(&self, batches: &[BatchId]) {
        let mut state = self.0.lock();
        state.wanted.extend(batches);
        state.cleared.extend(batches);
    }

    /// After a gap in the connection, all must be compared again.
    pub fn doubt(&self) {
        self.0.lock().cleared.clear();
    }

    pub fn doubt_of(&self, batches: &[BatchId]) {
        self.0.lock().cleared.retain(|batch| !batches.contains(batch));
    }

    pub fn pause(&self, batches: &[BatchId]) {
        self.0.lock().paused.extend(batches);
    }

    pub fn unpause(&self, batches: &[BatchId]) {
        let paused = &mut self.0.lock().paused;
        for batch in batches {
            paused.iter().position(|other| other == batch).map(|at| paused.swap_remove(at));
        }
    }

    pub fn is_wanted(&self, batch: BatchId) -> bool {
        let state = self.0.lock();
        state.wants_all || state.wanted.contains(&batch)
    }

    /// Whether its released rows may be followed and sent again.
    pub fn is_cleared(&self, batch: BatchId) -> bool {
        self.0.lock().cleared.contains(&batch)
    }

    pub fn is_paused(&self, batch: BatchId) -> bool {
        self.0.lock().paused.contains(&batch)
    }
}
