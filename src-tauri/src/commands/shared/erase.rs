//! Telling the welcome screen that a wallet has just been erased.

use purser_wallet::erase::Erased;

use crate::{App, Result};

/// The erasure that this start has finished, if there was one.
pub fn just_erased(app: &App) -> Result<Option<Erased>> {
    Ok(app.state::<Option<Erased>>().clone())
}
