//! What a validator can ask of the staking contract. Purser signs these for others, and plans none.

use std::fmt;

use nimiq_hash::Blake2bHash;
use nimiq_primitives::policy::Policy;
use nimiq_serde::{Deserialize as _, Serialize as _};
use nimiq_transaction::{
    SignatureProof,
    account::staking_contract::{
        IncomingStakingTransactionData as Incoming, OutgoingStakingTransactionData as Outgoing,
        SignalDataUpdate, verify_proof_of_knowledge,
    },
};
use serde::Serialize;
use ts_rs::TS;

use super::{StakingAction, action::SIGNALING};
use crate::{AccountKind, Address, Luna, Transfer, Unexplained};

/// What a validator is run with, as hex. Each is null where it stays as it is.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ValidatorSettings {
    pub reward_address: Option<Address>,
    pub signing_key: Option<String>,
    pub voting_key: Option<String>,
    /// Empty clears it.
    pub signal: Option<String>,
    /// The protocol version that it declares itself ready for.
    pub version: Option<u16>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ValidatorStep {
    Create,
    Update,
    Deactivate,
    Reactivate,
    Signal,
    Retire,
    Delete,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct ValidatorAction {
    pub step: ValidatorStep,
    /// The address whose key signs, except in the three steps that take the validator's signing key.
    pub validator: Address,
    /// The deposit that is paid in or out.
    pub luna: Option<Luna>,
    #[serde(flatten)]
    pub settings: ValidatorSettings,
}

impl ValidatorAction {
    /// `None` if it is no validator's transaction. One that is has every field accounted for.
    pub fn of(transfer: &Transfer) -> Result<Option<ValidatorAction>, Unexplained> {
        let owner = StakingAction::owner(transfer);
        let (action, rebuilt) = if transfer.sender_kind == AccountKind::Staking {
            let Ok(Outgoing::DeleteValidator) = Outgoing::deserialize_all(&transfer.sender_data) else {
                return Ok(None);
            };
            let (luna, settings) = (transfer.value, ValidatorSettings::default());
            let rebuilt = Transfer {
                sender_data: Outgoing::DeleteValidator.serialize_to_vec(),
                ..StakingAction::Withdraw { luna }.transfer(owner)
            };
            let step = ValidatorStep::Delete;
            (ValidatorAction { step, validator: owner, luna: Some(luna), settings }, rebuilt)
        } else {
            let Ok(data) = Incoming::deserialize_all(&transfer.data) else { return Ok(None) };
            let Some(action) = incoming(&data, owner, transfer.value)? else { return Ok(None) };
            let (value, bytes) = (action.luna.unwrap_or_default(), data.serialize_to_vec());
            let rebuilt = Transfer {
                recipient_kind: AccountKind::Staking,
                flags: if data.is_signaling() { SIGNALING } else { 0 },
                ..Transfer::payment(owner, Address::STAKING_CONTRACT, value, Luna::ZERO, bytes)
            };
            (action, rebuilt)
        };
        let is_unchanged = action.settings == ValidatorSettings::default();
        Err(Unexplained::Because(match action.step {
            _ if Transfer { fee: transfer.fee, ..rebuilt } != *transfer => {
                "its fields do not fit its staking instruction"
            }
            ValidatorStep::Create if transfer.value.get() != Policy::VALIDATOR_DEPOSIT => {
                "a validator's deposit is exactly 100,000 NIM"
            }
            ValidatorStep::Update if is_unchanged => "it changes nothing about the validator",
            ValidatorStep::Delete if transfer.value == Luna::ZERO => "the amount must be more than zero",
            _ => return Ok(Some(action)),
        }))
    }
}

fn incoming(data: &Incoming, owner: Address, value: Luna) -> Result<Option<ValidatorAction>, Unexplained> {
    use ValidatorStep::{Create, Deactivate, Reactivate, Retire, Signal, Update};
    let signal = |hash: &Option<Blake2bHash>| hash.as_ref().map(Blake2bHash::to_string).unwrap_or_default();
    let unproven = Unexplained::Because("its voting key lacks a valid proof of knowledge");
    let mut settings = ValidatorSettings::default();
    let (step, validator, proof): (_, _, &SignatureProof) = match data {
        Incoming::CreateValidator {
            signing_key,
            voting_key,
            reward_address,
            signal_data,
            proof_of_knowledge,
            proof,
        } => {
            verify_proof_of_knowledge(voting_key, proof_of_knowledge).map_err(|_| unproven)?;
            settings.reward_address = Some(reward_address.clone().into());
            settings.signing_key = Some(hex::encode(signing_key.as_bytes()));
            settings.voting_key = Some(hex::encode(voting_key.serialize_to_vec()));
            settings.signal = signal_data.is_some().then(|| signal(signal_data));
            (Create, None, proof)
        }
        Incoming::UpdateValidator {
            new_signing_key,
            new_voting_key,
            new_reward_address,
            new_signal_data,
            new_proof_of_knowledge,
            proof,
        } => {
            match (new_voting_key, new_proof_of_knowledge) {
                (Some(key), Some(known)) => verify_proof_of_knowledge(key, known).map_err(|_| unproven)?,
                (None, None) => {}
                _ => return Err(unproven),
            }
            settings.reward_address = new_reward_address.clone().map(Address::from);
            settings.signing_key = new_signing_key.as_ref().map(|key| hex::encode(key.as_bytes()));
            settings.voting_key = new_voting_key.as_ref().map(|key| hex::encode(key.serialize_to_vec()));
            settings.signal = new_signal_data.as_ref().map(signal);
            (Update, None, proof)
        }
        Incoming::DeactivateValidator { validator_address, proof } => {
            (Deactivate, Some(validator_address), proof)
        }
        Incoming::ReactivateValidator { validator_address, proof } => {
            (Reactivate, Some(validator_address), proof)
        }
        Incoming::SetSignalData { validator_address, update, proof } => {
            match update {
                SignalDataUpdate::Full(hash) => settings.signal = Some(signal(hash)),
                SignalDataUpdate::Version(version) => settings.version = Some(*version),
            }
            (Signal, Some(validator_address), proof)
        }
        Incoming::RetireValidator { proof } => (Retire, None, proof),
        _ => return Ok(None),
    };
    if !proof.is_default_public_key() && !proof.is_signed_by(&owner.into()) {
        return Err(Unexplained::Because("it carries the signature of another key than its sender's"));
    }
    let validator = validator.cloned().map_or(owner, Address::from);
    Ok(Some(ValidatorAction { step, validator, luna: (step == Create).then_some(value), settings }))
}

/// What it does, without its settings.
impl fmt::Display for ValidatorAction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (validator, luna) = (self.validator, self.luna.unwrap_or_default());
        match self.step {
            ValidatorStep::Create => {
                write!(f, "Make {validator} a validator, and lock {luna} as its deposit")
            }
            ValidatorStep::Update => write!(f, "Change the settings of validator {validator}"),
            ValidatorStep::Deactivate => {
                write!(f, "Deactivate validator {validator}: it and its stakers earn nothing meanwhile")
            }
            ValidatorStep::Reactivate => write!(f, "Reactivate validator {validator}"),
            ValidatorStep::Signal => write!(f, "Change what validator {validator} signals to the network"),
            ValidatorStep::Retire => write!(f, "Retire validator {validator} for good"),
            ValidatorStep::Delete => {
                write!(f, "Delete the retired validator {validator}, and pay {luna} of deposit back to it")
            }
        }
    }
}
