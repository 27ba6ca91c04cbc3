//! Who stands behind a contract in the history, and the older rows that were stored without that.

use purser_core::{AccountKind, Address, Proven, Receipt};
use rusqlite::Connection;

use super::{TransactionKind, block_of};
use crate::{
    Ledger,
    column::{Fields, Sql},
    database::{rows, run},
    error::Result,
    ledger::contracts,
};

/// A stored transaction of which a party is a contract, and it is not known which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unread {
    pub receipt: Receipt,
    pub sender: Address,
    pub recipient: Address,
}

impl Ledger {
    /// Each stays until its proof is given to [`Ledger::record_proven`].
    pub fn unread_transactions(&self, kind: TransactionKind) -> Result<Vec<Unread>> {
        let sql = "SELECT h.hash, h.id, sender, recipient FROM history_unread u
                   CROSS JOIN history h ON h.hash = u.hash WHERE u.kind = ? ORDER BY h.id DESC";
        self.db.read(|db| {
            rows(db, sql, [kind.name()], |row| {
                let receipt = Receipt { hash: row.field(0)?, block: block_of(row.get(1)?) };
                Ok(Unread { receipt, sender: row.field(2)?, recipient: row.field(3)? })
            })
        })
    }
}

pub(super) fn note(db: &Connection, tx: &Proven) -> Result<()> {
    if [tx.sender_kind, tx.recipient_kind] == [AccountKind::Basic; 2] {
        return Ok(());
    }
    contracts::note(db, tx)?;
    if let Some(staker) = tx.credited_staker() {
        run(db, "INSERT OR REPLACE INTO history_stakers VALUES (?, ?)", (Sql(tx.hash), Sql(staker)))?;
    }
    run(db, "DELETE FROM history_unread WHERE hash = ?", [Sql(tx.hash)]).map(drop)
}
