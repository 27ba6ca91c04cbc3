//! The changes to accounts that open the vault.

use purser_wallet::{Address, Credential, accounts::Account};

use crate::{
    App, Result,
    guard::{GuardTask, Task},
};

pub struct RemoveAccount(pub Account);
pub struct DeriveAddresses(pub Address);

impl GuardTask for RemoveAccount {
    const VIEW: &str = "remove-account";
    type Outcome = ();
}

impl GuardTask for DeriveAddresses {
    const VIEW: &str = "derive-addresses";
    type Outcome = ();
}

pub fn account_to_remove(_app: &App, task: Task<RemoveAccount>) -> Result<Account> {
    Ok(task.0.clone())
}

pub fn remove_account(app: &App, task: Task<RemoveAccount>, credential: Credential) -> Result<()> {
    app.wallet().remove_account(task.0.id, &credential)?;
    task.finish(());
    Ok(())
}

pub fn derive_addresses(app: &App, task: Task<DeriveAddresses>, credential: Credential) -> Result<()> {
    app.wallet().derive_addresses(Some(task.0), &credential)?;
    task.finish(());
    Ok(())
}
