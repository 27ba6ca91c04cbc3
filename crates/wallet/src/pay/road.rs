//! The payments of one network, and the work that goes on for them in the background.

use std::sync::Arc;

use super::engine::Engine;
use crate::base::{Lease, Session};

/// Each module of `pay` adds the methods of its own stretch.
pub struct Road {
    pub(crate) session: Arc<Session>,
    pub(super) engine: Engine,
}

/// Keeps other processes from paying while it exists.
pub struct Hold {
    _lease: Arc<Lease>,
}

impl Road {
    pub(crate) fn new(session: Arc<Session>) -> Arc<Road> {
        Arc::new(Road { session, engine: Engine::default() })
    }

    /// `None` if another process is paying.
    pub fn hold(&self) -> Option<Hold> {
        self.session.try_lease().ok().map(|lease| Hold { _lease: lease })
    }

    /// From now on every unfinished batch goes on, and not only those approved or resumed here.
    pub(crate) fn go_live(self: &Arc<Road>) {
        self.engine.gate.open_for_all();
        self.engine.start(self, None);
    }

    pub(crate) fn close(&self) {
        self.session.close(|| self.engine.stop());
    }
}
