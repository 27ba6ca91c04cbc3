//! The Cashlinks that this wallet's keys made.

use purser_core::{Address, BatchId, Luna, PaymentState};
use rusqlite::{Connection, params};
use serde::Serialize;
use ts_rs::TS;

use super::Ledger;
use crate::{
    column::{Fields, Sql},
    database::{row, rows, run},
    error::Result,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum CashlinkState {
    /// Its payment is on its way.
    Funding,
    /// Its payment expired, failed or was cancelled.
    Unfunded,
    Unclaimed,
    Claimed,
    /// It is being taken back.
    Returning,
    Returned,
}

/// What can be shown of a Cashlink anywhere.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct CashlinkRecord {
    pub address: Address,
    pub label: String,
    pub message: String,
    pub luna: Luna,
    pub state: CashlinkState,
    /// The batch that filled it. Null for one that was found on chain.
    pub batch: Option<BatchId>,
    /// Milliseconds since 1970.
    #[ts(type = "number")]
    pub created_at: u64,
    /// The block that filled it, or the last in which this wallet took from it.
    #[serde(skip)]
    pub block: Option<u32>,
    /// The first address of the account whose key it has.
    #[serde(skip)]
    pub account: Address,
    /// The Hub's number for the picture that it shows with the link, or 0.
    #[serde(skip)]
    pub theme: u8,
}

pub struct NewCashlink<'a> {
    pub address: Address,
    pub account: Address,
    pub key_index: u32,
    pub label: &'a str,
    pub message: &'a str,
    pub luna: Luna,
    pub created_at: u64,
    pub theme: u8,
}

impl Ledger {
    /// Records one link for each row of a proposal, in order. They go with it if it is discarded.
    pub fn add_cashlinks(&self, batch: BatchId, links: &[NewCashlink<'_>]) -> Result<()> {
        self.db.write(|db| {
            let first: i64 =
                db.query_row("SELECT first_payment FROM batches WHERE id = ?", [batch], |row| row.get(0))?;
            (first..).zip(links).try_for_each(|(payment, link)| insert(db, link, Some(payment), None))
        })
    }

    /// Records the links that a search found, each with its block, and how far the search went.
    pub fn add_found_cashlinks(
        &self,
        links: &[(NewCashlink<'_>, u32)],
        senders: &[Address],
        height: u32,
    ) -> Result<()> {
        self.db.write(|db| {
            links.iter().try_for_each(|(link, block)| insert(db, link, None, Some(*block)))?;
            let note = "INSERT OR REPLACE INTO cashlink_searches VALUES (?, ?)";
            senders.iter().try_for_each(|&sender| run(db, note, (Sql(sender), height)).map(drop))
        })
    }

    pub fn cashlinks_searched_to(&self, sender: Address) -> Result<u32> {
        let sql = "SELECT height FROM cashlink_searches WHERE sender = ?";
        Ok(self.db.read(|db| row(db, sql, [Sql(sender)], |row| row.get(0)))?.unwrap_or(0))
    }

    pub fn last_cashlink_key(&self, account: Address) -> Result<Option<u32>> {
        let sql = "SELECT max(key_index) FROM cashlinks WHERE account = ?";
        Ok(self.db.read(|db| row(db, sql, [Sql(account)], |row| row.get(0)))?.flatten())
    }

    /// The newest batch first, and each batch in its own order.
    pub fn cashlinks(&self) -> Result<Vec<CashlinkRecord>> {
        let emptying = |states: &str| {
            format!(
                "EXISTS (SELECT 1 FROM batches e JOIN batch_counts n ON n.batch = e.id
                         WHERE e.sender = c.address AND e.approved_at IS NOT NULL AND n.rows > 0 AND n.state IN ({states}))"
            )
        };
        let sql = format!(
            "SELECT c.address, c.label, c.message, c.luna, p.batch, c.created_at,
                    coalesce((SELECT max(t.block) FROM batches e JOIN payments t ON t.id = e.first_payment AND +t.batch = e.id
                              WHERE e.sender = c.address), p.block, c.found_in),
                    c.account, p.state, c.holds, {}, {}, c.theme
             FROM cashlinks c LEFT JOIN payments p ON p.id = c.payment LEFT JOIN batches b ON b.id = p.batch
             WHERE c.payment IS NULL OR b.approved_at IS NOT NULL ORDER BY c.created_at DESC, c.id",
            emptying("'signed', 'sent'"),
            emptying("'included', 'final'"),
        );
        self.db.read(|db| {
            rows(db, &sql, [], |row| {
                Ok(CashlinkRecord {
                    address: row.field(0)?,
                    label: row.get(1)?,
                    message: row.get(2)?,
                    luna: row.field(3)?,
                    state: state(row.optional(8)?, row.optional(9)?, row.get(10)?, row.get(11)?),
                    batch: row.get(4)?,
                    created_at: row.field(5)?,
                    block: row.get(6)?,
                    account: row.field(7)?,
                    theme: row.get(12)?,
                })
            })
        })
    }

    /// Each balance must be from the link's own block or a later one.
    pub fn save_cashlink_balances(&self, balances: &[(Address, Luna)]) -> Result<()> {
        let sql = "UPDATE cashlinks SET holds = ?2 WHERE address = ?1 AND holds IS NOT ?2";
        self.db.write(|db| {
            balances.iter().try_for_each(|&(address, luna)| run(db, sql, (Sql(address), Sql(luna))).map(drop))
        })
    }
}

fn state(
    funding: Option<PaymentState>,
    holds: Option<Luna>,
    returning: bool,
    returned: bool,
) -> CashlinkState {
    match funding {
        Some(state) if PaymentState::UNPAID.contains(&state) => CashlinkState::Unfunded,
        Some(state) if PaymentState::RESERVED.contains(&state) => CashlinkState::Funding,
        _ if returning => CashlinkState::Returning,
        _ if returned => CashlinkState::Returned,
        _ if holds == Some(Luna::ZERO) => CashlinkState::Claimed,
        _ => CashlinkState::Unclaimed,
    }
}

fn insert(
    db: &Connection,
    link: &NewCashlink<'_>,
    payment: Option<i64>,
    found_in: Option<u32>,
) -> Result<()> {
    let sql = "INSERT INTO cashlinks (address, account, key_index, label, message, luna, created_at, payment, found_in, theme)
               VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    let NewCashlink { address, account, key_index, label, message, luna, created_at, theme } = *link;
    let values = params![
        Sql(address),
        Sql(account),
        key_index,
        label,
        message,
        Sql(luna),
        Sql(created_at),
        payment,
        found_in,
        theme
    ];
    run(db, sql, values).map(drop)
}
