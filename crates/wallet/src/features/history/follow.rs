//! The thread that keeps a live wallet's history up to date, and announces incoming payments.

use std::{
    collections::{BTreeMap, HashMap, HashSet},
    sync::{atomic::Ordering, mpsc},
    time::{Duration, Instant},
};

use purser_chain::ChainEvent;
use purser_core::{Address, Hash, Luna, PaymentState, Receipt};

use super::{
    opening::Starts,
    sync::{Step, SyncState, Syncer},
};
use crate::{
    Event, Result,
    base::{Online, Session},
};

const TICK: Duration = Duration::from_secs(1);
const AFTER_FAILURE: Duration = Duration::from_secs(4);
/// A missed notification shows in the balance, unless it is offset by another. That is found this often.
const LIST_EVERY: Duration = Duration::from_secs(300);
const COMPARE_EVERY: Duration = Duration::from_secs(2);
/// How often an address is listed for one and the same difference from its balance.
const LISTINGS: u32 = 3;
/// With so many payments on their way, a batch is filling blocks and gets the peers to itself...
const BUSY_ROWS: u32 = 200;
/// ...until this long after it last moved.
const BUSY_FOR: Duration = Duration::from_secs(4);
const MOST_HINTS: usize = 10_000;

enum Signal {
    Chain(ChainEvent),
    Wallet(Event),
}

pub(crate) fn run(session: &Session, state: &SyncState) {
    let (from_chain, signals) = mpsc::channel();
    let from_wallet = from_chain.clone();
    let _chain = session.on_chain_event(move |event| {
        if *event != ChainEvent::Status {
            let _ = from_chain.send(Signal::Chain(event.clone()));
        }
    });
    let _wallet = session.home.events.add(move |event| {
        if matches!(event, Event::Accounts | Event::Balances | Event::Batches) {
            let _ = from_wallet.send(Signal::Wallet(event.clone()));
        }
    });
    let mut follower = Follower::new(session, state);
    let mut pause = Duration::ZERO;
    while !session.is_closed() {
        signals
            .recv_timeout(pause)
            .into_iter()
            .chain(signals.try_iter())
            .for_each(|signal| follower.take(signal));
        let round = follower.round();
        let problem = round.as_ref().err().map(|error| error.message.clone());
        if std::mem::replace(&mut *state.problem.lock(), problem.clone()) != problem {
            tracing::info!(problem, "history sync");
            session.emit(Event::History);
        }
        pause = if round == Ok(true) { Duration::ZERO } else { TICK };
        if round.is_err() {
            std::thread::sleep(AFTER_FAILURE);
        }
    }
}

struct Follower<'a> {
    session: &'a Session,
    state: &'a SyncState,
    syncer: Syncer<'a>,
    hints: Vec<Receipt>,
    reverted: Option<u32>,
    accounts_changed: bool,
    balances_changed: bool,
    batches_changed: bool,
    /// The syncer may have something to do.
    work: bool,
    final_height: u32,
    list_at: Instant,
    compare_at: Instant,
    /// How many rows were paid in the batches that fill blocks, and when that last changed.
    busy: Option<(u32, Instant)>,
    /// For each address the last balance, what is missing from its history, and the listings made for that.
    compared: HashMap<Address, (Luna, i64, u32)>,
    /// The height at the first connection. Earlier payments are no news.
    news_above: Option<u32>,
    announced: HashSet<Hash>,
}

impl<'a> Follower<'a> {
    fn new(session: &'a Session, state: &'a SyncState) -> Follower<'a> {
        Follower {
            session,
            state,
            syncer: Syncer::new(session, true),
            hints: Vec::new(),
            reverted: None,
            accounts_changed: true,
            balances_changed: false,
            batches_changed: true,
            work: true,
            final_height: 0,
            list_at: Instant::now(),
            compare_at: Instant::now(),
            busy: None,
            compared: HashMap::new(),
            news_above: None,
            announced: HashSet::new(),
        }
    }

    fn take(&mut self, signal: Signal) {
        match signal {
            Signal::Chain(ChainEvent::Activity(receipts)) if self.hints.len() < MOST_HINTS => {
                self.hints.extend(receipts)
            }
            Signal::Chain(ChainEvent::Reverted { from }) => {
                self.reverted = Some(self.reverted.unwrap_or(from).min(from))
            }
            Signal::Chain(ChainEvent::Connected) => self.list_at = Instant::now(),
            Signal::Wallet(Event::Accounts) => self.accounts_changed = true,
            Signal::Wallet(Event::Balances) => self.balances_changed = true,
            Signal::Wallet(Event::Batches) => self.batches_changed = true,
            _ => {}
        }
    }

    /// Returns whether there is more to do at once.
    fn round(&mut self) -> Result<bool> {
        let session = self.session;
        if !session.chain_status().consensus {
            return Ok(false);
        }
        let online = session.online()?;
        self.news_above.get_or_insert(online.head.height);
        if let Some(from) = self.reverted {
            session.ledger()?.undo_from(from)?;
            (self.reverted, self.list_at) = (None, Instant::now());
            session.emit(Event::History);
        }
        if self.must_yield()? {
            self.hints.clear();
            self.list_at = Instant::now();
            return Ok(false);
        }
        self.plan(&online)?;
        let hinted = !self.hints.is_empty();
        if hinted {
            self.syncer.take_hints(&online, std::mem::take(&mut self.hints))?;
        }
        let stepped = self.work.then(|| self.syncer.step(&online));
        self.announce()?;
        if hinted || stepped.is_some() {
            session.emit(Event::History);
        }
        let step = stepped.transpose()?.unwrap_or(Step::Done);
        self.work = step != Step::Done;
        Ok(step == Step::Worked)
    }

    /// Turns what has happened into work for the syncer.
    fn plan(&mut self, online: &Online) -> Result<()> {
        let (session, now) = (self.session, Instant::now());
        if self.accounts_changed {
            self.syncer.follow(session.home.followed()?)?;
            (self.accounts_changed, self.work) = (false, true);
        }
        if self.state.rescan.swap(false, Ordering::SeqCst) || now >= self.list_at {
            (self.list_at, self.work) = (now + LIST_EVERY, true);
            self.syncer.list_all()?;
        }
        let final_height = online.head.final_height;
        if std::mem::take(&mut self.batches_changed) || final_height != self.final_height {
            self.work |= session.ledger()?.oldest_tentative()?.is_some_and(|block| block <= final_height);
            self.final_height = final_height;
        }
        if self.balances_changed && !self.work && self.hints.is_empty() && now >= self.compare_at {
            (self.balances_changed, self.compare_at) = (false, now + COMPARE_EVERY);
            self.compare()?;
        }
        Ok(())
    }

    /// Lists the addresses whose balance their history does not explain.
    fn compare(&mut self) -> Result<()> {
        let (ledger, starts) = (self.session.ledger()?, Starts::load(self.session)?);
        for balance in ledger.known_balances()? {
            if !self.syncer.addresses.contains(&balance.address) {
                continue;
            }
            let missing = starts.shortfall(&ledger, &balance)?;
            let before = self.compared.get(&balance.address).copied();
            let listings = before.filter(|before| before.1 == missing).map_or(0, |before| before.2);
            self.compared.insert(balance.address, (balance.luna, missing, listings.saturating_add(1)));
            if missing == 0 {
                ledger.set_unexplained(balance.address, false)?;
            } else if listings < LISTINGS {
                self.syncer.list(balance.address);
                self.work = true;
            }
            // Another process may have stored the transactions that changed it.
            if before.is_none_or(|before| (before.0, before.1) != (balance.luna, missing)) {
                self.session.emit(Event::History);
            }
        }
        Ok(())
    }

    fn must_yield(&mut self) -> Result<bool> {
        if self.batches_changed {
            let mut batches = self.session.ledger()?.unsettled_batches()?;
            batches.retain(|batch| batch.counts.of(&[PaymentState::Sent]) >= BUSY_ROWS && !batch.held);
            let paid = batches.iter().map(|batch| batch.counts.paid()).sum();
            if !batches.is_empty() && self.busy.is_none_or(|(before, _)| before != paid) {
                self.busy = Some((paid, Instant::now()));
            }
        }
        let yielding = self.busy.is_some_and(|(_, moved)| moved.elapsed() < BUSY_FOR);
        if self.state.yielding.swap(yielding, Ordering::SeqCst) != yielding {
            self.session.emit(Event::History);
        }
        Ok(yielding)
    }

    fn announce(&mut self) -> Result<()> {
        if self.syncer.arrived.is_empty() {
            return Ok(());
        }
        if self.announced.len() > MOST_HINTS {
            self.announced.clear();
        }
        let own = self.session.home.addresses()?;
        let mut sums = BTreeMap::<Address, (u32, Luna)>::new();
        for tx in self.syncer.arrived.drain(..) {
            let is_news = Some(tx.block) > self.news_above && tx.executed && !tx.reward;
            let for_us = self.syncer.addresses.contains(&tx.recipient) && !own.contains(&tx.sender);
            // After a revert the same payment arrives again.
            if is_news && for_us && self.announced.insert(tx.hash) {
                let (payments, luna) = sums.entry(tx.recipient).or_default();
                (*payments, *luna) = (*payments + 1, luna.saturating_add(tx.value));
            }
        }
        for (address, (payments, luna)) in sums {
            self.session.emit(Event::Incoming { address, payments, luna });
        }
        Ok(())
    }
}
