//! Proofs of past election blocks, to which our own links directly or through others.

use std::collections::{BTreeSet, HashMap};

use nimiq_block::{Block, BlockInclusionProof, MacroBlock};
use nimiq_blockchain_interface::AbstractBlockchain;
use nimiq_consensus::messages::RequestBlocksProof;
use nimiq_hash::Blake2bHash;
use nimiq_network_libp2p::PeerId;
use parking_lot::Mutex;

use super::Node;

/// A peer takes 255, but the links of so many could be more than one answer holds.
const ELECTIONS_PER_REQUEST: usize = 64;

/// The history roots of past election blocks, once those are proven, by height.
#[derive(Default)]
pub struct OldRoots(Mutex<HashMap<u32, Blake2bHash>>);

/// The links that one call needs. They are a peer's word until a proof has gone through them.
pub struct Links {
    wanted: BTreeSet<u32>,
    blocks: tokio::sync::Mutex<HashMap<u32, MacroBlock>>,
}

impl Links {
    pub fn to(elections: impl Iterator<Item = u32>) -> Links {
        Links { wanted: elections.collect(), blocks: tokio::sync::Mutex::default() }
    }
}

impl Node {
    /// The history root of the election block at `height`, which the peer says is `block`.
    pub(super) async fn old_root(
        &self,
        peer: PeerId,
        height: u32,
        block: Block,
        links: &Links,
    ) -> Result<Blake2bHash, String> {
        let known = |height: &u32| self.old_roots.0.lock().get(height).cloned();
        let mut blocks = links.blocks.lock().await;
        if let Some(root) = known(&height) {
            return Ok(root);
        }
        let block = match block {
            Block::Macro(block) if block.block_number() == height => block,
            _ => return Err("the peer answered with another block".into()),
        };
        let election = self.consensus.blockchain.read().election_head().clone();
        let hops = BlockInclusionProof::get_interlink_hops(height, election.block_number());
        if !hops.iter().all(|hop| blocks.contains_key(hop)) {
            // Proofs are made newest first, so these are the next to be needed.
            let next = links.wanted.range(..height).rev().copied().filter(|next| known(next).is_none());
            let asked: Vec<_> = std::iter::once(height).chain(next).take(ELECTIONS_PER_REQUEST).collect();
            tracing::debug!(elections = asked.len(), "asking for election proofs");
            let request = RequestBlocksProof { election_head: election.block_number(), blocks: asked };
            let answer = self.peers.request(peer, request).await?.map_err(|error| error.to_string())?;
            *blocks = answer.proof.proof.into_iter().map(|link| (link.block_number(), link)).collect();
        }
        let root = block.header.history_root.clone();
        let mut path =
            BlockInclusionProof { proof: hops.iter().filter_map(|hop| blocks.remove(hop)).collect() };
        // Hashing election blocks takes long enough to hold up the network, so each link is hashed once.
        let check = tokio::task::spawn_blocking(move || {
            for link in &mut path.proof {
                link.header.hash_cached();
            }
            path.is_block_proven(&election, &block).then_some(path.proof)
        });
        let Ok(Some(path)) = check.await else {
            blocks.clear();
            return Err("the peer's proof of an election block is false".into());
        };
        blocks.extend(path.into_iter().map(|link| (link.block_number(), link)));
        self.old_roots.0.lock().insert(height, root.clone());
        Ok(root)
    }
}
