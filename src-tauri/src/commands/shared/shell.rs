//! The frame of both windows: the lock, the guard, changes and quitting.

use purser_wallet::{Address, Network};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    App, Error, Result,
    changes::{ChangedTopics, Topics},
    commands::guard::{
        onboarding::{Create, Import},
        passkey::CreatePasskey,
    },
    errors, menu,
    preferences::Theme,
    session::Phase,
};

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Shell {
    phase: Phase,
    network: Network,
    guard_open: bool,
    closing: bool,
    dragging: bool,
    theme: Theme,
    /// Null for the system's.
    language: Option<String>,
    hide_balances: bool,
}

pub fn shell(app: &App) -> Result<Shell> {
    let (flags, preferences) = (app.flags(), app.preferences());
    Ok(Shell {
        phase: app.phase(),
        network: app.wallet().network(),
        guard_open: app.guard().window().is_some(),
        closing: flags.closing,
        dragging: flags.dragging,
        theme: preferences.theme,
        language: preferences.language,
        hide_balances: preferences.hide_balances,
    })
}

pub fn next_changes(app: &App, seen: u64) -> Result<ChangedTopics> {
    Ok(app.state::<Topics>().after(seen))
}

/// With null, the system's. The welcome screen offers it too.
pub fn set_language(app: &App, language: Option<String>) -> Result<()> {
    app.prefer(|preferences| preferences.language = language)
}

/// Only a page knows the system's language, and the menu follows it.
pub fn language_shown(app: &App, language: String) -> Result<()> {
    if app.preferences().menu_language() != language {
        app.prefer(|preferences| preferences.shown_language = Some(language)).ok();
        menu::install(app).map_err(errors::internal)?;
    }
    Ok(())
}

/// On Windows, the menu gets no key while a page has the focus.
pub fn menu_shortcut(app: &App, keys: String) -> Result<()> {
    menu::press(app, &keys);
    Ok(())
}

pub fn parse_address(_app: &App, text: String) -> Result<Address> {
    Ok(text.parse()?)
}

pub fn begin_create(app: &App) -> Result<()> {
    require_welcome(app)?;
    app.ask(Create::new())
}

pub fn begin_import(app: &App) -> Result<()> {
    require_welcome(app)?;
    app.ask(Import::default())
}

pub fn begin_create_by_passkey(app: &App) -> Result<()> {
    require_welcome(app)?;
    app.ask(CreatePasskey::default())
}

pub fn begin_rehearsal(app: &App) -> Result<()> {
    require_welcome(app)?;
    app.rehearse()
}

pub fn request_unlock(app: &App) -> Result<()> {
    app.ask_to_unlock()
}

pub fn lock(app: &App) -> Result<()> {
    app.lock();
    Ok(())
}

pub fn raise_guard(app: &App) -> Result<()> {
    app.raise_guard();
    Ok(())
}

pub fn cancel_guard(app: &App) -> Result<()> {
    app.dismiss_guard();
    Ok(())
}

pub fn is_paying(app: &App) -> Result<bool> {
    Ok(app.is_paying())
}

pub fn keep_open(app: &App) -> Result<()> {
    app.keep_open();
    Ok(())
}

pub fn quit(app: &App) -> Result<()> {
    app.quit();
    Ok(())
}

fn require_welcome(app: &App) -> Result<()> {
    if app.phase() == Phase::Welcome {
        return Ok(());
    }
    // The command line may have made the wallet since the page last asked.
    app.changed("shell");
    Err(Error::refused("wallet_exists", "This data folder already has a wallet"))
}
