//! The balance over time.

use purser_core::{Address, Luna};
use serde::Serialize;
use ts_rs::TS;

use crate::{Result, Wallet, base::clock::now};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
pub struct BalancePoint {
    /// The balance is `luna` from this time on, in milliseconds since 1970.
    #[ts(type = "number")]
    pub time: u64,
    pub luna: Luna,
}

impl Wallet {
    /// From `since`, or from before the first transaction, until now; empty without any change. It is
    /// worked out backwards from the proven balance, so it is right as far back as the history is complete.
    pub fn balance_chart(&self, address: Option<Address>, since: Option<u64>) -> Result<Vec<BalancePoint>> {
        let (scope, ledger) = (self.scope(address)?, self.session().ledger()?);
        let mut balance = 0;
        for known in ledger.known_balances()?.iter().filter(|known| scope.contains(&known.address)) {
            let later = ledger.history_net(known.address, u32::MAX)?
                - ledger.history_net(known.address, known.height)?;
            balance += known.luna.get().cast_signed() + later;
        }
        let point = |time, luna: i64| BalancePoint {
            time,
            luna: Luna::new(luna.max(0).cast_unsigned()).unwrap_or(Luna::MAX),
        };
        let mut changes = ledger.balance_changes(&scope, since.unwrap_or(0))?;
        changes.retain(|&(time, _)| Some(time) >= since);
        let Some(start) = since.or(changes.first().map(|&(time, _)| time)) else { return Ok(Vec::new()) };
        let mut points = vec![point(changes.last().map_or(0, |&(time, _)| time).max(now()), balance)];
        for &(time, change) in changes.iter().rev() {
            points.push(point(time, balance));
            balance -= change;
        }
        points.push(point(start, balance));
        points.reverse();
        Ok(points)
    }
}
