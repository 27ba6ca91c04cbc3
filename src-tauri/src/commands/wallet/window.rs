//! The wallet window's own preferences, and where it is asked to go.

use purser_wallet::Event;

use crate::{App, Result, navigation::Destination, preferences::Theme};

pub fn set_theme(app: &App, theme: Theme) -> Result<()> {
    app.handle().set_theme(theme.native());
    app.prefer(|preferences| preferences.theme = theme)
}

pub fn hide_balances(app: &App, hidden: bool) -> Result<()> {
    app.prefer(|preferences| preferences.hide_balances = hidden)
}

pub fn take_navigation(app: &App) -> Result<Option<Destination>> {
    Ok(app.take_navigation())
}

pub fn open_log_folder(app: &App) -> Result<()> {
    app.open_log_folder()
}

/// A network chosen in the window is the next run's too. One named by `--network` is not.
pub fn on_event(app: &App, event: &Event) {
    if *event == Event::Network {
        app.prefer(|preferences| preferences.network = app.wallet().network()).ok();
    }
}
