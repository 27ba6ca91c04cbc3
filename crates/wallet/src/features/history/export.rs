//! The history as a file.

use std::io::{self, Write};

use purser_core::Luna;
use purser_sheet::{CsvWriter, Field};
use purser_store::ledger::history::HistoryItem;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{
    Flow, HistoryEntry, HistoryQuery, Seek, TransactionState,
    layouts::{Books, Layout},
    query,
};
use crate::{Error, Result, Wallet};

const PAGE: u32 = 2_000;
const HEADER: [&str; 16] = [
    "time",
    "hash",
    "block",
    "state",
    "direction",
    "sender",
    "recipient",
    "counterparty",
    "name",
    "amount",
    "fee",
    "change",
    "message",
    "label",
    "note",
    "kind",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ExportFormat {
    /// Amounts in NIM, and times in UTC.
    Csv,
    /// `{transactions, more, complete}`, with amounts in luna.
    Json,
    /// The generic CSV of Nimiq Wallet, with local times.
    Generic,
    /// Nimiq Wallet's CSV for Blockpit.
    Blockpit,
    Koinly,
    Cointracking,
}

impl ExportFormat {
    fn layout(self) -> Option<Layout> {
        match self {
            ExportFormat::Csv | ExportFormat::Json => None,
            ExportFormat::Generic => Some(Layout::Generic),
            ExportFormat::Blockpit => Some(Layout::Blockpit),
            ExportFormat::Koinly => Some(Layout::Koinly),
            ExportFormat::Cointracking => Some(Layout::CoinTracking),
        }
    }

    /// Whether it is another program's layout, which no importer was tried with.
    pub fn is_foreign(self) -> bool {
        self.layout().is_some()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Exported {
    pub transactions: u32,
    /// The limit left older ones out.
    pub more: bool,
    /// See [`super::HistoryStatus::complete`].
    pub complete: bool,
    /// See [`super::HistoryStatus::opening_luna`].
    #[serde(rename = "openingLuna", skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub opening_luna: Option<Luna>,
}

impl Wallet {
    /// Passes the newest `limit` matches to `visit`, pending ones first, without holding them all in memory.
    pub fn for_each_transaction(
        &self,
        query: &HistoryQuery,
        limit: u32,
        mut visit: impl FnMut(&HistoryEntry) -> io::Result<()>,
    ) -> Result<Exported> {
        let (filter, ledger) = (self.filter(query)?, self.session().ledger()?);
        let super::HistoryStatus { complete, opening_luna, .. } = self.history_status(query.address)?;
        let mut result = Exported { transactions: 0, more: false, complete, opening_luna };
        let mut page = Vec::new();
        for batch in ledger.unsettled_batches()?.iter().rev() {
            page.extend(query::unlisted(&ledger, &filter, batch.id)?);
        }
        // One of them may reach the history while it is read.
        let pending: std::collections::HashSet<_> = page.iter().map(|tx| tx.hash).collect();
        let mut next = Some(Seek::Older(None));
        loop {
            for entry in self.entries(&filter.addresses, page)? {
                if result.transactions == limit {
                    return Ok(Exported { more: true, ..result });
                }
                visit(&entry).map_err(failed())?;
                result.transactions += 1;
            }
            let Some(seek) = next else { return Ok(result) };
            let wanted = (limit - result.transactions).saturating_add(1).min(PAGE);
            let found = ledger.history(&filter, seek, wanted, false)?;
            next = found.items.last().filter(|_| found.more).map(|(at, _)| Seek::Older(Some(*at)));
            let transaction = |(_, item)| match item {
                HistoryItem::Transaction(tx) if !pending.contains(&tx.hash) => Some(tx),
                _ => None,
            };
            page = found.items.into_iter().filter_map(transaction).collect();
        }
    }

    pub fn export_history(
        &self,
        query: &HistoryQuery,
        limit: u32,
        format: ExportFormat,
        mut out: impl Write,
    ) -> Result<Exported> {
        if let Some(layout) = format.layout() {
            let own = self.home.book()?.all().map(|record| record.address).collect();
            let mut books = Books::new(layout, own, out).map_err(failed())?;
            let exported = self.for_each_transaction(query, limit, |entry| books.add(entry))?;
            let exported = Exported { transactions: books.rows, ..exported };
            return books.finish().map_err(failed()).map(|()| exported);
        }
        if format == ExportFormat::Csv {
            let mut csv = CsvWriter::new(out).map_err(failed())?;
            csv.row(&HEADER).map_err(failed())?;
            let exported = self.for_each_transaction(query, limit, |entry| write_row(&mut csv, entry))?;
            return csv.finish().map_err(failed()).map(|()| exported);
        }
        const OPENING: &str = r#"{"transactions":["#;
        // Nothing is written before the first match, so an early error leaves no half document.
        let mut before = OPENING;
        let exported = self.for_each_transaction(query, limit, |entry| {
            out.write_all(std::mem::replace(&mut before, ",").as_bytes())?;
            Ok(serde_json::to_writer(&mut out, entry)?)
        })?;
        let Exported { transactions, more, complete, opening_luna } = exported;
        let rest = opening_luna.map(|luna| format!(r#","openingLuna":{}"#, luna.get())).unwrap_or_default();
        let opening = if transactions == 0 { OPENING } else { "" };
        writeln!(out, r#"{opening}],"more":{more},"complete":{complete}{rest}}}"#).map_err(failed())?;
        out.flush().map_err(failed()).map(|()| exported)
    }
}

impl Flow {
    pub fn name(self) -> &'static str {
        match self {
            Flow::In => "in",
            Flow::Out => "out",
            Flow::Internal => "internal",
        }
    }
}

fn failed() -> impl FnOnce(io::Error) -> Error {
    Error::io("write the history")
}

fn write_row(csv: &mut CsvWriter<impl Write>, entry: &HistoryEntry) -> io::Result<()> {
    use Field::{Number, Text};
    let tx = &entry.transaction;
    csv.fields(&[
        Text(&crate::utc(tx.time)),
        Text(&tx.hash.to_string()),
        Text(&tx.block.map(|block| block.to_string()).unwrap_or_default()),
        Text(tx.state.name()),
        Text(entry.direction.name()),
        Text(&tx.sender.to_string()),
        Text(&tx.recipient.to_string()),
        Text(&entry.counterparty.to_string()),
        Text(&entry.name),
        Number(&tx.luna.to_nim()),
        Number(&tx.fee.to_nim()),
        Number(&change(entry)),
        Text(&tx.message),
        Text(&tx.label),
        Text(&entry.note),
        Text(tx.kind.name()),
    ])
}

/// What the transaction did to the balance, in NIM. The column adds up to the balance.
fn change(entry: &HistoryEntry) -> String {
    let tx = &entry.transaction;
    let moved = if tx.state == TransactionState::Failed { Luna::ZERO } else { tx.luna };
    let lost = match entry.direction {
        _ if tx.state == TransactionState::Pending => Luna::ZERO,
        Flow::In => return moved.to_nim(),
        Flow::Out => moved.saturating_add(tx.fee),
        Flow::Internal => tx.fee,
    };
    format!("{}{}", if lost == Luna::ZERO { "" } else { "-" }, lost.to_nim())
}
