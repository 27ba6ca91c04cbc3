//! The model chain and the clock. Its peers fail and lose transactions, and it can kill the wallet
//! at any request. Lying peers and reverts are the concern of the payer's own simulation.

use std::{panic, sync::Arc, time::Duration};

use parking_lot::Mutex;
use purser_chain::{Chain, ChainError, ChainStatus};
use purser_core::{
    AccountKind, AccountState, Address, ChainParams, Decoded, Hash, Head, Luna, Proven, Receipt, ReceiptPage,
    Signature, Signer, Staker, TransactionError, Transfer, Validator, staking::Stake,
};
use purser_wallet::Model;

pub const PARAMS: ChainParams = ChainParams {
    network_id: 42,
    genesis_hash: Hash([0; 32]),
    genesis_block: 0,
    blocks_per_batch: 4,
    blocks_per_epoch: 16,
    validity_blocks: 20,
    minimum_stake: Luna::ZERO,
};
const FAUCET: Address = Address([9; 20]);
const PAGE: usize = 16;

/// What a killed wallet unwinds with.
pub struct Killed;

pub struct State {
    pub rng: fastrand::Rng,
    pub millis: u64,
    /// Oldest first, each with the data folder that sent it.
    pub entries: Vec<(Proven, Option<usize>)>,
    mempool: Vec<(Decoded, usize)>,
    /// The data folder whose command is running.
    pub folder: usize,
    /// So many more steps of the wallet until it is killed.
    pub fuse: Option<u32>,
    /// How many of 100 requests fail, and how many of 100 transactions are lost.
    pub errors: u8,
    pub losses: u8,
    /// No peer serves the history.
    pub mute: bool,
    /// Each folder sees only its own payments, and those up to this block.
    pub blind_above: Option<u32>,
}

#[derive(Clone)]
pub struct World(pub Arc<Mutex<State>>);

impl State {
    pub fn height(&self) -> u32 {
        (self.millis / 1000) as u32
    }

    fn final_height(&self) -> u32 {
        self.height() - self.height() % PARAMS.blocks_per_batch
    }

    /// A block comes each second, and takes all that is valid and covered.
    pub fn pass(&mut self, millis: u64) {
        let (block, end) = (self.height() + 1, self.millis + millis);
        self.millis = end;
        if self.height() < block {
            return;
        }
        for (tx, folder) in std::mem::take(&mut self.mempool) {
            let is_valid =
                tx.valid_from <= PARAMS.latest_start(block) && block < PARAMS.expiry(tx.valid_from);
            let is_covered =
                tx.transfer.cost_to(tx.transfer.sender).get() <= self.balance(tx.transfer.sender);
            if is_valid && is_covered && !self.holds(tx.hash) {
                self.entries.push((entry(tx.hash, block, &tx.transfer), Some(folder)));
            }
        }
    }

    pub fn fund(&mut self, to: Address, luna: u64) {
        self.pass(1000);
        let transfer = Transfer::payment(FAUCET, to, Luna::new(luna).unwrap(), Luna::ZERO, Vec::new());
        let hash = Hash::of(&[&self.millis.to_be_bytes()]);
        self.entries.push((entry(hash, self.height(), &transfer), None));
    }

    pub fn holds(&self, hash: Hash) -> bool {
        self.entries.iter().any(|(entry, _)| entry.hash == hash)
    }

    pub fn balance(&self, address: Address) -> u64 {
        self.entries.iter().map(|(entry, _)| entry.effect_on(address)).sum::<i64>().try_into().unwrap()
    }

    fn visible(&self) -> impl DoubleEndedIterator<Item = &Proven> {
        let is_hidden = |entry: &Proven, folder: Option<usize>| {
            self.blind_above.is_some_and(|block| entry.block > block)
                && folder.is_some_and(|it| it != self.folder)
        };
        self.entries.iter().filter(move |(entry, folder)| !is_hidden(entry, *folder)).map(|(entry, _)| entry)
    }
}

fn entry(hash: Hash, block: u32, transfer: &Transfer) -> Proven {
    let Transfer { sender, sender_kind, recipient, recipient_kind, value, fee, .. } = *transfer;
    let (time, data) = (u64::from(block) * 1000, transfer.data.clone());
    let (is_final, executed, reward) = (false, true, false);
    Proven {
        hash,
        block,
        time,
        is_final,
        executed,
        reward,
        sender,
        sender_kind,
        sender_owner: None,
        recipient,
        recipient_kind,
        value,
        fee,
        data,
    }
}

impl World {
    pub fn new(seed: u64) -> World {
        World(Arc::new(Mutex::new(State {
            rng: fastrand::Rng::with_seed(seed),
            millis: 1_000_000,
            entries: Vec::new(),
            mempool: Vec::new(),
            folder: 0,
            fuse: None,
            errors: 0,
            losses: 0,
            mute: false,
            blind_above: None,
        })))
    }

    /// One step of the wallet, which may be its last.
    pub fn step(&self) {
        let fuse = &mut self.0.lock().fuse;
        match *fuse {
            Some(0) => {
                *fuse = None;
                panic::resume_unwind(Box::new(Killed))
            }
            left => *fuse = left.map(|left| left - 1),
        }
    }

    fn ask<T>(&self, answer: impl FnOnce(&mut State) -> Option<T>) -> Result<T, ChainError> {
        self.step();
        let state = &mut *self.0.lock();
        let is_lost = state.rng.u8(..100) < state.errors;
        answer(state).filter(|_| !is_lost).ok_or(ChainError::NoAnswer("the model says so".into()))
    }
}

impl Model for World {
    fn now(&self) -> u64 {
        self.0.lock().millis
    }

    fn sleep(&self, time: Duration) {
        self.step();
        self.0.lock().pass(time.as_millis() as u64);
    }
}

impl Signer for World {
    fn sign(&self, _: Address, _: &[u8]) -> Result<Signature, TransactionError> {
        self.step();
        Ok(Signature { public_key: [1; 32], signature: [0; 64] })
    }
}

impl Chain for World {
    fn status(&self) -> ChainStatus {
        let state = self.0.lock();
        let head = Head { height: state.height(), final_height: state.final_height(), time: state.millis };
        ChainStatus {
            consensus: true,
            head: Some(head),
            params: Some(PARAMS),
            proofs: true,
            ..ChainStatus::default()
        }
    }

    fn watch(&self, _: Vec<Address>) {}

    fn accounts(&self, addresses: &[Address]) -> Result<Vec<AccountState>, ChainError> {
        self.ask(|state| {
            let account = |&address: &Address| {
                let luna: i64 = state.visible().map(|entry| entry.effect_on(address)).sum();
                let balance = Luna::new(luna.try_into().unwrap()).unwrap();
                AccountState { address, kind: AccountKind::Basic, balance, height: state.height() }
            };
            Some(addresses.iter().map(account).collect())
        })
    }

    /// It may stop anywhere, and fail after all were taken.
    fn broadcast(&self, transactions: &[Vec<u8>]) -> Result<(), ChainError> {
        transactions.iter().try_for_each(|bytes| {
            self.ask(|state| {
                let is_kept = state.rng.u8(..100) >= state.losses;
                state.mempool.extend(is_kept.then(|| (Decoded::read(bytes.clone()).unwrap(), state.folder)));
                Some(())
            })
        })
    }

    fn receipts(&self, address: Address, after: Option<Hash>) -> Result<ReceiptPage, ChainError> {
        self.ask(|state| {
            let mut listed =
                state.visible().rev().filter(|entry| [entry.sender, entry.recipient].contains(&address));
            if let Some(after) = after {
                listed.find(|entry| entry.hash == after)?;
            }
            let receipts: Vec<Receipt> =
                listed.take(PAGE).map(|entry| Receipt { hash: entry.hash, block: entry.block }).collect();
            (!state.mute).then_some(ReceiptPage { more: receipts.len() == PAGE, receipts })
        })
    }

    fn prove(&self, receipts: &[Receipt]) -> Result<Vec<Proven>, ChainError> {
        self.ask(|state| {
            let asked = state
                .visible()
                .filter(|entry| receipts.contains(&Receipt { hash: entry.hash, block: entry.block }));
            Some(
                asked
                    .map(|entry| Proven { is_final: entry.block <= state.final_height(), ..entry.clone() })
                    .collect(),
            )
        })
    }

    fn staker(&self, _: Address) -> Result<Option<Staker>, ChainError> {
        Ok(None)
    }

    fn stakes(&self, addresses: &[Address]) -> Result<Vec<Option<Stake>>, ChainError> {
        Ok(vec![None; addresses.len()])
    }

    fn validators(&self) -> Result<Vec<Validator>, ChainError> {
        Ok(Vec::new())
    }
}
