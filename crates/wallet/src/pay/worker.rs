//! The thread that runs a [`Payer`] for each sender with unfinished rows.

use std::{
    collections::{BTreeMap, BTreeSet, HashMap},
    sync::{Arc, mpsc},
    time::Duration,
};

use parking_lot::MutexGuard;
use purser_chain::ChainEvent;
use purser_core::{
    Address, BatchId,
    PaymentState::{Included, Planned, Sent, Signed, Unknown},
    payer::{Journal, Now, Payer},
};
use purser_store::Ledger;

use super::{
    Batch, Road,
    crowd::Crowd,
    engine::Wake,
    lookout::Lookout,
    peers::{Background, ChainPeers},
};
use crate::{
    Error, Event, Result,
    base::{Lease, Lessor, Session, Watcher},
};

const TICK: Duration = Duration::from_secs(1);
/// When only `unknown` rows are left they are checked for this long. Then the lease is given up,
/// so that others can pay, and they are checked again after `UNKNOWN_REST`.
const UNKNOWN_EFFORT: Duration = Duration::from_secs(20);
const UNKNOWN_REST: Duration = Duration::from_secs(600);

pub(super) struct Worker {
    wakes: mpsc::Receiver<Wake>,
    background: Option<Background>,
    queued: Vec<Wake>,
    lease: Option<Arc<Lease>>,
    /// The lease came with an approval or a resumption, so someone here waits for the end.
    asked: bool,
    payers: HashMap<Address, Payer>,
    lookout: Lookout,
    /// The batches whose released rows the payers were last shown, in rising order.
    followed: Vec<BatchId>,
    /// The batches paid here whose end has not been announced.
    running: BTreeSet<BatchId>,
    only_unknown_since: Option<Duration>,
}

/// How a round left things.
#[derive(Default)]
struct Round {
    again: bool,
    changed: bool,
    elsewhere: bool,
    short_of_funds: Vec<Address>,
    trouble: Option<Error>,
}

impl Worker {
    pub fn new(wakes: mpsc::Receiver<Wake>, background: Option<Background>) -> Worker {
        Worker {
            wakes,
            background,
            queued: Vec::new(),
            lease: None,
            asked: false,
            payers: HashMap::new(),
            lookout: Lookout::default(),
            followed: Vec::new(),
            running: BTreeSet::new(),
            only_unknown_since: None,
        }
    }

    pub fn run(&mut self, road: &Road) {
        let mut pause = Some(TICK);
        while let Some(time) = pause {
            if self.queued.is_empty() {
                self.queued.extend(self.wakes.recv_timeout(time).ok());
            }
            pause = self.turn(road);
        }
    }

    /// Takes the wakes and does one round. Gives the pause before the next, or `None` at the end.
    pub fn turn(&mut self, road: &Road) -> Option<Duration> {
        self.queued.extend(self.wakes.try_iter());
        for wake in std::mem::take(&mut self.queued) {
            self.take(road, wake).then_some(())?;
        }
        let working = road.engine.working.lock();
        let round = self.round(road).unwrap_or_else(|error| {
            tracing::error!(%error, "paying is interrupted");
            // Their memory may be ahead of the disk. New ones start from what is stored.
            self.payers.clear();
            Round { trouble: Some(error), ..Round::default() }
        });
        MutexGuard::unlock_fair(working);
        let Round { again, changed, elsewhere, short_of_funds, trouble } = round;

        let mut report = road.engine.report.lock();
        self.queued.extend(self.wakes.try_iter());
        let paying =
            self.lease.is_some() || self.queued.iter().any(|wake| matches!(wake, Wake::Rows(Some(_))));
        let news = (paying, elsewhere, &short_of_funds, &trouble)
            != (report.paying, report.elsewhere, &report.short_of_funds, &report.trouble);
        (report.paying, report.elsewhere, report.short_of_funds, report.trouble) =
            (paying, elsewhere, short_of_funds, trouble);
        drop(report);
        if news || changed || elsewhere {
            road.session.emit(Event::Batches);
        }
        Some(if again { Duration::ZERO } else { TICK })
    }

    /// False when the thread is to end.
    fn take(&mut self, road: &Road, wake: Wake) -> bool {
        let payers = self.payers.values_mut();
        match wake {
            Wake::Chain(ChainEvent::Activity(receipts)) => payers.for_each(|payer| payer.notified(&receipts)),
            Wake::Chain(ChainEvent::Reverted { from }) => payers.for_each(|payer| payer.reverted(from)),
            Wake::Chain(ChainEvent::Connected) => {
                road.engine.gate.doubt();
                payers.for_each(Payer::reconnected);
            }
            Wake::Chain(ChainEvent::Status) | Wake::Answered => {}
            Wake::Released => payers.for_each(Payer::reload),
            Wake::Rows(None) => {}
            Wake::Rows(lease) => (self.lease, self.asked, self.only_unknown_since) = (lease, true, None),
            Wake::Stop => return false,
        }
        true
    }

    fn round(&mut self, road: &Road) -> Result<Round> {
        let (session, gate) = (&road.session, &road.engine.gate);
        let ledger = session.ledger()?;
        let mut batches = ledger.unsettled_batches()?;
        self.announce_ends(session, &batches);
        batches.retain(|batch| {
            gate.is_wanted(batch.id) && !batch.held && (is_moving(batch) || batch.counts.of(&[Unknown]) > 0)
        });
        if !self.is_due(session, &batches) || !self.asked && can_wait(session, &ledger, &batches)? {
            self.payers.clear();
            self.asked = false;
            return Ok(Round { changed: self.lease.take().is_some(), ..Round::default() });
        }
        if self.lease.is_none() {
            match session.try_lease() {
                Err(error) if error.code == Lessor::BUSY => {
                    return Ok(Round { elsewhere: true, ..Round::default() });
                }
                lease => self.lease = Some(lease?),
            }
        }
        self.running.extend(batches.iter().filter(|batch| is_moving(batch)).map(|batch| batch.id));
        let senders: BTreeSet<Address> = batches.iter().map(|batch| batch.sender).collect();
        self.payers.retain(|sender, _| senders.contains(sender));
        session.watch(Watcher::Payer, Vec::from_iter(BTreeSet::from_iter(batches.iter().map(witness))));

        // A connection that cannot be started is one more way of being offline.
        let Ok(chain) = session.chain() else { return Ok(Round::default()) };
        let mut round = Round::default();
        if chain.status().consensus {
            round.trouble = clear(road, &batches).err();
        }
        let followed: Vec<BatchId> =
            batches.iter().map(|batch| batch.id).filter(|&id| gate.is_cleared(id)).collect();
        if followed.iter().any(|id| self.followed.binary_search(id).is_err()) {
            self.payers.values_mut().for_each(Payer::reload);
        }
        self.followed = followed;
        let peers = ChainPeers { session, chain, background: self.background.clone() };
        self.step(road, &batches, peers, &mut round)?;
        Ok(round)
    }

    /// One step of each sender's payer.
    fn step(
        &mut self,
        road: &Road,
        batches: &[Batch],
        peers: ChainPeers<'_>,
        round: &mut Round,
    ) -> Result<()> {
        let (session, ledger) = (&road.session, road.session.ledger()?);
        let releasing = |followed: &[BatchId]| -> Vec<BatchId> {
            followed.iter().copied().filter(|&id| !road.engine.gate.is_paused(id)).collect()
        };
        let mut senders: BTreeMap<Address, Vec<&Batch>> = BTreeMap::new();
        batches.iter().for_each(|batch| senders.entry(batch.sender).or_default().push(batch));
        let has_released = |batch: &&Batch| batch.counts.of(&[Sent, Included, Unknown]) > 0;
        let starting = senders.iter().filter(|(_, own)| !own.iter().any(has_released));
        let mut crowd = Crowd::new(peers, senders.len(), starting.map(|(&sender, _)| sender).collect());

        let Some(Now { head, .. }) = now(&crowd.peers) else { return Ok(()) };
        round.changed |= self.lookout.step(&ledger, &releasing(&self.followed), &crowd.peers, head.height)?;
        for (sender, own) in senders {
            let Some(now) = now(&crowd.peers) else { break };
            let mut followed = Vec::from_iter(own.iter().map(|batch| batch.id));
            followed.retain(|id| self.followed.binary_search(id).is_ok());
            let mut journal = ledger.journal(sender).only(&followed, &releasing(&followed));
            let payer = self.payers.entry(sender).or_insert_with(|| Payer::new(sender));
            let outcome = payer.step(&now, &mut journal, &mut crowd)?;
            round.again |= outcome.again;
            round.changed |= outcome.changed;
            round.short_of_funds.extend(outcome.short_of_funds.then_some(sender));
        }
        crowd.finish();
        if !batches.iter().any(is_moving) {
            self.only_unknown_since.get_or_insert(session.elapsed());
        }
        Ok(())
    }

    fn is_due(&mut self, session: &Session, batches: &[Batch]) -> bool {
        let now = session.elapsed();
        let rested = self.only_unknown_since.is_some_and(|since| now - since > UNKNOWN_EFFORT + UNKNOWN_REST);
        if rested || batches.iter().any(is_moving) {
            self.only_unknown_since = None;
        }
        !batches.is_empty() && self.only_unknown_since.is_none_or(|since| now - since < UNKNOWN_EFFORT)
    }

    fn announce_ends(&mut self, session: &Session, unsettled: &[Batch]) {
        let on_its_way = |batch: &Batch| batch.counts.of(&[Planned, Signed, Sent, Included]) > 0;
        for batch in self
            .running
            .extract_if(.., |id| !unsettled.iter().any(|batch| batch.id == *id && on_its_way(batch)))
        {
            tracing::info!(batch, "batch ended");
            session.emit(Event::BatchEnded { batch });
        }
    }
}

/// `None` while there is no consensus.
fn now(peers: &ChainPeers<'_>) -> Option<Now> {
    let status = peers.chain.status();
    let (head, params) = status.head.zip(status.params).filter(|_| status.consensus)?;
    Some(Now {
        head,
        params,
        subscribed: status.subscribed,
        millis: peers.session.elapsed().as_millis() as u64,
    })
}

/// The address whose notifications tell of the batch. Hundreds of emptied Cashlinks are more senders
/// than a peer serves, but have one recipient.
fn witness(batch: &Batch) -> Address {
    let sweep = batch.first_row.as_ref().filter(|row| row.claims && batch.counts.total() == 1);
    sweep.map_or(batch.sender, |row| row.address)
}

fn is_moving(batch: &Batch) -> bool {
    is_releasing(batch) || batch.counts.of(&[Sent, Included]) > 0
}

/// A paused batch needs no payer for its signed rows, and must not keep other processes from paying.
fn is_releasing(batch: &Batch) -> bool {
    !batch.paused && batch.counts.of(&[Signed]) > 0
}

/// Compares with the chain the batches that have not been since the connection last came.
fn clear(road: &Road, batches: &[Batch]) -> Result<()> {
    let doubted = batches.iter().filter(|batch| !road.engine.gate.is_cleared(batch.id));
    let compared =
        doubted.map(|batch| road.compare_lately(batch.id).map(|()| road.engine.gate.clear(&[batch.id])));
    // One that fails must not keep the others waiting.
    compared.collect::<Vec<_>>().into_iter().collect()
}

/// Rows that only wait for a final block need no payer until it comes. An open window that held
/// the lease meanwhile would keep the command line from paying for a minute after each payment.
fn can_wait(session: &Session, ledger: &Ledger, batches: &[Batch]) -> Result<bool> {
    if batches.iter().any(|batch| is_releasing(batch) || batch.counts.of(&[Sent, Unknown]) > 0) {
        return Ok(false);
    }
    let status = session.chain_status();
    let Some(head) = status.head.filter(|_| status.consensus) else { return Ok(true) };
    for batch in batches {
        if !ledger.journal(batch.sender).included(0..=head.final_height, 1)?.is_empty() {
            return Ok(false);
        }
    }
    Ok(true)
}
