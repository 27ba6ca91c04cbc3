//! The settings of keys and unlocking. Every change but the idle time is made in the guard window.

use purser_wallet::keys::{Biometrics, KeyAccount, SlotInfo};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    App, Result,
    commands::guard::{
        erase::Erase,
        keys::{KeyIntent, UseKeys},
        onboarding::Import,
        passkey::CreatePasskey,
    },
};

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Unlocking {
    slots: Vec<SlotInfo>,
    biometrics: Biometrics,
    /// 0 is never.
    lock_after_seconds: u32,
}

pub fn unlocking(app: &App) -> Result<Unlocking> {
    let wallet = app.wallet();
    Ok(Unlocking {
        slots: wallet.slots()?,
        biometrics: wallet.biometrics(),
        lock_after_seconds: wallet.lock_after()?,
    })
}

pub fn set_lock_after(app: &App, seconds: u32) -> Result<()> {
    app.wallet().set_lock_after(seconds)
}

pub fn key_accounts(app: &App) -> Result<Vec<KeyAccount>> {
    app.wallet().key_accounts()
}

pub fn begin_keys(app: &App, intent: KeyIntent) -> Result<()> {
    app.ask(UseKeys::new(intent))
}

/// Brings a further account into the wallet.
pub fn begin_import_further(app: &App) -> Result<()> {
    app.ask(Import::default())
}

pub fn begin_add_by_passkey(app: &App) -> Result<()> {
    app.ask(CreatePasskey::default())
}

pub fn begin_erase(app: &App) -> Result<()> {
    app.wallet().require_sole_use()?;
    app.ask(Erase(app.wallet().at_stake()?))
}
