//! Writing proven transactions, and undoing those of reverted blocks.

use purser_core::{AccountKind, BatchId, Hash, PaymentState, Proven, Receipt};
use rusqlite::{Connection, params};

use super::{DAY, MIDDLE, TransactionKind, block_of, first_id, last_id, parties};
use crate::{
    Ledger,
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

const CASHLINK_MARKS: [&[u8]; 2] = [&[0, 0x82, 0x80, 0x92, 0x87], &[0, 0x8b, 0x88, 0x8d, 0x8a]];

impl Ledger {
    /// Stores proofs, within a block newest first. Returns the transactions that were not known.
    pub fn record_proven(&self, proven: &[Proven]) -> Result<Vec<Proven>> {
        self.db.write(|db| store_all(db, proven))
    }

    /// Takes over what the payer has proven of these receipts, and returns those that still need a
    /// proof. With `must_be_final`, a proof from before finality is not enough.
    pub fn record_known(&self, receipts: &[Receipt], must_be_final: bool) -> Result<Vec<Receipt>> {
        self.db.write(|db| {
            let mut open = Vec::new();
            for &receipt in receipts {
                if !take_known(db, receipt, must_be_final)? {
                    open.push(receipt);
                }
            }
            Ok(open)
        })
    }

    /// The stored transactions at or below `final_height` that are not known to be final. Those that
    /// the payer has yet to prove final are left to it, if they are above the block `overdue`.
    pub fn awaiting_finality(&self, final_height: u32, overdue: u32, limit: u32) -> Result<Vec<Receipt>> {
        let sql = "SELECT h.hash, h.id FROM history h INDEXED BY history_tentative
                   LEFT JOIN transactions t ON t.hash = h.hash LEFT JOIN payments p ON p.id = t.payment
                   WHERE NOT h.final AND h.id <= ?1 AND (h.id <= ?2 OR p.state IS NOT 'included') LIMIT ?3";
        self.db.read(|db| {
            rows(db, sql, (last_id(final_height), last_id(overdue), limit), |row| {
                Ok(Receipt { hash: row.field(0)?, block: block_of(row.get(1)?) })
            })
        })
    }

    /// The lowest block with a stored transaction that is not known to be final.
    pub fn oldest_tentative(&self) -> Result<Option<u32>> {
        let sql = "SELECT id FROM history INDEXED BY history_tentative WHERE NOT final ORDER BY id LIMIT 1";
        self.db.read(|db| row(db, sql, [], |row| row.get(0).map(block_of)))
    }

    /// Removes the transactions from this block upward, except final ones. The next listing of each
    /// address covers those blocks again, so one that is still on chain comes back.
    pub fn undo_from(&self, block: u32) -> Result<usize> {
        self.db.write(|db| {
            list_again_from(db, block)?;
            run(db, "DELETE FROM history WHERE NOT final AND id >= ?", [first_id(block)])
        })
    }

    /// An earlier release stored the times from before the `genesis` block as peers give them, in seconds.
    pub fn mend_dates(&self, genesis: u32) -> Result<()> {
        let sql = "SELECT id FROM history INDEXED BY history_by_time WHERE time BETWEEN ?1 / 1000 AND ?1 - 1 AND id <= ?2";
        let misdated = |db: &Connection| {
            rows(db, sql, (Sql(Proven::EARLIEST), last_id(genesis)), |row| row.get::<_, i64>(0))
        };
        if self.db.read(misdated)?.is_empty() {
            return Ok(());
        }
        let leave = "DELETE FROM history_entries WHERE id = ?1 AND stream IN (
                         SELECT a.id * 2 + side FROM history h, history_addresses a, (SELECT 0 side UNION SELECT 1)
                         WHERE h.id = ?1 AND address IN (sender, recipient))";
        self.db.write(|db| {
            misdated(db)?.into_iter().try_for_each(|id| {
                run(db, leave, [id])?;
                run(db, "UPDATE history SET time = time * 1000 WHERE id = ?", [id])?;
                enter(db, id)
            })
        })
    }

    /// Removes single transactions, as [`Ledger::undo_from`] does.
    pub fn undo(&self, receipts: &[Receipt]) -> Result<()> {
        self.db.write(|db| {
            receipts.iter().try_for_each(|receipt| {
                list_again_from(db, receipt.block)?;
                run(db, "DELETE FROM history WHERE NOT final AND hash = ?", [Sql(receipt.hash)]).map(drop)
            })
        })
    }
}

fn list_again_from(db: &Connection, block: u32) -> Result<usize> {
    run(db, "UPDATE history_addresses SET floor = ?1 WHERE floor > ?1", [block])
}

pub(super) struct Stored {
    pub id: i64,
    executed: bool,
    is_final: bool,
}

pub(super) fn stored(db: &Connection, hash: Hash) -> Result<Option<Stored>> {
    row(db, "SELECT id, executed, final FROM history WHERE hash = ?", [Sql(hash)], |row| {
        Ok(Stored { id: row.get(0)?, executed: row.get(1)?, is_final: row.get(2)? })
    })
}

/// Whether the history now holds the receipt's transaction, without a new proof.
pub(super) fn take_known(db: &Connection, receipt: Receipt, must_be_final: bool) -> Result<bool> {
    let settles = |known: Stored| known.is_final || !must_be_final && block_of(known.id) == receipt.block;
    if stored(db, receipt.hash)?.is_some_and(settles) {
        return Ok(true);
    }
    // Without bytes it was signed by another copy of the wallet, perhaps with another fee.
    let sql = "SELECT p.time, p.state, b.sender, p.recipient, p.value, p.fee, p.data
               FROM signed_payments p JOIN batches b ON b.id = p.batch
               WHERE p.hash = ? AND p.block = ? AND p.state IN ('included', 'final', 'failed')
                 AND p.transfer IS NULL AND length(p.bytes) > 0";
    let paid = row(db, sql, (Sql(receipt.hash), receipt.block), |row| {
        let state: PaymentState = row.field(1)?;
        Ok(Proven {
            hash: receipt.hash,
            block: receipt.block,
            time: row.field(0)?,
            is_final: state != PaymentState::Included,
            executed: state != PaymentState::Failed,
            reward: false,
            sender: row.field(2)?,
            sender_kind: AccountKind::Basic,
            sender_owner: None,
            recipient: row.field(3)?,
            recipient_kind: AccountKind::Basic,
            value: row.field(4)?,
            fee: row.field(5)?,
            data: row.get(6)?,
        })
    })?;
    paid.filter(|paid| paid.is_final || !must_be_final)
        .map_or(Ok(false), |paid| store(db, &paid).map(|_| true))
}

pub(super) fn store_all(db: &Connection, proven: &[Proven]) -> Result<Vec<Proven>> {
    let mut new = Vec::new();
    for tx in proven {
        if store(db, tx)? {
            new.push(tx.clone());
        }
    }
    Ok(new)
}

/// Returns whether the hash is new.
fn store(db: &Connection, tx: &Proven) -> Result<bool> {
    run(db, "DELETE FROM history_backlog WHERE hash = ?", [Sql(tx.hash)])?;
    parties::note(db, tx)?;
    let known = stored(db, tx.hash)?;
    if let Some(known) = &known {
        if known.is_final || (block_of(known.id), known.executed) == (tx.block, tx.executed) {
            run(db, "UPDATE history SET final = 1 WHERE id = ? AND ?", (known.id, tx.is_final))?;
            return enter(db, known.id).map(|()| false);
        }
        run(db, "DELETE FROM history WHERE id = ?", [known.id])?;
    }
    let places = [first_id(tx.block), first_id(tx.block) + MIDDLE];
    let taken: Option<i64> =
        row(db, "SELECT id FROM history WHERE id BETWEEN ? AND ? ORDER BY id LIMIT 1", places, |row| {
            row.get(0)
        })?;
    let id = taken.map_or(places[1], |lowest| lowest - 1);
    let sql = "SELECT p.batch, p.label, (SELECT sum(rows) > 1 FROM batch_counts WHERE batch = p.batch)
               FROM transactions t JOIN payments p ON p.id = t.payment WHERE t.hash = ?";
    let (batch, label, grouped): (Option<BatchId>, String, bool) =
        row(db, sql, [Sql(tx.hash)], |row| Ok((row.get(0)?, row.get(1)?, row.get(2)?)))?.unwrap_or_default();
    let (kind, message) = describe(tx.reward, [tx.sender_kind, tx.recipient_kind], &tx.data);
    let values = params![
        id,
        Sql(tx.hash),
        Sql(tx.time),
        Sql(tx.sender),
        Sql(tx.recipient),
        Sql(tx.value),
        Sql(tx.fee),
        message,
        kind.name(),
        tx.executed,
        tx.is_final,
        batch,
        label,
        grouped
    ];
    run(db, "INSERT INTO history VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", values)?;
    enter(db, id).map(|()| known.is_none())
}

/// Gives a stored transaction the entries that it lacks, for the followed ones of its two addresses.
pub(super) fn enter(db: &Connection, id: i64) -> Result<()> {
    let sql = "SELECT message || iif(label = '', '', char(10) || label) FROM history WHERE id = ?";
    let words: String = row(db, sql, [id], |row| row.get(0))?.unwrap_or_default();
    const SIDES: [&str; 2] = [
        "INSERT INTO history_entries
         SELECT a.id * 2, h.id, ?2, value, recipient, time / ?3, -(executed * value + fee), iif(grouped, batch, NULL)
         FROM history h JOIN history_addresses a ON address = sender WHERE h.id = ?1 ON CONFLICT DO NOTHING",
        "INSERT INTO history_entries
         SELECT a.id * 2 + 1, h.id, ?2, value, sender, time / ?3, executed * value, NULL
         FROM history h JOIN history_addresses a ON address = recipient WHERE h.id = ?1 ON CONFLICT DO NOTHING",
    ];
    let words = words.to_lowercase();
    SIDES.iter().try_for_each(|sql| run(db, sql, (id, &words, Sql(DAY))).map(drop))
}

/// A transaction's kind and message, from the kinds of its sender and its recipient.
pub(super) fn describe(reward: bool, parties: [AccountKind; 2], data: &[u8]) -> (TransactionKind, &str) {
    let kind = match () {
        () if reward => TransactionKind::Reward,
        () if parties.contains(&AccountKind::Staking) => TransactionKind::Staking,
        () if parties != [AccountKind::Basic; 2] => TransactionKind::Contract,
        () if CASHLINK_MARKS.contains(&data) => TransactionKind::Cashlink,
        () => TransactionKind::Payment,
    };
    (kind, str::from_utf8(data).ok().filter(|_| parties[1] == AccountKind::Basic).unwrap_or_default())
}
