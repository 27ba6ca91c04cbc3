//! How far each address's receipts have been listed and proven. Every step is stored with its
//! result, so a sync that is cut off goes on where it was.

use purser_core::{Address, Hash, Proven, Receipt, ReceiptPage};
use rusqlite::Connection;

use super::record::{enter, store_all, stored, take_known};
use crate::{
    Ledger,
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

/// After so many tries a receipt waits for [`Ledger::retry_backlog`].
const TRIES: u32 = 3;

/// A listing that goes on below the receipt `after`, down to the block `floor`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gap {
    pub address: Address,
    pub after: Receipt,
    /// `after` is in a final block. If not, a revert can take it away.
    pub firm: bool,
    floor: u32,
}

/// How complete the history of one address is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Coverage {
    /// It has been listed down to its beginning.
    pub listed: bool,
    /// Receipts that wait for their proof.
    pub waiting: u32,
    /// Receipts that no peer has proven, after several tries.
    pub unproven: u32,
    /// When last compared, its transactions did not add up to its proven balance.
    pub unexplained: bool,
}

impl Ledger {
    /// From now on, stored transactions get entries for these addresses.
    pub fn follow_history(&self, addresses: &[Address]) -> Result<()> {
        self.db.write(|db| addresses.iter().try_for_each(|&address| follow(db, address).map(drop)))
    }

    /// Stores the newest page of an address's receipts, and leaves a gap if it does not reach what was
    /// listed before. The next listing goes down to `next_floor`, which must be in a final block.
    pub fn record_newest(&self, address: Address, page: &ReceiptPage, next_floor: u32) -> Result<()> {
        self.db.write(|db| {
            let (owner, floor) = follow(db, address)?;
            // If they are on chain, this listing finds them again.
            run(db, "DELETE FROM history_backlog WHERE owner = ? AND block >= ?", (owner, floor))?;
            run(db, "UPDATE history_addresses SET floor = ? WHERE id = ?", (next_floor, owner))?;
            record_page(db, owner, floor, page, next_floor)
        })
    }

    /// Stores the page that follows a gap's receipt.
    pub fn record_older(&self, gap: &Gap, page: &ReceiptPage, final_height: u32) -> Result<()> {
        self.db.write(|db| {
            let owner = follow(db, gap.address)?.0;
            // Another process, or a rescan, may have moved the gap while the page was fetched.
            let sql = "SELECT 1 FROM history_gaps WHERE owner = ? AND floor = ? AND after = ?";
            match row(db, sql, (owner, gap.floor, Sql(gap.after.hash)), |_| Ok(()))? {
                Some(()) => record_page(db, owner, gap.floor, page, final_height),
                None => Ok(()),
            }
        })
    }

    /// For a gap whose receipt is gone: the next listing from the top covers it instead.
    pub fn reopen_gap(&self, gap: &Gap) -> Result<()> {
        self.db.write(|db| {
            let owner = follow(db, gap.address)?.0;
            run(db, "DELETE FROM history_gaps WHERE owner = ? AND floor = ?", (owner, gap.floor))?;
            // A floor of 0 would count as listed.
            let sql = "UPDATE history_addresses SET floor = nullif(min(floor, ?), 0) WHERE id = ?";
            run(db, sql, (gap.floor, owner)).map(drop)
        })
    }

    /// Newest first.
    pub fn history_gaps(&self) -> Result<Vec<Gap>> {
        let sql = "SELECT address, after, block, firm, g.floor
                   FROM history_gaps g JOIN history_addresses a ON a.id = owner ORDER BY block DESC";
        self.db.read(|db| {
            rows(db, sql, [], |row| {
                let after = Receipt { hash: row.field(1)?, block: row.get(2)? };
                Ok(Gap { address: row.field(0)?, after, firm: row.get(3)?, floor: row.get(4)? })
            })
        })
    }

    /// The receipts to prove next, newest first: the untried ones, or with `again` those that failed.
    pub fn history_backlog(&self, again: bool, limit: u32) -> Result<Vec<Receipt>> {
        let sql = "SELECT hash, block FROM history_backlog WHERE tries BETWEEN ? AND ?
                   ORDER BY tries, block DESC, rowid LIMIT ?";
        let values = if again { [1, TRIES - 1, limit] } else { [0, 0, limit] };
        self.db
            .read(|db| rows(db, sql, values, |row| Ok(Receipt { hash: row.field(0)?, block: row.get(1)? })))
    }

    /// Stores the proofs, and counts a try for the rest of `asked`. Returns the new transactions.
    pub fn record_tried(&self, asked: &[Receipt], proven: &[Proven]) -> Result<Vec<Proven>> {
        self.db.write(|db| {
            let new = store_all(db, proven)?;
            for receipt in asked {
                run(db, "UPDATE history_backlog SET tries = tries + 1 WHERE hash = ?", [Sql(receipt.hash)])?;
            }
            Ok(new)
        })
    }

    /// Gives the receipts that were given up on one more try.
    pub fn retry_backlog(&self) -> Result<()> {
        let sql = "UPDATE history_backlog SET tries = ?1 - 1 WHERE tries >= ?1";
        self.db.write(|db| run(db, sql, [TRIES]).map(drop))
    }

    /// Has every address listed again from the top to its beginning. What is stored stays.
    pub fn rescan_history(&self) -> Result<()> {
        let sql = "DELETE FROM history_gaps; DELETE FROM history_backlog;
                   UPDATE history_addresses SET floor = NULL, unexplained = 0;";
        self.db.write(|db| Ok(db.execute_batch(sql)?))
    }

    /// Has the next listing of one address go down to its beginning.
    pub fn relist(&self, address: Address) -> Result<()> {
        let sql = "UPDATE history_addresses SET floor = NULL WHERE address = ?";
        self.db.write(|db| run(db, sql, [Sql(address)]).map(drop))
    }

    pub fn set_unexplained(&self, address: Address, unexplained: bool) -> Result<()> {
        let sql = "UPDATE history_addresses SET unexplained = ?1 WHERE address = ?2 AND unexplained != ?1";
        self.db.write(|db| run(db, sql, (unexplained, Sql(address))).map(drop))
    }

    /// One for each address.
    pub fn history_coverage(&self, addresses: &[Address]) -> Result<Vec<Coverage>> {
        let sql = "SELECT floor IS NOT NULL AND NOT EXISTS (SELECT 1 FROM history_gaps WHERE owner = a.id),
                          (SELECT count(*) FROM history_backlog WHERE tries < ?2 AND owner = a.id),
                          (SELECT count(*) FROM history_backlog WHERE tries >= ?2 AND owner = a.id), unexplained
                   FROM history_addresses a WHERE address = ?1";
        let read = |row: &rusqlite::Row<'_>| {
            Ok(Coverage {
                listed: row.get(0)?,
                waiting: row.get(1)?,
                unproven: row.get(2)?,
                unexplained: row.get(3)?,
            })
        };
        self.db.read(|db| {
            let one = |&address| row(db, sql, (Sql(address), TRIES), read).map(Option::unwrap_or_default);
            addresses.iter().map(one).collect()
        })
    }
}

/// The address's id and floor.
fn follow(db: &Connection, address: Address) -> Result<(i64, u32)> {
    let sql = "SELECT id, coalesce(floor, 0) FROM history_addresses WHERE address = ?";
    if let Some(known) = row(db, sql, [Sql(address)], |row| Ok((row.get(0)?, row.get(1)?)))? {
        return Ok(known);
    }
    run(db, "INSERT INTO history_addresses (address) VALUES (?)", [Sql(address)])?;
    Ok((db.last_insert_rowid(), 0))
}

/// The whole page is used, also below the floor: that overlap catches what an earlier peer left out.
fn record_page(db: &Connection, owner: i64, floor: u32, page: &ReceiptPage, final_height: u32) -> Result<()> {
    for &receipt in &page.receipts {
        if take_known(db, receipt, false)? {
            ensure_entry(db, owner, receipt.hash)?;
        } else {
            let sql = "INSERT INTO history_backlog (owner, hash, block) VALUES (?1, ?2, ?3)
                       ON CONFLICT DO UPDATE SET block = ?3, tries = 0 WHERE block != ?3";
            run(db, sql, (owner, Sql(receipt.hash), receipt.block))?;
        }
    }
    match page.receipts.last().filter(|last| page.more && last.block >= floor) {
        Some(last) => {
            let values = (owner, floor, Sql(last.hash), last.block, last.block <= final_height);
            run(db, "INSERT OR REPLACE INTO history_gaps VALUES (?, ?, ?, ?, ?)", values)
        }
        None => run(db, "DELETE FROM history_gaps WHERE owner = ? AND floor = ?", (owner, floor)),
    }
    .map(drop)
}

/// The transaction may have been stored for another address, before this one was followed.
fn ensure_entry(db: &Connection, owner: i64, hash: Hash) -> Result<()> {
    let Some(known) = stored(db, hash)? else { return Ok(()) };
    let sql = "SELECT 1 FROM history_entries WHERE stream IN (?1 * 2, ?1 * 2 + 1) AND id = ?2";
    row(db, sql, (owner, known.id), |_| Ok(()))?.map_or_else(|| enter(db, known.id), Ok)
}
