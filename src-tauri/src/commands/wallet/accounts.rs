//! Accounts and their addresses.

use purser_wallet::{
    Address,
    accounts::{Accounts, NEEDS_KEYS},
};

use crate::{
    App, Result,
    commands::guard::accounts::{DeriveAddresses, RemoveAccount},
};

pub fn accounts(app: &App) -> Result<Accounts> {
    app.wallet().accounts()
}

pub fn add_address(app: &App, account: Address, name: String) -> Result<Address> {
    with_keys(app, account, || app.wallet().add_address(Some(account), &name))
}

/// The search itself runs in the background.
pub fn search_further(app: &App, account: Address) -> Result<()> {
    with_keys(app, account, || app.wallet().search_further(Some(account)))
}

pub fn watch_address(app: &App, address: Address, name: String) -> Result<()> {
    app.wallet().watch_address(address, &name)
}

pub fn unwatch_address(app: &App, address: Address) -> Result<()> {
    app.wallet().unwatch_address(address)
}

pub fn rename_account(app: &App, account: Address, name: String) -> Result<()> {
    app.wallet().rename_account(account, &name)
}

pub fn rename_address(app: &App, address: Address, name: String) -> Result<()> {
    app.wallet().rename_address(address, &name)
}

pub fn hide_address(app: &App, address: Address, hidden: bool) -> Result<()> {
    app.wallet().hide_address(address, hidden)
}

pub fn begin_remove_account(app: &App, account: Address) -> Result<()> {
    app.ask(RemoveAccount(app.wallet().removable_account(account)?))
}

/// Opens the guard window only if the account's stock of derived addresses is used up.
fn with_keys<T>(app: &App, account: Address, work: impl Fn() -> Result<T>) -> Result<T> {
    match work() {
        Err(error) if error.code == NEEDS_KEYS => app.ask(DeriveAddresses(account)).and_then(|()| work()),
        result => result,
    }
}
