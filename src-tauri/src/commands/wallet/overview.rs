//! The connection, the balances and the practice faucet.

use purser_wallet::{Address, Luna, Status, balances::Balance};

use crate::{App, Result};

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
