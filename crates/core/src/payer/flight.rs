//! What the payer remembers of released rows. All of it can be lost in a crash.

use std::collections::{BTreeSet, HashMap};

use super::{Now, Released};
use crate::{Hash, Receipt};

/// A row that has missed this many blocks is taken as dropped, and frees its place in the window.
const DROPPED_AFTER_BLOCKS: u32 = 4;
/// Gossip ignores repeated bytes for 60 seconds.
const RESEND_AFTER_MILLIS: u64 = 65_000;
/// Peers can be this far behind our head without being at fault.
const LAG_BLOCKS: u32 = 2;

pub(super) struct Row {
    pub released: Released,
    /// Its place in the order of sending.
    pub turn: u64,
    /// The block that a peer says holds it.
    pub hint: Option<u32>,
    /// The hinted block holds it, failed. That counts once the block is final.
    pub failing: bool,
    /// The height at which the last try at a proof ended, and how many answers have left it out.
    pub answered_at: Option<u32>,
    pub misses: u8,
    /// The height and time of the last broadcast by the current connection.
    pub sent: Option<(u32, u64)>,
    pub sends: u32,
    pub dropped: bool,
    /// Looked for on chain since its last broadcast. Peers punish sending an included one.
    pub checked: bool,
}

impl Row {
    /// Released, still valid as far as is known, and not reported in any block.
    pub fn is_unconfirmed(&self) -> bool {
        self.hint.is_none() && !self.released.unknown
    }

    /// Believed to be in a mempool.
    pub fn is_pending(&self) -> bool {
        self.is_unconfirmed() && self.sent.is_some() && !self.dropped
    }

    pub fn is_missing(&self) -> bool {
        self.is_unconfirmed() && !self.is_pending()
    }

    pub fn may_resend(&self, now: &Now) -> bool {
        let rested =
            self.sent.is_none_or(|(_, millis)| now.millis.saturating_sub(millis) >= RESEND_AFTER_MILLIS);
        self.is_missing()
            && self.checked
            && rested
            && !self.released.withdrawn
            && now.accepts(self.released.valid_from)
    }
}

#[derive(Default)]
pub(super) struct Flight {
    pub rows: HashMap<Hash, Row>,
    turns: u64,
    /// No block up to here holds an unconfirmed row, if peers told the truth.
    covered: u32,
    /// Blocks above `covered` that a notification reported.
    notified: BTreeSet<u32>,
}

impl Flight {
    pub fn add(&mut self, released: Released) {
        if let Some(row) = self.rows.get_mut(&released.hash) {
            row.released.withdrawn = released.withdrawn;
            return;
        }
        self.turns += 1;
        self.doubt(released.released_at);
        let row = Row {
            released,
            turn: self.turns,
            hint: None,
            failing: false,
            answered_at: None,
            misses: 0,
            sent: None,
            sends: 0,
            dropped: false,
            checked: false,
        };
        self.rows.insert(released.hash, row);
    }

    pub fn count(&self, which: impl Fn(&Row) -> bool) -> usize {
        self.rows.values().filter(|row| which(row)).count()
    }

    /// The rows that `which` accepts, in the order of sending.
    pub fn select(&self, which: impl Fn(&Row) -> bool) -> Vec<&Row> {
        let mut rows: Vec<&Row> = self.rows.values().filter(|row| which(row)).collect();
        rows.sort_unstable_by_key(|row| row.turn);
        rows
    }

    pub fn hint(&mut self, receipt: Receipt) {
        if let Some(row) = self.rows.get_mut(&receipt.hash).filter(|row| row.hint != Some(receipt.block)) {
            (row.hint, row.failing, row.answered_at, row.misses) = (Some(receipt.block), false, None, 0);
        }
    }

    /// Drops a hint that no proof bears out. The row may be in any block since its release.
    pub fn unhint(&mut self, hash: Hash) {
        if let Some(row) = self.rows.get_mut(&hash) {
            (row.hint, row.failing, row.checked) = (None, false, false);
            let released_at = row.released.released_at;
            self.doubt(released_at);
        }
    }

    pub fn mark_sent(&mut self, hashes: &[Hash], now: &Now) {
        for hash in hashes {
            let Some(row) = self.rows.get_mut(hash) else { continue };
            (row.sent, row.dropped, row.checked) = (Some((now.head.height, now.millis)), false, false);
            row.sends += 1;
        }
    }

    /// Marks the rows that have waited too long.
    pub fn give_up(&mut self, height: u32) {
        let late =
            |row: &Row| row.sent.is_some_and(|(at, _)| height.saturating_sub(at) >= DROPPED_AFTER_BLOCKS);
        let mut suspect = u32::MAX;
        for row in self.rows.values_mut().filter(|row| row.is_pending() && late(row)) {
            row.dropped = true;
            // Missing a second time, it may have been in a block all along that a peer misreported.
            if row.sends > 1 {
                suspect = suspect.min(row.released.released_at);
            }
        }
        self.doubt(suspect);
    }

    pub fn notified(&mut self, block: u32) {
        self.notified.insert(block);
    }

    /// Forgets what is known of the blocks above `height`.
    pub fn doubt(&mut self, height: u32) {
        if height < self.covered {
            self.covered = height;
            self.notified.clear();
        }
    }

    pub fn scanned(&mut self, height: u32) {
        self.covered = self.covered.max(height);
    }

    /// A scan for the unconfirmed rows must go down to this block. `None` if there are none.
    pub fn scan_floor(&mut self) -> Option<u32> {
        let oldest = self
            .rows
            .values()
            .filter(|row| row.is_unconfirmed())
            .map(|row| row.released.released_at)
            .min()?;
        self.covered = self.covered.max(oldest);
        self.notified = self.notified.split_off(&self.covered.saturating_add(1));
        while self.notified.remove(&self.covered.saturating_add(1)) {
            self.covered += 1;
        }
        Some(self.covered.saturating_sub(LAG_BLOCKS))
    }
}
