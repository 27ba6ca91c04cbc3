//! Making an account from a passkey. It reaches the vault only together with three of its words.

use std::sync::{Arc, OnceLock};

use parking_lot::Mutex;
use purser_wallet::{
    Address, Credential,
    keys::{self, NewPasskey, Secret},
};
use serde::Serialize;
use ts_rs::TS;

use super::onboarding::{Import, begin};
use crate::{
    App, Result, errors,
    guard::{GuardTask, Task},
    ipc::Hidden,
    session::Unlock,
};

#[derive(Default)]
pub struct CreatePasskey(OnceLock<NewPasskey>);

impl GuardTask for CreatePasskey {
    const VIEW: &str = "passkey";
    type Outcome = ();
}

impl CreatePasskey {
    fn made(&self) -> Result<&NewPasskey> {
        self.0.get().ok_or_else(errors::cancelled)
    }
}

/// The accounts that a security key gave, so that it need not be touched again. They end with their task.
#[derive(Clone, Default)]
pub struct FoundPasskeys(Arc<Mutex<Vec<Secret>>>);

impl FoundPasskeys {
    /// Those of the task in hand, which imports or recovers.
    pub(super) fn of_task(app: &App) -> Result<FoundPasskeys> {
        let (guard, window) = (app.guard(), app.guard().window().unwrap_or_default());
        let importing = guard.task::<Import>(&window).map(|task| task.0.clone());
        importing.or_else(|_| guard.task::<Unlock>(&window).map(|task| task.0.clone()))
    }

    pub(super) fn replace(&self, secrets: Vec<Secret>) {
        *self.0.lock() = secrets;
    }

    pub(super) fn get(&self, address: Address) -> Result<Secret> {
        let secrets = self.0.lock();
        secrets.iter().find(|secret| secret.first_address() == address).cloned().ok_or_else(errors::cancelled)
    }
}

#[derive(Serialize, TS)]
pub struct MadePasskey {
    name: String,
    words: Hidden,
    asked: [usize; 3],
}

/// Whether the system takes a security key's PIN in a dialog of its own.
pub fn system_asks_for_pin(_app: &App) -> Result<bool> {
    Ok(keys::system_asks_for_pin())
}

/// A task makes one passkey, however often it is asked.
pub fn passkey_create(app: &App, task: Task<CreatePasskey>, pin: Hidden) -> Result<MadePasskey> {
    if task.0.get().is_none() {
        task.0.set(app.wallet().create_passkey(Some(&pin))?).ok();
    }
    let made = task.made()?;
    Ok(MadePasskey { name: made.name().to_owned(), words: Hidden(made.words()), asked: made.asked() })
}

/// Gives the positions that were answered wrongly.
pub fn passkey_check_words(
    _app: &App,
    task: Task<CreatePasskey>,
    answers: [Hidden; 3],
) -> Result<Vec<usize>> {
    Ok(task.made()?.mistakes(texts(&answers)))
}

pub fn passkey_create_wallet(
    app: &App,
    task: Task<CreatePasskey>,
    answers: [Hidden; 3],
    password: Hidden,
) -> Result<()> {
    begin(app, &task.made()?.checked(texts(&answers))?, &password)?;
    task.finish(());
    Ok(())
}

pub fn passkey_add_account(
    app: &App,
    task: Task<CreatePasskey>,
    answers: [Hidden; 3],
    credential: Credential,
) -> Result<()> {
    let secret = task.made()?.checked(texts(&answers))?;
    app.wallet().open_vault(&credential)?.add_account(&secret)?;
    task.finish(());
    Ok(())
}

fn texts(answers: &[Hidden; 3]) -> [&str; 3] {
    answers.each_ref().map(|answer| &**answer)
}
