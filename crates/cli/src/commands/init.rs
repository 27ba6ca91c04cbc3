//! `purser init`.

use clap::Args;
use purser_wallet::{Error, Result, keys::Secret};

use crate::{
    context::Context,
    output::{Exit, note},
    secrets::{first_password, show_words},
};

#[derive(Args)]
pub struct Flags {
    /// Add a new account to the wallet that is already there
    #[arg(long)]
    add: bool,
    /// Make the account from a new passkey on a security key, which alone can then restore it.
    /// Needs a terminal, to check your copy of the words
    #[arg(long)]
    passkey: bool,
}

pub fn run(context: &Context, Flags { add, passkey }: Flags) -> Result<Exit> {
    let wallet = context.wallet()?;
    if !add && wallet.has_vault()? {
        let message = format!("There already is a wallet in {}", wallet.folder().path().display());
        return Err(Error::refused("wallet_exists", message)
            .and("It was left as it is; `init --add` gives it a further account."));
    }
    if passkey {
        return crate::passkey::create(context, add);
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
    show_words(context, address, &secret.words())
}
