//! The global flags that choose a way to unlock.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use purser_wallet::{Credential, Result};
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
            Way::SecurityKey => {
                let pin = pin(self.pin_file.as_deref())?;
                note("Touch the security key when it blinks.");
                Ok(Credential::SecurityKey { pin })
            }
        }
    }
}

/// A security key's PIN. There is none without a file or a terminal, or for a key that reads fingerprints.
pub fn pin(file: Option<&Path>) -> Result<Option<Zeroizing<String>>> {
    let pin = prompt::secret(file, "The security key's PIN (none if it reads your fingerprint): ", "");
    if file.is_some() { pin.map(Some) } else { Ok(pin.ok()) }
}
