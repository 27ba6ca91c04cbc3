//! Looking in the sender's history for released rows that no notification has reported.

use std::collections::{HashMap, HashSet};

use super::{Change, Journal, Now, Payer, Peers, audit, flight::Row};
use crate::{Hash, PaymentState};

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
        // A proof is on its way, and costs far less than an audit.
        if overdue.iter().any(|row| row.hint.is_some() && row.answered_at.is_none()) {
            return Ok(());
        }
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
