//! Holds back the rows that the balance does not cover, as when another copy of the wallet has spent
//! it. Peers would drop them, and once released they could not be stopped.

use std::sync::mpsc::Receiver;

use super::{Errands, Now, Payer, Peers, Waiting, ended, flight::Row};
use crate::{AccountState, BatchId, Luna};

/// Peers answer few requests for balances, so one that sufficed is trusted for this long.
const TRUSTED_BLOCKS: u32 = 5;
/// From this age the next one is asked for, so that no refill has to wait for it.
const RENEWED_AFTER_BLOCKS: u32 = 2;

#[derive(Default)]
pub(super) struct Funds {
    /// The height at which the balance was read, and how much of it no released row needs.
    spare: Option<(u32, Luna)>,
    /// The next balance, and the height at which it was asked for.
    renewal: Option<(u32, Receiver<AccountState>)>,
}

impl Payer {
    /// Those of the rows that are due which the balance covers. The caller releases them.
    pub(super) fn affordable(
        &mut self,
        now: &Now,
        mut due: Vec<(BatchId, Waiting)>,
        peers: &mut (impl Peers + Errands),
    ) -> Vec<(BatchId, Waiting)> {
        self.take_renewal(now);
        let lost = |row: &Row| row.is_unconfirmed() && row.dropped && now.accepts(row.released.valid_from);
        if due.is_empty() && self.flight.count(lost) == 0 {
            return due;
        }
        let height = now.head.height;
        let cost = due.iter().fold(Luna::ZERO, |sum, (_, row)| sum.saturating_add(row.cost));
        if let Some((read_at, spare)) = &mut self.funds.spare
            && height.saturating_sub(*read_at) < TRUSTED_BLOCKS
            && let Some(left) = spare.checked_sub(cost)
        {
            *spare = left;
            if height.saturating_sub(*read_at) >= RENEWED_AFTER_BLOCKS {
                self.funds.renewal.get_or_insert_with(|| (height, peers.account_later(self.sender)));
            }
            return due;
        }
        self.funds.renewal = None;
        let Some(account) = peers.account(self.sender) else { return due };
        let mut left = self.unpromised(now, &account);
        let mut covered = 0;
        for (_, row) in &due {
            left = left.and_then(|left| left.checked_sub(row.cost));
            covered += usize::from(left.is_some());
        }
        self.outcome.short_of_funds = left.is_none();
        self.funds.spare = left.map(|left| (height, left));
        due.truncate(covered);
        due
    }

    fn take_renewal(&mut self, now: &Now) {
        let Some((asked_at, errand)) = &self.funds.renewal else { return };
        let (asked_at, Some(answer)) = (*asked_at, ended(errand)) else { return };
        self.funds.renewal = None;
        // Rows that were proven in a later block are no longer at hand to be taken off it.
        if let Some(account) = answer.filter(|account| account.height >= self.proofs.newest) {
            self.funds.spare = self.unpromised(now, &account).map(|spare| (asked_at, spare));
        }
    }

    /// What is left of a balance after the released rows that it has not paid yet, if it covers them.
    fn unpromised(&self, now: &Now, account: &AccountState) -> Option<Luna> {
        let is_to_come = |row: &&Row| match row.hint {
            Some(block) => block > account.height,
            None => !row.released.unknown && now.accepts(row.released.valid_from),
        };
        let rows = self.flight.rows.values().filter(is_to_come);
        account.balance.checked_sub(rows.fold(Luna::ZERO, |sum, row| sum.saturating_add(row.released.cost)))
    }
}
