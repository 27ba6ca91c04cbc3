//! How hard a password is to guess.

use serde::Serialize;
use ts_rs::TS;

/// The fewest characters that the window takes for a new password, as Nimiq's wallets do.
pub const SHORTEST_PASSWORD: usize = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Strength {
    TooShort,
    Weak,
    Fair,
    Good,
    Strong,
}

impl Strength {
    /// By zxcvbn's estimate of the guesses that it takes. Whoever has a copy of the vault can guess
    /// without limit, so the steps lie higher than zxcvbn's own, which are made for web logins.
    pub fn of(password: &str) -> Strength {
        if password.chars().count() < SHORTEST_PASSWORD {
            return Strength::TooShort;
        }
        match zxcvbn::zxcvbn(password, &["purser", "nimiq", "nim", "wallet"]).guesses().ilog10() {
            ..8 => Strength::Weak,
            8..11 => Strength::Fair,
            11..14 => Strength::Good,
            14.. => Strength::Strong,
        }
    }
}
