//! An own node's user name and password, in the system's keyring and nowhere else.

use keyring::Entry;
use zeroize::Zeroizing;

use crate::{Error, Result};

/// The code of errors that only the user can mend, by starting or unlocking the keyring.
pub(crate) const KEYRING: &str = "keyring";
const SERVICE: &str = "Purser own node";

/// Returns the entry's name. It is random, so that data folders do not share one.
pub(crate) fn store(user: &str, password: &str) -> Result<String> {
    if user.is_empty() || user.contains(':') {
        return Err(Error::refused(
            "invalid_node",
            "The node's user name must be given, and cannot hold a colon",
        ));
    }
    let mut name = [0; 12];
    getrandom::fill(&mut name).map_err(|error| Error::failed("internal", error))?;
    let name = hex::encode(name);
    let secret = Zeroizing::new(format!("{user}:{password}"));
    Entry::new(SERVICE, &name).and_then(|entry| entry.set_password(&secret)).map_err(|error| {
        Error::refused(KEYRING, format!("The node's password cannot be stored: {}", cause(&error)))
            .and("Purser keeps it nowhere else, so nothing was changed.")
    })?;
    Ok(name)
}

pub(crate) fn load(name: &str) -> Result<(String, String)> {
    let secret = Entry::new(SERVICE, name).and_then(|entry| entry.get_password()).map_err(|error| {
        Error::failed(KEYRING, format!("The own node's password cannot be read: {}", cause(&error)))
    });
    let secret = Zeroizing::new(secret?);
    let (user, password) = secret.split_once(':').unwrap_or((&secret, ""));
    Ok((user.to_owned(), password.to_owned()))
}

/// Whether the entry is gone.
pub(crate) fn delete(name: &str) -> bool {
    match Entry::new(SERVICE, name).and_then(|entry| entry.delete_credential()) {
        Ok(()) | Err(keyring::Error::NoEntry) => true,
        Err(error) => {
            tracing::warn!(cause = cause(&error), "an unused entry stays in the keyring");
            false
        }
    }
}

fn cause(error: &keyring::Error) -> String {
    match error {
        keyring::Error::NoDefaultStore => {
            "this system has no keyring running (on Linux, a Secret Service such as GNOME Keyring)".to_owned()
        }
        keyring::Error::NoEntry => "it is not in this system's keyring; set the node again".to_owned(),
        other => format!("the system's keyring refused ({other})"),
    }
}
