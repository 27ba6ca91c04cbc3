//! The six things that a staker can ask of the staking contract.

use std::fmt;

use nimiq_primitives::{coin::Coin, policy::Policy};
use nimiq_serde::{Deserialize as _, Serialize as _};
use nimiq_transaction::{
    SignatureProof,
    account::staking_contract::{
        IncomingStakingTransactionData as Incoming, OutgoingStakingTransactionData as Outgoing,
    },
};
use serde::Serialize;
use ts_rs::TS;

use crate::{AccountKind, Address, Luna, Proven, Transfer, Unexplained};

pub(super) const SIGNALING: u8 = 2;

/// Except in `Add`, the staker is the address whose key signs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "step", rename_all = "camelCase")]
pub enum StakingAction {
    Create {
        luna: Luna,
        validator: Option<Address>,
    },
    Add {
        luna: Luna,
        staker: Address,
    },
    Delegate {
        validator: Option<Address>,
        reactivate: bool,
    },
    /// `luna` is to be active, and all else that is not retired becomes inactive.
    SetActive {
        luna: Luna,
    },
    Retire {
        luna: Luna,
    },
    Withdraw {
        luna: Luna,
    },
}

impl StakingAction {
    /// The transaction without its proofs, and without a fee.
    pub fn transfer(self, owner: Address) -> Transfer {
        let proof = SignatureProof::default();
        let coin = |luna: Luna| Coin::from_u64_unchecked(luna.get());
        let (value, data) = match self {
            Self::Create { luna, validator } => {
                (luna, Incoming::CreateStaker { delegation: validator.map(Into::into), proof })
            }
            Self::Add { luna, staker } => (luna, Incoming::AddStake { staker_address: staker.into() }),
            Self::Delegate { validator, reactivate } => {
                let new_delegation = validator.map(Into::into);
                (
                    Luna::ZERO,
                    Incoming::UpdateStaker { new_delegation, reactivate_all_stake: reactivate, proof },
                )
            }
            Self::SetActive { luna } => {
                (Luna::ZERO, Incoming::SetActiveStake { new_active_balance: coin(luna), proof })
            }
            Self::Retire { luna } => (Luna::ZERO, Incoming::RetireStake { retire_stake: coin(luna), proof }),
            Self::Withdraw { luna } => {
                return Transfer {
                    sender_kind: AccountKind::Staking,
                    sender_data: Outgoing::RemoveStake.serialize_to_vec(),
                    ..Transfer::payment(Address::STAKING_CONTRACT, owner, luna, Luna::ZERO, Vec::new())
                };
            }
        };
        Transfer {
            recipient_kind: AccountKind::Staking,
            flags: if data.is_signaling() { SIGNALING } else { 0 },
            ..Transfer::payment(owner, Address::STAKING_CONTRACT, value, Luna::ZERO, data.serialize_to_vec())
        }
    }

    /// The address whose key signs. A withdrawal does not name its staker, so, as in the Hub, that
    /// is taken to be its recipient.
    pub fn owner(transfer: &Transfer) -> Address {
        if transfer.sender_kind == AccountKind::Staking { transfer.recipient } else { transfer.sender }
    }

    /// Accepts a transfer only if the action builds it again exactly, the fee and a proof apart.
    pub fn of(transfer: &Transfer) -> Result<StakingAction, Unexplained> {
        let because = Unexplained::Because;
        let owner = StakingAction::owner(transfer);
        let mut bare = Transfer { fee: Luna::ZERO, ..transfer.clone() };
        let action = if transfer.sender_kind == AccountKind::Staking {
            match Outgoing::deserialize_all(&transfer.sender_data) {
                Ok(Outgoing::RemoveStake) => Self::Withdraw { luna: transfer.value },
                _ => return Err(because("it takes from the staking contract something other than stake")),
            }
        } else {
            let mut data = Incoming::deserialize_all(&transfer.data)
                .map_err(|_| because("its data is not an instruction to the staking contract"))?;
            let action = incoming(&data, transfer.value, owner)?;
            data.set_signature(SignatureProof::default());
            bare.data = data.serialize_to_vec();
            action
        };
        match action {
            _ if action.transfer(owner) != bare => {
                Err(because("its fields do not fit its staking instruction"))
            }
            Self::Create { luna, .. } if luna.get() < Policy::MINIMUM_STAKE => {
                Err(because("a new stake must be at least 100 NIM"))
            }
            Self::Add { luna, .. } | Self::Retire { luna } | Self::Withdraw { luna }
                if luna == Luna::ZERO =>
            {
                Err(because("the amount must be more than zero"))
            }
            _ => Ok(action),
        }
    }
}

impl Proven {
    /// Whose stake it creates or adds to, which need not be the sender's.
    pub fn credited_staker(&self) -> Option<Address> {
        (self.recipient_kind == AccountKind::Staking).then_some(())?;
        match Incoming::deserialize_all(&self.data).ok()? {
            Incoming::AddStake { staker_address } => Some(staker_address.into()),
            Incoming::CreateStaker { proof, .. } => Some(proof.compute_signer().into()),
            _ => None,
        }
    }
}

fn incoming(data: &Incoming, value: Luna, owner: Address) -> Result<StakingAction, Unexplained> {
    let because = Unexplained::Because;
    let luna = |coin: &Coin| Luna::new((*coin).into()).map_err(|_| because("the amount is too large"));
    let address = |address: &Option<nimiq_keys::Address>| address.clone().map(Address::from);
    let (action, proof) = match data {
        Incoming::AddStake { staker_address } => {
            return Ok(StakingAction::Add { luna: value, staker: staker_address.clone().into() });
        }
        Incoming::CreateStaker { delegation, proof } => {
            (StakingAction::Create { luna: value, validator: address(delegation) }, proof)
        }
        Incoming::UpdateStaker { new_delegation, reactivate_all_stake, proof } => (
            StakingAction::Delegate { validator: address(new_delegation), reactivate: *reactivate_all_stake },
            proof,
        ),
        Incoming::SetActiveStake { new_active_balance, proof } => {
            (StakingAction::SetActive { luna: luna(new_active_balance)? }, proof)
        }
        Incoming::RetireStake { retire_stake, proof } => {
            (StakingAction::Retire { luna: luna(retire_stake)? }, proof)
        }
        _ => return Err(because("it manages a validator, and not a stake")),
    };
    if proof.is_default_public_key() || proof.is_signed_by(&owner.into()) {
        Ok(action)
    } else {
        Err(because("it carries the signature of another staker"))
    }
}

impl fmt::Display for StakingAction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let named = |validator: Option<Address>| {
            validator.map_or("no validator, so it earns nothing".to_owned(), |address| {
                format!("validator {address}")
            })
        };
        match *self {
            Self::Create { luna, validator } => write!(f, "Stake {luna} with {}", named(validator)),
            Self::Add { luna, staker } => write!(f, "Add {luna} to the stake of {staker}"),
            Self::Delegate { validator, reactivate } => {
                let and = if reactivate { "Make all inactive stake active, and move" } else { "Move" };
                write!(f, "{and} the stake to {}", named(validator))
            }
            Self::SetActive { luna: Luna::ZERO } => write!(f, "Make all stake inactive"),
            Self::SetActive { luna } => write!(f, "Have {luna} of the stake active, and any rest inactive"),
            Self::Retire { luna } => write!(f, "Retire {luna} of inactive stake, for withdrawal"),
            Self::Withdraw { luna } => write!(f, "Withdraw {luna} of retired stake to its owner"),
        }
    }
}
