//! A batch's receipt, as CSV.

use std::io::Write;

use purser_core::BatchId;
use purser_sheet::CsvWriter;

use super::BatchRow;
use super::Road;
use crate::{Error, Result};

const PAGE: u32 = 5_000;
const HEADER: [&str; 12] = [
    "line", "label", "address", "amount", "fee", "message", "state", "hash", "block", "time", "batch", "note",
];
const PLAIN_COLUMNS: usize = 10;

impl Road {
    /// Passes on each row of a batch's run with its batch, without holding them all in memory. Rows
    /// that an amendment has taken over or removed before they were sent are left out.
    pub fn for_each_receipt_row(
        &self,
        batch: BatchId,
        mut visit: impl FnMut(BatchId, BatchRow) -> Result<()>,
    ) -> Result<()> {
        for batch in self.run(batch)?.batches() {
            for offset in (0..self.batch(batch)?.counts.total()).step_by(PAGE as usize) {
                let mut rows = self.batch_rows(batch, None, offset, PAGE)?;
                rows.retain(|row| !row.dropped || row.state.is_released() || row.vouched.is_some());
                rows.into_iter().try_for_each(|row| visit(batch, row))?;
            }
        }
        Ok(())
    }

    /// Amounts and fees are in NIM, and times in UTC. Two more columns follow where a run has
    /// several batches, or the user's word stands in for a proof.
    pub fn write_report(&self, batch: BatchId, out: impl Write) -> Result<()> {
        let (run, ledger) = (self.run(batch)?, self.session.ledger()?);
        let is_plain = run.amended.is_empty() && !ledger.has_vouched_rows(batch)?;
        let columns = if is_plain { PLAIN_COLUMNS } else { HEADER.len() };
        let failed = || Error::io("write the receipt");
        let mut csv = CsvWriter::new(out).map_err(failed())?;
        csv.row(&HEADER[..columns]).map_err(failed())?;
        self.for_each_receipt_row(batch, |batch, row| {
            let note = note(&row);
            let cells = [
                row.line.to_string(),
                row.label,
                row.address.to_string(),
                row.luna.to_nim(),
                row.fee.to_nim(),
                row.message,
                row.state.to_string(),
                text(row.hash),
                text(row.block),
                text(row.time.map(crate::utc)),
                batch.to_string(),
                note,
            ];
            csv.row(&cells.each_ref().map(String::as_str)[..columns]).map_err(failed())
        })?;
        csv.finish().map_err(failed())
    }
}

fn note(row: &BatchRow) -> String {
    let vouched = row.vouched.map(|word| {
        format!(
            "Was unknown; settled as {} by the user's word at {}.",
            if word.paid { "paid" } else { "not paid" },
            crate::utc(word.time)
        )
    });
    let dropped = row.dropped.then(|| "Not in the corrected list.".to_owned());
    vouched.into_iter().chain(dropped).collect::<Vec<_>>().join(" ")
}

fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
