//! The journal, on a machine that can die before or after any write.

use std::ops::RangeInclusive;

use purser_core::{
    BatchId, Hash, Luna, PaymentState, Receipt, Transfer,
    payer::{Anchor, Change, Journal, Queue, Released, Waiting},
};

use crate::{
    chain::SENDER,
    story::Sabotage,
    world::{Port, World},
};

pub struct Row {
    pub queue: Queue,
    pub anchor: Anchor,
    pub transfer: Transfer,
    pub state: PaymentState,
    pub hash: Hash,
    pub valid_from: u32,
    pub released_at: u32,
    pub block: u32,
    /// The value of `World::forks` before its proof was asked for.
    pub fork: u64,
    /// Under `Sabotage::LazyRelease`: a crash takes the mark `sent` away.
    pub unsynced: bool,
}

impl Row {
    pub fn cost(&self) -> Luna {
        self.transfer.cost_to(SENDER)
    }

    fn released(&self) -> Released {
        let Row { hash, valid_from, released_at, anchor, state, .. } = *self;
        Released {
            withdrawn: false,
            hash,
            valid_from,
            released_at,
            cost: self.cost(),
            anchor,
            unknown: state == PaymentState::Unknown,
        }
    }
}

pub struct Crash;

impl World {
    /// Moves a row if the rules allow it, as the store does.
    pub fn shift(&mut self, row: usize, to: PaymentState) -> bool {
        let from = self.rows[row].state;
        let allowed = to.sources().contains(&from);
        if allowed {
            self.rows[row].state = to;
            self.moves.insert((from, to));
        }
        allowed
    }

    fn with_hash(&self, hash: Hash) -> Vec<usize> {
        (0..self.rows.len()).filter(|&row| self.rows[row].hash == hash).collect()
    }
}

impl Port<'_> {
    fn access<T>(&self, work: impl FnOnce(&mut World) -> T) -> Result<T, Crash> {
        let world = &mut *self.0.borrow_mut();
        let result = world.survives().then(|| work(world));
        result.filter(|_| world.survives()).ok_or(Crash)
    }

    fn list<T>(
        &self,
        state: &[PaymentState],
        limit: usize,
        read: impl Fn(&Row) -> Option<T>,
    ) -> Result<Vec<T>, Crash> {
        let world = self.0.borrow();
        if world.crashed {
            return Err(Crash);
        }
        Ok(world.rows.iter().filter(|row| state.contains(&row.state)).filter_map(read).take(limit).collect())
    }
}

impl Journal for Port<'_> {
    type Error = Crash;

    fn released(&mut self) -> Result<Vec<Released>, Crash> {
        self.list(&[PaymentState::Sent, PaymentState::Unknown], usize::MAX, |row| Some(row.released()))
    }

    fn queues(&mut self) -> Result<Vec<Queue>, Crash> {
        let mut queues = self.list(&[PaymentState::Signed], usize::MAX, |row| Some(row.queue))?;
        queues.dedup();
        Ok(queues)
    }

    fn waiting(&mut self, batch: BatchId, latest_start: u32, limit: usize) -> Result<Vec<Waiting>, Crash> {
        self.list(&[PaymentState::Signed], limit, |row| {
            (row.queue.batch == batch && row.valid_from <= latest_start).then(|| Waiting {
                hash: row.hash,
                valid_from: row.valid_from,
                cost: row.cost(),
            })
        })
    }

    fn release(&mut self, hashes: &[Hash], height: u32) -> Result<Vec<Released>, Crash> {
        self.access(|world| {
            let mut released = Vec::new();
            for row in hashes.iter().flat_map(|&hash| world.with_hash(hash)).collect::<Vec<_>>() {
                if world.shift(row, PaymentState::Sent) {
                    world.rows[row].released_at = height;
                    world.rows[row].unsynced = world.sabotage == Some(Sabotage::LazyRelease);
                    released.push(world.rows[row].released());
                }
            }
            released
        })
    }

    fn bytes(&mut self, hashes: &[Hash]) -> Result<Vec<Vec<u8>>, Crash> {
        self.list(&[PaymentState::Sent], usize::MAX, |row| {
            hashes.contains(&row.hash).then(|| row.hash.0.to_vec())
        })
    }

    fn included(&mut self, blocks: RangeInclusive<u32>, limit: usize) -> Result<Vec<Receipt>, Crash> {
        self.list(&[PaymentState::Included], limit, |row| {
            blocks.contains(&row.block).then_some(Receipt { hash: row.hash, block: row.block })
        })
    }

    fn record(&mut self, changes: &[Change]) -> Result<(), Crash> {
        self.access(|world| {
            world.rows.iter_mut().for_each(|row| row.unsynced = false);
            for change in changes {
                let hasty =
                    change.to == PaymentState::Unknown && world.sabotage == Some(Sabotage::HastyExpiry);
                for row in world.with_hash(change.hash) {
                    if world.shift(row, if hasty { PaymentState::Expired } else { change.to }) {
                        world.rows[row].block = change.place.map_or(0, |(block, _)| block);
                    }
                }
            }
        })
    }
}
