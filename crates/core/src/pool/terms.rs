//! What a pool's operator chooses.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Luna;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("write a number from 0 to 100 with at most five decimals, like 2.5")]
pub struct PercentError;

/// From 0 to 100, exact to five decimals. It is written as decimal text, so that no float holds it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS)]
#[serde(try_from = "String", into = "String")]
pub struct Percent(#[ts(type = "string")] Luna);

impl Percent {
    const WHOLE: u64 = 100 * Luna::PER_NIM;

    /// Rounded down.
    pub fn of(self, amount: Luna) -> Luna {
        let part = u128::from(amount.get()) * u128::from(self.0.get()) / u128::from(Self::WHOLE);
        Luna::new(part as u64).unwrap_or(amount)
    }
}

impl FromStr for Percent {
    type Err = PercentError;

    fn from_str(text: &str) -> Result<Percent, PercentError> {
        let number = Luna::parse_nim(text.trim().strip_suffix('%').unwrap_or(text));
        number.ok().filter(|number| number.get() <= Self::WHOLE).map(Percent).ok_or(PercentError)
    }
}

impl fmt::Display for Percent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}%", self.0.to_nim()))
    }
}

impl TryFrom<String> for Percent {
    type Error = PercentError;

    fn try_from(text: String) -> Result<Percent, PercentError> {
        text.parse()
    }
}

impl From<Percent> for String {
    fn from(percent: Percent) -> String {
        percent.0.to_nim()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "PoolTerms")]
pub struct Terms {
    /// The pool's part of the rewards.
    pub percent: Percent,
    /// A staker's sum is carried forward until it is this much.
    pub minimum_luna: Luna,
    /// Add to the stake, wherever that is possible and does the staker no harm.
    pub restake: bool,
    /// Of each payment. The pool bears it.
    pub fee_luna: Luna,
}
