//! Making the wallet, and unlocking it.

use std::hash::{BuildHasher, RandomState};

use purser_wallet::{Credential, Strength, keys::Secret};
use serde::Serialize;
use ts_rs::TS;

use super::passkey::FoundPasskeys;
use crate::{
    App, Error, Result,
    guard::{GuardTask, Task},
    ipc::Hidden,
    session::Unlock,
};

pub struct Create {
    secret: Secret,
    /// The words to be typed back, counted from 1: one from each column.
    asked: [usize; 3],
}

#[derive(Default)]
pub struct Import(pub FoundPasskeys);

impl GuardTask for Create {
    const VIEW: &str = "create";
    type Outcome = ();
}

impl GuardTask for Import {
    const VIEW: &str = "import";
    type Outcome = ();
}

impl Create {
    pub fn new() -> Create {
        let dice = RandomState::new();
        Create {
            secret: Secret::generate(),
            asked: [1, 9, 17].map(|first| first + dice.hash_one(first) as usize % 8),
        }
    }

    /// The positions whose answers are not the word.
    fn mistakes(&self, answers: &[String]) -> Vec<usize> {
        let words = self.secret.words();
        let right = |index: usize, position: usize| {
            let (word, answer) = (words.split(' ').nth(position - 1), answers.get(index));
            word.zip(answer).is_some_and(|(word, answer)| word.eq_ignore_ascii_case(answer.trim()))
        };
        self.asked
            .into_iter()
            .enumerate()
            .filter(|&(index, position)| !right(index, position))
            .map(|(_, position)| position)
            .collect()
    }
}

#[derive(Serialize, TS)]
pub struct FreshWords {
    words: Hidden,
    asked: [usize; 3],
}

pub fn fresh_words(_app: &App, task: Task<Create>) -> Result<FreshWords> {
    Ok(FreshWords { words: Hidden(task.secret.words()), asked: task.asked })
}

/// Gives the positions that were answered wrongly.
pub fn check_written_words(_app: &App, task: Task<Create>, answers: Vec<String>) -> Result<Vec<usize>> {
    Ok(task.mistakes(&answers))
}

pub fn password_strength(_app: &App, password: Hidden) -> Result<Strength> {
    Ok(Strength::of(&password))
}

pub fn create_wallet(app: &App, task: Task<Create>, answers: Vec<String>, password: Hidden) -> Result<()> {
    let secret = task.secret.clone().backed_up(task.mistakes(&answers).is_empty());
    begin(app, &secret, &password)?;
    task.finish(());
    Ok(())
}

pub fn unlock(app: &App, task: Task<Unlock>, credential: Credential) -> Result<()> {
    app.wallet().authenticate(&credential)?;
    app.admit_user();
    task.finish(());
    Ok(())
}

pub(crate) fn begin(app: &App, secret: &Secret, password: &str) -> Result<()> {
    app.wallet().create_vault(long_enough(password)?, secret)?;
    app.admit_user();
    Ok(())
}

pub(crate) fn long_enough(password: &str) -> Result<&str> {
    if Strength::of(password) == Strength::TooShort {
        return Err(Error::refused("short_password", "The password needs at least 8 characters"));
    }
    Ok(password)
}
