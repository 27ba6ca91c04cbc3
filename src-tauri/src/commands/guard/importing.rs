//! Bringing in an account: the first, a further one, or one that recovers the wallet.

use parking_lot::Mutex;
use purser_wallet::{
    Address, Credential,
    keys::{self, LoginFile, MOST_PICTURE_BYTES, Secret, SecretKind, Words},
};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    onboarding::{Import, begin, long_enough},
    passkey::FoundPasskeys,
};
use crate::{App, Error, Result, errors, guard::Task, ipc::Hidden, session::Unlock};

#[derive(Deserialize, TS)]
#[serde(tag = "form", rename_all = "camelCase")]
pub enum AccountSource {
    Words {
        words: Hidden,
        kind: Option<SecretKind>,
    },
    BackupCodes {
        codes: Hidden,
    },
    /// The one last chosen.
    LoginFile {
        password: Hidden,
    },
    /// One of those that `find_passkey_accounts` gave.
    Passkey {
        address: Address,
    },
}

/// An account that a source stands for.
#[derive(Serialize, TS)]
pub struct FoundAccount {
    address: Address,
    kind: SecretKind,
}

/// It is still encrypted.
#[derive(Default)]
struct ChosenLoginFile(Mutex<Option<LoginFile>>);

/// Gives the label in the file, or else the file's name.
pub fn choose_login_file(app: &App) -> Result<String> {
    let path = app.choose_file(&[("Login File", &["png", "jpg", "jpeg"])])?;
    let file = LoginFile::from_image(&keys::read_file(&path, MOST_PICTURE_BYTES)?)?;
    let name =
        file.label.clone().unwrap_or_else(|| path.file_name().unwrap_or_default().to_string_lossy().into());
    *app.state::<ChosenLoginFile>().0.lock() = Some(file);
    Ok(name)
}

/// One account, or two for words that are valid both ways.
pub fn find_accounts(app: &App, source: AccountSource) -> Result<Vec<FoundAccount>> {
    Ok(match read(app, &source)? {
        Words::Account(secret) => vec![FoundAccount { address: secret.first_address(), kind: secret.kind() }],
        Words::Ambiguous { bip39, legacy } => vec![
            FoundAccount { address: bip39, kind: SecretKind::Bip39 },
            FoundAccount { address: legacy, kind: SecretKind::Legacy },
        ],
    })
}

/// The accounts of the security key's passkeys. Their secrets stay with the task in hand.
pub fn find_passkey_accounts(app: &App, pin: Hidden) -> Result<Vec<FoundAccount>> {
    let kept = FoundPasskeys::of_task(app)?;
    let secrets = app.wallet().passkey_accounts(Some(&pin))?;
    let describe = |secret: &Secret| FoundAccount { address: secret.first_address(), kind: secret.kind() };
    let found = secrets.iter().map(describe).collect();
    kept.replace(secrets);
    Ok(found)
}

pub fn import_first(app: &App, task: Task<Import>, source: AccountSource, password: Hidden) -> Result<()> {
    begin(app, &secret(app, &source)?, &password)?;
    task.finish(());
    Ok(())
}

pub fn import_further(
    app: &App,
    task: Task<Import>,
    source: AccountSource,
    credential: Credential,
) -> Result<()> {
    app.wallet().open_vault(&credential)?.add_account(&secret(app, &source)?)?;
    task.finish(());
    Ok(())
}

pub fn recover_by_account(
    app: &App,
    task: Task<Unlock>,
    source: AccountSource,
    password: Hidden,
) -> Result<()> {
    app.wallet().recover_vault(long_enough(&password)?, &secret(app, &source)?)?;
    app.admit_user();
    task.finish(());
    Ok(())
}

fn read(app: &App, source: &AccountSource) -> Result<Words> {
    Ok(Words::Account(match source {
        AccountSource::Words { words, kind } => return keys::read_words(words, *kind),
        AccountSource::BackupCodes { codes } => Secret::from_backup_codes(codes)?,
        AccountSource::LoginFile { password } => {
            app.state::<ChosenLoginFile>().0.lock().as_ref().ok_or_else(errors::cancelled)?.open(password)?
        }
        AccountSource::Passkey { address } => FoundPasskeys::of_task(app)?.get(*address)?,
    }))
}

fn secret(app: &App, source: &AccountSource) -> Result<Secret> {
    match read(app, source)? {
        Words::Account(secret) => Ok(secret),
        Words::Ambiguous { .. } => {
            Err(Error::refused("ambiguous_words", "These words fit two accounts; choose one"))
        }
    }
}
