//! `purser import`.

use clap::Args;
use purser_wallet::Result;
use serde_json::json;

use crate::{
    context::Context,
    help::examples,
    key_source::{Source, with_way_out},
    output::{Exit, note},
    secrets::first_password,
};

#[derive(Args)]
#[command(after_help = examples(&[
    "purser import",
    "purser import --passkey",
    "purser import --login-file Nimiq-Login-File.png",
]))]
pub struct Flags {
    #[command(flatten)]
    source: Source,
    /// Restore every account of the security key's passkeys, or only the one with this first address
    #[arg(long, value_name = "ADDRESS", conflicts_with_all = ["form", "legacy", "bip39"])]
    passkey: Option<Option<String>>,
    /// After a forgotten password or a damaged vault: set the old vault aside, and start a new
    /// one with this account and a new password. Batches, contacts and history stay
    #[arg(long)]
    recover: bool,
}

pub fn run(context: &Context, Flags { source, passkey, recover }: Flags) -> Result<Exit> {
    if let Some(only) = passkey {
        return crate::passkey::restore(context, only.as_deref(), recover);
    }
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
    if !secret.fits_login_file() {
        note(&format!(
            "This account has {} words, so it can have no Login File and no Backup Codes, and Nimiq's web wallet cannot import it. \
             Its words and `purser backup` keep it. If you hold more words than these, this is another account than yours.\n\
             Nimiq Pay keeps its balance in a contract: `purser contract list` shows it.",
            secret.word_count()
        ));
    }
    let address = secret.first_address();
    context.done(&json!({ "address": address }), || address.to_string())
}
