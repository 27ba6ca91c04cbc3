//! Reviewing and approving the proposal that Rust holds.

use purser_wallet::{
    Credential,
    pay::{BatchRow, OtherAmount, Review},
};

use crate::{App, Result, commands::MOST_ROWS, guard::Task, paying::Approve};

pub fn approval_review(_app: &App, task: Task<Approve>) -> Result<Review> {
    Ok(task.0.lock().review().clone())
}

pub fn approval_rows(app: &App, task: Task<Approve>, offset: u32, limit: u32) -> Result<Vec<BatchRow>> {
    app.with_names(task.0.lock().rows(offset, limit.min(MOST_ROWS)))
}

/// Whom an amendment does not pay, because they have got another amount.
pub fn approval_other_amounts(_app: &App, task: Task<Approve>) -> Result<Vec<OtherAmount>> {
    Ok(task.0.lock().other_amounts().to_vec())
}

pub fn approve(_app: &App, task: Task<Approve>, credential: Credential) -> Result<()> {
    let batch = task.0.lock().approve(&credential)?;
    task.finish(batch);
    Ok(())
}
