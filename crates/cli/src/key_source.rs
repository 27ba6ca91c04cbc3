//! The flags that name an account's words, Backup Codes or Login File.

use std::path::{Path, PathBuf};

use clap::{ArgGroup, Args};
use purser_wallet::{
    Error, Result,
    keys::{LoginFile, MOST_PICTURE_BYTES, Secret, SecretKind, Words, read_file, read_words},
};
use zeroize::Zeroizing;

use crate::{files, prompt};

const MOST_TEXT_BYTES: u64 = 64 << 10;

/// With none of the three files, the words are asked for in a hidden prompt.
#[derive(Args)]
#[command(group(ArgGroup::new("form").args(["words_file", "backup_codes_file", "login_file"])))]
pub struct Source {
    /// A file with the 24 words (or 12, 15, 18 or 21), or - for standard input [default: a hidden prompt]
    #[arg(long, value_name = "FILE")]
    words_file: Option<PathBuf>,
    /// A file with both Backup Codes, or -
    #[arg(long, value_name = "FILE")]
    backup_codes_file: Option<PathBuf>,
    /// A Login File, as PNG or JPEG
    #[arg(long, value_name = "PNG")]
    login_file: Option<PathBuf>,
    /// Take the Login File's password from this file's first line instead of a prompt
    #[arg(long, value_name = "FILE", requires = "login_file")]
    login_password_file: Option<PathBuf>,
    /// Read the words as those of a legacy account, which has one address
    #[arg(long, conflicts_with = "bip39")]
    legacy: bool,
    /// Read the words as BIP39, as today's wallets write them
    #[arg(long)]
    bip39: bool,
}

impl Source {
    pub fn read(&self) -> Result<Secret> {
        let kind = [(self.legacy, SecretKind::Legacy), (self.bip39, SecretKind::Bip39)]
            .into_iter()
            .find_map(|(asked, kind)| asked.then_some(kind));
        match self.words_or_secret(kind)? {
            Words::Account(secret) => Ok(secret),
            Words::Ambiguous { bip39, legacy } => Err(Error::refused(
                "ambiguous_words",
                format!("These words fit two accounts. Give --bip39 for {bip39}, or --legacy for {legacy}"),
            )),
        }
    }

    /// Like `read`, but words that are valid both ways count as the account that `is_known`.
    pub fn read_known(
        &self,
        is_known: impl Fn(purser_wallet::Address) -> bool,
    ) -> Result<purser_wallet::Address> {
        Ok(match self.words_or_secret(None)? {
            Words::Account(secret) => secret.first_address(),
            Words::Ambiguous { bip39, legacy } => {
                if is_known(bip39) && !self.legacy {
                    bip39
                } else {
                    legacy
                }
            }
        })
    }

    fn words_or_secret(&self, kind: Option<SecretKind>) -> Result<Words> {
        if let Some(path) = &self.backup_codes_file {
            return Ok(Words::Account(Secret::from_backup_codes(&text(path)?)?));
        }
        if let Some(path) = &self.login_file {
            let file = LoginFile::from_image(&read_file(path, MOST_PICTURE_BYTES)?)?;
            let from = self.login_password_file.as_deref();
            let password = prompt::secret(from, "The Login File's password: ", "--login-password-file")?;
            return Ok(Words::Account(file.open(&password)?));
        }
        let words = match &self.words_file {
            Some(path) => text(path)?,
            None => {
                prompt::secret(None, "The recovery words, on one line: ", "--words-file").map_err(|_| {
                    Error::failed(
                        crate::output::USAGE,
                        "Give --words-file, --backup-codes-file or --login-file",
                    )
                })?
            }
        };
        read_words(&words, kind)
    }
}

/// Tells how `command` gets past a damaged vault.
pub fn with_way_out(error: Error, command: &str) -> Error {
    if error.code == "vault_damaged" {
        error.and(&format!("To do that, give {command} the flag --recover."))
    } else {
        error
    }
}

fn text(path: &Path) -> Result<Zeroizing<String>> {
    let bytes = files::as_utf8(&read_file(path, MOST_TEXT_BYTES)?);
    Ok(Zeroizing::new(String::from_utf8_lossy(&bytes).into_owned()))
}
