//! Paying somebody by adding to their stake. A mempool takes such a transaction even when it will fail.

use std::fmt;

use nimiq_primitives::policy::Policy;
use serde::{Deserialize, Serialize};

use super::StakingAction;
use crate::{AccountKind, Address, Luna, Proven, Transfer};

/// The first byte of an `AddStake`'s data. The staker's address follows.
const ADD_STAKE: u8 = 6;

/// What decides whether a stake can be added to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Stake {
    pub active: Luna,
    pub inactive: Luna,
    /// It is delegated to a validator that no longer exists.
    pub validator_deleted: bool,
}

/// Why a restake would fail, and cost its fee.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    NoStaker,
    ValidatorDeleted,
    BelowMinimum,
}

impl Stake {
    pub fn obstacle(self, added: Luna) -> Option<Obstacle> {
        if self.active.get() + self.inactive.get() + added.get() < Policy::MINIMUM_STAKE {
            Some(Obstacle::BelowMinimum)
        } else {
            self.validator_deleted.then_some(Obstacle::ValidatorDeleted)
        }
    }

    /// All of it is waiting to be retired. A little active stake beside it makes retiring it all fail.
    pub fn is_leaving(self) -> bool {
        self.active == Luna::ZERO && self.inactive > Luna::ZERO
    }
}

impl fmt::Display for Obstacle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NoStaker => "has no stake",
            Self::ValidatorDeleted => "stakes with a validator that has been deleted",
            Self::BelowMinimum => "would have less than the least stake, 100 NIM",
        })
    }
}

/// The staker, if a transaction to this recipient with this data is an `AddStake`.
pub fn staker_in(recipient: Address, data: &[u8]) -> Option<Address> {
    match data {
        [ADD_STAKE, staker @ ..] if recipient == Address::STAKING_CONTRACT => {
            staker.try_into().ok().map(Address)
        }
        _ => None,
    }
}

impl Transfer {
    /// Adds `value` to the stake of `staker`, who signs nothing. It can carry no message.
    pub fn restake(sender: Address, staker: Address, value: Luna, fee: Luna) -> Transfer {
        Transfer { fee, ..StakingAction::Add { luna: value, staker }.transfer(sender) }
    }

    /// `Some` if [`Transfer::restake`] could have made this.
    pub fn staker(&self) -> Option<Address> {
        let kinds = (self.sender_kind, self.recipient_kind, self.flags);
        staker_in(self.recipient, &self.data)
            .filter(|_| kinds == (AccountKind::Basic, AccountKind::Staking, 0) && self.sender_data.is_empty())
    }

    /// Who is paid: the staker of a restake, and otherwise the recipient.
    pub fn payee(&self) -> Address {
        self.staker().unwrap_or(self.recipient)
    }

    /// The data that the payee gets: none in a restake.
    pub fn payee_data(&self) -> &[u8] {
        if self.staker().is_some() { &[] } else { &self.data }
    }

    /// The same amount for the same payee, in the one form or the other.
    pub fn in_form(&self, restake: bool) -> Transfer {
        let (sender, payee) = (self.sender, self.payee());
        match restake {
            true => Transfer::restake(sender, payee, self.value, self.fee),
            false => Transfer::payment(sender, payee, self.value, self.fee, self.payee_data().to_vec()),
        }
    }
}

impl Proven {
    /// `Some` for an `AddStake`, which is listed under its sender and the staking contract alone.
    pub fn staker(&self) -> Option<Address> {
        staker_in(self.recipient, &self.data)
    }
}
