//! Releasing rows, and sending missing ones again. The mark `sent` always reaches the disk before
//! the bytes reach the network, and the bytes always come from the disk.

use super::{Change, Errands, Journal, MAX_UNCONFIRMED, Now, Payer, Peers, Waiting, flight::Row};
use crate::{BatchId, Hash, PaymentState};

/// A row with fewer valid blocks left is cancelled instead: then it can be paid again at once.
const BLOCKS_TO_ARRIVE: u32 = 4;

impl Payer {
    pub(super) fn send<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        peers: &mut (impl Peers + Errands),
    ) -> Result<(), J::Error> {
        let room = self.window.size().saturating_sub(self.flight.count(Row::is_pending));
        let mut hashes: Vec<Hash> = self
            .flight
            .select(|row| row.may_resend(now))
            .iter()
            .take(room)
            .map(|row| row.released.hash)
            .collect();
        // Withdrawn rows that are missing stay so, and must not hold up the others until they expire.
        let unconfirmed =
            self.flight.count(|row| row.is_pending() || row.is_missing() && !row.released.withdrawn);
        let room = (room - hashes.len()).min(MAX_UNCONFIRMED.saturating_sub(unconfirmed));

        let due = self.due(now, journal, room)?;
        let due = self.affordable(now, due, peers);
        if !due.is_empty() {
            for (batch, _) in &due {
                self.paced.entry(*batch).and_modify(|(_, released)| *released += 1);
            }
            let due: Vec<Hash> = due.iter().map(|(_, row)| row.hash).collect();
            for row in journal.release(&due, now.head.height)? {
                hashes.push(row.hash);
                self.flight.add(row);
            }
            self.outcome.changed = true;
        }
        if !hashes.is_empty() {
            let transactions = journal.bytes(&hashes)?;
            self.flight.mark_sent(&hashes, now);
            peers.broadcast(&transactions);
        }
        Ok(())
    }

    /// The next `signed` rows and their batches, as far as the room and each batch's pace allow.
    fn due<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        room: usize,
    ) -> Result<Vec<(BatchId, Waiting)>, J::Error> {
        let height = now.head.height;
        let mut due = Vec::new();
        let mut too_late = Vec::new();
        for queue in journal.queues()? {
            let mut limit = room - due.len();
            if let Some(rate) = queue.rate {
                let paced = self.paced.entry(queue.batch).or_insert((height, 0));
                if paced.0 != height {
                    *paced = (height, 0);
                }
                limit = limit.min((rate as usize).saturating_sub(paced.1));
            }
            if limit == 0 {
                continue;
            }
            for row in journal.waiting(queue.batch, now.latest_start(), limit)? {
                if height + BLOCKS_TO_ARRIVE >= now.params.expiry(row.valid_from) {
                    too_late.push(Change::to(PaymentState::Cancelled, row.hash));
                } else {
                    due.push((queue.batch, row));
                }
            }
        }
        self.outcome.again |= !too_late.is_empty();
        self.record(journal, &too_late)?;
        Ok(due)
    }
}
