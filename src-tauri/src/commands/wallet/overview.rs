//! The connection, the balances and the practice faucet.

use std::sync::atomic::{AtomicBool, Ordering};

use purser_wallet::{Address, Event, Luna, Status, balances::Balance};

use crate::{App, Result};

#[derive(Default)]
struct WasOnline(AtomicBool);

pub fn status(app: &App) -> Result<Status> {
    Ok(app.wallet().status())
}

/// The last proven ones, the usual sender first.
pub fn balances(app: &App) -> Result<Vec<Balance>> {
    app.wallet().known_balances()
}

pub fn get_practice_funds(app: &App, to: Option<Address>, luna: Luna) -> Result<()> {
    app.wallet().fund(to, luna).map(drop)
}

/// The topic `status` changes with every block; `connection` only when consensus comes or goes.
pub fn on_event(app: &App, event: &Event) {
    if *event == Event::Status {
        let online = app.wallet().status().consensus;
        if app.state::<WasOnline>().0.swap(online, Ordering::SeqCst) != online {
            app.changed("connection");
        }
    }
}
