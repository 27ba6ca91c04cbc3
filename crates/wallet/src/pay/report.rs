//! A batch's receipt, as CSV.

use std::io::Write;

use purser_core::{BatchId, Luna};
use purser_sheet::CsvWriter;

use super::{BatchRow, Road, Skipped};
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

    /// The rows that were left out of the newest list of a batch's run.
    pub fn receipt_skipped(&self, batch: BatchId) -> Result<Vec<Skipped>> {
        self.skipped_rows(self.run(batch)?.id(), 0, u32::MAX)
    }

    /// A payment list of the batch's skipped rows that are still owed.
    pub fn skipped_list(&self, batch: BatchId) -> Result<Vec<u8>> {
        let mut list = Vec::new();
        write_owed(&self.receipt_skipped(batch)?, &mut list).map_err(Error::io("write the list"))?;
        Ok(list)
    }

    /// Amounts and fees are in NIM, and times in UTC. Skipped rows come last. Two more columns follow
    /// where a run has several batches or skipped rows, or the user's word stands in for a proof.
    pub fn write_report(&self, batch: BatchId, out: impl Write) -> Result<()> {
        let (run, ledger) = (self.run(batch)?, self.session.ledger()?);
        let skipped = self.receipt_skipped(batch)?;
        let is_plain = run.amended.is_empty() && skipped.is_empty() && !ledger.has_vouched_rows(batch)?;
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
        for Skipped { row, taken_by } in skipped {
            let note = match taken_by {
                Some(later) => format!("Batch {later} has taken it over."),
                None if row.owed => "Skipped before the approval, and not paid.".to_owned(),
                None => "Skipped as paid already, or as a repeated line.".to_owned(),
            };
            let (line, amount) = (row.line.to_string(), text(row.luna.map(Luna::to_nim)));
            let batch = run.id().to_string();
            csv.row(&[
                &line,
                &row.label,
                &row.address,
                &amount,
                "",
                &row.message,
                "skipped",
                "",
                "",
                "",
                &batch,
                &note,
            ])
            .map_err(failed())?;
        }
        csv.finish().map_err(failed())
    }
}

/// The skipped rows that are owed, as a list to be mended and paid.
fn write_owed(skipped: &[Skipped], out: impl Write) -> std::io::Result<()> {
    let mut csv = CsvWriter::new(out)?;
    csv.row(&["address", "amount", "message", "label"])?;
    for Skipped { row, .. } in skipped.iter().filter(|row| row.is_owed()) {
        // With all five decimals, so that the mark cannot be taken for one of thousands.
        let amount =
            row.luna.map(|luna| format!("{}.{:05}", luna.get() / Luna::PER_NIM, luna.get() % Luna::PER_NIM));
        csv.row(&[&row.address, &text(amount), &row.message, &row.label])?;
    }
    csv.finish()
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
