//! Restoring a backup from the welcome screen.

use crate::{App, Error, Result, commands::guard::backup::Restore, session::Phase};

pub fn begin_restore(app: &App) -> Result<()> {
    if app.phase() != Phase::Welcome {
        app.changed("shell");
        return Err(Error::refused("wallet_exists", "This data folder already has a wallet"));
    }
    app.ask(Restore)
}
