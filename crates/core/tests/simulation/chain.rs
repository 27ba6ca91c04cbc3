//! The model chain: one sender's transactions in blocks, and a mempool.

use purser_core::{AccountKind, Address, ChainParams, Hash, Head, Luna, Proven};

pub const SENDER: Address = Address([7; 20]);
pub const STRANGER: Address = Address([8; 20]);
pub const PARAMS: ChainParams = ChainParams {
    network_id: 42,
    genesis_hash: Hash([0; 32]),
    genesis_block: 0,
    blocks_per_batch: 4,
    blocks_per_epoch: 16,
    validity_blocks: 16,
    minimum_stake: Luna::ZERO,
};

#[derive(Clone, Copy)]
pub struct Tx {
    pub hash: Hash,
    /// `None` for what others send, which is always valid.
    pub valid_from: Option<u32>,
    pub sender: Address,
    pub recipient: Address,
    pub value: u64,
    pub fee: u64,
}

impl Tx {
    fn is_valid_in(&self, block: u32) -> bool {
        self.valid_from
            .is_none_or(|start| start <= PARAMS.latest_start(block) && block < PARAMS.expiry(start))
    }
}

#[derive(Default)]
pub struct Chain {
    pub height: u32,
    /// Oldest first. `is_final` is filled in when a proof is given.
    pub entries: Vec<Proven>,
    pub mempool: Vec<Tx>,
    pub mempool_limit: usize,
    pub block_size: usize,
    mined: Vec<Tx>,
}

impl Chain {
    pub fn head(&self) -> Head {
        Head {
            height: self.height,
            final_height: self.height - self.height % PARAMS.blocks_per_batch,
            time: 0,
        }
    }

    pub fn balance(&self) -> u64 {
        self.entries.iter().map(|entry| entry.effect_on(SENDER)).sum::<i64>().try_into().unwrap()
    }

    pub fn find(&self, hash: Hash) -> Option<&Proven> {
        self.entries.iter().find(|entry| entry.hash == hash)
    }

    /// Drops without a word whatever a real mempool would.
    pub fn offer(&mut self, tx: Tx) {
        let known = self.find(tx.hash).is_some() || self.mempool.iter().any(|other| other.hash == tx.hash);
        let room = tx.valid_from.is_none() || self.mempool.len() < self.mempool_limit;
        if !known && room && tx.is_valid_in(self.height + 1) {
            self.mempool.push(tx);
        }
    }

    /// Makes a block, and returns how many entries it has.
    pub fn mine(&mut self, mut fails: impl FnMut() -> bool) -> usize {
        self.height += 1;
        let before = self.entries.len();
        for tx in self.mempool.drain(..self.block_size.min(self.mempool.len())).collect::<Vec<_>>() {
            if tx.is_valid_in(self.height) && (tx.sender != SENDER || tx.value + tx.fee <= self.balance()) {
                self.mined.push(tx);
                self.entries.push(Proven {
                    hash: tx.hash,
                    block: self.height,
                    time: 0,
                    is_final: false,
                    executed: tx.valid_from.is_none() || !fails(),
                    reward: false,
                    sender: tx.sender,
                    sender_kind: AccountKind::Basic,
                    sender_owner: None,
                    recipient: tx.recipient,
                    recipient_kind: AccountKind::Basic,
                    value: Luna::new(tx.value).unwrap(),
                    fee: Luna::new(tx.fee).unwrap(),
                    data: Vec::new(),
                });
            }
        }
        self.entries.len() - before
    }

    /// Removes the blocks from `from` upward, and returns their transactions.
    pub fn revert(&mut self, from: u32) -> Vec<Tx> {
        assert!(from > self.head().final_height);
        self.height = from - 1;
        self.entries.retain(|entry| entry.block < from);
        self.mined.split_off(self.entries.len())
    }
}
