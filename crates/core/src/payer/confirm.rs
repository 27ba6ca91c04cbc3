//! Finding out what became of released rows. Only a proof or an audit changes a row's state.

use std::collections::{HashMap, HashSet};

use super::{Change, Journal, Now, Payer, Peers, audit, flight::Row};
use crate::{Hash, PaymentState, Proven, Receipt};

/// Proofs asked for in one step: few enough that the next block's refill is not kept waiting.
const PROOFS_A_STEP: usize = 1_020;
/// How many answers may leave a row out before its block is doubted.
const MISSES: u8 = 3;
/// Blocks without a notification before the history is asked instead.
const QUIET_BLOCKS: u32 = 3;
const FAILED_SCANS: u32 = 3;
const FIRST_RECHECK_MILLIS: u64 = 5_000;
const LAST_RECHECK_MILLIS: u64 = 600_000;

impl Payer {
    /// Looks for unconfirmed rows in the sender's history when notifications do not account for them.
    pub(super) fn scan(&mut self, now: &Now, peers: &mut impl Peers) {
        let height = now.head.height;
        let Some(floor) = self.flight.scan_floor() else { return };
        let since = |then: u32| height.saturating_sub(then);
        let late = |row: &Row| {
            row.is_unconfirmed()
                && row.sent.is_none_or(|(at, _)| since(at) >= if now.subscribed { QUIET_BLOCKS } else { 1 })
        };
        let unchecked = self.flight.count(|row| row.is_missing() && !row.checked) > 0;
        let polling = !now.subscribed && self.flight.count(Row::is_pending) > 0;
        let pause = if unchecked || polling { 1 } else { QUIET_BLOCKS };
        let quiet = !now.subscribed || since(self.last_notified) >= QUIET_BLOCKS;
        if self.scanned_at.is_some_and(|at| since(at) < pause)
            || !(unchecked || quiet && self.flight.count(late) > 0)
        {
            return;
        }
        let flight = &mut self.flight;
        let complete = audit::walk(peers, self.sender, floor, |_, receipts| {
            receipts.iter().for_each(|&receipt| flight.hint(receipt));
            Some(())
        });
        self.scanned_at = Some(height);
        if complete.is_some() {
            self.flight.scanned(height);
            self.failed_scans = 0;
        } else {
            self.failed_scans += 1;
        }
        // Without any history peer, a needless resend is better than none: the bytes are the same.
        if complete.is_some() || self.failed_scans >= FAILED_SCANS {
            let lost = self.flight.count(|row| row.is_missing() && !row.checked && row.sent.is_some());
            self.window.lost(lost);
            self.flight.rows.values_mut().filter(|row| row.is_missing()).for_each(|row| row.checked = true);
        }
    }

    pub(super) fn prove_hints<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        peers: &mut impl Peers,
    ) -> Result<(), J::Error> {
        let height = now.head.height;
        let due = |row: &Row| {
            row.asked_at != Some(height)
                && row.hint.is_some_and(|block| !row.failing || block <= now.head.final_height)
        };
        let mut asked: Vec<Receipt> = self
            .flight
            .select(due)
            .iter()
            .filter_map(|row| Some(Receipt { hash: row.released.hash, block: row.hint? }))
            .collect();
        if asked.is_empty() {
            return Ok(());
        }
        self.outcome.again |= asked.len() > PROOFS_A_STEP;
        asked.truncate(PROOFS_A_STEP);
        let answer = peers.prove(&asked).map(by_hash);
        let mut changes = Vec::new();
        for Receipt { hash, .. } in asked {
            let Some(row) = self.flight.rows.get_mut(&hash) else { continue };
            row.asked_at = Some(height);
            let Some(proofs) = &answer else { continue };
            if let Some(proof) = proofs.get(&hash) {
                if !row.failing {
                    self.window.arrived(proof.block);
                }
                (row.hint, row.failing) = (Some(proof.block), !proof.executed);
                changes.extend(Change::proven(proof));
            } else {
                row.misses += 1;
                if row.misses >= MISSES {
                    self.flight.unhint(hash);
                }
            }
        }
        self.record(journal, &changes)
    }

    /// Proves `included` rows again once their block is final. It may have been replaced unseen.
    pub(super) fn finalise<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        peers: &mut impl Peers,
    ) -> Result<(), J::Error> {
        let height = now.head.height;
        let mut asked = journal.included(0..=now.head.final_height, PROOFS_A_STEP)?;
        let more = asked.len() == PROOFS_A_STEP;
        asked.retain(|row| self.unproven.get(&row.hash).is_none_or(|&(at, _)| at != height));
        if asked.is_empty() {
            return Ok(());
        }
        let Some(proofs) = peers.prove(&asked).map(by_hash) else { return Ok(()) };
        let mut changes = Vec::new();
        for Receipt { hash, .. } in asked {
            let misses = self.unproven.remove(&hash).map_or(1, |(_, misses)| misses + 1);
            match proofs.get(&hash).filter(|proof| proof.is_final) {
                Some(proof) => changes.extend(Change::proven(proof)),
                None if misses >= MISSES => changes.push(Change::to(PaymentState::Sent, hash)),
                None => {
                    self.unproven.insert(hash, (height, misses));
                }
            }
        }
        self.outcome.again |= more && !changes.is_empty();
        self.record(journal, &changes)
    }

    /// Decides the rows whose validity ended before a final block.
    pub(super) fn settle_overdue<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        peers: &mut impl Peers,
    ) -> Result<(), J::Error> {
        if self.outcome.again {
            return Ok(());
        }
        let overdue =
            self.flight.select(|row| now.params.expiry(row.released.valid_from) <= now.head.final_height);
        let Some(anchor) = overdue.iter().map(|row| row.released.anchor).min() else { return Ok(()) };
        if overdue.iter().all(|row| row.released.unknown) && now.millis < self.recheck.0 {
            return Ok(());
        }
        let wanted: HashSet<Hash> = overdue.iter().map(|row| row.released.hash).collect();
        let mut found = HashMap::new();
        let complete_to = audit(peers, self.sender, anchor, now.params.blocks_per_batch, |proof| {
            if wanted.contains(&proof.hash) {
                found.insert(proof.hash, Change::proven(proof));
            }
        });
        let absence_shown = complete_to.is_some_and(|height| height >= now.head.final_height);
        let changes: Vec<Change> = overdue
            .iter()
            .filter_map(|row| {
                let hash = row.released.hash;
                match found.get(&hash) {
                    Some(Some(change)) => Some(*change),
                    None if absence_shown => Some(Change::to(PaymentState::Expired, hash)),
                    _ => (!row.released.unknown).then_some(Change::to(PaymentState::Unknown, hash)),
                }
            })
            .collect();
        let pause = if absence_shown {
            0
        } else {
            (self.recheck.1 * 2).clamp(FIRST_RECHECK_MILLIS, LAST_RECHECK_MILLIS)
        };
        self.recheck = (now.millis + pause, pause);
        self.record(journal, &changes)
    }
}

fn by_hash(proofs: Vec<Proven>) -> HashMap<Hash, Proven> {
    proofs.into_iter().map(|proof| (proof.hash, proof)).collect()
}
