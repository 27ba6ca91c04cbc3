//! The user's word on rows whose outcome the chain has not shown.

use purser_wallet::{BatchId, pay::BatchRow};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    App, Error, Result,
    commands::MOST_ROWS,
    guard::{GuardTask, Task},
};

pub struct Settle {
    batch: BatchId,
    line: Option<u32>,
    rows: Vec<BatchRow>,
}

impl GuardTask for Settle {
    const VIEW: &str = "settle";
    /// How many rows were settled.
    type Outcome = u32;
}

#[derive(Serialize, TS)]
pub struct SettleReview {
    batch: BatchId,
    rows: u32,
}

impl Settle {
    pub fn of(app: &App, batch: BatchId, line: Option<u32>) -> Result<Settle> {
        let rows = app.wallet().road().unknown_rows(batch, line)?;
        if rows.is_empty() {
            return Err(changed());
        }
        Ok(Settle { batch, line, rows })
    }
}

pub fn settle_review(_app: &App, task: Task<Settle>) -> Result<SettleReview> {
    Ok(SettleReview { batch: task.batch, rows: task.rows.len() as u32 })
}

pub fn settle_rows(app: &App, task: Task<Settle>, offset: u32, limit: u32) -> Result<Vec<BatchRow>> {
    app.with_names(
        task.rows.iter().skip(offset as usize).take(limit.min(MOST_ROWS) as usize).cloned().collect(),
    )
}

/// The word covers the rows that were shown, and no others.
pub fn settle(app: &App, task: Task<Settle>, paid: bool) -> Result<()> {
    let road = app.wallet().road();
    if road.unknown_rows(task.batch, task.line)? != task.rows {
        return Err(changed());
    }
    let settled = road.vouch(task.batch, task.line, paid)?;
    task.finish(settled);
    Ok(())
}

fn changed() -> Error {
    Error::refused(
        "unknown_rows_changed",
        "The chain has shown more about these rows meanwhile. Nothing was recorded",
    )
}
