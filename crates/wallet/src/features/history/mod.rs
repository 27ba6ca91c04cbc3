//! The history: reading what is stored, and keeping it complete.

mod chart;
mod export;
pub(crate) mod follow;
mod layouts;
mod opening;
mod query;
mod sync;

pub use chart::BalancePoint;
pub use export::{ExportFormat, Exported};
use purser_core::{Address, Hash, Luna, PaymentState};
pub use purser_store::ledger::history::{
    Direction, HistoryCount, Seek, Transaction, TransactionKind, TransactionState,
};
use purser_store::{
    Ledger,
    ledger::history::{BatchGroup, HistoryFilter, HistoryItem},
};
pub use query::HistoryQuery;
use serde::Serialize;
pub use sync::HistoryStatus;
pub(crate) use sync::SyncState;
use ts_rs::TS;

use crate::{Error, Event, Result, Wallet, pay::Batch};

const LONGEST_NOTE: usize = 1_000;

/// Which way a transaction went, for the addresses whose history is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Flow {
    In,
    Out,
    /// From one of them to another.
    Internal,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HistoryEntry {
    #[serde(flatten)]
    pub transaction: Transaction,
    pub direction: Flow,
    /// Who sent what came in, and else the recipient. For another's contract that is its owner, if known.
    pub counterparty: Address,
    /// What the user calls the counterparty. Like the note, it is empty if there is none.
    pub name: String,
    pub note: String,
    /// For a staking step of this wallet, whose `label` is English.
    pub step: Option<crate::staking::StepName>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "type", rename_all = "camelCase")]
pub enum HistoryRow {
    Transaction {
        entry: HistoryEntry,
    },
    /// The payments of a batch, as one row.
    Batch {
        batch: Batch,
        #[ts(type = "number")]
        time: u64,
        payments: u32,
        luna: Luna,
        /// Of those payments.
        fees: Luna,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct HistoryPage {
    /// Newest first. The newest page begins with what is still on its way.
    pub rows: Vec<HistoryRow>,
    /// Where the pages on both sides start, if there are any.
    pub newer: Option<Seek>,
    pub older: Option<Seek>,
}

impl Wallet {
    /// A page of what is stored, with each batch as one row unless the query picks payments.
    pub fn history_page(&self, query: &HistoryQuery, seek: Seek, limit: u32) -> Result<HistoryPage> {
        let (filter, ledger) = (self.filter(query)?, self.session().ledger()?);
        let mut found = ledger.history(&filter, seek, limit, true)?;
        let (newer, older) = match seek {
            // A page that reaches the top is filled up, and one that a revert has emptied replaced.
            Seek::Newer(_) if !found.more => return self.history_page(query, Seek::Older(None), limit),
            Seek::Older(Some(_)) if found.items.is_empty() => {
                return self.history_page(query, Seek::Older(None), limit);
            }
            Seek::Newer(from) => {
                found.items.reverse();
                (true, from.is_some())
            }
            Seek::Older(from) => (from.is_some(), found.more),
        };
        let newer = found.items.first().filter(|_| newer).map(|(at, _)| Seek::Newer(Some(*at)));
        let older = found.items.last().filter(|_| older).map(|(at, _)| Seek::Older(Some(*at)));
        let mut items: Vec<HistoryItem> = found.items.into_iter().map(|(_, item)| item).collect();
        let mut rows = match newer {
            None => self.rows_on_their_way(&ledger, &filter, &mut items)?,
            Some(_) => Vec::new(),
        };
        let transactions = items.iter().filter_map(|item| match item {
            HistoryItem::Transaction(transaction) => Some(transaction.clone()),
            HistoryItem::Batch(_) => None,
        });
        let mut entries = self.entries(&filter.addresses, transactions.collect())?.into_iter();
        for item in items {
            rows.extend(match item {
                HistoryItem::Transaction(_) => entries.next().map(|entry| HistoryRow::Transaction { entry }),
                HistoryItem::Batch(group) => batch_row(&ledger, &group)?,
            });
        }
        Ok(HistoryPage { rows, newer, older })
    }

    /// How many stored transactions match.
    pub fn history_count(&self, query: &HistoryQuery) -> Result<HistoryCount> {
        Ok(self.session().ledger()?.history_count(&self.filter(query)?)?)
    }

    /// One transaction, as the history of `address`, or of the whole wallet, shows it.
    pub fn history_entry(&self, hash: Hash, address: Option<Address>) -> Result<HistoryEntry> {
        let transaction = self.session().ledger()?.transaction(hash)?;
        let entry = self.entries(&self.scope(address)?, transaction.into_iter().collect())?.pop();
        entry.ok_or_else(|| Error::refused("unknown_transaction", format!("{hash} is not in the history")))
    }

    /// Sets a transaction's private note. An empty text removes it.
    pub fn set_note(&self, hash: Hash, text: &str) -> Result<()> {
        if text.chars().count() > LONGEST_NOTE {
            let limit = format!("A note can have {LONGEST_NOTE} characters at most");
            return Err(Error::refused("long_note", limit).with("most", LONGEST_NOTE));
        }
        self.history_entry(hash, None)?;
        self.home.profile.set_note(hash, text.trim())?;
        self.home.events.emit(Event::History);
        Ok(())
    }

    /// Rows for the unfinished batches. What they stand for is taken out of `items`.
    fn rows_on_their_way(
        &self,
        ledger: &Ledger,
        filter: &HistoryFilter,
        items: &mut Vec<HistoryItem>,
    ) -> Result<Vec<HistoryRow>> {
        let mut rows = Vec::new();
        for batch in ledger.unsettled_batches()?.into_iter().rev() {
            if batch.counts.total() == 1 {
                let entries = self.entries(&filter.addresses, query::unlisted(ledger, filter, batch.id)?)?;
                rows.extend(entries.into_iter().map(|entry| HistoryRow::Transaction { entry }));
                continue;
            }
            let is_its =
                |item: &HistoryItem| matches!(item, HistoryItem::Batch(group) if group.batch == batch.id);
            let moving = batch.counts.of(&PaymentState::RESERVED) > 0 || !items.iter().any(is_its);
            if moving && query::admits_batch(filter, &batch) {
                items.retain(|item| !is_its(item));
                let (time, payments, luna) = (batch.approved_at, batch.counts.total(), batch.sums.paid_luna);
                rows.push(HistoryRow::Batch { fees: batch.sums.fees_paid_luna, batch, time, payments, luna });
            }
        }
        Ok(rows)
    }

    fn entries(&self, scope: &[Address], transactions: Vec<Transaction>) -> Result<Vec<HistoryEntry>> {
        let seen = |tx: &Transaction| match (scope.contains(&tx.sender), scope.contains(&tx.recipient)) {
            (true, true) => (Flow::Internal, tx.recipient),
            (true, false) => (Flow::Out, tx.recipient),
            (false, _) => (Flow::In, tx.payer.filter(|payer| !scope.contains(payer)).unwrap_or(tx.sender)),
        };
        let names = self.names(&transactions.iter().map(|tx| seen(tx).1).collect::<Vec<_>>())?;
        let notes = self.home.profile.notes(&transactions.iter().map(|tx| tx.hash).collect::<Vec<_>>())?;
        let ledger = self.session().ledger()?;
        let entry = |(transaction, note)| {
            let (direction, counterparty) = seen(&transaction);
            let name = names.get(&counterparty).cloned().unwrap_or_default();
            let is_staking = transaction.kind == purser_store::ledger::history::TransactionKind::Staking;
            let step =
                transaction.batch.filter(|_| is_staking).map_or(Ok(None), |id| ledger.step_name(id))?;
            Ok(HistoryEntry { transaction, direction, counterparty, name, note, step })
        };
        transactions.into_iter().zip(notes).map(entry).collect()
    }
}

fn batch_row(ledger: &Ledger, group: &BatchGroup) -> Result<Option<HistoryRow>> {
    let Some(batch) = ledger.batch(group.batch)? else { return Ok(None) };
    let BatchGroup { time, payments, paid, .. } = *group;
    let is_known = batch.fees_luna == Luna::ZERO || payments == batch.counts.total();
    let fees = if is_known { batch.fees_luna } else { ledger.fees_in_history(batch.id)? };
    Ok(Some(HistoryRow::Batch { batch, time, payments, luna: paid, fees }))
}
