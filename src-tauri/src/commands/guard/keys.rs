//! Taking secrets out of the vault, and changing how it unlocks.
//!
//! The wallet window names an intent. The user authenticates for it, and the open vault then serves
//! that intent alone until the guard window closes.

use std::{
    hash::{BuildHasher, RandomState},
    sync::OnceLock,
};

use parking_lot::{MappedMutexGuard, Mutex, MutexGuard};
use purser_wallet::{
    Address, Credential,
    keys::{Biometrics, OpenVault, Secret, SlotInfo},
};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{backup::BACKUP_FILES, onboarding::long_enough};
use crate::{
    App, Result, errors,
    guard::{GuardTask, Task},
    ipc::Hidden,
};

#[derive(Clone, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "to", rename_all = "camelCase")]
pub enum KeyIntent {
    ShowWords {
        account: Address,
    },
    WriteLoginFile {
        account: Address,
    },
    /// Makes a further account, and then shows its words.
    CreateAccount,
    WriteBackup,
    ChangePassword,
    AddBiometrics,
    AddSecurityKey,
    RemoveSlot {
        id: String,
    },
}

pub struct UseKeys {
    intent: KeyIntent,
    created: OnceLock<Address>,
    vault: Mutex<Option<OpenVault>>,
    /// Chooses the words to be typed back.
    dice: RandomState,
}

impl GuardTask for UseKeys {
    const VIEW: &str = "keys";
    type Outcome = ();
}

impl UseKeys {
    pub fn new(intent: KeyIntent) -> UseKeys {
        UseKeys { intent, created: OnceLock::new(), vault: Mutex::default(), dice: RandomState::new() }
    }

    /// Counted from 1: one from each of the three columns.
    fn asked(&self, words: &str) -> [usize; 3] {
        let rows = words.split(' ').count().div_ceil(3);
        [0, 1, 2].map(|column| 1 + column * rows + self.dice.hash_one(column) as usize % rows)
    }

    /// The open vault, if the user has authenticated for just this.
    fn vault_for(&self, intent: KeyIntent) -> Result<MappedMutexGuard<'_, OpenVault>> {
        let open = MutexGuard::try_map(self.vault.lock(), Option::as_mut).ok();
        open.filter(|_| intent == self.intent).ok_or_else(errors::denied)
    }

    /// The same, with the account whose words may be shown.
    fn vault_for_words(&self) -> Result<(MappedMutexGuard<'_, OpenVault>, Address)> {
        let account = match self.intent {
            KeyIntent::ShowWords { account } => account,
            _ => *self.created.get().ok_or_else(errors::denied)?,
        };
        Ok((self.vault_for(self.intent.clone())?, account))
    }
}

#[derive(Serialize, TS)]
pub struct UnlockWays {
    slots: Vec<SlotInfo>,
    biometrics: Biometrics,
}

#[derive(Serialize, TS)]
pub struct ShownWords {
    words: Hidden,
    asked: [usize; 3],
}

/// What every request to authenticate offers.
pub fn unlock_ways(app: &App) -> Result<UnlockWays> {
    Ok(UnlockWays { slots: app.wallet().slots()?, biometrics: app.wallet().biometrics() })
}

pub fn keys_intent(_app: &App, task: Task<UseKeys>) -> Result<KeyIntent> {
    Ok(task.intent.clone())
}

/// Carries out an intent that needs nothing more, and for the others keeps the vault open.
pub fn keys_authenticate(app: &App, task: Task<UseKeys>, credential: Credential) -> Result<()> {
    let mut vault = app.wallet().open_vault(&credential)?;
    match &task.intent {
        KeyIntent::AddBiometrics => drop(vault.add_biometrics()?),
        KeyIntent::RemoveSlot { id } => vault.remove_slot(id)?,
        KeyIntent::WriteBackup => {
            vault.write_backup(&app.choose_save_path("wallet.purser-backup", BACKUP_FILES)?)?
        }
        intent => {
            if *intent == KeyIntent::CreateAccount && task.created.get().is_none() {
                task.created.set(vault.add_account(&Secret::generate())?).ok();
            }
            *task.vault.lock() = Some(vault);
            return Ok(());
        }
    }
    task.finish(());
    Ok(())
}

pub fn keys_words(_app: &App, task: Task<UseKeys>) -> Result<ShownWords> {
    let (vault, account) = task.vault_for_words()?;
    let words = vault.words(account)?;
    Ok(ShownWords { asked: task.asked(&words), words: Hidden(words) })
}

/// Gives the positions that were answered wrongly. With none, the account counts as backed up.
pub fn keys_check_words(_app: &App, task: Task<UseKeys>, answers: [Hidden; 3]) -> Result<Vec<usize>> {
    let (mut vault, account) = task.vault_for_words()?;
    let words = vault.words(account)?;
    let is_right = |position: usize, answer: &str| {
        words.split(' ').nth(position - 1).is_some_and(|word| word.eq_ignore_ascii_case(answer.trim()))
    };
    let answered = task.asked(&words).into_iter().zip(&answers);
    let wrong: Vec<_> =
        answered.filter_map(|(position, answer)| (!is_right(position, answer)).then_some(position)).collect();
    if wrong.is_empty() {
        vault.mark_backed_up(account)?;
        drop(vault);
        task.finish(());
    }
    Ok(wrong)
}

pub fn keys_write_login_file(app: &App, task: Task<UseKeys>, password: Hidden) -> Result<()> {
    let KeyIntent::WriteLoginFile { account } = task.intent else { return Err(errors::denied()) };
    let password = long_enough(&password)?;
    let vault = task.vault_for(KeyIntent::WriteLoginFile { account })?;
    let mut card = vault.login_card(account)?;
    card.warning = app.text("keys", "native.loginFileWarning", &[]);
    let name = if card.name.is_empty() { card.colour.name } else { &card.name };
    let name = crate::files::named_after(name, &format!("{}-DO-NOT-SHARE.png", card.day));
    let path = app.choose_save_path(&format!("Nimiq-Login-File-{name}"), &[("Login File", &["png"])])?;
    vault.write_login_file(account, password, &card, &path)?;
    drop(vault);
    task.finish(());
    Ok(())
}

pub fn keys_change_password(_app: &App, task: Task<UseKeys>, password: Hidden) -> Result<()> {
    task.vault_for(KeyIntent::ChangePassword)?.change_password(long_enough(&password)?)?;
    task.finish(());
    Ok(())
}

pub fn keys_add_security_key(_app: &App, task: Task<UseKeys>, label: String, pin: Hidden) -> Result<()> {
    task.vault_for(KeyIntent::AddSecurityKey)?.add_security_key(&label, Some(&pin))?;
    task.finish(());
    Ok(())
}
