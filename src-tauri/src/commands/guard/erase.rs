//! Erasing the wallet. This process removes the keys, and the next one all that this has open.

use std::{env, process::Command};

use purser_wallet::{Credential, erase::AtStake};

use crate::{
    App, Result,
    guard::{GuardTask, Task},
    launch::REMOTE_CONTROL,
};

pub struct Erase(pub AtStake);

impl GuardTask for Erase {
    const VIEW: &str = "erase";
    type Outcome = ();
}

pub fn at_stake(_app: &App, task: Task<Erase>) -> Result<AtStake> {
    Ok(task.0.clone())
}

pub fn erase_wallet(app: &App, task: Task<Erase>, typed: String, credential: Credential) -> Result<()> {
    app.wallet().erase(&typed, &credential)?;
    task.finish(());
    app.spawn(|app| {
        // Otherwise it is the user's next start that removes the rest.
        if let Err(error) = start_again(app) {
            tracing::warn!(%error, "could not start again");
        }
        app.quit();
    });
    Ok(())
}

fn start_again(app: &App) -> std::io::Result<()> {
    let mut command = Command::new(tauri::process::current_binary(&tauri::Manager::env(app.handle()))?);
    command.args(env::args_os().skip(1).filter(|argument| !argument.to_string_lossy().starts_with("nimiq:")));
    for name in REMOTE_CONTROL {
        command.env_remove(name);
    }
    command.spawn().map(drop)
}
