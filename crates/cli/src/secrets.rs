//! Taking a new password, and showing an account's words.

use std::{
    io::{self, Write},
    path::Path,
};

use purser_wallet::{Address, Error, Result, keys::Strength};
use serde::Serialize;
use zeroize::Zeroizing;

use crate::{
    context::Context,
    output::{self, Exit, note},
    prompt,
};

pub fn first_password(context: &Context) -> Result<Zeroizing<String>> {
    new_password(context.globals.password_file.as_deref(), "--password-file")
}

/// A typed password is asked for twice. A weak one is taken, with a warning.
pub fn new_password(file: Option<&Path>, flag: &str) -> Result<Zeroizing<String>> {
    let password = prompt::secret(file, "New password: ", flag)?;
    if file.is_none() && prompt::secret(None, "Once more: ", flag)? != password {
        return Err(Error::refused("passwords_differ", "The two passwords differ. Nothing was changed"));
    }
    if !password.is_empty() && Strength::of(&password) <= Strength::Weak {
        note("warning: this password is easy to guess. Four or more random words make a good one.");
    }
    Ok(password)
}

/// As text they are numbered, in a form that `import` reads back.
pub fn show_words(context: &Context, address: Address, words: &str) -> Result<Exit> {
    #[derive(Serialize)]
    struct Shown<'a> {
        words: &'a str,
        address: Address,
    }
    if context.json() {
        return context.done(&Shown { words, address }, String::new);
    }
    note(&format!("Account {address}\n"));
    output::stream(|out| write_words(out, words))?;
    Ok(Exit::Done)
}

pub const WORDS_IN_A_LINE: usize = 4;

pub fn write_words(out: &mut dyn Write, words: &str) -> io::Result<()> {
    let last = words.split(' ').count();
    words.split(' ').zip(1..).try_for_each(|(word, number)| {
        match number % WORDS_IN_A_LINE == 0 || number == last {
            true => writeln!(out, "{number:>2} {word}"),
            false => write!(out, "{number:>2} {word:<10}"),
        }
    })
}
