//! `purser backup`.

use std::path::{Path, PathBuf};

use clap::Subcommand;
use purser_wallet::{Error, Result, backup::SealedBackup};
use serde_json::json;

use crate::{
    context::Context,
    files::vacant,
    help::examples,
    key_source::{Source, with_way_out},
    output::{Exit, note},
};

#[derive(Subcommand)]
#[command(after_help = examples(&[
    "purser backup verify",
    "purser backup create wallet.purser-backup",
    "purser backup restore wallet.purser-backup",
]))]
pub enum Command {
    /// Write accounts, contacts, notes, batches and settings to one encrypted file
    Create {
        /// Where to write the backup
        file: PathBuf,
        /// Replace the file if it exists
        #[arg(long)]
        overwrite: bool,
    },
    /// Restore a backup into a data folder that has no wallet, with the password it was made under
    Restore {
        /// A file that `purser backup create` or the window wrote
        file: PathBuf,
        /// After a forgotten password or a damaged vault: set the old vault aside and take only the
        /// backup's accounts. Batches, contacts and history stay
        #[arg(long)]
        recover: bool,
    },
    /// Check that your words, Backup Codes or Login File belong to this wallet; ends the reminder
    Verify(Source),
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Create { file, overwrite } => {
            vacant(&file, overwrite)?;
            context.open_vault()?.write_backup(&file)?;
            let file = file.display().to_string();
            context.done(&json!({ "file": file }), || format!("Wrote {file}"))
        }
        Command::Restore { file, recover } => restore(context, &file, recover),
        Command::Verify(source) => verify(context, &source),
    }
}

fn restore(context: &Context, file: &Path, recover: bool) -> Result<Exit> {
    let (backup, wallet) = (SealedBackup::read(file)?, context.wallet()?);
    let restored = if recover && wallet.has_vault() != Ok(false) {
        wallet.recover_vault_from(&backup, &context.credential()?)?
    } else {
        let restored = wallet.restore(&backup, &context.credential()?);
        let restored = restored.map_err(|error| with_way_out(error, "restore"))?;
        note(
            "Unfinished batches are paused. `purser batch resume` compares one with the chain before it goes on.",
        );
        restored
    };
    if let Some(kept) = &restored.old_vault {
        note(&format!("The old vault is kept in {}", kept.display()));
    }
    context
        .done(&restored, || restored.accounts.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n"))
}

fn verify(context: &Context, source: &Source) -> Result<Exit> {
    let accounts = context.wallet()?.key_accounts()?;
    let find = |id| accounts.iter().find(|account| account.id == id);
    let address = source.read_known(|id| find(id).is_some())?;
    let account = find(address).ok_or_else(|| {
        Error::refused(
            "foreign_account",
            format!("That is the backup of {address}, which is not in this wallet"),
        )
    })?;
    if !account.backed_up {
        context.open_vault()?.mark_backed_up(address)?;
    }
    context.done(&json!({ "address": address }), || format!("Your backup of {address} is right."))
}
