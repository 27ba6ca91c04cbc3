//! Turns the bytes of a payment list into rows and problems.
//!
//! `text` and `workbook` turn bytes into a grid of cells; `list` finds the payments in that grid.
//! Where a file has two readings the result is a [`Question`], never a guess, and no line that could
//! be a payment is left out without a [`Problem`]. docs/payment-lists.md states the rules.

mod grid;
mod list;
mod number;
mod options;
mod problem;
mod recipient;
mod sheet;
mod text;
mod words;
mod workbook;
mod writer;

pub use list::{check_message, find_repeats};
pub use number::read_amount;
pub use options::{ColumnChoice, Columns, DecimalMark, Options, Separator, Unit};
pub use problem::{Problem, ProblemCode, Severity};
pub use recipient::{check_recipient, read_address};
pub use sheet::{
    Candidate, Column, ColumnRole, FaultyRow, FileFormat, Question, Reading, Rounding, Row, Sheet, TableRow,
};
pub use writer::{CsvWriter, Field};

use grid::Grid;

/// The largest file that is read, also after unzipping.
pub const MAX_BYTES: usize = 256 * 1024 * 1024;
/// The most payments in one list.
pub const MAX_ROWS: usize = 1_000_000;

/// Reads a payment list. Whatever is wrong with it is in [`Sheet::problems`].
pub fn read(bytes: &[u8], options: &Options) -> Sheet {
    let mut sheet = Sheet::default();
    let outcome = load(bytes, options, &mut sheet).and_then(|grid| list::read(&grid, options, &mut sheet));
    sheet.problems.extend(outcome.err());
    sheet.problems.sort_by_key(|problem| (problem.line, problem.severity));
    sheet
}

/// Reads any table with addresses in it, text or workbook, as trimmed cells. Blank rows are left out.
pub fn read_table(bytes: &[u8]) -> Result<Vec<TableRow>, Problem> {
    /// Unlike the grid, the result holds empty cells too, so its width needs a bound.
    const COLUMNS: u16 = 64;
    let grid = load(bytes, &Options::default(), &mut Sheet::default())?;
    let rows = grid.rows().map(|row| {
        let width = row.cells().map(|cell| cell.column + 1).max().unwrap_or(0).min(COLUMNS);
        TableRow { line: row.line, cells: (0..width).map(|column| row.text(column).to_owned()).collect() }
    });
    Ok(rows.collect())
}

fn load(bytes: &[u8], options: &Options, sheet: &mut Sheet) -> Result<Grid, Problem> {
    if bytes.len() > MAX_BYTES {
        return Err(Problem::too_large());
    }
    if workbook::is_workbook(bytes) {
        workbook::load(bytes, options, sheet)
    } else {
        text::load(bytes, options, &mut sheet.reading)
    }
}
