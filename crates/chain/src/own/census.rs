//! A validator's record and its stakers, by an own node's word.

use nimiq_primitives::coin::Coin;
use nimiq_rpc_client::types::{PolicyConstants, Staker};
use purser_core::{
    Address,
    pool::{Census, Delegations},
};
use serde_json::json;

use super::requests::{Connection, each};
use crate::{
    ChainError,
    rpc::{RpcError, optional},
    rules::{luna, stakes_changed},
};

impl Connection {
    /// `among` is asked only if the node does not list stakers.
    pub async fn census(&self, validator: Address, among: Vec<Address>) -> Result<Census, ChainError> {
        let policy: PolicyConstants = self.rpc.call("getPolicyConstants", json!([])).await?;
        let deposit = Coin::try_from(policy.validator_deposit).unwrap_or_default();
        let before = self.delegations(validator, deposit).await?;
        let stakers =
            match self.rpc.call::<Vec<Staker>>("getStakersByValidatorAddress", json!([validator])).await {
                Err(RpcError::Refused(_) | RpcError::Unsupported(_)) => {
                    let found = each(among, |address| async move {
                        let answer = self.rpc.call::<Staker>("getStakerByAddress", json!([address])).await;
                        Ok(optional(answer, "No staker with address")?)
                    });
                    found.await?.into_iter().flatten().collect()
                }
                listed => listed?,
            };
        let after = self.delegations(validator, deposit).await?;
        let height = self.rpc.call("getBlockNumber", json!([])).await?;
        let stakes = stakers
            .into_iter()
            .filter(|staker| staker.delegation == Some(validator.into()))
            .map(|staker| Ok((staker.address.into(), luna(staker.balance)?)))
            .collect::<Result<_, ChainError>>()?;
        (before == after).then_some(Census { height, validator: after, stakes }).ok_or_else(stakes_changed)
    }

    /// The node does not tell a validator's deposit, which is the chain's constant until it has retired.
    async fn delegations(
        &self,
        validator: Address,
        deposit: Coin,
    ) -> Result<Option<Delegations>, ChainError> {
        let Some(record) = self.validator(validator).await? else { return Ok(None) };
        let staked = luna(record.balance)?.saturating_sub(luna(deposit)?);
        Ok(Some(Delegations {
            reward_address: record.reward_address.into(),
            stakers: record.num_stakers,
            staked,
        }))
    }
}
