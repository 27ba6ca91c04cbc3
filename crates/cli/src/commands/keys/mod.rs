//! Making a wallet, bringing and taking accounts, and the ways to unlock.

mod export;
mod slot;
pub mod source;

use std::path::{Path, PathBuf};

use clap::Subcommand;
use purser_wallet::{
    Error, Result,
    keys::{Secret, Strength},
};
use serde_json::json;
use zeroize::Zeroizing;

use crate::{
    context::Context,
    output::{Exit, note},
    prompt,
};
use source::Source;

#[derive(Subcommand)]
pub enum Command {
    /// Make a new wallet, and show its 24 recovery words
    Init {
        /// Add a new account to the wallet that is already there
        #[arg(long)]
        add: bool,
    },
    /// Bring in an account; makes the wallet if there is none
    Import {
        #[command(flatten)]
        source: Source,
        /// After a forgotten password or a damaged vault: set the old vault aside, and start a new
        /// one with this account and a new password. Batches, contacts and history stay
        #[arg(long)]
        recover: bool,
    },
    /// Show an account's words, or write its Login File
    #[command(subcommand)]
    Export(export::Command),
    /// Change the password
    Password {
        /// Take the new password from this file's first line instead of a prompt
        #[arg(long, value_name = "FILE")]
        new_password_file: Option<PathBuf>,
    },
    /// List, add and remove ways to unlock
    #[command(subcommand)]
    Slot(slot::Command),
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Init { add } => init(context, add),
        Command::Import { source, recover } => import(context, &source, recover),
        Command::Export(command) => export::run(context, command),
        Command::Password { new_password_file } => {
            let mut vault = context.open_vault()?;
            vault.change_password(&new_password(new_password_file.as_deref(), "--new-password-file")?)?;
            context.done(&json!({ "changed": true }), || {
                "The password is changed. Earlier backups and Login Files keep the one they had.".to_owned()
            })
        }
        Command::Slot(command) => slot::run(context, command),
    }
}

fn init(context: &Context, add: bool) -> Result<Exit> {
    let wallet = context.wallet()?;
    if !add && wallet.has_vault()? {
        let message = format!("There already is a wallet in {}", wallet.folder().path().display());
        return Err(Error::refused("wallet_exists", message)
            .and("It was left as it is; `init --add` gives it a further account."));
    }
    let secret = Secret::generate();
    let address = if add {
        context.open_vault()?.add_account(&secret)?
    } else {
        wallet.create_vault(&first_password(context)?, &secret)?
    };
    note(
        "Write these 24 words on paper. They are the only way back to the money, and whoever has them has it.",
    );
    note("Then check your copy with: purser backup verify");
    export::show_words(context, address, &secret.words())
}

fn import(context: &Context, source: &Source, recover: bool) -> Result<Exit> {
    let secret = source.read()?;
    let wallet = context.wallet()?;
    if recover && wallet.has_vault() != Ok(false) {
        if let Some(kept) = wallet.recover_vault(&first_password(context)?, &secret)? {
            note(&format!("The old vault, with any other accounts, is kept in {}", kept.display()));
        }
    } else if wallet.has_vault().map_err(|error| with_way_out(error, "import"))? {
        context.open_vault()?.add_account(&secret)?;
    } else {
        wallet.create_vault(&first_password(context)?, &secret)?;
    }
    let address = secret.first_address();
    context.done(&json!({ "address": address }), || address.to_string())
}

/// Tells how `command` gets past a damaged vault.
pub fn with_way_out(error: Error, command: &str) -> Error {
    if error.code == "vault_damaged" {
        error.and(&format!("To do that, give {command} the flag --recover."))
    } else {
        error
    }
}

fn first_password(context: &Context) -> Result<Zeroizing<String>> {
    new_password(context.globals.password_file.as_deref(), "--password-file")
}

/// A typed password is asked for twice. A weak one is taken, with a warning.
fn new_password(file: Option<&Path>, flag: &str) -> Result<Zeroizing<String>> {
    let password = prompt::secret(file, "New password: ", flag)?;
    if file.is_none() && prompt::secret(None, "Once more: ", flag)? != password {
        return Err(Error::refused("passwords_differ", "The two passwords differ. Nothing was changed"));
    }
    if !password.is_empty() && Strength::of(&password) <= Strength::Weak {
        note("warning: this password is easy to guess. Four or more random words make a good one.");
    }
    Ok(password)
}

/// Keeps a command from writing over a file by accident.
pub fn vacant(path: &Path, overwrite: bool) -> Result<()> {
    if overwrite || path.symlink_metadata().is_err() {
        return Ok(());
    }
    Err(Error::refused("file_exists", format!("{} exists; give --overwrite to replace it", path.display())))
}
