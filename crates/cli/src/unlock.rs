//! The global flags that choose a way to unlock.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use purser_wallet::{Credential, Result, keys::system_asks_for_pin};
use zeroize::Zeroizing;

use crate::{output::note, prompt};

#[derive(Clone, Copy, ValueEnum)]
enum Way {
    Password,
    /// Windows Hello or Touch ID
    Biometrics,
    SecurityKey,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Global options")]
pub struct Flags {
    /// How to unlock [default: password]
    #[arg(long, global = true, value_name = "WAY")]
    unlock: Option<Way>,
    /// Take the security key's PIN from this file's first line instead of a prompt
    #[arg(long, global = true, value_name = "FILE")]
    pin_file: Option<PathBuf>,
}

impl Flags {
    pub fn credential(&self, password_file: Option<&Path>) -> Result<Credential> {
        match self.unlock.unwrap_or(Way::Password) {
            Way::Password => {
                prompt::secret(password_file, "Password: ", "--password-file").map(Credential::Password)
            }
            Way::Biometrics => Ok(Credential::Biometrics),
            Way::SecurityKey => Ok(Credential::SecurityKey {
                pin: self.pin_and_touch("Touch the security key when it blinks.")?,
            }),
        }
    }

    /// The security key's PIN. `touch` then tells the user what comes next.
    pub fn pin_and_touch(&self, touch: &str) -> Result<Option<Zeroizing<String>>> {
        pin(self.pin_file.as_deref()).inspect(|_| note(touch))
    }
}

/// A security key's PIN. There is none without a file or a terminal, for a key that reads
/// fingerprints, or where the system asks for it.
pub fn pin(file: Option<&Path>) -> Result<Option<Zeroizing<String>>> {
    if system_asks_for_pin() {
        return Ok(None);
    }
    let pin = prompt::secret(file, "The security key's PIN (none if it reads your fingerprint): ", "");
    if file.is_some() { pin.map(Some) } else { Ok(pin.ok()) }
}
