//! The state of the connection.

use purser_wallet::Status;

use crate::{App, Result};

pub fn status(app: &App) -> Result<Status> {
    Ok(app.wallet().status())
}
