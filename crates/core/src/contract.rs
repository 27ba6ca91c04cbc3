//! Vesting contracts and HTLCs: whose they are, and what their owner can take out when.
//!
//! A contract's address has no key. Once emptied it reads as a plain, unused address, and a payment
//! to it succeeds and is lost. Only its transactions show what it was.

use nimiq_primitives::coin::Coin;
use nimiq_serde::Deserialize as _;
use nimiq_transaction::{
    SignatureProof,
    account::{
        htlc_contract::{self, OutgoingHTLCTransactionProof as HtlcProof},
        vesting_contract,
    },
};
use serde::{Deserialize, Serialize};

use crate::{AccountKind, Address, Luna, Proven, Transfer};

/// A time beyond the year 9000 is as good as never, and cannot be shown as a date.
const NEVER: u64 = 220_000_000_000_000;

/// Times are those of blocks, in milliseconds since 1970.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
pub enum Lock {
    /// Of `total`, `step` is freed each `step_millis` after `start`.
    Vesting { start: u64, step_millis: u64, step: Luna, total: Luna },
    /// After `timeout` the owner alone can empty it.
    Htlc { timeout: u64 },
}

/// A contract as it was after the block at `height`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Contract {
    pub address: Address,
    /// Of an HTLC, the address that it refunds.
    pub owner: Address,
    pub lock: Lock,
    pub balance: Luna,
    pub height: u32,
}

impl Contract {
    pub fn kind(&self) -> AccountKind {
        match self.lock {
            Lock::Vesting { .. } => AccountKind::Vesting,
            Lock::Htlc { .. } => AccountKind::Htlc,
        }
    }

    /// What the owner alone can take out in a block of this time.
    pub fn available(&self, time: u64) -> Luna {
        match self.lock {
            Lock::Htlc { timeout } if time > timeout => self.balance,
            Lock::Htlc { .. } => Luna::ZERO,
            Lock::Vesting { step_millis: 0, .. } | Lock::Vesting { step: Luna::ZERO, .. } => self.balance,
            Lock::Vesting { start, step_millis, step, total } => {
                let freed = step.checked_mul(time.saturating_sub(start) / step_millis).unwrap_or(total);
                self.balance.saturating_sub(total.saturating_sub(freed))
            }
        }
    }

    /// When more becomes available, and when all is. `None` if nothing is locked, or for ever.
    pub fn releases(&self, time: u64) -> [Option<u64>; 2] {
        if self.available(time) == self.balance {
            return [None; 2];
        }
        let times = match self.lock {
            Lock::Htlc { timeout } => [timeout.saturating_add(1); 2],
            Lock::Vesting { start, step_millis, step, total } => {
                let next = time.saturating_sub(start) / step_millis + 1;
                [next, total.get().div_ceil(step.get())]
                    .map(|steps| start.saturating_add(steps.saturating_mul(step_millis)))
            }
        };
        times.map(|time| (time < NEVER).then_some(time))
    }

    /// Moves `luna` to the owner, whose key must sign it.
    pub fn payout(&self, luna: Luna) -> Transfer {
        let plain = Transfer::payment(self.address, self.owner, luna, Luna::ZERO, Vec::new());
        Transfer { sender_kind: self.kind(), ..plain }
    }
}

impl AccountKind {
    /// The kinds that have an owner, and vanish when they are emptied.
    pub fn is_owned_contract(self) -> bool {
        matches!(self, AccountKind::Vesting | AccountKind::Htlc)
    }
}

/// The owner of a transaction's sender, if that is a contract and the owner has signed `proof`.
/// The chain includes no such transaction, not even as failed, unless that signer is the owner.
pub fn signing_owner(sender_kind: AccountKind, proof: &[u8]) -> Option<Address> {
    let signature = match sender_kind {
        AccountKind::Vesting => SignatureProof::deserialize_all(proof).ok()?,
        AccountKind::Htlc => match HtlcProof::deserialize_all(proof).ok()? {
            HtlcProof::EarlyResolve { signature_proof_sender, .. }
            | HtlcProof::TimeoutResolve { signature_proof_sender } => signature_proof_sender,
            HtlcProof::RegularTransfer { .. } => return None,
        },
        AccountKind::Basic | AccountKind::Staking => return None,
    };
    Some(signature.compute_signer().into())
}

impl Proven {
    /// The addresses that this shows to be contracts, with their owners as far as it names them.
    pub fn contracts(&self) -> impl Iterator<Item = (Address, Option<Address>)> {
        let spent = self.sender_kind.is_owned_contract().then_some((self.sender, self.sender_owner));
        let made = self.recipient_kind.is_owned_contract().then(|| (self.recipient, self.new_owner()));
        spent.into_iter().chain(made)
    }

    fn new_owner(&self) -> Option<Address> {
        let owner = if self.recipient_kind == AccountKind::Htlc {
            htlc_contract::CreationTransactionData::parse_data(&self.data).ok()?.sender
        } else {
            let value = Coin::from_u64_unchecked(self.value.get());
            vesting_contract::CreationTransactionData::parse_data(&self.data, value).ok()?.owner
        };
        Some(owner.into())
    }
}
