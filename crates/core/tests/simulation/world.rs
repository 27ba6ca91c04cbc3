//! Everything outside the payer, and the chance that drives it.

use std::{cell::RefCell, collections::BTreeSet};

use fastrand::Rng;
use purser_core::{Hash, PaymentState, Receipt};

use crate::{
    chain::{Chain, SENDER, STRANGER, Tx},
    disk::Row,
    story::Sabotage,
};

/// A block takes ten seconds here, so that a resend falls within a short validity.
const BLOCK_MILLIS: u64 = 10_000;
/// Our amounts are multiples of this, and each stranger's amount has a low bit of its own. So no set
/// of hidden transactions sums to zero, which is the one lie that a balance cannot expose.
pub const UNIT: u64 = 1 << 24;

/// In percent.
#[derive(Clone, Copy, Default)]
pub struct Odds {
    pub error: u32,
    pub empty: u32,
    pub lie: u32,
    pub lose: u32,
    pub delay: u32,
    pub revert: u32,
    pub fail: u32,
    pub crash: u32,
    /// That a block comes in the middle of a step.
    pub race: u32,
    /// That the answer to an errand comes after its step.
    pub slow: u32,
}

#[derive(Clone)]
pub enum Event {
    Activity(Vec<Receipt>),
    Reverted(u32),
}

#[derive(Default)]
pub struct World {
    pub rng: Rng,
    pub odds: Odds,
    pub sabotage: Option<Sabotage>,
    pub chain: Chain,
    pub millis: u64,
    pub rows: Vec<Row>,
    /// Every transaction ever signed, and its row.
    pub signed: Vec<(Tx, usize)>,
    /// Whatever has left the wallet, and when. Anyone may send it again at any time.
    pub leaked: Vec<(Tx, u64)>,
    pub delayed: Vec<Tx>,
    pub events: Vec<Event>,
    /// Each delivers an answer that is on its way.
    pub errands: Vec<Box<dyn FnOnce()>>,
    /// The value of `forks` when the payer was last without such an answer, or told of a revert.
    pub errands_fork: u64,
    pub forks: u64,
    pub steps: u64,
    pub crash_at: Option<u64>,
    pub crashed: bool,
    pub moves: BTreeSet<(PaymentState, PaymentState)>,
    strangers: u8,
}

/// The payer's two ports, which both lead here.
pub struct Port<'a>(pub &'a RefCell<World>);

impl World {
    pub fn chance(&mut self, percent: u32) -> bool {
        percent > 0 && self.rng.u32(..100) < percent
    }

    /// Comes before and after everything that the wallet does. False once it has crashed.
    pub fn survives(&mut self) -> bool {
        self.crashed |= self.crash_at == Some(self.steps)
            || self.odds.crash > 0 && self.rng.u32(..1000) < self.odds.crash;
        self.steps += 1;
        if self.chance(self.odds.race) {
            self.advance();
        }
        !self.crashed
    }

    /// Someone else pays the sender, or another copy of the wallet spends.
    pub fn stranger(&mut self, incoming: bool, value: u64, marked: bool) {
        self.strangers += 1;
        assert!(self.strangers < 24);
        let (sender, recipient) = if incoming { (STRANGER, SENDER) } else { (SENDER, STRANGER) };
        let value = if marked { value / UNIT * UNIT + (1 << self.strangers) } else { value };
        self.chain.offer(Tx {
            hash: Hash([self.strangers; 32]),
            valid_from: None,
            sender,
            recipient,
            value,
            fee: 0,
        });
    }

    /// Time passes, and a block is made.
    pub fn advance(&mut self) {
        self.millis += BLOCK_MILLIS;
        let head = self.chain.head();
        let goal = head.height + 1;
        if head.height > head.final_height && self.chance(self.odds.revert) {
            let from = self.rng.u32(head.final_height + 1..=head.height);
            for tx in self.chain.revert(from) {
                if tx.valid_from.is_none() || self.rng.bool() {
                    self.delayed.push(tx);
                }
            }
            self.forks += 1;
            self.notify(Event::Reverted(from));
        }
        while self.chain.height < goal {
            for tx in std::mem::take(&mut self.delayed) {
                if self.chance(self.odds.delay) { self.delayed.push(tx) } else { self.chain.offer(tx) }
            }
            if !self.leaked.is_empty() && self.chance(self.odds.delay) {
                self.chain.offer(self.leaked[self.rng.usize(..self.leaked.len())].0);
            }
            let (rng, fail) = (&mut self.rng, self.odds.fail);
            let added = self.chain.mine(|| rng.u32(..100) < fail);
            let new = self.chain.entries.iter().rev().take(added);
            let receipts = new.map(|entry| Receipt { hash: entry.hash, block: entry.block }).collect();
            let receipts = self.garble(receipts);
            self.notify(Event::Activity(receipts));
        }
    }

    /// Leaves receipts out, moves them to other blocks, and invents some.
    pub fn garble(&mut self, mut receipts: Vec<Receipt>) -> Vec<Receipt> {
        if !self.chance(self.odds.lie) {
            return receipts;
        }
        receipts.retain(|_| self.rng.bool());
        if !self.signed.is_empty() && self.rng.bool() {
            let hash = self.signed[self.rng.usize(..self.signed.len())].0.hash;
            receipts.insert(0, Receipt { hash, block: self.rng.u32(1..self.chain.height + 3) });
        }
        receipts
    }

    fn notify(&mut self, event: Event) {
        if self.chance(self.odds.delay) {
            self.events.push(event.clone());
        }
        if !self.chance(self.odds.lose) {
            self.events.push(event);
        }
    }
}
