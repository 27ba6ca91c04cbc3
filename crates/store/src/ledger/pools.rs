//! A pool's periods, with the rewards that each covered and each staker's share.

use purser_core::{
    Address, BatchId, PaymentState,
    payer::Anchor,
    pool::{Payout, Period, Reward, Share},
};
use rusqlite::{Connection, Row, params};

use super::{Ledger, PaymentId, approvals::approve};
use crate::{
    column::{Fields, Sql, listed},
    database::{row, rows, run},
    error::Result,
};

const SHARE: &str =
    "staker, stake, counted, share, carried_in, returned, payout, carried, dropped, way, line";

#[derive(Clone, Debug)]
pub struct NewPeriod {
    pub period: Period,
    pub anchor: Anchor,
    pub rewards: Vec<Reward>,
    pub shares: Vec<Share>,
    /// The unpaid rows of earlier batches that it takes over.
    pub returned: Vec<PaymentId>,
}

impl Ledger {
    /// The last period of each pool, the newest first.
    pub fn pools(&self) -> Result<Vec<Period>> {
        let sql = "SELECT summary FROM pool_periods
                   WHERE id IN (SELECT max(id) FROM pool_periods GROUP BY validator) ORDER BY id DESC";
        self.db.read(|db| rows(db, sql, [], |row| period(row, 0)))
    }

    /// The period of this number, or else the last.
    pub fn pool_period(&self, validator: Address, number: Option<u32>) -> Result<Option<(Period, Anchor)>> {
        let sql = "SELECT summary, anchor_height, anchor_balance FROM pool_periods WHERE validator = ?1
                   AND number = coalesce(?2, (SELECT max(number) FROM pool_periods WHERE validator = ?1))";
        let read =
            |row: &Row<'_>| Ok((period(row, 0)?, Anchor { height: row.get(1)?, balance: row.field(2)? }));
        self.db.read(|db| row(db, sql, (Sql(validator), number), read))
    }

    /// Newest first.
    pub fn pool_periods(&self, validator: Address, offset: u32, limit: u32) -> Result<Vec<Period>> {
        let sql =
            "SELECT summary FROM pool_periods WHERE validator = ? ORDER BY number DESC LIMIT ? OFFSET ?";
        self.db.read(|db| rows(db, sql, (Sql(validator), limit, offset), |row| period(row, 0)))
    }

    pub fn pool_shares(&self, validator: Address, number: u32) -> Result<Vec<Share>> {
        let sql = format!(
            "SELECT {SHARE} FROM pool_periods CROSS JOIN pool_shares ON period = id
             WHERE validator = ? AND number = ? ORDER BY staker"
        );
        self.db.read(|db| rows(db, &sql, (Sql(validator), number), share))
    }

    /// Oldest first.
    pub fn shares_of_staker(&self, validator: Address, staker: Address) -> Result<Vec<(Period, Share)>> {
        let sql = format!(
            "SELECT {SHARE}, summary FROM pool_periods CROSS JOIN pool_shares ON period = id
             WHERE validator = ? AND staker = ? ORDER BY number"
        );
        self.db.read(|db| {
            rows(db, &sql, (Sql(validator), Sql(staker)), |row| Ok((period(row, 11)?, share(row)?)))
        })
    }

    /// The pool's batches with a row that is neither final nor taken over, oldest first.
    pub fn open_pool_batches(&self, validator: Address) -> Result<Vec<BatchId>> {
        let open: Vec<_> =
            PaymentState::ALL.into_iter().filter(|&state| state != PaymentState::Final).collect();
        let sql = format!(
            "SELECT DISTINCT p.batch FROM batch_counts c CROSS JOIN pool_periods p ON p.batch = c.batch
             WHERE c.rows > 0 AND c.rows > c.dropped_rows AND c.state IN ({}) AND p.validator = ? ORDER BY 1",
            listed(&open)
        );
        self.db.read(|db| rows(db, &sql, [Sql(validator)], |row| row.get(0)))
    }

    /// For a period that pays nothing. False, and nothing is stored, if the books have moved on since it
    /// was worked out.
    pub fn record_period(&self, new: &NewPeriod) -> Result<bool> {
        self.db.write(|db| Ok(is_next(db, new)? && insert(db, new, None).map(|()| true)?))
    }

    /// The same, in one step with the approval of its batch.
    pub fn approve_period(&self, batch: BatchId, new: &NewPeriod, present: Anchor, now: u64) -> Result<bool> {
        self.db.write(|db| {
            Ok(is_next(db, new)?
                && approve(db, batch, present, now)?
                && insert(db, new, Some(batch)).map(|()| true)?)
        })
    }
}

fn is_next(db: &Connection, new: &NewPeriod) -> Result<bool> {
    let sql = "SELECT coalesce(max(number), 0) + 1 FROM pool_periods WHERE validator = ?";
    if row(db, sql, [Sql(new.period.validator)], |row| row.get(0))? != Some(new.period.number) {
        return Ok(false);
    }
    let sql = format!(
        "SELECT 1 FROM payments WHERE id = ? AND NOT dropped AND state IN ({})",
        listed(&PaymentState::UNPAID)
    );
    for payment in &new.returned {
        if row(db, &sql, [payment.0], |_| Ok(()))?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}

fn insert(db: &Connection, new: &NewPeriod, batch: Option<BatchId>) -> Result<()> {
    let NewPeriod { period, anchor, rewards, shares, returned } = new;
    // This period tells how they ended.
    let report = "UPDATE batches SET acknowledged = 1 WHERE id = (
                      SELECT batch FROM pool_periods WHERE validator = ? AND number = ? - 1)";
    run(db, report, (Sql(period.validator), period.number))?;
    let summary = serde_json::to_string(&Period { batch, ..period.clone() })?;
    run(
        db,
        "INSERT INTO pool_periods VALUES (NULL, ?, ?, ?, ?, ?, ?)",
        (Sql(period.validator), period.number, batch, anchor.height, Sql(anchor.balance), summary),
    )?;
    let id = db.last_insert_rowid();
    for reward in rewards {
        run(
            db,
            "INSERT INTO pool_rewards VALUES (?, ?, ?, ?)",
            (Sql(reward.hash), id, reward.block, Sql(reward.luna)),
        )?;
    }
    let sql =
        format!("INSERT INTO pool_shares (period, {SHARE}) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)");
    for share in shares {
        let values = params![
            id,
            Sql(share.address),
            Sql(share.stake_luna),
            Sql(share.counted_luna),
            Sql(share.share_luna),
            Sql(share.carried_in_luna),
            Sql(share.returned_luna),
            Sql(share.payout_luna),
            Sql(share.carried_luna),
            Sql(share.dropped_luna),
            share.payout.name(),
            share.line
        ];
        run(db, &sql, values)?;
    }
    returned.iter().try_for_each(|payment| {
        run(db, "UPDATE payments SET dropped = 1 WHERE id = ?", [payment.0]).map(drop)
    })
}

fn period(row: &Row<'_>, column: usize) -> rusqlite::Result<Period> {
    serde_json::from_str(row.get_ref(column)?.as_str()?).map_err(|error| {
        rusqlite::Error::FromSqlConversionFailure(column, rusqlite::types::Type::Text, error.into())
    })
}

fn share(row: &Row<'_>) -> rusqlite::Result<Share> {
    let way = row.get_ref(9)?.as_str()?;
    Ok(Share {
        address: row.field(0)?,
        stake_luna: row.field(1)?,
        counted_luna: row.field(2)?,
        share_luna: row.field(3)?,
        carried_in_luna: row.field(4)?,
        returned_luna: row.field(5)?,
        payout_luna: row.field(6)?,
        carried_luna: row.field(7)?,
        dropped_luna: row.field(8)?,
        payout: Payout::ALL.into_iter().find(|known| known.name() == way).unwrap_or(Payout::None),
        line: row.get(10)?,
    })
}
