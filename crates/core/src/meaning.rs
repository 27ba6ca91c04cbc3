//! What a transaction from outside would do, in terms that a person can approve.

use nimiq_primitives::coin::Coin;
use nimiq_transaction::account::{htlc_contract, vesting_contract};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    AccountKind, Address, Luna, MAX_MESSAGE_BYTES, PaymentFault, Readable, Transfer,
    staking::{StakingAction, ValidatorAction},
};

const CONTRACT_CREATION: u8 = 1;

/// Why a transaction is not offered for signing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unexplained {
    #[error("{0}")]
    Payment(#[from] PaymentFault),
    #[error("{0}")]
    Because(&'static str),
}

/// Times are milliseconds since 1970.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Meaning {
    Payment {
        recipient: Address,
        luna: Luna,
        data: Readable,
    },
    Staking {
        action: StakingAction,
    },
    Validator {
        action: Box<ValidatorAction>,
    },
    /// A new contract that releases its funds to `owner` in steps.
    Vesting {
        owner: Address,
        luna: Luna,
        locked_luna: Luna,
        step_luna: Luna,
        #[ts(type = "number")]
        start: u64,
        #[ts(type = "number")]
        step_millis: u64,
    },
    /// A new contract that pays `recipient` against a secret, or `refund_to` after `timeout`.
    Htlc {
        recipient: Address,
        refund_to: Address,
        luna: Luna,
        hash_root: String,
        hash_count: u8,
        #[ts(type = "number")]
        timeout: u64,
    },
}

impl Meaning {
    /// Accounts for every field but the sender and the fee, or refuses.
    pub fn of(transfer: &Transfer) -> Result<Meaning, Unexplained> {
        use AccountKind::{Basic, Htlc, Staking, Vesting};
        let because = |reason| Err(Unexplained::Because(reason));
        if transfer.value.checked_add(transfer.fee).is_none() {
            return because("the value and the fee together are more than all NIM that exist");
        }
        let luna = transfer.value;
        match (transfer.sender_kind, transfer.recipient_kind, transfer.flags) {
            (Staking, ..) | (_, Staking, _) => Ok(match ValidatorAction::of(transfer)? {
                Some(action) => Meaning::Validator { action: Box::new(action) },
                None => Meaning::Staking { action: StakingAction::of(transfer)? },
            }),
            (Vesting | Htlc, ..) => because("the sender is a contract"),
            _ if !transfer.sender_data.is_empty() => because("a plain sender takes no sender data"),
            _ if luna == Luna::ZERO => Err(PaymentFault::Zero.into()),
            (_, Basic, 0) => payment(transfer),
            (_, Basic, _) => because("a plain payment takes no flags"),
            (_, Vesting, CONTRACT_CREATION) => {
                vesting(transfer).ok_or(Unexplained::Because("the data does not describe a vesting contract"))
            }
            (_, Htlc, CONTRACT_CREATION) => {
                htlc(transfer).ok_or(Unexplained::Because("the data does not describe an HTLC"))
            }
            _ => because("a contract takes funds only when it is created, with flags 1"),
        }
    }
}

fn payment(transfer: &Transfer) -> Result<Meaning, Unexplained> {
    if transfer.recipient == Address::STAKING_CONTRACT {
        Err(PaymentFault::ToStakingContract.into())
    } else if transfer.data.len() > MAX_MESSAGE_BYTES {
        Err(PaymentFault::LongMessage(transfer.data.len()).into())
    } else {
        Ok(Meaning::Payment {
            recipient: transfer.recipient,
            luna: transfer.value,
            data: Readable::of(&transfer.data),
        })
    }
}

fn vesting(transfer: &Transfer) -> Option<Meaning> {
    let value = Coin::from_u64_unchecked(transfer.value.get());
    let terms = vesting_contract::CreationTransactionData::parse_data(&transfer.data, value).ok()?;
    Some(Meaning::Vesting {
        owner: terms.owner.into(),
        luna: transfer.value,
        locked_luna: Luna::new(terms.total_amount.into()).ok()?,
        step_luna: Luna::new(terms.step_amount.into()).ok()?,
        start: dated(terms.start_time)?,
        step_millis: dated(terms.time_step)?,
    })
}

fn htlc(transfer: &Transfer) -> Option<Meaning> {
    let terms = htlc_contract::CreationTransactionData::parse_data(&transfer.data).ok()?;
    (terms.hash_count > 0).then_some(())?;
    Some(Meaning::Htlc {
        hash_root: hex::encode(terms.hash_root.as_bytes()),
        recipient: terms.recipient.into(),
        refund_to: terms.sender.into(),
        luna: transfer.value,
        hash_count: terms.hash_count,
        timeout: dated(terms.timeout)?,
    })
}

/// A time beyond the year 9000 cannot be shown as a date.
fn dated(millis: u64) -> Option<u64> {
    (millis < 220_000_000_000_000).then_some(millis)
}
