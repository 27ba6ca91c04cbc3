//! `purser export`.

use std::path::PathBuf;

use clap::Subcommand;
use purser_wallet::Result;
use serde_json::json;

use crate::{
    args,
    context::Context,
    files::vacant,
    output::Exit,
    secrets::{new_password, show_words},
};

#[derive(Subcommand)]
pub enum Command {
    /// Show the recovery words
    Words {
        /// Any address of the account [default: the first account]
        #[arg(long, value_name = "ADDRESS")]
        account: Option<String>,
    },
    /// Write a Login File for Nimiq's web wallet, under a password of its own; only an account of 24 words has one
    LoginFile {
        /// Where to write the picture
        #[arg(value_name = "PNG")]
        file: PathBuf,
        /// Any address of the account [default: the first account]
        #[arg(long, value_name = "ADDRESS")]
        account: Option<String>,
        /// Take the Login File's password from this file's first line instead of a prompt
        #[arg(long, value_name = "FILE")]
        login_password_file: Option<PathBuf>,
        /// A name for the account; the file shows it unencrypted [default: the account's name]
        #[arg(long)]
        label: Option<String>,
        /// Replace the file if it exists
        #[arg(long)]
        overwrite: bool,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let open = |account: Option<String>| {
        let address = account.as_deref().map(args::address).transpose()?;
        let vault = context.open_vault()?;
        vault.account_of(address).map(|account| (vault, account))
    };
    match command {
        Command::Words { account } => {
            let (vault, account) = open(account)?;
            show_words(context, account, &vault.words(account)?)
        }
        Command::LoginFile { file, account, login_password_file, label, overwrite } => {
            vacant(&file, overwrite)?;
            let (vault, account) = open(account)?;
            vault.require_login_file(account)?;
            let password = new_password(login_password_file.as_deref(), "--login-password-file")?;
            let mut card = vault.login_card(account)?;
            card.name = label.unwrap_or(card.name);
            vault.write_login_file(account, &password, &card, &file)?;
            let file = file.display().to_string();
            context.done(&json!({ "address": account, "file": file }), || format!("Wrote {file}"))
        }
    }
}
