//! Who stakes with a validator.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use crate::{Address, AddressError, Luna};

/// What a validator's own record says.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Delegations {
    pub reward_address: Address,
    pub stakers: u64,
    /// Their active stake, without the validator's deposit.
    pub staked: Luna,
}

/// The stakers that were found, while the validator's record stayed the same.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Census {
    /// No stake in it is from a later block.
    pub height: u32,
    /// `None` if there is no such validator.
    pub validator: Option<Delegations>,
    /// The active stake of each, which may be zero.
    pub stakes: Vec<(Address, Luna)>,
}

impl Census {
    pub fn staked(&self) -> Luna {
        self.stakes.iter().fold(Luna::ZERO, |sum, &(_, stake)| sum.saturating_add(stake))
    }

    /// Whether it has every staker once, by the validator's count and total.
    pub fn is_whole(&self) -> bool {
        let distinct = self.stakes.iter().map(|(address, _)| address).collect::<BTreeSet<_>>().len();
        let stated = self.validator.map_or((0, Luna::ZERO), |record| (record.stakers, record.staked));
        distinct == self.stakes.len() && stated == (distinct as u64, self.staked())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line} has a mistyped address: {fault}")]
pub struct MistypedStaker {
    pub line: u32,
    pub fault: AddressError,
}

/// Every address in a text of any layout, such as CSV or a node's JSON. The chain says which are stakers.
pub fn addresses_in(text: &str) -> Result<BTreeSet<Address>, MistypedStaker> {
    const LENGTH: usize = 36;
    let mut found = BTreeSet::new();
    for (line, text) in (1..).zip(text.to_ascii_uppercase().lines()) {
        let mut end = 0;
        for (at, _) in text.match_indices("NQ") {
            let rest = &text[at..];
            let has_check_digits = rest.bytes().skip(2).take(2).filter(u8::is_ascii_digit).count() == 2;
            if at < end || !has_check_digits || text[..at].ends_with(|c: char| c.is_ascii_alphanumeric()) {
                continue;
            }
            let mut address = String::new();
            for (offset, letter) in rest.char_indices().filter(|&(_, letter)| !Address::is_filler(letter)) {
                if address.len() == LENGTH || !letter.is_ascii_alphanumeric() {
                    break;
                }
                address.push(letter);
                end = at + offset + 1;
            }
            found.insert(address.parse().map_err(|fault| MistypedStaker { line, fault })?);
        }
    }
    Ok(found)
}
