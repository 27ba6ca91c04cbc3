//! `purser message`.

use std::path::PathBuf;

use clap::Subcommand;
use purser_wallet::{Result, messages};
use serde_json::json;

use crate::{
    addresses::own_address,
    context::Context,
    facts,
    files::{input, text_input},
    help::examples,
    output::{Exit, plain},
};

#[derive(Subcommand)]
#[command(after_help = examples(&[
    r#"purser message sign "I own this address" > message.json"#,
    "purser message verify message.json",
]))]
pub enum Command {
    /// Sign a message with an address's key, offline, and print both as JSON
    Sign {
        /// The message
        #[arg(required_unless_present = "file")]
        text: Option<String>,
        /// Sign this file's exact bytes instead; - reads standard input
        #[arg(long, conflicts_with = "text")]
        file: Option<PathBuf>,
        /// The signing address [default: the wallet's first]
        #[arg(long, value_name = "ADDRESS")]
        from: Option<String>,
    },
    /// Check a signed message, without a wallet; a wrong signature exits with 3
    Verify {
        /// JSON with signer, signerPublicKey, signature and message; - reads standard input
        file: PathBuf,
        /// The message, if the file has none, or to insist on it
        #[arg(long, value_name = "TEXT")]
        message: Option<String>,
    },
}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    match command {
        Command::Sign { text, file, from } => {
            let message =
                file.map_or_else(|| Ok(text.unwrap_or_default().into_bytes()), |file| input(&file))?;
            let signer = own_address(context, from.as_deref())?;
            let signature = context.wallet()?.sign_message(signer, &message, &context.credential()?)?;
            let document = messages::document(&message, &signature);
            context.done(&document, || format!("{document:#}"))
        }
        Command::Verify { file, message } => {
            let verified = messages::verify(&text_input(&file)?, message.as_deref().map(str::as_bytes))?;
            context.done(&json!({ "valid": true, "signer": verified.signer }), || {
                let lines = [facts::fact("Signed by", verified.signer)].into_iter();
                lines
                    .chain(facts::quoted("Message", &verified.message))
                    .map(|line| plain(&line))
                    .collect::<Vec<_>>()
                    .join("\n")
            })
        }
    }
}
