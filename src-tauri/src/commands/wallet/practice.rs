//! The practice faucet.

use purser_wallet::{Address, Luna};

use crate::{App, Result};

pub fn get_practice_funds(app: &App, to: Option<Address>, luna: Luna) -> Result<()> {
    app.wallet().fund(to, luna).map(drop)
}
