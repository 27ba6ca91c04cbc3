//! Keeps the connection to an own node: checks what it is, follows its head, and reconnects.

use std::{collections::BTreeMap, sync::Arc, time::Duration};

use nimiq_genesis::NetworkId;
use nimiq_rpc_client::types::PolicyConstants;
use purser_core::{Address, ChainParams, Hash, Head, Luna, Network, Receipt};
use serde::{Deserialize, de::IgnoredAny};
use serde_json::{Value, json};
use tokio::{
    sync::mpsc::UnboundedReceiver,
    time::{Interval, MissedTickBehavior, interval, sleep},
};
use url::Url;

use super::{Shared, requests::Connection};
use crate::{
    ChainError, ChainEvent,
    board::{Backoff, Since, is_recent},
    rpc::{Rpc, RpcError, optional, socket_url},
    rules::last_boundary,
};

/// How often the node is asked whether it still has consensus.
const CHECK: Duration = Duration::from_secs(2);
/// How often a node that announces no blocks is asked for its head.
const POLL: Duration = Duration::from_millis(400);
const MAX_SILENCE: Duration = Duration::from_secs(30);

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Header {
    number: u32,
    hash: Hash,
    parent_hash: Hash,
    timestamp: u64,
}

fn unreachable(why: &str) -> ChainError {
    ChainError::Unreachable(why.into())
}

pub async fn keep(shared: Arc<Shared>) {
    let mut backoff = Backoff::new(shared.network);
    let mut logged = None;
    loop {
        let began = Since::now();
        let Err(error) = follow(&shared).await;
        let served = if shared.board.status().consensus { began.elapsed() } else { Duration::ZERO };
        shared.board.offline(&error);
        shared.connection.lock().take();
        if logged.as_ref() != Some(&error) {
            tracing::warn!("own node: {error}");
        }
        logged = Some(error);
        sleep(backoff.after(served)).await;
    }
}

async fn follow(shared: &Shared) -> Result<std::convert::Infallible, ChainError> {
    let located = shared.locator.as_ref().map(|locate| locate()).transpose()?;
    let url = match &shared.url {
        Some(url) => url.clone(),
        None => socket_url(located.as_ref().map_or("", |chain| &chain.rpc))?,
    };
    let rpc = Rpc::connect_or_poll(&url, shared.http_url.as_ref(), shared.credentials.as_ref()).await?;
    let params = identify(&rpc, shared.network).await?;
    if located.is_some_and(|chain| chain.genesis_hash != params.genesis_hash) {
        return Err(ChainError::WrongNetwork(format!("the node is on another {} chain", shared.network)));
    }
    let node = Arc::new(Connection::new(rpc, params));
    *shared.connection.lock() = Some(node.clone());
    let rpc = &node.rpc;

    let mut heads = Heads::open(rpc).await?;
    let mut recent = Recent::default();
    let mut head = recent.adopt(shared, &node, rpc.call("getLatestBlock", json!([false])).await?).await?;
    let (mut progress, mut advanced) = (Since::now(), false);
    let mut established: bool = rpc.call("isConsensusEstablished", json!([])).await?;
    let mut activity = Activity::open(shared, rpc, &url).await?;
    let mut checks = interval(CHECK);
    checks.set_missed_tick_behavior(MissedTickBehavior::Delay);
    loop {
        if progress.elapsed() > MAX_SILENCE {
            return Err(unreachable("the node has had no new block for a while"));
        }
        shared.board.publish(activity.serves, |status| {
            status.consensus = established && (advanced || is_recent(head));
            status.params = Some(params);
            // Without the path, which some providers use for a secret.
            status.peers = vec![url.origin().ascii_serialization()];
            status.problem = (!status.consensus).then(|| "the node is not in sync with the network".into());
            if status.consensus {
                status.head = Some(head);
            }
        });
        tokio::select! {
            announced = heads.next() => {
                let header = match announced? {
                    Some(header) => header,
                    None => rpc.call("getLatestBlock", json!([false])).await?,
                };
                // Announcements can start a little before the block that was fetched.
                if recent.0.get(&header.number) != Some(&header.hash) {
                    head = recent.adopt(shared, &node, header).await?;
                    (progress, advanced) = (Since::now(), established);
                }
            }
            log = activity.next() => {
                let log = log.ok_or_else(|| unreachable("the node closed the connection"))?;
                if let Some(receipts) = receipts_in(&log).filter(|receipts| !receipts.is_empty()) {
                    shared.board.emit(ChainEvent::Activity(receipts));
                }
            }
            () = shared.watch_changed.notified() => activity = Activity::open(shared, rpc, &url).await?,
            _ = checks.tick() => established = rpc.call("isConsensusEstablished", json!([])).await?,
        }
    }
}

/// Checks that the node is on the right network and can list history, and reads its constants.
async fn identify(rpc: &Rpc, network: Network) -> Result<ChainParams, ChainError> {
    let id: NetworkId = rpc.call("getNetworkId", json!([])).await?;
    let found = match id {
        NetworkId::MainAlbatross => Some(Network::Main),
        NetworkId::TestAlbatross => Some(Network::Test),
        NetworkId::DevAlbatross | NetworkId::UnitAlbatross => Some(Network::Practice),
        _ => None,
    };
    if found != Some(network) {
        let found = found.map_or_else(|| id.to_string(), |found| found.to_string());
        return Err(ChainError::WrongNetwork(format!(
            "the node is on the {found} network, not on {network}"
        )));
    }
    let listing =
        rpc.call::<IgnoredAny>("getTransactionHashesByAddress", json!([Address::BURN, 1, null])).await;
    if let Err(RpcError::Refused(_)) = listing {
        return Err(unreachable("the node must be a history node with its history index on"));
    }
    listing?;
    let policy: PolicyConstants = rpc.call("getPolicyConstants", json!([])).await?;
    let genesis: Header = rpc.call("getBlockByNumber", json!([policy.genesis_block_number, false])).await?;
    Ok(ChainParams {
        network_id: id as u8,
        genesis_hash: genesis.hash,
        genesis_block: policy.genesis_block_number,
        blocks_per_batch: policy.blocks_per_batch,
        blocks_per_epoch: policy.blocks_per_epoch,
        // In blocks here, although the policy of the same name counts batches.
        validity_blocks: policy.transaction_validity_window,
        minimum_stake: Luna::new(policy.minimum_stake).map_err(|error| unreachable(&error.to_string()))?,
    })
}

enum Heads {
    Announced(UnboundedReceiver<Value>),
    Polled(Interval),
}

impl Heads {
    async fn open(rpc: &Rpc) -> Result<Heads, RpcError> {
        match rpc.subscribe("subscribeForHeadBlock", json!([false])).await {
            Err(RpcError::Unsupported(_)) => {
                let mut polls = interval(POLL);
                polls.set_missed_tick_behavior(MissedTickBehavior::Delay);
                Ok(Heads::Polled(polls))
            }
            subscribed => subscribed.map(Heads::Announced),
        }
    }

    /// `None` when it is time to ask.
    async fn next(&mut self) -> Result<Option<Header>, ChainError> {
        match self {
            Heads::Announced(heads) => {
                let announced =
                    heads.recv().await.ok_or_else(|| unreachable("the node closed the connection"))?;
                let header = Header::deserialize(&announced["data"]);
                header.map(Some).map_err(|_| unreachable("the node announced a block that cannot be read"))
            }
            Heads::Polled(polls) => {
                polls.tick().await;
                Ok(None)
            }
        }
    }
}

/// The hashes of the blocks that are not final yet. A node announces only the tip of a new branch,
/// so these are needed to find where it forked.
#[derive(Default)]
struct Recent(BTreeMap<u32, Hash>);

impl Recent {
    async fn adopt(&mut self, shared: &Shared, node: &Connection, new: Header) -> Result<Head, ChainError> {
        let mut reverted = None;
        while let Some((&height, &hash)) =
            self.0.last_key_value().filter(|(_, hash)| **hash != new.parent_hash)
        {
            let current = node.rpc.call::<Header>("getBlockByNumber", json!([height, false])).await;
            if optional(current, "Block not found")?.is_some_and(|current| current.hash == hash) {
                break;
            }
            self.0.pop_last();
            reverted = Some(height);
        }
        if let Some(from) = reverted {
            shared.board.emit(ChainEvent::Reverted { from });
        }
        let final_height = last_boundary(&node.params, new.number, node.params.blocks_per_batch);
        self.0.insert(new.number, new.hash);
        self.0.retain(|&height, _| height >= final_height);
        Ok(Head { height: new.number, final_height, time: new.timestamp })
    }
}

/// The subscription to the watched addresses. It has a connection of its own, since closing that is
/// the only way to end it.
struct Activity {
    serves: Option<u64>,
    feed: Option<(Rpc, UnboundedReceiver<Value>)>,
}

impl Activity {
    async fn open(shared: &Shared, main: &Rpc, url: &Url) -> Result<Activity, ChainError> {
        if matches!(main, Rpc::Http(..)) {
            return Ok(Activity { serves: None, feed: None });
        }
        let watched = shared.board.watched();
        // To the node, no address means every address.
        if watched.addresses.is_empty() {
            return Ok(Activity { serves: Some(watched.number), feed: None });
        }
        let rpc = Rpc::connect(url, shared.credentials.as_ref()).await?;
        match rpc.subscribe("subscribeForLogsByAddressesAndTypes", json!([watched.addresses, []])).await {
            Ok(logs) => Ok(Activity { serves: Some(watched.number), feed: Some((rpc, logs)) }),
            Err(RpcError::Broken(why)) => Err(ChainError::Unreachable(why)),
            Err(_) => Ok(Activity { serves: None, feed: None }),
        }
    }

    async fn next(&mut self) -> Option<Value> {
        match &mut self.feed {
            Some((_, logs)) => logs.recv().await,
            None => std::future::pending().await,
        }
    }
}

fn receipts_in(log: &Value) -> Option<Vec<Receipt>> {
    let data = Some(&log["data"]).filter(|data| data["type"] == "applied-block")?;
    let block = u32::deserialize(&log["metadata"]["blockNumber"]).ok()?;
    let receipt = |entry: &Value| Some(Receipt { hash: Hash::deserialize(&entry["hash"]).ok()?, block });
    data["transactions"].as_array()?.iter().map(receipt).collect()
}
