//! Pays practice money from the account that the genesis funds.

use std::time::Duration;

use nimiq_hash::{Blake2bHash, Hash as _};
use nimiq_keys::KeyPair;
use nimiq_primitives::coin::Coin;
use nimiq_rpc_client::types::Account;
use nimiq_serde::Serialize;
use nimiq_transaction::Transaction;
use nimiq_transaction_builder::TransactionBuilder;
use purser_core::{Address, Hash, Luna};
use serde::de::IgnoredAny;
use serde_json::json;
use tokio::time::{Instant, sleep};

use super::{PracticeChain, genesis};
use crate::{
    ChainError,
    rpc::{Rpc, RpcError, socket_url},
    rules::luna,
};

const LIMIT: Duration = Duration::from_secs(60);
const POLL: Duration = Duration::from_millis(50);
/// A full mempool has room again after a block, so a refusal is final only when it lasts.
const REFUSAL_LIMIT: Duration = Duration::from_secs(5);

fn failed(why: impl ToString) -> ChainError {
    ChainError::Practice(why.to_string())
}

pub fn pay(chain: &PracticeChain, to: Address, amount: Luna) -> Result<Hash, ChainError> {
    let key = genesis::key_pair(genesis::FAUCET_KEY).map_err(failed)?;
    if amount == Luna::ZERO {
        return Err(failed("the faucet cannot pay 0 NIM"));
    }
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build().map_err(failed)?;
    let deadline = Instant::now() + LIMIT;
    // Signed once, so that a chain that restarts meanwhile cannot pay twice.
    let mut signed = None;
    loop {
        chain.ensure_running()?;
        let url = socket_url(&chain.endpoints().rpc)?;
        let result = runtime.block_on(async {
            let rpc = Rpc::connect(&url, None).await?;
            let transaction = match &signed {
                Some(transaction) => transaction,
                None => signed.insert(sign(&rpc, &key, to, amount).await?),
            };
            settle(&rpc, transaction, deadline).await
        });
        match result {
            Err(ChainError::Unreachable(_)) if Instant::now() < deadline => std::thread::sleep(POLL),
            result => return result,
        }
    }
}

async fn sign(rpc: &Rpc, key: &KeyPair, to: Address, amount: Luna) -> Result<Transaction, ChainError> {
    let faucet = Address::from(nimiq_keys::Address::from(key));
    if to == faucet {
        return Err(failed("the faucet cannot pay itself"));
    }
    let (account, height) = rpc.call_at::<Account>("getAccountByAddress", json!([faucet])).await?;
    let balance = luna(account.balance)?;
    if balance < amount {
        return Err(failed(format!("the faucet holds only {balance}")));
    }
    // There is no nonce: without a mark of their own, equal requests would be one transaction.
    let message = format!("Practice funds {:012x}", getrandom::u64().map_err(failed)? >> 16);
    let network = rpc.call("getNetworkId", json!([])).await?;
    let value = Coin::from_u64_unchecked(amount.get());
    TransactionBuilder::new_basic_with_data(
        key,
        to.into(),
        message.into(),
        value,
        Coin::ZERO,
        height,
        network,
    )
    .map_err(failed)
}

async fn settle(rpc: &Rpc, transaction: &Transaction, deadline: Instant) -> Result<Hash, ChainError> {
    let hash = Hash::from(transaction.hash::<Blake2bHash>());
    let mut last_pending = Instant::now();
    while Instant::now() < deadline {
        // The mempool is asked first: what has left it for a block is then found there.
        let pending = rpc.call::<IgnoredAny>("getTransactionFromMempool", json!([hash])).await.is_ok();
        match rpc.transaction(hash).await? {
            Some(found) if found.execution_result => return Ok(hash),
            Some(_) => return Err(failed("this address does not accept plain payments")),
            None if pending => last_pending = Instant::now(),
            None => match rpc.push(&transaction.serialize_to_vec()).await {
                Err(RpcError::Refused(why))
                    if why.starts_with("Mempool") && last_pending.elapsed() > REFUSAL_LIMIT =>
                {
                    return Err(failed(why));
                }
                Ok(()) | Err(RpcError::Refused(_)) => {}
                Err(error) => return Err(error.into()),
            },
        }
        sleep(POLL).await;
    }
    Err(failed("the faucet's payment did not reach a block in time"))
}
