//! A batch's receipt, as CSV.

use std::io::Write;

use purser_core::BatchId;
use purser_sheet::CsvWriter;

use super::BatchRow;
use super::Road;
use crate::{Error, Result};

const PAGE: u32 = 5_000;
const HEADER: [&str; 10] =
    ["line", "label", "address", "amount", "fee", "message", "state", "hash", "block", "time"];

impl Road {
    /// Passes every row of a batch to `visit`, without holding them all in memory.
    fn for_each_row(&self, batch: BatchId, mut visit: impl FnMut(BatchRow) -> Result<()>) -> Result<()> {
        let rows = self.batch(batch)?.counts.total();
        (0..rows).step_by(PAGE as usize).try_for_each(|offset| {
            self.batch_rows(batch, None, offset, PAGE)?.into_iter().try_for_each(&mut visit)
        })
    }

    /// Amounts and fees are in NIM, and times in UTC.
    pub fn write_report(&self, batch: BatchId, out: impl Write) -> Result<()> {
        self.batch(batch)?;
        let failed = || Error::io("write the receipt");
        let mut csv = CsvWriter::new(out).map_err(failed())?;
        csv.row(&HEADER).map_err(failed())?;
        self.for_each_row(batch, |row| {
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
            ];
            csv.row(&cells.each_ref().map(String::as_str)).map_err(failed())
        })?;
        csv.finish().map_err(failed())
    }
}

fn text(value: Option<impl ToString>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}
