//! The balances.

use purser_wallet::balances::Balance;

use crate::{App, Result};

/// The last proven ones, the usual sender first.
pub fn balances(app: &App) -> Result<Vec<Balance>> {
    app.wallet().known_balances()
}
