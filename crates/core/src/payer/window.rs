//! How many transactions to keep in peers' mempools at once.
//!
//! A peer drops what exceeds its per-sender limit without a word, and then ignores the same bytes
//! for a minute. The only sign of a low limit is that few rows arrive in each block while the rest
//! never do, so the window shrinks to what did arrive, and tries for more ever more rarely.

use std::collections::BTreeMap;

use super::MAX_UNCONFIRMED;

const SMALLEST: usize = 8;
const REMEMBERED_BLOCKS: usize = 16;
const FIRST_CALM_BLOCKS: u32 = 10;

pub(super) struct Window {
    size: usize,
    arrivals: BTreeMap<u32, usize>,
    /// Blocks with rows of ours since the size was last set.
    calm_blocks: u32,
    calm_needed: u32,
}

impl Window {
    pub fn new() -> Window {
        Window {
            size: MAX_UNCONFIRMED,
            arrivals: BTreeMap::new(),
            calm_blocks: 0,
            calm_needed: FIRST_CALM_BLOCKS,
        }
    }

    pub fn size(&self) -> usize {
        self.size
    }

    pub fn arrived(&mut self, block: u32) {
        let rows = self.arrivals.entry(block).or_default();
        *rows += 1;
        self.calm_blocks += u32::from(*rows == 1);
        if self.arrivals.len() > REMEMBERED_BLOCKS {
            self.arrivals.pop_first();
        }
        if self.calm_blocks >= self.calm_needed {
            (self.size, self.calm_blocks) = ((self.size + self.size / 4).min(MAX_UNCONFIRMED), 0);
        }
    }

    /// Shrinks after `rows` were sent and then looked for on chain in vain.
    pub fn lost(&mut self, rows: usize) {
        let peak = self.arrivals.values().copied().max().unwrap_or(0);
        // With no arrival at all, or a few strays among many, the limit is not the cause.
        if peak == 0 || rows * 10 < peak {
            return;
        }
        let size = peak.clamp(SMALLEST, self.size);
        if size < self.size {
            self.calm_needed = self.calm_needed.saturating_mul(2);
        }
        (self.size, self.calm_blocks) = (size, 0);
    }
}
