//! The one way that Purser writes CSV.

use std::io::{self, Write};

/// A cell of [`CsvWriter::fields`].
#[derive(Clone, Copy, Debug)]
pub enum Field<'a> {
    Text(&'a str),
    /// A plain decimal such as `-12.5`, which keeps its sign. Anything else is written as text.
    Number(&'a str),
}

/// Writes RFC 4180 with a UTF-8 byte-order mark, without which Excel takes the file for a code page.
/// Text that a spreadsheet would run as a formula gets an apostrophe first, which the reader removes.
pub struct CsvWriter<W: Write>(csv::Writer<W>);

impl<W: Write> CsvWriter<W> {
    pub fn new(mut out: W) -> io::Result<Self> {
        out.write_all("\u{feff}".as_bytes())?;
        Ok(CsvWriter::unmarked(out))
    }

    /// Without the byte-order mark, for programs that would take it for a part of the first heading.
    pub fn unmarked(out: W) -> Self {
        CsvWriter(csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).flexible(true).from_writer(out))
    }

    /// Writes a row of text. Numbers without a sign need nothing else.
    pub fn row(&mut self, cells: &[&str]) -> io::Result<()> {
        self.write(cells.iter().map(|cell| Field::Text(cell)))
    }

    /// Writes a row that may hold negative numbers.
    pub fn fields(&mut self, cells: &[Field]) -> io::Result<()> {
        self.write(cells.iter().copied())
    }

    pub fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }

    fn write<'a>(&mut self, cells: impl Iterator<Item = Field<'a>>) -> io::Result<()> {
        for cell in cells {
            match cell {
                Field::Number(text) if is_decimal(text) => self.0.write_field(text),
                Field::Text(text) | Field::Number(text) => self.0.write_field(defuse(text).as_bytes()),
            }
            .map_err(io_error)?;
        }
        self.0.write_record(None::<&[u8]>).map_err(io_error)
    }
}

/// Keeps the kind of the error, so that callers can tell a closed pipe from a full disk.
fn io_error(error: csv::Error) -> io::Error {
    match error.kind() {
        csv::ErrorKind::Io(inner) => io::Error::new(inner.kind(), error),
        _ => io::Error::other(error),
    }
}

fn is_decimal(text: &str) -> bool {
    let mut parts = text.strip_prefix('-').unwrap_or(text).splitn(2, '.');
    parts.all(|part| !part.is_empty() && crate::number::is_digits(part))
}

fn is_formula(text: &str) -> bool {
    text.trim_start_matches(|c: char| c == '\'' || c.is_whitespace()).starts_with(['=', '+', '-', '@'])
}

/// Where lists are separated by semicolons or tabs, Excel starts a new cell at each of those, and a
/// new row at a line break, whatever the quotes say. So what follows them is guarded too.
const CELL_STARTS: [char; 4] = [';', '\t', '\n', '\r'];

fn defuse(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for part in text.split_inclusive(CELL_STARTS) {
        if is_formula(part) {
            safe.push('\'');
        }
        safe.push_str(part);
    }
    safe
}

/// The text that [`CsvWriter`] was given for a cell.
pub(crate) fn restore(text: &str) -> std::borrow::Cow<'_, str> {
    if !text.contains('\'') {
        return text.into();
    }
    let parts = text.split_inclusive(CELL_STARTS);
    parts.map(|part| part.strip_prefix('\'').filter(|rest| is_formula(rest)).unwrap_or(part)).collect()
}
