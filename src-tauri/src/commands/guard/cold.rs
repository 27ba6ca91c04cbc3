//! Signing an unsigned file, and sending a transaction that was signed elsewhere.

use purser_wallet::{
    BatchId, Credential,
    cold::{ColdReview, ColdSigning, RawReview, RawTransaction},
    pay::BatchRow,
};

use crate::{
    App, Result,
    commands::{MOST_ROWS, wallet::cold::save_path},
    guard::{GuardTask, Task},
};

pub struct SignFile(pub ColdSigning);

impl GuardTask for SignFile {
    const VIEW: &str = "sign-file";
    /// The name of the signed file.
    type Outcome = String;
}

pub struct Broadcast(pub RawTransaction);

impl GuardTask for Broadcast {
    const VIEW: &str = "broadcast";
    type Outcome = BatchId;
}

pub fn cold_review(_app: &App, task: Task<SignFile>) -> Result<ColdReview> {
    Ok(task.0.review().clone())
}

pub fn cold_rows(app: &App, task: Task<SignFile>, offset: u32, limit: u32) -> Result<Vec<BatchRow>> {
    app.with_names(task.0.rows(offset, limit.min(MOST_ROWS)))
}

pub fn cold_sign(app: &App, task: Task<SignFile>, credential: Credential) -> Result<()> {
    let signed = app.wallet().sign_unsigned(&task.0, &credential)?;
    let path = save_path(app, "signed.json")?;
    signed.save(&path)?;
    task.finish(path.file_name().unwrap_or_default().to_string_lossy().into_owned());
    Ok(())
}

pub fn broadcast_review(_app: &App, task: Task<Broadcast>) -> Result<RawReview> {
    Ok(task.0.review().clone())
}

pub fn broadcast_approve(app: &App, task: Task<Broadcast>) -> Result<()> {
    let (batch, _) = app.wallet().broadcast_raw(&task.0, None)?;
    task.finish(batch);
    Ok(())
}
