//! A batch's receipt, as CSV.

use std::io::Write;

use purser_core::{BatchId, Luna, Money, Price};
use purser_sheet::{CsvWriter, Field};

use super::{BatchRow, Road, Skipped};
use crate::{Error, Result};

const PAGE: u32 = 5_000;
const HEADER: [&str; 17] = [
    "line", "label", "address", "amount", "fee", "message", "state", "hash", "block", "time", "batch",
    "note", "restake", "agreed", "currency", "price", "rounding",
];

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
    /// where a run has several batches or skipped rows, or the user's word stands in for a proof; then one
    /// where it has restaked rows; and four where its amounts were agreed in another currency.
    pub fn write_report(&self, batch: BatchId, out: impl Write) -> Result<()> {
        let (run, ledger) = (self.run(batch)?, self.session.ledger()?);
        let (skipped, batches) = (self.receipt_skipped(batch)?, ledger.run_batches(batch)?);
        let is_plain = run.amended.is_empty() && skipped.is_empty() && !ledger.has_vouched_rows(batch)?;
        let (mut restakes, mut converts) = (false, false);
        for batch in &batches {
            let has = ledger.restakes_and_converts(batch.id)?;
            (restakes, converts) = (restakes || has.0, converts || has.1);
        }
        let is_shown = |column: usize| match column {
            0..10 => true,
            10..12 => !is_plain,
            12 => restakes,
            _ => converts,
        };
        let failed = || Error::io("write the receipt");
        let mut csv = CsvWriter::new(out).map_err(failed())?;
        let mut write = |cells: [String; HEADER.len()]| {
            let shown = cells.iter().enumerate().filter(|&(column, _)| is_shown(column));
            // Only the rounding has a sign.
            let fields = shown
                .map(|(column, cell)| if column == 16 { Field::Number(cell) } else { Field::Text(cell) });
            csv.fields(&Vec::from_iter(fields)).map_err(failed())
        };
        let price_of = |id| batches.iter().find(|batch| batch.id == id).and_then(|batch| batch.price);
        write(HEADER.map(str::to_owned))?;
        self.for_each_receipt_row(batch, |batch, row| {
            let (note, price) = (note(&row), price_of(batch));
            let rounding =
                price.zip(row.agreed).map(|(price, agreed)| price.conversion(agreed, row.luna).rounding);
            write([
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
                yes_or_no(row.restake),
                text(row.agreed.map(Money::amount)),
                text(row.agreed.map(|agreed| agreed.currency)),
                text(price.map(Price::amount)),
                text(rounding.as_deref().map(|rounding| rounding.trim_start_matches('+'))),
            ])
        })?;
        for Skipped { row, taken_by } in skipped {
            let note = match taken_by {
                Some(later) => format!("Batch {later} has taken it over."),
                None if row.owed => "Skipped before the approval, and not paid.".to_owned(),
                None if row.left_out => "Left out by the selection of rows.".to_owned(),
                None => "Skipped as paid already, or as a repeated line.".to_owned(),
            };
            write([
                row.line.to_string(),
                row.label,
                row.address,
                text(row.luna.map(Luna::to_nim)),
                String::new(),
                row.message,
                "skipped".to_owned(),
                String::new(),
                String::new(),
                String::new(),
                run.id().to_string(),
                note,
                yes_or_no(row.restake),
                text(row.agreed.map(Money::amount)),
                text(row.agreed.map(|agreed| agreed.currency)),
                text(price_of(run.id()).map(Price::amount)),
                String::new(),
            ])?;
        }
        csv.finish().map_err(failed())
    }
}

/// The skipped rows that are owed, as a list to be mended and paid.
fn write_owed(skipped: &[Skipped], out: impl Write) -> std::io::Result<()> {
    let owed = || skipped.iter().filter(|row| row.is_owed()).map(|skipped| &skipped.row);
    let currency = owed().find_map(|row| row.agreed).map(|agreed| agreed.currency);
    let amount = currency.map_or("amount".to_owned(), |currency| format!("amount ({currency})"));
    let columns = 4 + usize::from(owed().any(|row| row.restake));
    let mut csv = CsvWriter::new(out)?;
    csv.row(&["address", &amount, "message", "label", "restake"][..columns])?;
    for row in owed() {
        // With all five decimals, so that the mark cannot be taken for one of thousands.
        let figure = if currency.is_some() { row.agreed.map(Money::figure) } else { row.luna };
        let amount = figure.map(|it| format!("{}.{:05}", it.get() / Luna::PER_NIM, it.get() % Luna::PER_NIM));
        let cells = [&row.address, &text(amount), &row.message, &row.label, &yes_or_no(row.restake)];
        csv.row(&cells.map(String::as_str)[..columns])?;
    }
    csv.finish()
}

fn yes_or_no(is_so: bool) -> String {
    if is_so { "yes" } else { "no" }.to_owned()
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
