//! Opening a backup file: into an empty data folder, or to replace a vault that no longer opens.

use std::path::PathBuf;

use parking_lot::Mutex;
use purser_wallet::{Credential, backup::SealedBackup, keys::SlotKind};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    App, Result, errors,
    files::FileKind,
    guard::{GuardTask, Task},
    session::Unlock,
};

pub(crate) const BACKUP_FILES: &[FileKind] = &[("Purser backup", &["purser-backup"]), ("All files", &["*"])];

pub struct Restore;

impl GuardTask for Restore {
    const VIEW: &str = "restore";
    type Outcome = ();
}

#[derive(Default)]
struct Chosen(Mutex<Option<PathBuf>>);

#[derive(Serialize, TS)]
pub struct ChosenBackup {
    name: String,
    /// The ways in which it opens.
    slots: Vec<SlotKind>,
}

pub fn choose_backup(app: &App) -> Result<ChosenBackup> {
    let path = app.choose_file(BACKUP_FILES)?;
    let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
    let slots = SealedBackup::read(&path)?.slots;
    *app.state::<Chosen>().0.lock() = Some(path);
    Ok(ChosenBackup { name, slots })
}

pub fn restore_backup(app: &App, task: Task<Restore>, credential: Credential) -> Result<()> {
    app.wallet().restore(&chosen(app)?, &credential)?;
    app.admit_user();
    task.finish(());
    Ok(())
}

pub fn recover_by_backup(app: &App, task: Task<Unlock>, credential: Credential) -> Result<()> {
    app.wallet().recover_vault_from(&chosen(app)?, &credential)?;
    app.admit_user();
    task.finish(());
    Ok(())
}

fn chosen(app: &App) -> Result<SealedBackup> {
    let path = app.state::<Chosen>().0.lock().clone();
    SealedBackup::read(&path.ok_or_else(errors::cancelled)?)
}
