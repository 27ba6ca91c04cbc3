//! Finding the ids that match a filter.
//!
//! Each address has two streams of entries, sent and received, stored in the chain's order. A query
//! takes a page from each stream by the index that suits the filter, and merges them. Indexes are
//! named, because the planner cannot know that a filter matches ten rows or a million.

use std::{collections::BTreeSet, ops::RangeInclusive};

use purser_core::{Address, Hash, Luna};
use rusqlite::{Connection, ToSql};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{DAY, MIDDLE, PLACE_BITS, block_of, first_id, last_id, record::stored};
use crate::{
    column::{Fields, Sql},
    database::{row, rows},
    error::Result,
};

/// Up to so many matches are read and sorted. With more, reading in order soon fills a page.
const FEW: i64 = 4_000;
/// The most addresses or hashes that a typed beginning stands for.
const MOST_COMPLETIONS: usize = 100;

/// SQLite's name for the primary key.
const IN_ORDER: &str = "INDEXED BY sqlite_autoindex_history_entries_1";
const BY_AMOUNT: &str = "INDEXED BY history_by_amount";
const BY_OTHER: &str = "INDEXED BY history_by_other";

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Direction {
    In,
    Out,
}

/// All that is set must hold.
#[derive(Clone, Debug, Default)]
pub struct HistoryFilter {
    /// Whose history it is. A transaction between two of them shows once.
    pub addresses: Vec<Address>,
    pub direction: Option<Direction>,
    pub counterparty: Option<Address>,
    /// From this time on, in milliseconds since 1970.
    pub since: Option<u64>,
    /// Before this time.
    pub until: Option<u64>,
    pub min: Option<Luna>,
    pub max: Option<Luna>,
    pub search: Option<TextSearch>,
}

/// Any one of these must hold.
#[derive(Clone, Debug, Default)]
pub struct TextSearch {
    /// A part of the message or the label, in any case. An empty one finds nothing.
    pub text: String,
    pub parties: Vec<Address>,
    pub party_range: Option<RangeInclusive<Address>>,
    pub hashes: Vec<Hash>,
    pub hash_range: Option<RangeInclusive<Hash>>,
}

/// Where a page starts: beyond an item's position, or with none at the newest or the oldest end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(tag = "toward", content = "from", rename_all = "camelCase")]
pub enum Seek {
    Older(#[ts(type = "number | null")] Option<i64>),
    Newer(#[ts(type = "number | null")] Option<i64>),
}

impl HistoryFilter {
    /// Whether it picks payments by what they are, so that a batch cannot stand for its rows.
    pub fn picks_payments(&self) -> bool {
        self.counterparty.is_some() || self.has_amount() || self.search.is_some()
    }

    fn has_amount(&self) -> bool {
        self.min.is_some() || self.max.is_some()
    }

    pub(super) fn streams(&self, db: &Connection) -> Result<Vec<i64>> {
        let mut streams = Vec::new();
        for &address in &self.addresses {
            let sql = "SELECT id * 2 FROM history_addresses WHERE address = ?";
            let Some(sent): Option<i64> = row(db, sql, [Sql(address)], |row| row.get(0))? else { continue };
            streams.extend((self.direction != Some(Direction::In)).then_some(sent));
            streams.extend((self.direction != Some(Direction::Out)).then_some(sent + 1));
        }
        Ok(streams)
    }

    /// The dates as ids, since time grows with the block.
    pub(super) fn span(&self, db: &Connection) -> Result<[i64; 2]> {
        let block = |sql, time: u64| {
            row(db, sql, [i64::try_from(time).unwrap_or(i64::MAX)], |row| row.get(0).map(block_of))
        };
        let mut span = [0, last_id(u32::MAX)];
        if let Some(since) = self.since {
            let first = block("SELECT id FROM history WHERE time >= ? ORDER BY time, id LIMIT 1", since)?;
            span[0] = first.map_or(span[1] + 1, first_id);
        }
        if let Some(until) = self.until {
            let last =
                block("SELECT id FROM history WHERE time < ? ORDER BY time DESC, id DESC LIMIT 1", until)?;
            span[1] = last.map_or(-1, last_id);
        }
        Ok(span)
    }
}

/// A batch's position is in the block of its newest payment, above the places of transactions.
pub(super) fn batch_position() -> String {
    format!("((last >> {PLACE_BITS} << {PLACE_BITS}) + {MIDDLE} + 1 + batch % {MIDDLE})")
}

pub(super) struct Finder<'a> {
    db: &'a Connection,
    filter: &'a HistoryFilter,
    newer: bool,
    limit: usize,
    /// The ids still of interest. It narrows once a page is full.
    span: [i64; 2],
    found: BTreeSet<i64>,
}

impl<'a> Finder<'a> {
    /// The first `limit` positions beyond `seek`, nearest first.
    pub fn run(
        db: &'a Connection,
        filter: &'a HistoryFilter,
        seek: Seek,
        limit: usize,
        grouped: bool,
    ) -> Result<Vec<i64>> {
        let dates = filter.span(db)?;
        let (newer, beyond) = match seek {
            Seek::Older(from) => (false, [0, from.map_or(i64::MAX, |from| from.saturating_sub(1))]),
            Seek::Newer(from) => (true, [from.map_or(0, |from| from.saturating_add(1)), i64::MAX]),
        };
        let span = [dates[0].max(beyond[0]), dates[1].min(beyond[1])];
        let mut finder = Finder { db, filter, newer, limit, span, found: BTreeSet::new() };
        let streams = filter.streams(db)?;
        let extras = filter.search.as_ref().map(|search| finder.complete(search)).transpose()?;
        for stream in streams {
            match (&filter.search, &extras) {
                (Some(search), Some((parties, ids))) => finder.search(stream, &search.text, parties, ids)?,
                _ if grouped => finder.grouped(stream, dates, beyond)?,
                _ => finder.filtered(stream)?,
            }
        }
        let found = finder.found.into_iter();
        Ok(if newer { found.collect() } else { found.rev().collect() })
    }

    fn grouped(&mut self, stream: i64, dates: [i64; 2], beyond: [i64; 2]) -> Result<()> {
        self.take(stream, "INDEXED BY history_loose", "batch IS NULL", &0)?;
        let sql = format!(
            "SELECT {} AS at FROM history_batches WHERE stream = ? AND last >= ? AND first <= ?
             AND at BETWEEN ? AND ? ORDER BY at {} LIMIT ?",
            batch_position(),
            self.order()
        );
        let values = [stream, dates[0], dates[1], beyond[0], beyond[1], self.limit as i64];
        self.keep(rows(self.db, &sql, values, |row| row.get(0))?);
        Ok(())
    }

    fn filtered(&mut self, stream: i64) -> Result<()> {
        match (self.filter.counterparty, self.filter.has_amount()) {
            (None, false) => self.take(stream, IN_ORDER, "1", &0),
            (Some(_), false) => self.take(stream, BY_OTHER, "1", &0),
            (Some(_), true)
                if self.are_few(stream, BY_OTHER, "other = ?6 AND id BETWEEN ?2 AND ?3", 0)? =>
            {
                self.take(stream, BY_OTHER, "1", &0)
            }
            (_, true) => self.by_amount(stream),
        }
    }

    /// Goes day by day, and passes over a day without such an amount in one seek.
    fn by_amount(&mut self, stream: i64) -> Result<()> {
        const SAME_DAY: &str = "day = ?7 AND value BETWEEN ?4 AND ?5";
        let edge = |order| {
            format!(
                "SELECT day FROM history_entries {IN_ORDER} WHERE stream = ?1 AND id BETWEEN ?2 AND ?3 ORDER BY id {order} LIMIT 1"
            )
        };
        let sql = format!(
            "SELECT day FROM history_days d WHERE stream = ?1 AND day BETWEEN ({}) AND ({})
             AND EXISTS (SELECT 1 FROM history_entries {BY_AMOUNT}
                         WHERE stream = ?1 AND day = d.day AND value BETWEEN ?4 AND ?5)
             ORDER BY day {} LIMIT ?8",
            edge("ASC"),
            edge("DESC"),
            self.order()
        );
        // The two days at the edges may have their matches outside the span.
        let most = if self.filter.counterparty.is_some() { -1 } else { self.limit as i64 + 2 };
        for day in self.query(&sql, stream, &0, most)? {
            let dates = HistoryFilter {
                since: Some(day.cast_unsigned() * DAY),
                until: Some((day.cast_unsigned() + 1) * DAY),
                ..HistoryFilter::default()
            };
            let ([first, last], before) = (dates.span(self.db)?, self.span);
            if last < before[0] || first > before[1] {
                break;
            }
            if self.are_few(stream, BY_AMOUNT, SAME_DAY, day)? {
                self.take(stream, BY_AMOUNT, "day = ?7", &day)?;
                continue;
            }
            let index = if self.filter.counterparty.is_some() { BY_OTHER } else { IN_ORDER };
            self.span = [first.max(before[0]), last.min(before[1])];
            let ids = self.select(stream, index, "1", &0)?;
            self.span = before;
            self.keep(ids);
        }
        Ok(())
    }

    /// Text is looked for in every entry. That takes the same time whatever else the filter asks.
    fn search(&mut self, stream: i64, text: &str, parties: &[Address], ids: &[i64]) -> Result<()> {
        for &party in parties {
            self.take(stream, BY_OTHER, "other = ?7", &Sql(party))?;
        }
        for id in ids {
            self.take(stream, IN_ORDER, "id = ?7", id)?;
        }
        if text.is_empty() {
            return Ok(());
        }
        self.take(stream, IN_ORDER, "instr(words, ?7)", &text.to_lowercase())
    }

    /// The counterparties and the ids that a search names, beside its text.
    fn complete(&self, search: &TextSearch) -> Result<(Vec<Address>, Vec<i64>)> {
        let (mut parties, mut ids) = (search.parties.clone(), Vec::new());
        if let Some(range) = &search.party_range {
            let sql = "SELECT other FROM history_entries INDEXED BY history_by_other
                       WHERE other > ? AND other <= ? ORDER BY other LIMIT 1";
            let mut last = *range.start();
            parties.push(last);
            for _ in 0..MOST_COMPLETIONS {
                let Some(next) = row(self.db, sql, (Sql(last), Sql(*range.end())), |row| row.field(0))?
                else {
                    break;
                };
                last = next;
                parties.push(next);
            }
        }
        if let Some(range) = &search.hash_range {
            let values = (Sql(*range.start()), Sql(*range.end()), MOST_COMPLETIONS as i64);
            ids =
                rows(self.db, "SELECT id FROM history WHERE hash BETWEEN ? AND ? LIMIT ?", values, |row| {
                    row.get(0)
                })?;
        }
        for &hash in &search.hashes {
            ids.extend(stored(self.db, hash)?.map(|known| known.id));
        }
        Ok((parties, ids))
    }

    fn take(&mut self, stream: i64, index: &str, condition: &str, value: &dyn ToSql) -> Result<()> {
        let ids = self.select(stream, index, condition, value)?;
        self.keep(ids);
        Ok(())
    }

    /// A page of the stream's entries that match the filter and `condition`, in which `?7` is `value`.
    fn select(&self, stream: i64, index: &str, condition: &str, value: &dyn ToSql) -> Result<Vec<i64>> {
        let amount = if self.filter.has_amount() { "AND value BETWEEN ?4 AND ?5" } else { "" };
        let other = if self.filter.counterparty.is_some() { "AND other = ?6" } else { "" };
        let sql = format!(
            "SELECT id FROM history_entries {index} WHERE stream = ?1 AND id BETWEEN ?2 AND ?3 {amount} {other}
             AND {condition} ORDER BY id {} LIMIT ?8",
            self.order()
        );
        self.query(&sql, stream, value, self.limit as i64)
    }

    fn are_few(&self, stream: i64, index: &str, condition: &str, value: i64) -> Result<bool> {
        let sql = format!(
            "SELECT 1 FROM history_entries {index} WHERE stream = ?1 AND {condition} LIMIT 1 OFFSET ?8"
        );
        Ok(self.query(&sql, stream, &value, FEW)?.is_empty())
    }

    /// Every statement here numbers its parameters alike, and ends with `?8`.
    fn query(&self, sql: &str, stream: i64, value: &dyn ToSql, limit: i64) -> Result<Vec<i64>> {
        let HistoryFilter { min, max, counterparty, .. } = self.filter;
        let (min, max) = (Sql(min.unwrap_or(Luna::ZERO)), Sql(max.unwrap_or(Luna::MAX)));
        let values = (stream, self.span[0], self.span[1], min, max, counterparty.map(Sql), value, limit);
        rows(self.db, sql, values, |row| row.get(0))
    }

    fn keep(&mut self, ids: Vec<i64>) {
        self.found.extend(ids);
        while self.found.len() > self.limit {
            if self.newer {
                self.found.pop_last()
            } else {
                self.found.pop_first()
            };
        }
        match (self.found.len() == self.limit, self.found.first(), self.found.last()) {
            (true, _, Some(&last)) if self.newer => self.span[1] = self.span[1].min(last),
            (true, Some(&first), _) => self.span[0] = self.span[0].max(first),
            _ => {}
        }
    }

    fn order(&self) -> &'static str {
        if self.newer { "ASC" } else { "DESC" }
    }
}
