//! The payments of one network, and the work that goes on for them in the background.

use std::sync::Arc;

use super::engine::Engine;
use crate::base::Session;

/// Each module of `pay` adds the methods of its own stretch.
pub struct Road {
    pub(crate) session: Arc<Session>,
    pub(crate) engine: Engine,
}

impl Road {
    pub(crate) fn new(session: Arc<Session>) -> Arc<Road> {
        Arc::new(Road { session, engine: Engine::default() })
    }

    pub(crate) fn close(&self) {
        self.session.close(|| self.engine.stop());
    }
}
