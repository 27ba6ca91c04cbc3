//! Chooses and starts the connection to a network.

use std::sync::Arc;

use purser_chain::{Chain, LightClient, LightConfig, Listener, SyncMode};

use crate::{Result, session::Session};

pub(crate) fn start(session: &Session, listener: Listener) -> Result<Arc<dyn Chain>> {
    let config = LightConfig {
        network: session.network,
        sync: SyncMode::default(),
        peers: session.home.options.peers.clone(),
        practice_dir: session.practice_dir(),
    };
    Ok(Arc::new(LightClient::start(config, listener)?))
}
