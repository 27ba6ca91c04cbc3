//! What the peers' heads say, before any of it is verified.
//!
//! Nimiq's pico sync takes any peer with another macro block for a conflict, also one that merely
//! lags, and then resets the chain without a word. So pico sync is made here of its parts: one peer's
//! election block is taken on trust, and Nimiq's light sync verifies all that follows it. Only a peer
//! that keeps up a *current* chain under another election block is a conflict.

use std::{
    collections::HashMap,
    sync::Arc,
    time::{Duration, SystemTime},
};

use futures::StreamExt;
use nimiq_block::Block;
use nimiq_blockchain_interface::AbstractBlockchain;
use nimiq_blockchain_proxy::BlockchainProxy;
use nimiq_consensus::messages::{RequestBlock, RequestHead, ResponseHead};
use nimiq_hash::Blake2bHash;
use nimiq_light_blockchain::LightBlockchain;
use nimiq_network_interface::{
    network::{Network as _, NetworkEvent, SubscribeEvents},
    request::{InboundRequestError, RequestError},
};
use nimiq_network_libp2p::PeerId;
use nimiq_primitives::policy::Policy;
use tokio::{
    sync::{Mutex, watch},
    task::JoinSet,
    time::{Instant, sleep, timeout},
};

use super::{
    Node,
    catch_up::{Heads, unpack_keys},
};
use crate::{Cause, SyncMode};

/// A head that is older than this, in milliseconds, is not that of a current chain.
const OLD: u64 = 60_000;
/// How long the election block of a peer with an old head waits for a better one.
const BETTER_PEER: Duration = Duration::from_secs(2);
/// Round an election, honest peers differ for a moment.
const LOOKS: u32 = 4;
const LOOKS_WHILE_SYNCING: u32 = 40;
const BETWEEN_LOOKS: Duration = Duration::from_secs(2);
const LAGGING_REST: Duration = Duration::from_secs(60);
/// In seconds. A block's time is a validator's clock, which is not exact either.
const CLOCK_TOLERANCE: u64 = 3;

#[derive(Default)]
pub struct Findings {
    /// Nimiq's sync may begin.
    pub anchored: bool,
    /// Peers with another election block, about which it is too early to say more.
    pub disputes: usize,
    pub conflict: bool,
    pub heads: Heads,
    /// Each peer's height when it was first asked, or `None` if its blocks are of a newer protocol.
    heights: HashMap<PeerId, Option<u32>>,
    /// By how many seconds the last announced block was ahead of our clock.
    ahead: u64,
}

pub type Survey = watch::Sender<Findings>;

fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_millis() as u64
}

fn is_newer(block: &Block) -> bool {
    block.version() > Policy::max_supported_version()
}

/// Announcements also come from peers that a slow clock keeps from joining.
pub fn announced(survey: &Survey, block: &Block, peer: PeerId) {
    survey.send_if_modified(|found| {
        let ahead = block.timestamp().saturating_sub(now()) / 1_000;
        let moved = ahead.abs_diff(found.ahead) >= CLOCK_TOLERANCE || ahead == 0 && found.ahead > 0;
        if moved {
            found.ahead = ahead;
        }
        is_newer(block) && found.heights.insert(peer, None) != Some(None) || moved
    });
}

impl Findings {
    /// The height that the peers had, by the middle one's word.
    pub fn target(&self) -> Option<u32> {
        let mut heights: Vec<u32> = self.heights.values().flatten().copied().collect();
        heights.sort_unstable();
        heights.get(heights.len() / 2).copied()
    }

    pub fn cause(&self, peers: usize, quorum: usize) -> Option<Cause> {
        let newer = self.heights.values().filter(|height| height.is_none()).count();
        if newer >= quorum && newer * 2 > self.heights.len() {
            return Some(Cause::UpdateNeeded);
        }
        // Nimiq drops a peer whose contact is dated in our future, and a block that is far in it.
        let hindered = peers < quorum || self.ahead * 1_000 > Policy::TIMESTAMP_MAX_DRIFT;
        (self.ahead > 0 && hindered)
            .then(|| Cause::ClockSlow { seconds: self.ahead.try_into().unwrap_or(u32::MAX) })
    }
}

/// Looks at each peer that joins.
pub async fn keep(node: Arc<Node>, mut events: SubscribeEvents<PeerId>, sync: SyncMode) {
    let (anchoring, mut looks) = (Arc::new(Mutex::new(())), JoinSet::new());
    while let Some(event) = events.next().await {
        while looks.try_join_next().is_some() {}
        if let Ok(NetworkEvent::PeerJoined(peer, _)) = event
            && node.consensus.network.peer_provides_required_services(peer)
        {
            let look = Look { node: node.clone(), peer, anchoring: anchoring.clone() };
            looks.spawn(async move { look.run(sync).await });
        }
    }
}

/// Each step gives `None` when the peer has failed to answer.
struct Look {
    node: Arc<Node>,
    peer: PeerId,
    anchoring: Arc<Mutex<()>>,
}

impl Look {
    async fn run(&self, sync: SyncMode) -> Option<()> {
        let survey = &self.node.survey;
        let mut head = self.head().await?;
        let starting = sync == SyncMode::Pico && !*self.node.was_established.borrow();
        let blocks = async { tokio::join!(self.macros(&head), self.node.batch_of(self.peer, &head)) };
        let (tip, blocks) =
            tokio::join!(self.tip(&head), async { if starting { Some(blocks.await) } else { None } });
        let tip = tip?;
        survey.send_modify(|found| {
            found.heights.insert(self.peer, Some(head.block_number));
            found.anchored |= sync == SyncMode::Light;
        });
        if sync == SyncMode::Light {
            if self.lags(&tip) {
                self.node.peers.demote(self.peer);
            }
            return None;
        }
        if let Some((Some((election, checkpoint)), batch)) = blocks {
            self.anchor(election, &tip).await;
            if head.election_hash == self.election() {
                self.node.adopt(checkpoint, batch).await;
            }
            survey.send_modify(|found| {
                found.heads.insert(self.peer, (head.block_hash.clone(), Instant::now()));
            });
        }
        survey.subscribe().wait_for(|found| found.anchored).await.ok()?;
        while head.election_hash != self.election() {
            survey.send_modify(|found| found.disputes += 1);
            let rival = self.is_rival().await == Some(true);
            survey.send_modify(|found| {
                found.disputes -= 1;
                found.conflict |= rival;
            });
            sleep(LAGGING_REST).await;
            head = self.head().await?;
        }
        if self.lags(&tip) && head.block_number == tip.block_number() {
            self.node.peers.demote(self.peer);
        }
        None
    }

    async fn is_rival(&self) -> Option<bool> {
        let mut ours = self.election();
        for looks in 1..=LOOKS_WHILE_SYNCING {
            let head = self.head().await?;
            if head.election_hash == self.election() {
                return Some(false);
            }
            let tip = self.tip(&head).await?;
            if self.lags(&tip) {
                self.node.peers.demote(self.peer);
                return Some(false);
            }
            // From an old election block, the sync may still arrive at the peer's.
            let behind =
                self.node.consensus.blockchain.read().timestamp().saturating_add(OLD) < tip.timestamp();
            if looks % LOOKS == 0 && (std::mem::replace(&mut ours, self.election()) == ours || !behind) {
                break;
            }
            sleep(BETWEEN_LOOKS).await;
        }
        Some(true)
    }

    /// By the earlier of two clocks, so that neither ours nor a forged chain's can age an honest head.
    fn lags(&self, tip: &Block) -> bool {
        tip.timestamp().saturating_add(OLD) < now().min(self.node.consensus.blockchain.read().timestamp())
    }

    fn election(&self) -> Blake2bHash {
        self.node.consensus.blockchain.read().election_head_hash()
    }

    async fn head(&self) -> Option<ResponseHead> {
        self.node.peers.request(self.peer, RequestHead {}).await.ok()
    }

    async fn block(&self, hash: &Blake2bHash) -> Result<Option<Block>, RequestError> {
        let request = RequestBlock { hash: hash.clone(), include_body: false };
        Ok(self.node.consensus.network.request(request, self.peer).await?.ok())
    }

    /// The peer's newest block. A newer protocol may also have changed how blocks are written.
    async fn tip(&self, head: &ResponseHead) -> Option<Block> {
        match self.block(&head.block_hash).await {
            Ok(Some(block)) if !is_newer(&block) => return Some(block),
            Ok(Some(_)) | Err(RequestError::InboundRequest(InboundRequestError::DeSerializationError)) => {
                self.node.survey.send_modify(|found| {
                    found.heights.insert(self.peer, None);
                });
            }
            _ => {}
        }
        None
    }

    /// The peer's last election block and its last checkpoint, as far as they are not ours already.
    async fn macros(&self, head: &ResponseHead) -> Option<(Option<Block>, Option<Block>)> {
        let fetch = async |hash: &Blake2bHash, known: Blake2bHash| {
            if *hash == known { Some(None) } else { self.block(hash).await.ok()?.map(Some) }
        };
        let ours =
            if self.node.survey.borrow().anchored { head.election_hash.clone() } else { self.election() };
        let (election, checkpoint) = tokio::join!(
            fetch(&head.election_hash, ours),
            fetch(&head.macro_hash, head.election_hash.clone())
        );
        Some((election?, checkpoint.flatten()))
    }

    async fn anchor(&self, election: Option<Block>, tip: &Block) {
        let survey = &self.node.survey;
        if tip.timestamp().saturating_add(OLD) < now() {
            let _ = timeout(BETTER_PEER, survey.subscribe().wait_for(|found| found.anchored)).await;
        }
        let _turn = self.anchoring.lock().await;
        let BlockchainProxy::Light(chain) = self.node.consensus.blockchain.clone() else { return };
        if survey.borrow().anchored {
            return;
        }
        if let Some(Block::Macro(block)) = &election {
            unpack_keys(block);
        }
        // Checking an election block takes long enough to hold up the network.
        let pushed = tokio::task::spawn_blocking(move || {
            election.is_none_or(|block| {
                block.is_election()
                    && LightBlockchain::push_pico_election(chain.upgradable_read(), block).is_ok()
            })
        });
        if pushed.await.unwrap_or(false) {
            survey.send_modify(|found| found.anchored = true);
        }
    }
}
