//! Reading what a user keeps of an account.

use std::{fs::File, io::Read, path::Path};

use purser_core::Address;
use purser_vault::{Secret, SecretKind, VaultError};
use zeroize::Zeroizing;

use crate::{Error, Result};

/// More than any photograph of a Login File.
pub const MOST_PICTURE_BYTES: u64 = 64 << 20;

/// What words turned out to be.
pub enum Words {
    Account(Secret),
    /// They are valid both ways, and the user must choose.
    Ambiguous {
        bip39: Address,
        legacy: Address,
    },
}

/// The error for a mistyped word quotes it: show it to whoever typed it, and do not log it.
pub fn read_words(text: &str, kind: Option<SecretKind>) -> Result<Words> {
    match Secret::from_words(text, kind) {
        Ok(secret) => Ok(Words::Account(secret)),
        Err(VaultError::Ambiguous { bip39, legacy }) => Ok(Words::Ambiguous { bip39, legacy }),
        Err(ref error @ VaultError::UnknownWord { position, ref word }) => {
            let message = format!("Word {position}, \"{}\", is not one of the recovery words", *word.typed);
            let error = Error::refused(error.code(), message)
                .with("position", position)
                .with("word", word.typed.as_str());
            Err(match word.suggestions.join(" or ") {
                none if none.is_empty() => error.case("typed"),
                near => error
                    .and(&format!("Is it {near}?"))
                    .case("near")
                    .with("near", word.suggestions.join(" / ")),
            })
        }
        Err(error) => Err(error.into()),
    }
}

/// A file that may hold secrets, or standard input for `-`. One of over `most` bytes is refused.
pub fn read_file(path: &Path, most: u64) -> Result<Zeroizing<Vec<u8>>> {
    let unreadable = |why: &dyn std::fmt::Display| {
        Error::refused("unreadable_file", format!("Cannot read {}: {why}", path.display()))
    };
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(std::io::stdin())
    } else {
        Box::new(File::open(path).map_err(|error| unreadable(&error))?)
    };
    // Room for any words or codes, so that no copy of them stays behind in an outgrown buffer.
    let mut bytes = Zeroizing::new(Vec::with_capacity(16 * 1024));
    let length = source.take(most + 1).read_to_end(&mut bytes).map_err(|error| unreadable(&error))?;
    if length as u64 > most {
        Err(unreadable(&"it is too large to be what was asked for"))
    } else {
        Ok(bytes)
    }
}
