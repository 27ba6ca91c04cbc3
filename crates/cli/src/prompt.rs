//! Asking the user. A secret is never an argument.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader, IsTerminal, Write},
    path::Path,
};

use purser_wallet::{Error, Result};
use zeroize::Zeroizing;

use crate::files;

const TERMINAL: &str = if cfg!(windows) { "CONIN$" } else { "/dev/tty" };

/// The first line of `file`, or else the answer to a hidden prompt. `flag` is the one that names
/// the file, for the error when there is no terminal.
pub fn secret(file: Option<&Path>, prompt: &str, flag: &str) -> Result<Zeroizing<String>> {
    let Some(file) = file else {
        let no_terminal = || {
            Error::refused(
                "password_needed",
                format!("There is no terminal to ask for a password; give {flag}"),
            )
        };
        if !is_attended() {
            return Err(no_terminal());
        }
        return rpassword::prompt_password(prompt).map(Zeroizing::new).map_err(|_| no_terminal());
    };
    let unreadable =
        |why: &str| Error::refused("unreadable_file", format!("Cannot read {}: {why}", file.display()));
    let bytes = Zeroizing::new(fs::read(file).map_err(|error| unreadable(&error.to_string()))?);
    let bytes = files::as_utf8(&bytes);
    let text = str::from_utf8(&bytes).map_err(|_| unreadable("it is not text in UTF-8 or UTF-16"))?;
    Ok(Zeroizing::new(text.lines().next().unwrap_or_default().to_owned()))
}

/// Goes on if `yes` was given or the user says so. Anything else is a refusal.
pub fn confirm(question: &str, yes: bool) -> Result<()> {
    if yes {
        return Ok(());
    }
    let answer = line(&format!("{question} [y/N] "))?.ok_or_else(|| {
        Error::refused(
            "approval_needed",
            "There is no terminal to ask for approval; give --yes. Nothing was signed",
        )
    })?;
    match answer.trim().to_lowercase().as_str() {
        "y" | "yes" => Ok(()),
        _ => Err(Error::refused("declined", "Not approved. Nothing was signed")),
    }
}

/// The line that the user types, or `None` if there is no terminal.
pub fn line(question: &str) -> Result<Option<String>> {
    // Standard input may be carrying the list, so the answer comes from the terminal itself.
    let Some(terminal) = File::open(TERMINAL).ok().filter(|_| is_attended()) else { return Ok(None) };
    let _ = write!(io::stderr(), "{question}");
    let mut answer = String::new();
    BufReader::new(terminal).read_line(&mut answer).map_err(Error::io("read the answer"))?;
    Ok(Some(answer))
}

/// A script that redirects both streams must get an error, not a question that nobody sees.
fn is_attended() -> bool {
    io::stdin().is_terminal() || io::stderr().is_terminal()
}
