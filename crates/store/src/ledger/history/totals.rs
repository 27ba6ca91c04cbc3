//! Counts and sums, mostly from the daily totals.

use std::collections::BTreeMap;

use purser_core::Address;
use rusqlite::Connection;
use serde::Serialize;
use ts_rs::TS;

use super::{DAY, HistoryFilter, Seek, filter::Finder, last_id};
use crate::{
    Ledger,
    column::{Fields, Sql},
    database::{row, rows},
    error::Result,
};

/// The matches of a filter that picks payments are counted up to here.
const COUNTED: usize = 1_000;
/// A chart of up to so many transactions shows each of them, and a larger one each day.
const CHARTED: i64 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
pub struct HistoryCount {
    pub transactions: u32,
    /// False when there are more than that.
    pub exact: bool,
}

impl Ledger {
    pub fn history_count(&self, filter: &HistoryFilter) -> Result<HistoryCount> {
        self.db.read(|db| {
            if filter.picks_payments() {
                let found = Finder::run(db, filter, Seek::Older(None), COUNTED + 1, false)?.len();
                return Ok(HistoryCount { transactions: found.min(COUNTED) as u32, exact: found <= COUNTED });
            }
            let (streams, span) = (filter.streams(db)?, filter.span(db)?);
            let mut count = 0;
            for &stream in &streams {
                count += count_stream(db, stream, filter, span)?;
                if filter.direction.is_none() && stream % 2 == 0 {
                    count -= count_internal(db, stream, &filter.addresses, span)?;
                }
            }
            Ok(HistoryCount { transactions: count.try_into().unwrap_or_default(), exact: true })
        })
    }

    /// What the stored transactions up to the block `height` did to the address's balance.
    pub fn history_net(&self, address: Address, height: u32) -> Result<i64> {
        let sql = "SELECT (SELECT coalesce(sum(net), 0) FROM history_days WHERE stream = ?1)
                        - (SELECT coalesce(sum(effect), 0) FROM history_entries WHERE stream = ?1 AND id > ?2)";
        self.db.read(|db| {
            let streams = of(&[address]).streams(db)?.into_iter();
            streams.map(|stream| number(db, sql, [stream, last_id(height)])).sum()
        })
    }

    /// By how much the balance of the addresses changed at each time from the day of `since` on, oldest first.
    pub fn balance_changes(&self, addresses: &[Address], since: u64) -> Result<Vec<(u64, i64)>> {
        let filter = HistoryFilter { since: Some(since / DAY * DAY), ..of(addresses) };
        self.db.read(|db| {
            let (streams, span) = (filter.streams(db)?, filter.span(db)?);
            let count =
                streams.iter().map(|&stream| count_stream(db, stream, &filter, span)).sum::<Result<i64>>()?;
            let mut changes = BTreeMap::new();
            for stream in streams {
                let read = |row: &rusqlite::Row<'_>| Ok((row.field::<u64>(0)?, row.get::<_, i64>(1)?));
                let found = if count <= CHARTED {
                    let sql = "SELECT time, effect FROM history_entries e JOIN history h ON h.id = e.id
                               WHERE stream = ? AND e.id >= ?";
                    rows(db, sql, [stream, span[0]], read)?
                } else {
                    let sql =
                        "SELECT day * ?2, net FROM history_days WHERE stream = ?1 AND day >= ?3 AND rows > 0";
                    rows(db, sql, (stream, Sql(DAY), Sql(since / DAY)), read)?
                };
                found.into_iter().for_each(|(time, net)| *changes.entry(time).or_default() += net);
            }
            Ok(changes.into_iter().collect())
        })
    }
}

fn of(addresses: &[Address]) -> HistoryFilter {
    HistoryFilter { addresses: addresses.to_vec(), ..HistoryFilter::default() }
}

fn number(db: &Connection, sql: &str, params: impl rusqlite::Params) -> Result<i64> {
    Ok(row(db, sql, params, |row| row.get(0))?.unwrap_or_default())
}

/// Whole days come from their totals, so only the parts of days at both ends are counted.
fn count_stream(db: &Connection, stream: i64, filter: &HistoryFilter, span: [i64; 2]) -> Result<i64> {
    let between = |[first, last]: [i64; 2]| {
        let sql = "SELECT count(*) FROM history_entries WHERE stream = ? AND id BETWEEN ? AND ?";
        number(db, sql, [stream, first, last])
    };
    let (first_day, end_day) =
        (filter.since.unwrap_or(0).div_ceil(DAY), filter.until.unwrap_or(u64::MAX) / DAY);
    if first_day >= end_day {
        return between(span);
    }
    let whole =
        HistoryFilter { since: Some(first_day * DAY), until: Some(end_day * DAY), ..of(&[]) }.span(db)?;
    if whole[0] > whole[1] {
        return between(span);
    }
    let sql = "SELECT coalesce(sum(rows), 0) FROM history_days WHERE stream = ? AND day >= ? AND day < ?";
    let days = number(db, sql, (stream, Sql(first_day), Sql(end_day)))?;
    Ok(between([span[0], whole[0] - 1])? + days + between([whole[1] + 1, span[1]])?)
}

/// What the stream sent to `addresses`, where it is counted as received too.
fn count_internal(db: &Connection, stream: i64, addresses: &[Address], span: [i64; 2]) -> Result<i64> {
    let sql = "SELECT count(*) FROM history_entries INDEXED BY history_by_other
               WHERE other = ? AND stream = ? AND id BETWEEN ? AND ?";
    addresses.iter().map(|&address| number(db, sql, (Sql(address), stream, span[0], span[1]))).sum()
}
