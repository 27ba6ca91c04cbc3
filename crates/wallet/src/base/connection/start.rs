//! Chooses and starts the connection to a network.

use std::sync::Arc;

use purser_chain::{Chain, LightClient, LightConfig, Listener, OwnNode, OwnNodeConfig, practice};

use super::credentials;
use crate::{Result, base::Session};

/// Peers given for this run come first, then the own node, then the peers in the settings. A failure
/// never falls back to the public seeds: the user may have chosen not to talk to them.
pub(super) fn start(session: &Session, listener: Listener) -> Result<Arc<dyn Chain>> {
    let (network, practice_dir) = (session.network, session.practice_dir());
    let (given, connection) = (&session.home.options.peers, session.home.connection(network)?);
    if let Some(node) = connection.node.filter(|_| given.is_empty()) {
        let credentials = node.credentials.as_deref().map(credentials::load).transpose()?;
        let locator = practice_dir.as_deref().map(practice::locator);
        let config = OwnNodeConfig { network, url: node.url, credentials, locator };
        return Ok(Arc::new(OwnNode::start(config, listener)?));
    }
    let peers = if given.is_empty() { connection.peers } else { given.clone() };
    let chain = practice_dir.as_deref().and_then(practice::identity);
    let chain = chain.map_or_else(|| network.to_string(), |id| format!("{network}-{id}"));
    let verified_file = Some(session.home.folder.verified(&chain, connection.sync));
    let config = LightConfig { network, sync: connection.sync, peers, practice_dir, verified_file };
    Ok(Arc::new(LightClient::start(config, listener)?))
}
