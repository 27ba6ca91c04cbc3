//! The `Chain` trait's questions, put to an own node.

use std::collections::{HashMap, HashSet};

use futures::{StreamExt, TryStreamExt, stream};
use nimiq_primitives::{account::AccountType, policy::Policy};
use nimiq_rpc_client::types::{self, AccountAdditionalFields, BlockAdditionalFields};
use purser_core::{
    AccountKind, AccountState, Address, ChainParams, Contract, Hash, Lock, Proven, Receipt, ReceiptPage,
    Staker, Validator, signing_owner, staking::Stake,
};
use serde_json::json;
use tokio::sync::Mutex;

use crate::{
    ChainError,
    limit::GossipPace,
    rpc::{Rpc, RpcError, optional},
    rules::{PAGE, last_boundary, luna, millis, released_at},
};

/// Requests on their way at once. The node answers them in order.
const IN_FLIGHT: usize = 64;

pub struct Connection {
    pub rpc: Rpc,
    pub params: ChainParams,
    /// The node's own peers limit its gossip as they would ours.
    gossip: Mutex<GossipPace>,
}

/// One request for each item, with the answers in order.
pub(super) async fn each<I, T, F>(items: Vec<I>, request: impl FnMut(I) -> F) -> Result<Vec<T>, ChainError>
where
    F: Future<Output = Result<T, ChainError>>,
{
    stream::iter(items).map(request).buffered(IN_FLIGHT).try_collect().await
}

fn unusable(why: &str) -> ChainError {
    ChainError::NoAnswer(why.into())
}

/// The node has the transaction already, has no room until the next block, or has taken it and has
/// nobody to tell. It says which by its text alone.
fn is_routine(refusal: &str) -> bool {
    ["already in", "maximum number of transactions", "NoPeersSubscribedToTopic", "Duplicate"]
        .iter()
        .any(|words| refusal.contains(words))
}

fn explain(refusal: &str) -> String {
    match refusal.trim_start_matches("Mempool rejected transaction: ") {
        "Transaction is filtered" => "its mempool's rules filter them out, as a minimum fee does".into(),
        words => words.chars().filter(|letter| !letter.is_control()).take(200).collect(),
    }
}

impl Connection {
    pub fn new(rpc: Rpc, params: ChainParams) -> Connection {
        Connection { rpc, params, gossip: Mutex::new(GossipPace::new()) }
    }

    pub async fn accounts(&self, addresses: Vec<Address>) -> Result<Vec<AccountState>, ChainError> {
        each(addresses, |address| async move {
            let (account, height): (types::Account, _) =
                self.rpc.call_at("getAccountByAddress", json!([address])).await?;
            let kind = match account.account_additional_fields {
                AccountAdditionalFields::Basic { .. } => AccountKind::Basic,
                AccountAdditionalFields::Vesting { .. } => AccountKind::Vesting,
                AccountAdditionalFields::Htlc { .. } => AccountKind::Htlc,
                AccountAdditionalFields::Staking { .. } => AccountKind::Staking,
            };
            Ok(AccountState { address, kind, balance: luna(account.balance)?, height })
        })
        .await
    }

    pub async fn contracts(&self, addresses: Vec<Address>) -> Result<Vec<Option<Contract>>, ChainError> {
        each(addresses, |address| async move {
            let (account, height): (types::Account, _) =
                self.rpc.call_at("getAccountByAddress", json!([address])).await?;
            let (owner, lock) = match account.account_additional_fields {
                AccountAdditionalFields::Htlc { sender, timeout, .. } => (sender, Lock::Htlc { timeout }),
                AccountAdditionalFields::Vesting {
                    owner,
                    vesting_start_time: start,
                    vesting_time_step: step_millis,
                    vesting_step_amount: step,
                    vesting_total_amount: total,
                } => (owner, Lock::Vesting { start, step_millis, step: luna(step)?, total: luna(total)? }),
                _ => return Ok(None),
            };
            Ok(Some(Contract { address, owner: owner.into(), lock, balance: luna(account.balance)?, height }))
        })
        .await
    }

    pub async fn broadcast(&self, transactions: Vec<Vec<u8>>) -> Result<(), ChainError> {
        let mut pace = self.gossip.lock().await;
        let mut refusal = None;
        for part in transactions.chunks(IN_FLIGHT) {
            for _ in part {
                pace.wait().await;
            }
            let refusals = each(part.to_vec(), |transaction| async move {
                match self.rpc.push(&transaction).await {
                    Ok(()) => Ok(None),
                    // Like a peer's silence, a refusal must not stop the rest.
                    Err(RpcError::Refused(why)) => Ok(Some(why).filter(|why| !is_routine(why))),
                    Err(error) => Err(error.into()),
                }
            });
            refusal = refusal.or(refusals.await?.into_iter().flatten().next());
        }
        refusal.map_or(Ok(()), |why| Err(ChainError::Refused(explain(&why))))
    }

    /// One method keeps the order within a block and another tells the blocks, so both are asked.
    /// The second starts from the first's newest hash, so a block between them shifts nothing.
    pub async fn receipts(&self, address: Address, after: Option<Hash>) -> Result<ReceiptPage, ChainError> {
        let hashes: Vec<Hash> =
            self.rpc.call("getTransactionHashesByAddress", json!([address, PAGE, after])).await?;
        let Some(&newest) = hashes.first() else {
            // A node that does not know where to continue, as after a revert, also answers with nothing.
            if let Some(after) = after
                && self.rpc.transaction(after).await?.is_none()
            {
                return Err(unusable("the node does not know the transaction that the page follows"));
            }
            return Ok(ReceiptPage::default());
        };
        let older: Vec<(Hash, u32)> =
            self.rpc.call("getTransactionReferencesByAddress", json!([address, PAGE, newest])).await?;
        let mut blocks: HashMap<_, _> = older.into_iter().collect();
        blocks.extend(
            self.rpc.transaction(newest).await?.and_then(|tx| Some((newest, tx.transaction.block_number?))),
        );
        let receipts = hashes.iter().map(|&hash| Some(Receipt { hash, block: *blocks.get(&hash)? }));
        let receipts =
            receipts.collect::<Option<_>>().ok_or_else(|| unusable("the history changed meanwhile"))?;
        Ok(ReceiptPage { receipts, more: hashes.len() >= PAGE.into() })
    }

    pub async fn prove(&self, receipts: Vec<Receipt>) -> Result<Vec<Proven>, ChainError> {
        // Read first: what is found afterwards at or below this height was final when it was found.
        let height = self.rpc.call("getBlockNumber", json!([])).await?;
        let final_height = last_boundary(&self.params, height, self.params.blocks_per_batch);
        let asked: HashSet<_> = receipts.iter().map(|receipt| (receipt.hash, receipt.block)).collect();
        let found = each(asked.into_iter().collect(), |(hash, block)| async move {
            let found = self.rpc.transaction(hash).await?.and_then(|tx| describe(tx, final_height));
            Ok(found.filter(|tx| (tx.hash, tx.block) == (hash, block)))
        });
        Ok(found.await?.into_iter().flatten().collect())
    }

    pub async fn staker(&self, address: Address) -> Result<Option<Staker>, ChainError> {
        let answer = self.rpc.call_at::<types::Staker>("getStakerByAddress", json!([address])).await;
        let Some((record, height)) = optional(answer, "No staker with address")? else { return Ok(None) };
        let mut staker = Staker {
            active: luna(record.balance)?,
            inactive: luna(record.inactive_balance)?,
            inactive_from: record.inactive_from,
            released_at: None,
            retired: luna(record.retired_balance)?,
            delegation: record.delegation.map(Into::into),
        };
        let mut jailed_from = None;
        if let (Some(validator), Some(_)) = (staker.delegation, staker.inactive_from) {
            jailed_from = self.validator(validator).await?.and_then(|record| record.jailed_from);
        }
        staker.released_at = released_at(&self.params, &staker, jailed_from, height);
        Ok(Some(staker))
    }

    pub async fn stakes(&self, addresses: Vec<Address>) -> Result<Vec<Option<Stake>>, ChainError> {
        let stakers = each(addresses, |address| async move {
            let answer = self.rpc.call::<types::Staker>("getStakerByAddress", json!([address])).await;
            Ok(optional(answer, "No staker with address")?)
        })
        .await?;
        let delegation = |staker: &types::Staker| staker.delegation.clone().map(Address::from);
        let mut deleted = HashSet::new();
        for address in stakers.iter().flatten().filter_map(delegation).collect::<HashSet<_>>() {
            deleted.extend(self.validator(address).await?.is_none().then_some(address));
        }
        let stake = |staker: types::Staker| {
            Ok(Stake {
                active: luna(staker.balance)?,
                inactive: luna(staker.inactive_balance)?,
                validator_deleted: delegation(&staker).is_some_and(|address| deleted.contains(&address)),
            })
        };
        stakers.into_iter().map(|staker| staker.map(stake).transpose()).collect()
    }

    pub async fn validators(&self) -> Result<Vec<Validator>, ChainError> {
        let height = self.rpc.call("getBlockNumber", json!([])).await?;
        let election = last_boundary(&self.params, height, self.params.blocks_per_epoch);
        let block: types::Block = self.rpc.call("getBlockByNumber", json!([election, false])).await?;
        let BlockAdditionalFields::Macro { slots: Some(elected), .. } = block.additional_fields else {
            return Err(unusable("the node's election block names no validators"));
        };
        each(elected, |slots| async move {
            let address = slots.validator.into();
            let (stake, stakers) =
                self.validator(address).await?.map(|r| (r.balance, r.num_stakers)).unwrap_or_default();
            let stakers = stakers.try_into().unwrap_or(u32::MAX);
            Ok(Validator { address, slots: slots.num_slots, stake: luna(stake)?, stakers })
        })
        .await
    }

    pub(super) async fn validator(&self, address: Address) -> Result<Option<types::Validator>, RpcError> {
        optional(self.rpc.call("getValidatorByAddress", json!([address])).await, "No validator with address")
    }
}

fn describe(found: types::ExecutedTransaction, final_height: u32) -> Option<Proven> {
    let tx = found.transaction;
    let kind = |byte: u8| AccountType::try_from(byte).ok().map(AccountKind::from);
    let block = tx.block_number?;
    Some(Proven {
        hash: tx.hash.into(),
        block,
        time: millis(tx.timestamp?),
        is_final: block <= final_height,
        executed: found.execution_result,
        reward: tx.from == Policy::COINBASE_ADDRESS,
        sender: tx.from.into(),
        sender_kind: kind(tx.from_type)?,
        sender_owner: signing_owner(kind(tx.from_type)?, &tx.proof),
        recipient: tx.to.into(),
        recipient_kind: kind(tx.to_type)?,
        value: luna(tx.value).ok()?,
        fee: luna(tx.fee).ok()?,
        data: tx.recipient_data,
    })
}
