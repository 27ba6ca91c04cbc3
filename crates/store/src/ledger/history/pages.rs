//! Pages of the history, and the payments that are not in it yet.

use purser_core::{AccountKind, Address, BatchId, Hash, Luna, Transfer};
use rusqlite::Connection;

use super::{
    HistoryFilter, MIDDLE, Seek, Transaction, TransactionKind, TransactionState, block_of,
    filter::{Finder, batch_position},
    first_id, last_id,
    record::{describe, stored},
};
use crate::{
    Ledger,
    column::{Fields, Sql},
    database::{row, rows},
    error::Result,
};

/// The payments of one batch that are in the history.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BatchGroup {
    pub batch: BatchId,
    /// Of its newest payment.
    pub time: u64,
    pub payments: u32,
    pub paid: Luna,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HistoryItem {
    Transaction(Transaction),
    Batch(BatchGroup),
}

/// A page, read from one snapshot.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Found {
    /// With their positions for a [`Seek`], nearest first.
    pub items: Vec<(i64, HistoryItem)>,
    /// Whether more follow in the same direction.
    pub more: bool,
}

impl Ledger {
    /// With `grouped`, a batch of several payments is one item, unless the filter picks payments.
    pub fn history(&self, filter: &HistoryFilter, seek: Seek, limit: u32, grouped: bool) -> Result<Found> {
        self.db.read(|db| {
            let limit = limit as usize;
            let positions = Finder::run(db, filter, seek, limit + 1, grouped && !filter.picks_payments())?;
            let mut items = Vec::new();
            for &position in positions.iter().take(limit) {
                items.extend(item(db, position)?.map(|item| (position, item)));
            }
            Ok(Found { items, more: positions.len() > limit })
        })
    }

    /// The fees of those of a batch's payments that are in the history. It reads them all.
    pub fn fees_in_history(&self, batch: BatchId) -> Result<Luna> {
        let sql = "SELECT coalesce(sum(fee), 0) FROM history_batches b
                   JOIN history h ON h.id BETWEEN b.first AND b.last AND +h.batch = b.batch WHERE b.batch = ?";
        self.db.read(|db| Ok(row(db, sql, [batch], |row| row.field(0))?.unwrap_or_default()))
    }

    /// A stored or pending transaction.
    pub fn transaction(&self, hash: Hash) -> Result<Option<Transaction>> {
        self.db.read(|db| match stored(db, hash)? {
            Some(known) => transaction(db, known.id),
            None => row(db, &format!("{UNLISTED} AND p.hash = ?"), [Sql(hash)], unlisted),
        })
    }

    /// The payments of a batch that are released and not in the history yet, newest first.
    pub fn unlisted_payments(&self, batch: BatchId) -> Result<Vec<Transaction>> {
        let sql = format!("{UNLISTED} AND p.batch = ? ORDER BY p.id DESC");
        self.db.read(|db| rows(db, &sql, [batch], unlisted))
    }

    /// The recipients of the newest `limit` payments from each address, those made singly first.
    pub fn recent_recipients(&self, senders: &[Address], limit: u32) -> Result<Vec<Address>> {
        let filter = HistoryFilter {
            addresses: senders.to_vec(),
            direction: Some(super::Direction::Out),
            ..HistoryFilter::default()
        };
        const SOURCES: [&str; 2] = [
            "SELECT other FROM history_entries INDEXED BY history_loose
             WHERE stream = ? AND batch IS NULL ORDER BY id DESC LIMIT ?",
            "SELECT other FROM history_entries WHERE stream = ? ORDER BY id DESC LIMIT ?",
        ];
        self.db.read(|db| {
            let (streams, mut recipients) = (filter.streams(db)?, Vec::new());
            for sql in SOURCES {
                for stream in &streams {
                    recipients.extend(rows(db, sql, (stream, limit), |row| row.field::<Address>(0))?);
                }
            }
            Ok(recipients)
        })
    }
}

const UNLISTED: &str = "
    SELECT p.hash, p.block, coalesce(p.time, b.approved_at), b.sender, p.recipient, p.value, p.fee, p.data,
           p.batch, p.label, p.transfer
    FROM signed_payments p JOIN batches b ON b.id = p.batch
    WHERE p.state IN ('sent', 'unknown', 'included') AND NOT EXISTS (SELECT 1 FROM history WHERE hash = p.hash)";

fn unlisted(row: &rusqlite::Row<'_>) -> rusqlite::Result<Transaction> {
    let (block, data): (Option<u32>, Vec<u8>) = (row.get(1)?, row.get(7)?);
    let special =
        row.get_ref(10)?.as_str_or_null()?.and_then(|json| serde_json::from_str::<Transfer>(json).ok());
    let parties = special.as_ref().map_or([AccountKind::Basic; 2], |it| [it.sender_kind, it.recipient_kind]);
    let (kind, message) = describe(false, parties, &data);
    Ok(Transaction {
        hash: row.field(0)?,
        block,
        time: row.field(2)?,
        sender: special.as_ref().map_or(row.field(3)?, |transfer| transfer.sender),
        recipient: special.map_or(row.field(4)?, |transfer| transfer.recipient),
        payer: None,
        staker: None,
        luna: row.field(5)?,
        fee: row.field(6)?,
        message: message.to_owned(),
        state: if block.is_some() { TransactionState::Included } else { TransactionState::Pending },
        kind,
        batch: row.get(8)?,
        label: row.get(9)?,
    })
}

fn item(db: &Connection, position: i64) -> Result<Option<HistoryItem>> {
    let block = block_of(position);
    if position <= first_id(block) + MIDDLE {
        return Ok(transaction(db, position)?.map(HistoryItem::Transaction));
    }
    let sql = format!(
        "SELECT batch, time, rows, min(paid, {}) FROM history_batches
         WHERE stream IN (SELECT id * 2 FROM history_addresses) AND last BETWEEN ? AND ? AND {} = ?",
        Luna::MAX.get(),
        batch_position()
    );
    row(db, &sql, [first_id(block), last_id(block), position], |row| {
        let (batch, time, payments, paid) = (row.get(0)?, row.field(1)?, row.get(2)?, row.field(3)?);
        Ok(HistoryItem::Batch(BatchGroup { batch, time, payments, paid }))
    })
}

fn transaction(db: &Connection, id: i64) -> Result<Option<Transaction>> {
    let sql = "SELECT hash, time, sender, recipient, value, fee, message, kind, executed, final, batch, label,
                      CASE kind WHEN 'contract' THEN (SELECT owner FROM contracts WHERE address = h.sender) END,
                      CASE kind WHEN 'staking' THEN (SELECT staker FROM history_stakers s WHERE s.hash = h.hash) END
               FROM history h WHERE id = ?";
    row(db, sql, [id], |row| {
        let kind = row.get_ref(7)?.as_str()?;
        Ok(Transaction {
            hash: row.field(0)?,
            block: Some(block_of(id)),
            time: row.field(1)?,
            sender: row.field(2)?,
            recipient: row.field(3)?,
            payer: row.optional(12)?,
            staker: row.optional(13)?,
            luna: row.field(4)?,
            fee: row.field(5)?,
            message: row.get(6)?,
            state: match (row.get(8)?, row.get(9)?) {
                (false, _) => TransactionState::Failed,
                (true, false) => TransactionState::Included,
                (true, true) => TransactionState::Final,
            },
            kind: TransactionKind::ALL
                .into_iter()
                .find(|it| it.name() == kind)
                .unwrap_or(TransactionKind::Payment),
            batch: row.get(10)?,
            label: row.get(11)?,
        })
    })
}
