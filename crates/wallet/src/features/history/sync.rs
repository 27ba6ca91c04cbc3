//! Bringing the stored history up to date, in small steps that are each stored.
//!
//! An address's receipts are listed newest first, down to what was listed before, and each is then
//! proven. Peers cannot prove that a listing is whole, so in the end the transactions are added up
//! and compared with the proven balance.

use std::{
    collections::{HashMap, VecDeque},
    sync::atomic::{AtomicBool, Ordering},
    time::{Duration, Instant},
};

use parking_lot::Mutex;
use purser_chain::{Chain, ChainError, Verdicts};
use purser_core::{Address, Luna, Proven, Receipt};
use purser_store::{Ledger, ledger::KnownBalance};
use serde::Serialize;
use ts_rs::TS;

use super::{
    TransactionKind,
    opening::{Accountant, Starts},
};
use crate::{
    Error, Event, Result, Wallet,
    accounts::search,
    balances,
    base::{Online, Session},
};

const PROVEN_AT_ONCE: u32 = 1_020;
const RETRY_PAUSE: Duration = Duration::from_secs(1);
/// So many failures in a row end a sync that a user waits for.
const FAILURES: u32 = 5;

/// What a live wallet's sync is doing, for its status.
#[derive(Default)]
pub(crate) struct SyncState {
    pub(super) problem: Mutex<Option<String>>,
    pub(super) yielding: AtomicBool,
    pub(super) rescan: AtomicBool,
}

impl SyncState {
    /// Whether a batch is filling blocks, so that other work should leave it the peers.
    pub fn is_yielding(&self) -> bool {
        self.yielding.load(Ordering::SeqCst)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HistoryStatus {
    /// As of the last sync, all was listed and proven, and it adds up to the balances.
    pub complete: bool,
    /// Listing, proving or the search for used addresses has not ended.
    pub unfinished: bool,
    /// It waits until a batch has been sent.
    pub paused: bool,
    /// The time that an unfinished listing has come back to.
    #[ts(type = "number | null")]
    pub reached: Option<u64>,
    /// Transactions that peers listed but did not prove. They are not shown.
    pub unproven: u32,
    /// The transactions do not add up to the balance, so some are missing.
    pub unexplained: bool,
    /// What the addresses held before their first stored transaction, if only that keeps the history
    /// from being complete: it adds up with this.
    pub opening_luna: Option<Luna>,
    /// Why the last step failed.
    pub problem: Option<String>,
}

impl Wallet {
    /// For the history of `address`, or of the whole wallet. It needs no network.
    pub fn history_status(&self, address: Option<Address>) -> Result<HistoryStatus> {
        let (session, scope) = (self.session(), self.scope(address)?);
        let ledger = session.ledger()?;
        let coverage = ledger.history_coverage(&scope)?;
        let unfinished = coverage.iter().any(|part| !part.listed || part.waiting > 0)
            || address.is_none_or(|address| !scope.contains(&address)) && search::is_due(&session)?;
        let unproven = coverage.iter().map(|part| part.unproven).sum();
        let unexplained = coverage.iter().any(|part| part.unexplained);
        let gap = ledger.history_gaps()?.into_iter().find(|gap| scope.contains(&gap.address));
        let state = self.stay().history;
        let (paused, problem) = (state.is_yielding(), state.problem.lock().clone());
        let adds_up = !unfinished && !paused && unproven == 0 && !unexplained;
        let opening = Starts::load(&session)?.total(&ledger, &scope)?;
        Ok(HistoryStatus {
            complete: adds_up && opening == Luna::ZERO,
            opening_luna: Some(opening).filter(|&opening| adds_up && opening > Luna::ZERO),
            unfinished,
            paused,
            reached: gap
                .map(|gap| ledger.transaction(gap.after.hash))
                .transpose()?
                .flatten()
                .map(|tx| tx.time),
            unproven,
            unexplained,
            problem,
        })
    }

    /// Has the next sync list everything again. What is stored stays, and is not proven twice.
    pub fn rescan_history(&self) -> Result<()> {
        let session = self.session();
        session.ledger()?.rescan_history()?;
        Starts::forget(&session)?;
        self.stay().history.rescan.store(true, Ordering::SeqCst);
        session.emit(Event::History);
        Ok(())
    }

    /// Brings the history of `address`, or of the whole wallet, up to date. `progress` is called after
    /// each step. A live wallet does this by itself.
    pub fn sync_history(&self, address: Option<Address>, mut progress: impl FnMut()) -> Result<()> {
        let (session, scope) = (self.session(), self.scope(address)?);
        balances::refresh(&session, &scope)?;
        let mut syncer = Syncer::new(&session, false);
        syncer.follow(scope)?;
        syncer.list_all()?;
        let mut failures = 0;
        loop {
            match session.online().and_then(|online| syncer.step(&online)) {
                Ok(Step::Done) => return Ok(()),
                Ok(Step::Worked) => failures = 0,
                Err(error) if failures == FAILURES || error.code == "network_unreachable" && failures > 0 => {
                    return Err(error.and("The history is not up to date; what was fetched is kept."));
                }
                waiting => {
                    failures += u32::from(waiting.is_err());
                    std::thread::sleep(RETRY_PAUSE);
                }
            }
            progress();
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Step {
    Worked,
    /// All that is left is to try again in a moment.
    Waiting,
    Done,
}

pub(super) struct Syncer<'a> {
    session: &'a Session,
    /// The payer runs beside it, and addresses are searched for between the steps.
    live: bool,
    pub addresses: Vec<Address>,
    /// Those to list from the top.
    due: VecDeque<Address>,
    /// Each was proven before its address was listed, so the listing must explain it.
    to_explain: HashMap<Address, KnownBalance>,
    accountant: Accountant,
    /// Why proofs wait until the other work is done.
    unanswered: Option<ChainError>,
    dates_mended: bool,
    /// What an earlier release stored without its payer or staker, and this sync has yet to ask for.
    unread: Option<Vec<Receipt>>,
    not_before: Instant,
    /// The last proof of finality left something out.
    doubted: bool,
    /// The final height at which transactions were last undone for that. If they are listed again
    /// and still get no proof, they wait for the next one.
    undone_at: Option<u32>,
    /// What has been stored anew, for whoever announces it.
    pub arrived: Vec<Proven>,
}

impl<'a> Syncer<'a> {
    pub fn new(session: &'a Session, live: bool) -> Syncer<'a> {
        Syncer {
            session,
            live,
            addresses: Vec::new(),
            due: VecDeque::new(),
            to_explain: HashMap::new(),
            accountant: Accountant::default(),
            unanswered: None,
            dates_mended: false,
            unread: None,
            not_before: Instant::now(),
            doubted: false,
            undone_at: None,
            arrived: Vec::new(),
        }
    }

    /// Sets the addresses to keep up to date. New ones are listed.
    pub fn follow(&mut self, addresses: Vec<Address>) -> Result<()> {
        if addresses != self.addresses {
            self.session.ledger()?.follow_history(&addresses)?;
            self.due.retain(|address| addresses.contains(address));
            self.due.extend(addresses.iter().filter(|address| !self.addresses.contains(address)));
            self.addresses = addresses;
        }
        Ok(())
    }

    pub fn list(&mut self, address: Address) {
        if !self.due.contains(&address) {
            self.due.push_back(address);
        }
    }

    pub fn list_all(&mut self) -> Result<()> {
        self.due = self.addresses.iter().copied().collect();
        Ok(self.session.ledger()?.retry_backlog()?)
    }

    /// Stores what a notification names, oldest first. What cannot be proven is left to a listing.
    pub fn take_hints(&mut self, online: &Online, mut hints: Vec<Receipt>) -> Result<()> {
        let ledger = self.session.ledger()?;
        hints.reverse();
        let proven = match verdicts(&*online.chain, &ledger.record_known(&hints, false)?) {
            Err(ChainError::NoAnswer(_)) => Vec::new(),
            answer => answer?.proven,
        };
        let ours =
            |tx: &Proven| self.addresses.contains(&tx.sender) || self.addresses.contains(&tx.recipient);
        let new = ledger.record_proven(&proven.into_iter().filter(ours).collect::<Vec<_>>())?;
        self.note(new);
        Ok(())
    }

    /// Does the most urgent piece of work: about one request, and one write.
    pub fn step(&mut self, online: &Online) -> Result<Step> {
        let (ledger, chain) = (self.session.ledger()?, &*online.chain);
        if !self.dates_mended {
            ledger.mend_dates(online.params.genesis_block)?;
            self.dates_mended = true;
        }
        let may_retry = Instant::now() >= self.not_before;
        if self.prove_backlog(&ledger, chain, false)?
            || self.unanswered.is_none() && (may_retry || !self.doubted) && self.finalise(&ledger, online)?
        {
            return Ok(Step::Worked);
        }
        if let Some(&address) = self.due.front() {
            // If this one fails, the others come first.
            self.due.rotate_left(1);
            let balance = ledger.known_balances()?.into_iter().find(|known| known.address == address);
            // A batch of overlap, for a peer that is behind.
            let next_floor = online.head.final_height.saturating_sub(online.params.blocks_per_batch);
            ledger.record_newest(address, &chain.receipts(address, None)?, next_floor)?;
            self.to_explain.extend(balance.map(|balance| (address, balance)));
            self.due.pop_back();
            return Ok(Step::Worked);
        }
        if self.live && search::step(self.session)?.is_some() {
            return Ok(Step::Worked);
        }
        if let Some(gap) = ledger.history_gaps()?.iter().find(|gap| self.addresses.contains(&gap.address)) {
            match chain.receipts(gap.address, Some(gap.after.hash)) {
                Ok(page) if page.receipts.contains(&gap.after) => {
                    return Err(Error::failed(
                        "no_answer",
                        "A peer lists the same transactions again and again",
                    ));
                }
                Ok(page) => ledger.record_older(gap, &page, online.head.final_height)?,
                Err(error @ ChainError::NoAnswer(_)) if !gap.firm => {
                    ledger.reopen_gap(gap)?;
                    self.list(gap.address);
                    return Err(error.into());
                }
                Err(error) => return Err(error.into()),
            }
            return Ok(Step::Worked);
        }
        if self.unanswered.is_none() && (self.doubted || !ledger.history_backlog(true, 1)?.is_empty()) {
            let worked = may_retry && self.prove_backlog(&ledger, chain, true)?;
            if self.unanswered.is_none() {
                return Ok(if worked { Step::Worked } else { Step::Waiting });
            }
        }
        if let Some(error) = self.unanswered.take() {
            return Err(error.into());
        }
        if self.read_again(&ledger, chain)? {
            return Ok(Step::Worked);
        }
        if !self.to_explain.is_empty() {
            let balances: Vec<_> = self.to_explain.values().copied().collect();
            self.due.extend(self.accountant.compare(self.session, online, &balances)?);
            self.to_explain.clear();
        }
        Ok(if self.due.is_empty() { Step::Done } else { Step::Worked })
    }

    /// `None` when no peer answers, which counts as no try, and must not hold up the rest of the sync.
    fn ask(&mut self, chain: &dyn Chain, receipts: &[Receipt]) -> Result<Option<Verdicts>> {
        match verdicts(chain, receipts) {
            Err(error @ ChainError::NoAnswer(_)) => self.unanswered = Some(error),
            answer => return Ok(Some(answer?)),
        }
        Ok(None)
    }

    fn prove_backlog(&mut self, ledger: &Ledger, chain: &dyn Chain, again: bool) -> Result<bool> {
        let asked = ledger.history_backlog(again, PROVEN_AT_ONCE)?;
        if asked.is_empty() || self.unanswered.is_some() {
            return Ok(false);
        }
        let Some(Verdicts { proven, denied }) = self.ask(chain, &asked)? else { return Ok(false) };
        if proven.is_empty() {
            self.not_before = Instant::now() + RETRY_PAUSE;
        }
        self.note(ledger.record_tried(&denied, &proven)?);
        Ok(true)
    }

    /// Each is asked for once. The history is whole without these proofs, so a failure is none of the sync.
    fn read_again(&mut self, ledger: &Ledger, chain: &dyn Chain) -> Result<bool> {
        if self.unread.is_none() {
            let mut unread = ledger.unread_transactions(TransactionKind::Staking)?;
            unread.extend(ledger.unread_transactions(TransactionKind::Contract)?);
            self.unread = Some(unread.iter().map(|tx| tx.receipt).collect());
        }
        let Some(unread) = self.unread.as_mut().filter(|unread| !unread.is_empty()) else { return Ok(false) };
        match chain.prove(&unread.split_off(unread.len().saturating_sub(PROVEN_AT_ONCE as usize))) {
            Ok(proofs) => drop(ledger.record_proven(&proofs)?),
            Err(error) => {
                tracing::info!(%error, "older transactions were not proven again");
                unread.clear();
            }
        }
        Ok(true)
    }

    /// A transaction in a block that is final by now is proven again, or was in a reverted block.
    fn finalise(&mut self, ledger: &Ledger, online: &Online) -> Result<bool> {
        let final_height = online.head.final_height;
        let patience = if self.live { 2 * online.params.blocks_per_batch } else { 0 };
        let awaiting =
            ledger.awaiting_finality(final_height, final_height.saturating_sub(patience), PROVEN_AT_ONCE)?;
        if awaiting.is_empty() || self.undone_at == Some(final_height) {
            self.doubted = false;
            return Ok(false);
        }
        let asked = ledger.record_known(&awaiting, true)?;
        let Some(Verdicts { proven, denied: mut open }) = self.ask(&*online.chain, &asked)? else {
            return Ok(false);
        };
        let doubted = std::mem::take(&mut self.doubted);
        ledger.record_proven(&proven)?;
        open.extend(
            proven.iter().filter(|tx| !tx.is_final).map(|tx| Receipt { hash: tx.hash, block: tx.block }),
        );
        if doubted && !open.is_empty() {
            ledger.undo(&open)?;
            self.undone_at = Some(final_height);
            self.list_all()?;
        } else if !open.is_empty() {
            (self.doubted, self.not_before) = (true, Instant::now() + RETRY_PAUSE);
        }
        Ok(true)
    }

    fn note(&mut self, new: Vec<Proven>) {
        if self.live {
            self.arrived.extend(new);
        }
    }
}

/// The proofs come in the order of `receipts`. It fails unless a peer has spoken of at least one.
fn verdicts(chain: &dyn Chain, receipts: &[Receipt]) -> std::result::Result<Verdicts, ChainError> {
    if receipts.is_empty() {
        return Ok(Verdicts::default());
    }
    let Verdicts { proven, denied } = chain.verdicts(receipts)?;
    if proven.is_empty() && denied.is_empty() {
        return Err(ChainError::NoAnswer("their blocks have not arrived".into()));
    }
    let mut proven: HashMap<_, _> = proven.into_iter().map(|tx| (tx.hash, tx)).collect();
    Ok(Verdicts {
        proven: receipts.iter().filter_map(|receipt| proven.remove(&receipt.hash)).collect(),
        denied,
    })
}
