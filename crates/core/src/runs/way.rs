//! What a user can do next.

use serde::Serialize;
use ts_rs::TS;

use crate::BatchId;

/// A way on from a refusal or an unfinished run. The command line words it as a command, and the
/// window as a button.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "way", content = "batch", rename_all = "camelCase")]
pub enum Way {
    /// Go on with the batch, or report it if it has ended.
    Resume(BatchId),
    /// Pay what it still owes.
    PayRest(BatchId),
    /// The same, with the rows whose payment a later batch has made too.
    PayRestAgain(BatchId),
    /// The same, with plain payments for the rows that can no longer be restaked.
    PayRestPlainly(BatchId),
    /// Export what a cold batch still owes.
    ExportRest(BatchId),
    /// Pay only the difference between the list and the batch.
    Amend(BatchId),
    /// Cancel its unreleased rows, which frees their funds.
    Stop(BatchId),
    /// Say what became of its `unknown` rows.
    Settle(BatchId),
    /// Leave the rest unpaid.
    Dismiss(BatchId),
    /// Pay every row of a finished run once more.
    Again,
    /// Pay every row as a run of its own, whatever earlier ones hold.
    NewRun,
}
