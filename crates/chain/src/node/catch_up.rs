//! A short way to the first consensus of a pico sync.
//!
//! Each request takes two round trips, and Nimiq's sync makes five or more in a row before it has
//! the current batch. So that batch is asked for together with the election block, and consensus is
//! declared by Nimiq's own rule, from the heads that the survey has heard. Nimiq's sync runs beside
//! this, and takes over.

use std::{collections::HashMap, time::Duration};

use nimiq_block::{Block, MacroBlock};
use nimiq_blockchain_interface::{AbstractBlockchain, Direction};
use nimiq_blockchain_proxy::BlockchainProxy;
use nimiq_consensus::messages::{RequestMissingBlocks, ResponseHead};
use nimiq_hash::Blake2bHash;
use nimiq_light_blockchain::LightBlockchain;
use nimiq_network_interface::network::Network as _;
use nimiq_network_libp2p::PeerId;
use nimiq_primitives::policy::Policy;
use tokio::time::Instant;

use super::Node;

/// Nimiq's own consensus comes after five announced blocks at the latest.
const LASTS: Duration = Duration::from_secs(15);

/// The first head that each peer named, and when.
pub type Heads = HashMap<PeerId, (Blake2bHash, Instant)>;

/// Has another core unpack the voting keys of an election block, which takes 70 ms for each and is needed
/// to verify the next macro block. It begins with the last, since verifying begins with the first. Nimiq
/// shares the result with every block that has the same key.
pub(super) fn unpack_keys(election: &MacroBlock) {
    let validators = election.header.validators.iter().flat_map(|all| all.iter());
    let keys: Vec<_> = validators.map(|validator| validator.voting_key.clone()).collect();
    tokio::task::spawn_blocking(move || keys.iter().rev().for_each(|key| _ = key.uncompress()));
}

impl Node {
    /// Enough connected peers have lately named a block of our chain, and twice as many as named another.
    pub(super) fn heads_agree(&self, heads: &Heads) -> bool {
        let chain = self.consensus.blockchain.read();
        let heard = heads
            .iter()
            .filter(|&(&peer, (_, at))| at.elapsed() < LASTS && self.consensus.network.has_peer(peer));
        let (ours, others): (Vec<_>, Vec<_>) = heard.partition(|(_, (head, _))| {
            chain.get_chain_info(head, false).is_ok_and(|info| info.on_main_chain)
        });
        ours.len() >= self.quorum && ours.len() >= 2 * others.len()
    }

    /// The peer's blocks since its last macro block, or none if it does not give them.
    pub(super) async fn batch_of(&self, peer: PeerId, head: &ResponseHead) -> Vec<Block> {
        if head.block_hash == head.macro_hash {
            return Vec::new();
        }
        let request = RequestMissingBlocks {
            target_hash: head.block_hash.clone(),
            include_body: false,
            locators: vec![head.macro_hash.clone()],
            direction: Direction::Forward,
        };
        self.peers.request(peer, request).await.ok().and_then(Result::ok).map_or(Vec::new(), |it| it.blocks)
    }

    /// Verifies the blocks and adds them to the chain, up to the first that does not fit.
    pub(super) async fn adopt(&self, checkpoint: Option<Block>, batch: Vec<Block>) {
        let BlockchainProxy::Light(chain) = self.consensus.blockchain.clone() else { return };
        // Checking a macro block takes long enough to hold up the network.
        let _ = tokio::task::spawn_blocking(move || {
            if let Some(block) = checkpoint.filter(|block| block.is_macro() && !block.is_election()) {
                let chain = chain.upgradable_read();
                // Behind our head it would drop the blocks that follow it.
                if block.block_number() > chain.block_number() {
                    let _ = LightBlockchain::push_macro(chain, block);
                }
            }
            for block in batch.into_iter().take(Policy::blocks_per_batch() as usize) {
                if !block.is_micro() || LightBlockchain::push(chain.upgradable_read(), block).is_err() {
                    break;
                }
            }
        })
        .await;
    }
}
