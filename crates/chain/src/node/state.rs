//! Accounts, stakers and validators, proven against a block's state root.

use std::{
    collections::{BTreeMap, BTreeSet},
    time::Duration,
};

use futures::{StreamExt, TryStreamExt, stream};
use nimiq_account::{Account, StakingContractStore};
use nimiq_blockchain_interface::AbstractBlockchain;
use nimiq_consensus::messages::RequestTrieProof;
use nimiq_network_interface::{network::Network as _, peer_info::Services};
use nimiq_network_libp2p::PeerId;
use nimiq_primitives::{key_nibbles::KeyNibbles, policy::Policy};
use nimiq_serde::Deserialize;
use purser_core::{
    AccountKind, AccountState, Address, Contract, Lock, Luna, Staker, Validator, staking::Stake,
};

use super::Node;
use crate::{
    ChainError,
    rules::{luna, released_at},
};

const KEYS_PER_REQUEST: usize = 255;
const REQUESTS_AT_ONCE: usize = 20;
/// A read of more keys than this leaves some of a peer's 50 requests alone, so that the check of a
/// long list of recipients never holds up the balance that a payment is waiting for.
const FEW_KEYS: usize = 32;
const SPARE_REQUESTS: usize = 10;
/// A peer proves against its own head, which may not have reached us yet.
const BLOCK_WAIT: Duration = Duration::from_secs(5);
/// A true answer from further back than this many blocks is too old to be of use.
pub(super) const MAX_LAG: u32 = 10;

type Values = BTreeMap<KeyNibbles, Option<Vec<u8>>>;

fn account_keys(addresses: &[Address]) -> Vec<KeyNibbles> {
    addresses.iter().map(|&address| KeyNibbles::from(&nimiq_keys::Address::from(address))).collect()
}

fn staking_key(key: &KeyNibbles) -> KeyNibbles {
    &KeyNibbles::from(&Policy::STAKING_CONTRACT_ADDRESS) + key
}

pub(super) fn staker_keys(addresses: &[Address]) -> Vec<KeyNibbles> {
    addresses.iter().map(|&address| staking_key(&StakingContractStore::staker_key(&address.into()))).collect()
}

pub(super) fn validator_key(address: Address) -> KeyNibbles {
    staking_key(&StakingContractStore::validator_key(&address.into()))
}

impl Node {
    pub(super) async fn accounts(&self, addresses: &[Address]) -> Result<Vec<AccountState>, ChainError> {
        let keys = account_keys(addresses);
        let mut states = Vec::with_capacity(addresses.len());
        for (&address, (account, height)) in addresses.iter().zip(self.read::<Account>(&keys).await?) {
            let (kind, balance) = match account {
                Some(account) => (account.account_type().into(), luna(account.balance())?),
                None => (AccountKind::Basic, Luna::ZERO),
            };
            states.push(AccountState { address, kind, balance, height });
        }
        Ok(states)
    }

    /// Asks the first peer that joins while the sync is still under way, and answers once there is consensus.
    pub(super) async fn accounts_ahead(
        &self,
        addresses: &[Address],
    ) -> Result<Vec<AccountState>, ChainError> {
        let mut peer_events = self.consensus.network.subscribe_events();
        while self.peers.with(Services::ACCOUNTS_PROOF).is_empty() && peer_events.next().await.is_some() {}
        let states = self.accounts(addresses).await?;
        let _ = self.was_established.subscribe().wait_for(|&was| was).await;
        let oldest = self.height().saturating_sub(MAX_LAG);
        let is_current = states.iter().all(|state| state.height >= oldest);
        is_current.then_some(states).ok_or_else(|| ChainError::NoAnswer("the peer is behind".into()))
    }

    pub(super) async fn contracts(&self, addresses: &[Address]) -> Result<Vec<Option<Contract>>, ChainError> {
        let keys = account_keys(addresses);
        let describe = |(&address, (account, height)): (&Address, (Option<Account>, u32))| {
            let (owner, balance, lock) = match account {
                Some(Account::HTLC(it)) => (it.sender, it.balance, Lock::Htlc { timeout: it.timeout }),
                Some(Account::Vesting(it)) => {
                    let (step, total) = (luna(it.step_amount)?, luna(it.total_amount)?);
                    (
                        it.owner,
                        it.balance,
                        Lock::Vesting { start: it.start_time, step_millis: it.time_step, step, total },
                    )
                }
                _ => return Ok(None),
            };
            Ok(Some(Contract { address, owner: owner.into(), lock, balance: luna(balance)?, height }))
        };
        addresses.iter().zip(self.read::<Account>(&keys).await?).map(describe).collect()
    }

    pub(super) async fn staker(&self, address: Address) -> Result<Option<Staker>, ChainError> {
        let keys = staker_keys(&[address]);
        let Some((Some(record), height)) = self.read::<nimiq_account::Staker>(&keys).await?.pop() else {
            return Ok(None);
        };
        let mut staker = Staker {
            active: luna(record.active_balance)?,
            inactive: luna(record.inactive_balance)?,
            inactive_from: record.inactive_from,
            released_at: None,
            retired: luna(record.retired_balance)?,
            delegation: record.delegation.map(Into::into),
        };
        let mut jailed_from = None;
        if let (Some(validator), Some(_)) = (staker.delegation, staker.inactive_from) {
            let validator = self.read::<nimiq_account::Validator>(&[validator_key(validator)]).await?.pop();
            jailed_from = validator.and_then(|(record, _)| record?.jailed_from);
        }
        staker.released_at = released_at(&self.params, &staker, jailed_from, height);
        Ok(Some(staker))
    }

    pub(super) async fn stakes(&self, addresses: &[Address]) -> Result<Vec<Option<Stake>>, ChainError> {
        let stakers = self.read::<nimiq_account::Staker>(&staker_keys(addresses)).await?;
        let delegation = |staker: &nimiq_account::Staker| staker.delegation.clone().map(Address::from);
        let named: BTreeSet<_> =
            stakers.iter().filter_map(|(staker, _)| delegation(staker.as_ref()?)).collect();
        let keys: Vec<_> = named.iter().copied().map(validator_key).collect();
        let validators = named.into_iter().zip(self.read::<nimiq_account::Validator>(&keys).await?);
        let deleted: BTreeSet<_> =
            validators.filter(|(_, (record, _))| record.is_none()).map(|it| it.0).collect();
        let stake = |staker: nimiq_account::Staker| {
            Ok(Stake {
                active: luna(staker.active_balance)?,
                inactive: luna(staker.inactive_balance)?,
                validator_deleted: delegation(&staker).is_some_and(|address| deleted.contains(&address)),
            })
        };
        stakers.into_iter().map(|(staker, _)| staker.map(stake).transpose()).collect()
    }

    pub(super) async fn validators(&self) -> Result<Vec<Validator>, ChainError> {
        let elected: Vec<(Address, u16)> = {
            let chain = self.consensus.blockchain.read();
            let elected = chain.election_head().header.validators.iter().flat_map(|all| all.iter());
            elected.map(|validator| (validator.address.clone().into(), validator.num_slots())).collect()
        };
        let keys: Vec<_> = elected.iter().map(|&(address, _)| validator_key(address)).collect();
        let records = self.read::<nimiq_account::Validator>(&keys).await?;
        let describe = |((address, slots), (record, _)): (_, (Option<nimiq_account::Validator>, _))| {
            let (stake, stakers) = record.map(|r| (r.total_stake, r.num_stakers)).unwrap_or_default();
            Ok(Validator {
                address,
                slots,
                stake: luna(stake)?,
                stakers: stakers.try_into().unwrap_or(u32::MAX),
            })
        };
        elected.into_iter().zip(records).map(describe).collect()
    }

    /// For each key in order, its proven value or absence, and the height at which that holds.
    pub(super) async fn read<T: Deserialize>(
        &self,
        keys: &[KeyNibbles],
    ) -> Result<Vec<(Option<T>, u32)>, ChainError> {
        let spare = if keys.len() > FEW_KEYS { SPARE_REQUESTS } else { 0 };
        let parts: Vec<_> = keys.chunks(KEYS_PER_REQUEST).map(|keys| self.read_part(keys, spare)).collect();
        stream::iter(parts).buffered(REQUESTS_AT_ONCE).try_concat().await
    }

    async fn read_part<T: Deserialize>(
        &self,
        keys: &[KeyNibbles],
        spare: usize,
    ) -> Result<Vec<(Option<T>, u32)>, ChainError> {
        let mut peers = self.peers.candidates(Services::ACCOUNTS_PROOF).await?;
        self.peers.sort_by_room::<RequestTrieProof>(&mut peers, spare);
        let (values, height) =
            self.peers.first_answer(peers, |peer| self.read_from(peer, keys, spare)).await?;
        let damaged = || ChainError::NoAnswer("a proven record cannot be read".into());
        let record = |key| {
            let bytes = values.get(key).ok_or_else(damaged)?.as_deref();
            Ok((bytes.map(T::deserialize_from_vec).transpose().map_err(|_| damaged())?, height))
        };
        keys.iter().map(record).collect()
    }

    async fn read_from(
        &self,
        peer: PeerId,
        keys: &[KeyNibbles],
        spare: usize,
    ) -> Result<(Values, u32), String> {
        // A peer refuses a request that names a key twice.
        let keys: Vec<_> = keys.iter().collect::<BTreeSet<_>>().into_iter().collect();
        let oldest = self.height().saturating_sub(MAX_LAG);
        let request = RequestTrieProof { keys: keys.iter().map(|&key| key.clone()).collect() };
        let response =
            self.peers.request_sparing(peer, request, spare).await?.map_err(|error| error.to_string())?;
        let known = || {
            let info = self.consensus.blockchain.read().get_chain_info(&response.block_hash, false).ok()?;
            info.on_main_chain.then_some(info.head)
        };
        let block = self.await_chain(BLOCK_WAIT, known).await.ok_or("the peer is on another branch")?;
        if block.block_number() < oldest {
            return Err("the peer is behind".into());
        }
        let values = response.proof.verify_values(block.state_root(), &keys);
        Ok((values.map_err(|_| "the peer's proof is false")?, block.block_number()))
    }
}
