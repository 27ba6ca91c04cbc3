//! The node process: Nimiq's light client, answering its parent's calls.
//!
//! Requests go to peers directly and their proofs are checked here. `ConsensusProxy`'s own methods
//! swallow errors, ignore the rate limits, and do not tell against which block they proved.

mod catch_up;
mod census;
mod client;
mod elections;
mod history;
mod peers;
mod proofs;
mod state;
mod subscriptions;
mod survey;

use std::{
    collections::HashSet,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering},
    },
    time::Duration,
};

pub use client::seeds_only;
use futures::StreamExt;
use nimiq_blockchain_interface::{AbstractBlockchain, BlockchainEvent};
use nimiq_consensus::{ConsensusProxy, messages::AddressSubscriptionTopic};
use nimiq_network_interface::network::Network as _;
use nimiq_network_libp2p::Network;
use nimiq_serde::Deserialize;
use nimiq_transaction::Transaction;
use purser_core::{ChainParams, Head, Receipt};
use tokio::{
    sync::{Mutex, mpsc::UnboundedReceiver, watch},
    task::JoinSet,
    time::{Instant, sleep, timeout},
};

use crate::{
    ChainError,
    board::Watched,
    light::{
        verified::Election,
        wire::{Answer, Call, FromNode, Report, Start, ToNode},
    },
    limit::GossipPace,
    process,
};

pub const MARKER: &str = "__node";
pub const CALL_LIMIT: Duration = Duration::from_secs(60);

struct Node {
    consensus: ConsensusProxy<Network>,
    params: ChainParams,
    peers: peers::Peers,
    /// Held for a whole broadcast, which keeps its transactions together and in order.
    gossip: Mutex<GossipPace>,
    /// Marked at each change of the chain.
    blocks: watch::Sender<()>,
    old_roots: elections::OldRoots,
    survey: survey::Survey,
    quorum: usize,
    was_established: watch::Sender<bool>,
    /// Nimiq has had consensus, and from then on its word alone counts.
    took_over: AtomicBool,
}

pub fn run() -> Result<(), String> {
    // A task that panicked leaves a client that only looks alive. The parent starts a new one.
    let log = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        log(panic);
        process::exit(1)
    }));
    let start = process::first_message()?;
    let messages = process::messages();
    process::runtime()?.block_on(serve(start, messages))
}

async fn serve(start: Start, mut messages: UnboundedReceiver<ToNode>) -> Result<(), String> {
    let (survey, mut findings) = watch::channel(survey::Findings::default());
    let (consensus, params) = client::start(&start, &survey).await?;
    let network = consensus.network.clone();
    let mut chain_events = consensus.blockchain.read().notifier_as_stream();
    let mut consensus_events = consensus.subscribe_events();
    let mut peer_events = network.subscribe_events();
    // Joined before any peer is dialled, so that a peer knows the topic before it has news for it.
    let mut notifications = network
        .subscribe_subtopic::<AddressSubscriptionTopic>(network.get_local_peer_id().to_string())
        .await
        .map_err(|error| error.to_string())?;

    let node = Arc::new(Node {
        consensus,
        params,
        peers: peers::Peers::new(network.clone()),
        gossip: Mutex::new(GossipPace::new()),
        blocks: watch::Sender::new(()),
        old_roots: elections::OldRoots::default(),
        survey,
        quorum: start.min_peers,
        was_established: watch::Sender::new(false),
        took_over: AtomicBool::new(false),
    });
    let watched = watch::Sender::new(Watched::default());
    let (confirm, mut subscribed) = watch::channel(None);
    tokio::spawn(subscriptions::keep(node.clone(), network.subscribe_events(), watched.subscribe(), confirm));
    tokio::spawn(survey::keep(node.clone(), network.subscribe_events(), start.sync));
    network.start_connecting().await;
    // There is nothing else to do while peers are dialled, and validators keep their keys for long.
    catch_up::unpack_keys(&node.consensus.blockchain.read().election_head().clone());

    tokio::spawn(node.clone().keep_quorum());

    let mut calls = JoinSet::new();
    let (mut reported, mut answered) = (None, None);
    loop {
        if findings.borrow_and_update().conflict {
            process::tell(&FromNode::Conflict);
            return std::future::pending().await;
        }
        let report = node.report(*subscribed.borrow_and_update());
        if reported.as_ref() != Some(&report) {
            reported = Some(report.clone());
            process::tell(&FromNode::Report(report));
        }
        // After the report, so that the parent has a head before any answer that rests on it.
        if let Some(answer) = answered.take() {
            process::tell(&answer);
        }
        tokio::select! {
            Some(event) = chain_events.next() => {
                node.blocks.send_replace(());
                if let BlockchainEvent::Rebranched(reverted, _) = event
                    && let Some(from) = reverted.iter().map(|(_, block)| block.block_number()).min()
                {
                    process::tell(&FromNode::Reverted(from));
                }
            }
            Some((notification, _)) = notifications.next() => {
                // A payment between two watched addresses is listed twice.
                let mut seen = HashSet::new();
                let listed = notification.receipts.into_iter();
                let listed = listed.map(|(hash, block)| Receipt { hash: hash.into(), block });
                process::tell(&FromNode::Activity(listed.filter(|r| seen.insert(r.hash)).collect()));
            }
            Some(message) = messages.recv() => match message {
                ToNode::Watch(addresses) => drop(watched.send_replace(addresses)),
                ToNode::Call(id, call) => {
                    let node = node.clone();
                    calls.spawn(async move {
                        let answer = timeout(CALL_LIMIT, node.answer(call)).await;
                        let late = || Err(ChainError::NoAnswer("the request timed out".into()));
                        FromNode::Answer(id, answer.unwrap_or_else(|_| late()))
                    });
                }
            },
            Some(answer) = calls.join_next() => answered = answer.ok(),
            Some(_) = consensus_events.next() => {}
            Some(_) = peer_events.next() => {}
            Ok(()) = findings.changed() => {}
            Ok(()) = subscribed.changed() => {}
        }
    }
}

impl Node {
    fn report(&self, subscribed: Option<u64>) -> Report {
        // Read first: a head that is read after it cannot be one from the sync.
        let nimiq_agrees = self.consensus.is_established();
        let took_over = self.took_over.fetch_or(nimiq_agrees, Ordering::Relaxed);
        let agreed = nimiq_agrees || !took_over && self.heads_agree(&self.survey.borrow().heads);
        let chain = self.consensus.blockchain.read();
        let head = Head {
            height: chain.block_number(),
            final_height: chain.macro_head().block_number(),
            time: chain.timestamp(),
        };
        let election = Election {
            height: chain.election_head().block_number(),
            hash: chain.election_head_hash().into(),
        };
        drop(chain);
        let (peers, found) = (self.peers.addresses(), self.survey.borrow());
        // A peer that joins later with another election block is heard out while the work goes on.
        let established = agreed && (found.disputes == 0 || *self.was_established.borrow());
        self.was_established.send_if_modified(|was| established && !std::mem::replace(was, true));
        let (target, cause) = (found.target(), found.cause(peers.len(), self.quorum));
        Report { params: self.params, established, head, election, target, cause, peers, subscribed }
    }

    async fn keep_quorum(self: Arc<Node>) {
        loop {
            sleep(peers::REDIAL).await;
            if !self.consensus.is_established() {
                self.peers.redial().await;
            }
        }
    }

    fn height(&self) -> u32 {
        self.consensus.blockchain.read().block_number()
    }

    /// Waits for new blocks until `find` finds something.
    async fn await_chain<T>(&self, limit: Duration, find: impl Fn() -> Option<T>) -> Option<T> {
        let mut blocks = self.blocks.subscribe();
        let search = async {
            loop {
                if let Some(found) = find() {
                    return Some(found);
                }
                blocks.changed().await.ok()?;
            }
        };
        timeout(limit, search).await.ok().flatten()
    }

    async fn answer(&self, call: Call) -> Result<Answer, ChainError> {
        Ok(match call {
            Call::Accounts(addresses) => Answer::Accounts(self.accounts(&addresses).await?),
            Call::AccountsAhead(addresses) => Answer::Accounts(self.accounts_ahead(&addresses).await?),
            Call::Broadcast(transactions) => {
                self.broadcast(&transactions).await.map(|()| Answer::Broadcast)?
            }
            Call::Receipts(address, after) => Answer::Receipts(self.receipts(address, after).await?),
            Call::Prove(receipts) => Answer::Prove(self.prove(receipts).await),
            Call::SeekEarlyHistory => Answer::SeekEarlyHistory(self.seek_early_history().await),
            Call::Contracts(addresses) => Answer::Contracts(self.contracts(&addresses).await?),
            Call::Staker(address) => Answer::Staker(self.staker(address).await?),
            Call::Stakes(addresses) => Answer::Stakes(self.stakes(&addresses).await?),
            Call::Validators => Answer::Validators(self.validators().await?),
            Call::Census(validator, among) => Answer::Census(self.census(validator, &among).await?),
        })
    }

    async fn broadcast(&self, transactions: &[Vec<u8>]) -> Result<(), ChainError> {
        use nimiq_network_libp2p::{NetworkError, libp2p::gossipsub::PublishError};

        let mut pace = self.gossip.lock().await;
        // Consensus can come before the peers have named the topics that they listen to.
        let topics_known_by = Instant::now() + Duration::from_secs(3);
        for bytes in transactions {
            let transaction = Transaction::deserialize_all(bytes)
                .map_err(|_| ChainError::NoAnswer("these bytes are not a Nimiq transaction".into()))?;
            pace.wait().await;
            loop {
                match self.consensus.send_transaction(transaction.clone()).await {
                    Ok(()) => break,
                    Err(NetworkError::GossipsubPublish(PublishError::NoPeersSubscribedToTopic))
                        if Instant::now() < topics_known_by =>
                    {
                        sleep(Duration::from_millis(10)).await;
                    }
                    // After a full queue the bytes count as sent, and a retry would only seem to work.
                    Err(error) => return Err(ChainError::NoAnswer(error.to_string())),
                }
            }
        }
        Ok(())
    }
}
