//! Amounts of money.

use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

/// Why a text or a number is not an amount.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum AmountError {
    #[error("write the amount with digits and at most one point, like 1250.5")]
    Malformed,
    #[error("NIM has five decimals at most")]
    TooPrecise,
    #[error("the amount is more than all NIM that exist")]
    TooLarge,
}

/// A whole number of luna, never more than the total supply.
///
/// The supply is below 2^53, so every value is exact as a JSON number.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(try_from = "u64", into = "u64")]
pub struct Luna(#[ts(type = "number")] u64);

impl Luna {
    pub const ZERO: Luna = Luna(0);
    /// The total supply: 21 billion NIM.
    pub const MAX: Luna = Luna(21_000_000_000 * Self::PER_NIM);
    pub const PER_NIM: u64 = 100_000;
    pub const DECIMALS: usize = 5;

    pub const fn new(luna: u64) -> Result<Luna, AmountError> {
        if luna <= Self::MAX.0 { Ok(Luna(luna)) } else { Err(AmountError::TooLarge) }
    }

    pub const fn get(self) -> u64 {
        self.0
    }

    /// Reads plain NIM such as `12`, `0.29` or `.5`: no sign, grouping or exponent.
    pub fn parse_nim(text: &str) -> Result<Luna, AmountError> {
        let text = text.trim();
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits = || whole.bytes().chain(fraction.bytes());
        if digits().next().is_none() || !digits().all(|byte| byte.is_ascii_digit()) {
            return Err(AmountError::Malformed);
        }
        let fraction = fraction.trim_end_matches('0');
        let padding = Self::DECIMALS.checked_sub(fraction.len()).ok_or(AmountError::TooPrecise)?;
        whole
            .bytes()
            .chain(fraction.bytes())
            .chain(std::iter::repeat_n(b'0', padding))
            .try_fold(0u64, |sum, digit| sum.checked_mul(10)?.checked_add(u64::from(digit - b'0')))
            .map_or(Err(AmountError::TooLarge), Luna::new)
    }

    pub fn checked_add(self, other: Luna) -> Option<Luna> {
        Luna::new(self.0 + other.0).ok()
    }

    pub fn checked_sub(self, other: Luna) -> Option<Luna> {
        self.0.checked_sub(other.0).map(Luna)
    }

    pub fn checked_mul(self, times: u64) -> Option<Luna> {
        Luna::new(self.0.checked_mul(times)?).ok()
    }

    /// Stops at the total supply, which no balance can exceed.
    pub fn saturating_add(self, other: Luna) -> Luna {
        self.checked_add(other).unwrap_or(Luna::MAX)
    }

    pub fn saturating_sub(self, other: Luna) -> Luna {
        Luna(self.0.saturating_sub(other.0))
    }

    /// `None` when the sum passes the total supply.
    pub fn checked_sum(amounts: impl IntoIterator<Item = Luna>) -> Option<Luna> {
        amounts.into_iter().try_fold(Luna::ZERO, Luna::checked_add)
    }

    /// The exact amount in NIM without a unit, as [`Luna::parse_nim`] reads it.
    pub fn to_nim(self) -> String {
        let (whole, fraction) = (self.0 / Self::PER_NIM, self.0 % Self::PER_NIM);
        if fraction == 0 {
            return whole.to_string();
        }
        format!("{whole}.{fraction:05}").trim_end_matches('0').to_owned()
    }
}

impl fmt::Display for Luna {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} NIM", self.to_nim()))
    }
}

impl TryFrom<u64> for Luna {
    type Error = AmountError;

    fn try_from(luna: u64) -> Result<Luna, AmountError> {
        Luna::new(luna)
    }
}

impl From<Luna> for u64 {
    fn from(luna: Luna) -> u64 {
        luna.0
    }
}
