//! Chooses validity start heights, so that no two payments share a hash.
//!
//! A Nimiq transaction has no nonce, and its hash leaves out the signature: equal rows signed at
//! one height are one transaction, and are paid once.

use std::collections::{HashMap, HashSet};

use crate::{Address, ChainParams, Hash, Luna, SignedTx, Signer, TransactionError, Transfer};

/// A little more than the 714 plain payments that a block holds.
const FULL_SPEED: u32 = 750;

/// Signs the rows of one approval, in the order in which they will be sent.
pub struct Schedule {
    params: ChainParams,
    height: u32,
    per_block: u32,
    signed: u32,
    /// For each repeated row, the first offset not yet tried. It only saves tries.
    next_try: HashMap<(Address, Luna, Vec<u8>), u32>,
    chosen: HashSet<Hash>,
}

impl Schedule {
    /// Rows start at `height`. Those that a pace of `rate` rows a block reaches only after half the
    /// validity start that much later, so a batch may take longer than one validity window.
    pub fn new(params: ChainParams, height: u32, rate: Option<u32>) -> Schedule {
        let per_block = rate.unwrap_or(FULL_SPEED).clamp(1, FULL_SPEED);
        Schedule { params, height, per_block, signed: 0, next_try: HashMap::new(), chosen: HashSet::new() }
    }

    /// Signs the next row with a hash that this schedule has not given out since
    /// [`Schedule::stored`], and for which `is_taken` says no.
    pub fn sign<E: From<TransactionError>>(
        &mut self,
        owner: Address,
        transfer: &Transfer,
        signer: &dyn Signer,
        mut is_taken: impl FnMut(Hash) -> Result<bool, E>,
    ) -> Result<SignedTx, E> {
        let delay = (self.signed / self.per_block).saturating_sub(self.params.validity_blocks / 2);
        let base = self.height.saturating_add(delay);
        let kind = (transfer.recipient, transfer.value, transfer.data.clone());
        let mut attempt = self.next_try.get(&kind).copied().unwrap_or(0);
        loop {
            let tx = transfer.sign(owner, self.start(base, attempt), self.params.network_id, signer)?;
            if !self.chosen.contains(&tx.hash) && !is_taken(tx.hash)? {
                if attempt > 0 {
                    self.next_try.insert(kind, attempt + 1);
                }
                self.chosen.insert(tx.hash);
                self.signed += 1;
                return Ok(tx);
            }
            attempt += 1;
        }
    }

    /// Tells the schedule that `is_taken` now knows every hash given out so far.
    pub fn stored(&mut self) {
        self.chosen.clear();
    }

    /// About how many blocks the last of so many equal rows must wait for a validity start of its own.
    pub fn wait_of_equal_rows(params: ChainParams, height: u32, rows: u32) -> u32 {
        let last = Schedule::new(params, height, None).start(height, rows.saturating_sub(1));
        last.saturating_sub(params.latest_start(height))
    }

    /// First the heights just ahead, which peers accept at once. Then those behind, down to a quarter
    /// of the validity. Then further ahead, where a row waits for its turn.
    fn start(&self, base: u32, attempt: u32) -> u32 {
        let ahead = self.params.blocks_per_batch / 2;
        let behind = (self.params.validity_blocks / 4).min(base);
        match attempt.checked_sub(ahead) {
            None | Some(0) => base.saturating_add(attempt),
            Some(back) if back <= behind => base - back,
            Some(_) => base.saturating_add(attempt - behind),
        }
    }
}
