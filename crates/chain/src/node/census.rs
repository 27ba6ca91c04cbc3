//! A validator's record and its stakers among some addresses, proven.

use nimiq_account::{Staker, Validator};
use purser_core::{
    Address,
    pool::{Census, Delegations},
};

use super::{
    Node,
    state::{staker_keys, validator_key},
};
use crate::{
    ChainError,
    rules::{luna, stakes_changed},
};

impl Node {
    pub(super) async fn census(&self, validator: Address, among: &[Address]) -> Result<Census, ChainError> {
        let (before, mut height) = self.delegations(validator).await?;
        let keys = staker_keys(among);
        let mut stakes = Vec::new();
        for (&address, (staker, at)) in among.iter().zip(self.read::<Staker>(&keys).await?) {
            height = height.max(at);
            if let Some(staker) = staker.filter(|staker| staker.delegation == Some(validator.into())) {
                stakes.push((address, luna(staker.active_balance)?));
            }
        }
        let (after, at) = self.delegations(validator).await?;
        (before == after)
            .then_some(Census { height: height.max(at), validator: after, stakes })
            .ok_or_else(stakes_changed)
    }

    async fn delegations(&self, validator: Address) -> Result<(Option<Delegations>, u32), ChainError> {
        let (record, height) =
            self.read::<Validator>(&[validator_key(validator)]).await?.pop().unwrap_or_default();
        let Some(record) = record else { return Ok((None, height)) };
        let staked = luna(record.total_stake)?.saturating_sub(luna(record.deposit)?);
        Ok((
            Some(Delegations {
                reward_address: record.reward_address.into(),
                stakers: record.num_stakers,
                staked,
            }),
            height,
        ))
    }
}
