//! The network, the way of connecting to it, and the diagnostics.

use purser_wallet::{
    Network,
    settings::{ConnectionSettings, Diagnostics, SyncMode},
};

use crate::{App, Error, Result, commands::guard::settings::ChooseNode};

pub fn switch_network(app: &App, network: Network) -> Result<()> {
    // What the guard window shows belongs to the network that is in use.
    if app.guard().window().is_some() {
        return Err(Error::refused("guard_busy", "finish or cancel what the guard window shows first"));
    }
    if network != app.wallet().network() {
        app.wallet().switch_network(network);
    }
    Ok(())
}

pub fn connection_settings(app: &App, network: Network) -> Result<ConnectionSettings> {
    app.wallet().connection_settings(network)
}

pub fn set_sync_mode(app: &App, network: Network, sync: SyncMode) -> Result<()> {
    app.wallet().set_sync_mode(network, sync)
}

pub fn set_peers(app: &App, network: Network, peers: Vec<String>) -> Result<()> {
    app.wallet().set_peers(network, &peers)
}

pub fn begin_own_node(app: &App, network: Network) -> Result<()> {
    app.ask(ChooseNode(network))
}

pub fn clear_own_node(app: &App, network: Network) -> Result<()> {
    app.wallet().clear_own_node(network)
}

/// With `check` it reads both databases whole.
pub fn diagnostics(app: &App, check: bool) -> Result<Diagnostics> {
    app.wallet().diagnostics(check)
}

pub fn profile_was_lost(app: &App) -> Result<bool> {
    app.wallet().profile_was_lost()
}

pub fn accept_profile_loss(app: &App) -> Result<()> {
    app.wallet().accept_profile_loss()
}
