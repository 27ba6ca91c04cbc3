//! `purser password`.

use std::path::PathBuf;

use clap::Args;
use purser_wallet::Result;
use serde_json::json;

use crate::{context::Context, output::Exit, secrets::new_password};

#[derive(Args)]
pub struct Flags {
    /// Take the new password from this file's first line instead of a prompt
    #[arg(long, value_name = "FILE")]
    new_password_file: Option<PathBuf>,
}

pub fn run(context: &Context, Flags { new_password_file }: Flags) -> Result<Exit> {
    let mut vault = context.open_vault()?;
    vault.change_password(&new_password(new_password_file.as_deref(), "--new-password-file")?)?;
    context.done(&json!({ "changed": true }), || {
        "The password is changed. Earlier backups and Login Files keep the one they had.".to_owned()
    })
}
