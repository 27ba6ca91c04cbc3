//! Telling one validator's rewards from the rest of an address's history.

use nimiq_hash::Blake2bHash;
use nimiq_primitives::{coin::Coin, networks::NetworkId};
use nimiq_transaction::historic_transaction::{HistoricTransaction, HistoricTransactionData, RewardEvent};

use crate::{Address, ChainParams, Hash, Luna, Proven};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reward {
    pub hash: Hash,
    pub block: u32,
    pub luna: Luna,
}

impl Reward {
    /// Several validators can share a reward address. A reward's hash covers the one that earned it.
    pub fn of(validator: Address, network_id: u8, proof: &Proven) -> Option<Reward> {
        let event = RewardEvent {
            validator_address: validator.into(),
            reward_address: proof.recipient.into(),
            value: Coin::try_from(proof.value.get()).ok()?,
        };
        let entry = proof.reward.then_some(HistoricTransaction {
            network_id: NetworkId::try_from(network_id).ok()?,
            block_number: proof.block,
            block_time: proof.time,
            data: HistoricTransactionData::Reward(event),
        })?;
        let hash = Hash::from(Blake2bHash::from(entry.tx_hash()));
        (hash == proof.hash).then_some(Reward { hash, block: proof.block, luna: proof.value })
    }
}

/// Whether each macro block above `after` and up to `to` has one of the rewards. None can be missing
/// then, since a validator gets one there at most.
pub fn are_unbroken(rewards: &[Reward], params: &ChainParams, after: u32, to: u32) -> bool {
    let batches = |height: u32| height.saturating_sub(params.genesis_block) / params.blocks_per_batch.max(1);
    // The chain's first macro block pays nothing.
    let due = batches(to).saturating_sub(batches(after).max(1));
    rewards.iter().filter(|reward| after < reward.block && reward.block <= to).count() == due as usize
}
