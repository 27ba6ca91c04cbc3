//! Proofs that transactions are in the chain.
//!
//! Each epoch has one history tree, and every block holds that tree's root so far. A receipt is
//! proven against an *anchor*, the latest block of its epoch that we can vouch for. The request names
//! the anchor, so it does not matter that the head moves meanwhile.

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    time::Duration,
};

use futures::{StreamExt, stream};
use nimiq_blockchain_interface::AbstractBlockchain;
use nimiq_consensus::messages::{RequestTransactionsProof, ResponseTransactionProofError};
use nimiq_hash::Blake2bHash;
use nimiq_network_interface::peer_info::Services;
use nimiq_network_libp2p::PeerId;
use nimiq_primitives::policy::Policy;
use nimiq_transaction::historic_transaction::{HistoricTransaction, HistoricTransactionData};
use parking_lot::Mutex;
use purser_core::{AccountKind, Hash, Luna, Proven, Receipt, signing_owner};
use tokio::time::timeout;

use super::{CALL_LIMIT, Node, elections::Links, peers::TRIES};
use crate::{
    light::wire::{CompactProven, Proofs},
    rules::{luna, millis},
};

const HASHES_PER_REQUEST: usize = 255;
const REQUESTS_AT_ONCE: usize = 8;
/// A notification can overtake its block. A receipt further ahead than this is not waited for.
const MAX_AHEAD: u32 = 10;
const BLOCK_WAIT: Duration = Duration::from_secs(3);
const ROUNDS: usize = 3;

#[derive(Clone)]
struct Anchor {
    height: u32,
    /// Unknown for a past election block, until a peer has proven it.
    root: Option<Blake2bHash>,
    /// The hash of a micro block, which can still be reverted.
    tentative: Option<Blake2bHash>,
}

/// What one call has found so far. It outlives a timeout, so that slow work is not lost.
#[derive(Default)]
struct Findings {
    proven: HashMap<Hash, Proven>,
    /// Those about which a peer has answered, with a proof or without.
    denied: HashSet<Hash>,
    /// Why the current round left a request unanswered.
    failure: Option<String>,
}

enum Outcome {
    Proven(Vec<HistoricTransaction>),
    /// One receipt that names the wrong block or epoch spoils the whole request.
    Spoiled,
    /// The peer knows none of them.
    Unknown,
}

impl Node {
    pub(super) async fn prove(&self, receipts: Vec<Receipt>) -> Proofs {
        let horizon = self.height().saturating_add(MAX_AHEAD);
        let newest = receipts.iter().map(|receipt| receipt.block).filter(|&block| block <= horizon).max();
        self.await_chain(BLOCK_WAIT, || (Some(self.height()) >= newest).then_some(())).await;

        let findings = Mutex::new(Findings::default());
        let finished = timeout(CALL_LIMIT * 3 / 4, self.prove_in_rounds(&receipts, &findings)).await;
        let Findings { proven, mut denied, failure } = findings.into_inner();
        denied.extend(receipts.iter().filter(|receipt| receipt.block > horizon).map(|receipt| receipt.hash));
        denied.retain(|hash| !proven.contains_key(hash));
        Proofs {
            proven: proven.into_values().map(CompactProven).collect(),
            denied: receipts.into_iter().filter(|receipt| denied.contains(&receipt.hash)).collect(),
            failure: failure.or(finished.err().map(|_| "the request timed out".into())),
        }
    }

    /// A peer that is a block behind us, or just past an election, refuses an anchor that is good
    /// again one block later.
    async fn prove_in_rounds(&self, receipts: &[Receipt], findings: &Mutex<Findings>) {
        for round in 1..=ROUNDS {
            let height = self.height();
            let requests = {
                let mut findings = findings.lock();
                findings.failure = None;
                self.plan(receipts.iter().filter(|receipt| !findings.proven.contains_key(&receipt.hash)))
            };
            let old = requests.iter().filter(|(anchor, _)| anchor.root.is_none());
            let links = &Links::to(old.map(|(anchor, _)| anchor.height));
            stream::iter(requests)
                .for_each_concurrent(REQUESTS_AT_ONCE, |(anchor, part)| async move {
                    if let Err(why) = self.prove_part(&anchor, part, links, findings).await {
                        findings.lock().failure = Some(why);
                    }
                })
                .await;
            if findings.lock().failure.is_none() || round == ROUNDS {
                return;
            }
            self.await_chain(BLOCK_WAIT, || (self.height() != height).then_some(())).await;
        }
    }

    /// Sorts receipts into requests, newest first. Those from blocks that we lack are left out.
    fn plan<'a>(&self, receipts: impl Iterator<Item = &'a Receipt>) -> Vec<(Anchor, Vec<Receipt>)> {
        let chain = self.consensus.blockchain.read();
        let (head, checkpoint, election) = (chain.head(), chain.macro_head(), chain.election_head());
        let genesis = self.params.genesis_block;
        let mut groups = BTreeMap::<u32, Vec<Receipt>>::new();
        for &receipt in receipts {
            let anchor = match receipt.block {
                block if block <= genesis => genesis,
                block if block <= election.block_number() => Policy::election_block_after(block - 1),
                block if block <= checkpoint.block_number() => checkpoint.block_number(),
                block if block <= head.block_number() => head.block_number(),
                _ => continue,
            };
            groups.entry(anchor).or_default().push(receipt);
        }
        let mut requests = Vec::new();
        for (height, group) in groups.into_iter().rev() {
            let (root, tentative) = match height {
                _ if height == election.block_number() => (Some(election.header.history_root.clone()), None),
                _ if height == checkpoint.block_number() => {
                    (Some(checkpoint.header.history_root.clone()), None)
                }
                _ if height == head.block_number() => (Some(head.history_root().clone()), Some(head.hash())),
                _ if height == genesis => (Some(chain.get_genesis_block().history_root().clone()), None),
                _ => (None, None),
            };
            let anchor = Anchor { height, root, tentative };
            requests.extend(group.chunks(HASHES_PER_REQUEST).map(|part| (anchor.clone(), part.to_vec())));
        }
        requests
    }

    /// Asks peers in turn for what is still unproven. It fails if none of them gave a full answer.
    async fn prove_part(
        &self,
        anchor: &Anchor,
        mut open: Vec<Receipt>,
        links: &Links,
        findings: &Mutex<Findings>,
    ) -> Result<(), String> {
        let mut services = Services::TRANSACTION_INDEX;
        if anchor.height == self.params.genesis_block {
            services |= Services::PRE_GENESIS_TRANSACTIONS;
        } else if anchor.root.is_none() {
            services |= Services::HISTORY;
        }
        // Most peers lack the time before proof of stake, and asking again would not change that.
        let peers = match self.peers.candidates(services).await {
            Err(_) if anchor.height == self.params.genesis_block => {
                findings.lock().denied.extend(open.iter().map(|receipt| receipt.hash));
                return Ok(());
            }
            peers => peers.map_err(|_| "none of the connected peers keeps the history")?,
        };
        let mut result = Err(String::new());
        for peer in peers.into_iter().take(TRIES) {
            let answer = self.prove_with(peer, anchor, &open, links, findings).await;
            if answer.is_err() {
                self.peers.demote(peer);
            }
            result = result.or(answer);
            let findings = findings.lock();
            open.retain(|receipt| !findings.proven.contains_key(&receipt.hash));
            if open.is_empty() {
                break;
            }
        }
        result
    }

    /// Halves a spoiled request until the false receipts stand alone.
    async fn prove_with(
        &self,
        peer: PeerId,
        anchor: &Anchor,
        receipts: &[Receipt],
        links: &Links,
        findings: &Mutex<Findings>,
    ) -> Result<(), String> {
        let mut parts = vec![receipts];
        while let Some(part) = parts.pop() {
            let deny = || findings.lock().denied.extend(part.iter().map(|receipt| receipt.hash));
            match self.request_proof(peer, anchor, part, links).await? {
                Outcome::Proven(history) => {
                    // A proof says that these are in the chain, not that they are what we asked for.
                    let asked: HashSet<_> =
                        part.iter().map(|receipt| (receipt.hash, receipt.block)).collect();
                    let proven =
                        history.into_iter().filter_map(|entry| describe(entry, anchor.tentative.is_none()));
                    let proven: Vec<_> = proven.filter(|tx| asked.contains(&(tx.hash, tx.block))).collect();
                    findings.lock().proven.extend(proven.into_iter().map(|tx| (tx.hash, tx)));
                    deny();
                }
                Outcome::Spoiled if part.len() > 1 => parts.extend(part.chunks(part.len().div_ceil(2))),
                Outcome::Spoiled => deny(),
                Outcome::Unknown => {
                    deny();
                    return Err("the peer does not know the transactions".into());
                }
            }
        }
        Ok(())
    }

    async fn request_proof(
        &self,
        peer: PeerId,
        anchor: &Anchor,
        part: &[Receipt],
        links: &Links,
    ) -> Result<Outcome, String> {
        let mut seen = HashSet::new();
        let hashes = part.iter().filter(|r| seen.insert(r.hash)).map(|r| r.hash.into()).collect();
        let request = RequestTransactionsProof { hashes, block_number: Some(anchor.height) };
        let response = match self.peers.request(peer, request).await? {
            Ok(response) => response,
            Err(ResponseTransactionProofError::CouldntProveInclusion) => return Ok(Outcome::Spoiled),
            Err(ResponseTransactionProofError::TransactionNotFound) => return Ok(Outcome::Unknown),
            Err(error) => return Err(error.to_string()),
        };
        // Against the root of an empty tree, Nimiq's check passes an empty proof whatever it claims.
        if response.proof.history.is_empty() || response.proof.proof.mmr_size == 0 {
            return Ok(Outcome::Proven(Vec::new()));
        }
        let root = match &anchor.root {
            Some(root) if root == response.block.history_root() => root.clone(),
            Some(_) => return Err("the peer is on another branch".into()),
            None => self.old_root(peer, anchor.height, response.block, links).await?,
        };
        if response.proof.verify(root) != Some(true) {
            return Ok(Outcome::Spoiled);
        }
        if let Some(hash) = &anchor.tentative
            && !self
                .consensus
                .blockchain
                .read()
                .get_chain_info(hash, false)
                .is_ok_and(|info| info.on_main_chain)
        {
            return Err("the block was replaced".into());
        }
        Ok(Outcome::Proven(response.proof.history))
    }
}

/// `None` for entries that move no money, such as penalties.
fn describe(entry: HistoricTransaction, is_final: bool) -> Option<Proven> {
    let hash = Blake2bHash::from(entry.tx_hash()).into();
    let (block, time) = (entry.block_number, millis(entry.block_time));
    match entry.data {
        HistoricTransactionData::Basic(executed) => {
            let tx = executed.get_raw_transaction();
            Some(Proven {
                hash,
                block,
                time,
                is_final,
                executed: executed.succeeded(),
                reward: false,
                sender: tx.sender.clone().into(),
                sender_kind: tx.sender_type.into(),
                sender_owner: signing_owner(tx.sender_type.into(), &tx.proof),
                recipient: tx.recipient.clone().into(),
                recipient_kind: tx.recipient_type.into(),
                value: luna(tx.value).ok()?,
                fee: luna(tx.fee).ok()?,
                data: tx.recipient_data.clone(),
            })
        }
        HistoricTransactionData::Reward(reward) => Some(Proven {
            hash,
            block,
            time,
            is_final,
            executed: true,
            reward: true,
            sender: Policy::COINBASE_ADDRESS.into(),
            sender_kind: AccountKind::Basic,
            sender_owner: None,
            recipient: reward.reward_address.into(),
            recipient_kind: AccountKind::Basic,
            value: luna(reward.value).ok()?,
            fee: Luna::ZERO,
            data: Vec::new(),
        }),
        _ => None,
    }
}
