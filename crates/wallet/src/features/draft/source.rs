//! Where a draft comes from, and the lists that Purser writes.

use std::{
    fs::File,
    io::{self, Read, Write},
    path::Path,
    sync::Arc,
};

use purser_core::{BatchId, runs::RECENT_MILLIS};
use purser_sheet::{
    AddressBook, CsvWriter, MAX_BYTES, MAX_ROWS, Options, Problem, ProblemCode, Purpose, Row, Sheet,
};

use super::{Draft, Terms};
use crate::{Error, Result, Wallet, base::clock::now, pay::BatchKind};

const HEADER: [&str; 4] = ["Address", "Amount (NIM)", "Message (public)", "Label (private)"];

/// The bytes of a list, or the problem that it is too large, which is told without reading it.
pub fn read_file(path: &Path) -> Result<std::result::Result<Vec<u8>, Problem>> {
    let read = || {
        let file = File::open(path)?;
        match usize::try_from(file.metadata()?.len()) {
            Ok(size @ ..=MAX_BYTES) => read_limited(file, size),
            _ => Ok(Err(Problem::too_large())),
        }
    };
    read().map_err(|error| {
        Error::refused("unreadable_file", format!("Cannot read {}: {error}", path.display()))
    })
}

/// The same for a stream of about `expected` bytes, which may never end.
pub fn read_limited(
    mut input: impl Read,
    expected: usize,
) -> io::Result<std::result::Result<Vec<u8>, Problem>> {
    let mut bytes = Vec::with_capacity(expected);
    input.by_ref().take(MAX_BYTES as u64).read_to_end(&mut bytes)?;
    let has_more = bytes.len() == MAX_BYTES && io::copy(&mut input.take(1), &mut io::sink())? > 0;
    Ok(if has_more { Err(Problem::too_large()) } else { Ok(bytes) })
}

/// An empty list to fill in. Its example is a comment, so it can never be paid.
pub fn write_template(out: impl Write) -> io::Result<()> {
    let mut writer = CsvWriter::new(out)?;
    writer.row(&HEADER)?;
    writer.row(&["# Example: NQ…", "1250.5", "Invoice 7", "Design"])?;
    writer.finish()
}

impl Wallet {
    /// Reads a file for review. It fails if the file gives the user nothing to mend or to answer.
    pub fn draft(&self, name: &str, bytes: Vec<u8>, terms: Terms) -> Result<Draft> {
        let mut draft = read(name, Arc::new(bytes), Options::default(), terms, &self.address_book()?)?;
        self.compare_with_recent(&mut draft)?;
        Ok(draft)
    }

    /// For a list that has been read already, and will not be read in another way.
    pub fn draft_of_sheet(&self, sheet: Sheet, terms: Terms) -> Result<Draft> {
        let mut draft = Draft::unreviewed("", sheet, terms);
        self.compare_with_recent(&mut draft)?;
        Ok(draft)
    }

    /// Reads the draft's file in another way. Skips and edits stay with their lines.
    pub fn redraft(&self, draft: &Draft, options: Options) -> Result<Draft> {
        let source =
            draft.source.clone().ok_or_else(|| Error::refused("no_file", "This list is not from a file"))?;
        let mut next = read(&draft.name, source, options, draft.terms.clone(), &self.address_book()?)?;
        if next.reading.sheet == draft.reading.sheet && draft.has_changes() {
            if next.entries.is_empty() {
                // There would be no rows to hold the changes.
                return Err(first_error(&next.found));
            }
            next.keep_changes_of(draft);
        }
        next.contracts.clone_from(&draft.contracts);
        self.compare_with_recent(&mut next)?;
        Ok(next)
    }

    /// The rows of a past batch, with its sender and fee, as the start of a new one.
    pub fn draft_from_batch(&self, id: BatchId) -> Result<Draft> {
        const PAGE: u32 = 20_000;
        let batch = self.road().batch(id)?;
        if !matches!(batch.kind, BatchKind::List | BatchKind::Send | BatchKind::Cold) {
            return Err(Error::refused("not_a_list", format!("Batch {id} is not a list of plain payments")));
        }
        let mut terms = Terms {
            sender: self.sender(Some(batch.sender)).or_else(|_| self.sender(None)).ok(),
            ..Terms::default()
        };
        let mut sheet = Sheet::default();
        for offset in (0..batch.counts.total().min(MAX_ROWS as u32)).step_by(PAGE as usize) {
            for (line, row) in (offset + 1..).zip(self.road().batch_rows(id, None, offset, PAGE)?) {
                terms.fee = row.fee;
                sheet.rows.push(Row {
                    line,
                    address: row.address,
                    luna: row.luna,
                    message: row.message,
                    label: row.label,
                });
            }
        }
        let name = if batch.name.is_empty() { format!("Batch {id}") } else { batch.name };
        Ok(Draft { name, ..self.draft_of_sheet(sheet, terms)? })
    }

    /// Warns of the rows whose address and amount are in a recent or unfinished batch.
    pub fn compare_with_recent(&self, draft: &mut Draft) -> Result<()> {
        draft.recent = self.session().ledger()?.recent_payments(now().saturating_sub(RECENT_MILLIS))?;
        draft.recent.sort_unstable();
        draft.review();
        Ok(())
    }
}

fn read(
    name: &str,
    source: Arc<Vec<u8>>,
    options: Options,
    terms: Terms,
    names: &AddressBook,
) -> Result<Draft> {
    let sheet = purser_sheet::read_as(&source, &options, Purpose::Payments(names)).into_payments();
    let has_addresses = sheet.reading.columns.iter().any(|column| column.role.is_some());
    let is_hopeless =
        |problem: &Problem| matches!(problem.code, ProblemCode::Empty | ProblemCode::TooManyRows);
    if sheet.question.is_none()
        && sheet.is_refused()
        && (!has_addresses || sheet.problems.iter().any(is_hopeless))
    {
        return Err(first_error(&sheet.problems));
    }
    Ok(Draft { source: Some(source), options, ..Draft::unreviewed(name, sheet, terms) })
}

fn first_error(problems: &[Problem]) -> Error {
    let first = problems.iter().find(|problem| problem.is_error());
    Error::refused(
        "list_refused",
        first.map(|problem| problem.without_flags().to_string()).unwrap_or_default(),
    )
}

impl Draft {
    /// Writes the payments as they stand, as a list that reads back the same.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let mut writer = CsvWriter::new(out)?;
        writer.row(&HEADER)?;
        for (entry, address, luna) in self.payments() {
            writer.row(&[&address.to_string(), &luna.to_nim(), self.message_of(entry), &entry.label])?;
        }
        writer.finish()
    }
}
