//! The state machine that takes one sender's signed rows to the chain and proves what became of
//! them. `docs/payments.md` gives its rules.
//!
//! It reaches the disk through [`Journal`] and the network through [`Peers`], so the simulation
//! runs the very code that moves money. It may be dropped at any point and made anew.

mod audit;
mod confirm;
mod flight;
mod funds;
mod ports;
mod proofs;
mod send;
mod window;

use std::{
    collections::HashMap,
    sync::mpsc::{Receiver, TryRecvError},
};

pub use audit::{audit, walk};
use flight::Flight;
pub use ports::{Anchor, Change, Errands, Journal, Peers, Queue, Released, Waiting};
use window::Window;

use crate::{Address, BatchId, ChainParams, Hash, Head, PaymentState, Receipt};

/// Peers keep this many transactions of one sender, and drop more without an error.
pub const MAX_UNCONFIRMED: usize = 1_000;

/// The chain and the clock at the start of a step.
#[derive(Clone, Copy, Debug)]
pub struct Now {
    pub head: Head,
    pub params: ChainParams,
    /// Whether a peer has promised notifications.
    pub subscribed: bool,
    /// Any clock that does not go back.
    pub millis: u64,
}

impl Now {
    /// Whether peers would take a transaction with this validity start for their next block.
    fn accepts(&self, valid_from: u32) -> bool {
        valid_from <= self.latest_start() && self.head.height + 1 < self.params.expiry(valid_from)
    }

    /// With a margin for peers whose head is behind ours.
    fn latest_start(&self) -> u32 {
        self.params.latest_start(self.head.height).saturating_sub(2)
    }
}

/// How a step left things.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Outcome {
    /// Some row changed its state.
    pub changed: bool,
    /// There is more to do without waiting for the chain.
    pub again: bool,
    /// The sender's balance does not cover the rows that are due.
    pub short_of_funds: bool,
}

pub struct Payer {
    sender: Address,
    flight: Flight,
    window: Window,
    stale: bool,
    reverted_from: Option<u32>,
    outcome: Outcome,
    last_notified: u32,
    scanned_at: Option<u32>,
    failed_scans: u32,
    proofs: proofs::Proofs,
    /// The time of the next look at `unknown` rows, and the pause before it.
    recheck: (u64, u64),
    /// For each batch with a pace: a height, and how many rows were released at it.
    paced: HashMap<BatchId, (u32, usize)>,
    funds: funds::Funds,
}

impl Payer {
    pub fn new(sender: Address) -> Payer {
        Payer {
            sender,
            flight: Flight::default(),
            window: Window::new(),
            stale: true,
            reverted_from: None,
            outcome: Outcome::default(),
            last_notified: 0,
            scanned_at: None,
            failed_scans: 0,
            proofs: proofs::Proofs::default(),
            recheck: (0, 0),
            paced: HashMap::new(),
            funds: funds::Funds::default(),
        }
    }

    /// Takes a notification as a hint.
    pub fn notified(&mut self, receipts: &[Receipt]) {
        for &receipt in receipts {
            if self.flight.rows.contains_key(&receipt.hash) {
                self.flight.hint(receipt);
                self.flight.notified(receipt.block);
                self.last_notified = receipt.block;
            }
        }
    }

    /// The blocks from this height upward were replaced.
    pub fn reverted(&mut self, from: u32) {
        self.reverted_from = Some(self.reverted_from.map_or(from, |earlier| earlier.min(from)));
    }

    /// Notifications were missed, and the peers may be new ones: reconcile first, resend second.
    pub fn reconnected(&mut self) {
        for row in self.flight.rows.values_mut() {
            (row.sent, row.checked) = (None, false);
        }
        (self.scanned_at, self.last_notified, self.recheck) = (None, 0, (0, 0));
        self.proofs.abandon();
    }

    /// Someone else has stored released rows, such as those of a cold-signed batch.
    pub fn reload(&mut self) {
        self.stale = true;
    }

    /// Does what can be done at this head. Call it after each event and each errand, and about once a
    /// second. After an error, drop the payer and make a new one.
    pub fn step<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        peers: &mut (impl Peers + Errands),
    ) -> Result<Outcome, J::Error> {
        self.outcome = Outcome::default();
        self.undo_reverted(journal)?;
        if std::mem::take(&mut self.stale) {
            journal.released()?.into_iter().for_each(|row| self.flight.add(row));
        }
        self.flight.give_up(now.head.height);
        self.scan(now, peers);
        // First, so that the room that a notification has freed is filled before the next block.
        self.send(now, journal, peers)?;
        self.prove_hints(now, journal, peers)?;
        self.finalise(now, journal, peers)?;
        self.settle_overdue(now, journal, peers)?;
        Ok(self.outcome)
    }

    fn undo_reverted<J: Journal>(&mut self, journal: &mut J) -> Result<(), J::Error> {
        let Some(from) = self.reverted_from.take() else { return Ok(()) };
        self.proofs.abandon();
        let hinted: Vec<Hash> =
            self.flight.select(|row| row.hint >= Some(from)).iter().map(|row| row.released.hash).collect();
        hinted.into_iter().for_each(|hash| self.flight.unhint(hash));
        self.flight.doubt(from.saturating_sub(1));
        let undone = journal.included(from..=u32::MAX, usize::MAX)?;
        let changes: Vec<Change> =
            undone.iter().map(|row| Change::to(PaymentState::Sent, row.hash)).collect();
        self.record(journal, &changes)
    }

    /// Stores changes, and then brings the memory of released rows in line with them.
    fn record<J: Journal>(&mut self, journal: &mut J, changes: &[Change]) -> Result<(), J::Error> {
        if changes.is_empty() {
            return Ok(());
        }
        journal.record(changes)?;
        self.outcome.changed = true;
        for change in changes {
            match change.to {
                PaymentState::Sent => self.stale = true,
                PaymentState::Unknown => {
                    self.flight.rows.entry(change.hash).and_modify(|row| row.released.unknown = true);
                }
                _ => {
                    self.flight.rows.remove(&change.hash);
                }
            }
        }
        Ok(())
    }
}

/// `None` while the errand runs, and `Some(None)` if it has failed.
fn ended<T>(errand: &Receiver<T>) -> Option<Option<T>> {
    match errand.try_recv() {
        Err(TryRecvError::Empty) => None,
        answer => Some(answer.ok()),
    }
}
