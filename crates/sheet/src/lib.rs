//! Turns the bytes of a payment list into rows and problems.
//!
//! `text` and `workbook` turn bytes into a grid of cells; `list` finds the payments in that grid.
//! A reading is taken only if nothing that it leaves unread could change who gets how much. Otherwise
//! the result is a [`Question`], and no line that could be a payment is left out without a [`Problem`].
//! docs/payment-lists.md states the rules.

mod checks;
mod choices;
mod grid;
mod list;
mod looks;
mod names;
mod number;
mod options;
mod picker;
mod priced;
mod problem;
mod question;
mod reading;
mod recipient;
mod rounding;
mod sheet;
mod text;
mod words;
mod workbook;
mod writer;

pub use checks::{check_message, check_restake, find_repeats};
pub use names::AddressBook;
pub use number::read_amount;
pub use options::{ColumnChoice, Columns, DecimalMark, Options, RowAction, RowRule, Separator, Totals, Unit};
pub use priced::{convert, convert_all, no_price};
pub use problem::{Problem, ProblemCode, Severity};
pub use question::{Answer, Candidate, Choice, Doubt, Outcome, Question, Topic};
pub use reading::{
    Column, ColumnRole, FileFormat, MarkColumn, MarkValue, PreviewRow, Reading, Rounding, Share, Unread,
};
pub use recipient::{check_recipient, read_address};
pub use rounding::FineAmount;
pub use sheet::{Entry, FaultyRow, Row, Sheet};
pub use writer::{CsvWriter, Field};

use grid::Grid;

/// The largest file that is read, also after unzipping.
pub const MAX_BYTES: usize = 256 * 1024 * 1024;
/// The most payments in one list.
pub const MAX_ROWS: usize = 1_000_000;

/// What a table is read for.
#[derive(Clone, Copy, Debug)]
pub enum Purpose<'a> {
    /// Addresses and amounts. A name in the book stands for its address.
    Payments(&'a AddressBook),
    /// Amounts without addresses.
    Cashlinks,
    /// Names and addresses without amounts.
    Contacts,
}

/// Reads a payment list without names. Whatever is wrong with it is in [`Sheet::problems`].
pub fn read(bytes: &[u8], options: &Options) -> Sheet {
    read_as(bytes, options, Purpose::Payments(&AddressBook::default())).into_payments()
}

/// Reads a table for any purpose, by the same rules and with the same questions.
pub fn read_as(bytes: &[u8], options: &Options, purpose: Purpose) -> Sheet<Entry> {
    let mut sheet = Sheet::default();
    let price = match options.checked_price() {
        Ok(price) => price,
        Err(problem) => return Sheet { problems: vec![problem], ..sheet },
    };
    let load = |bytes, options: &Options, purpose, sheet: &mut Sheet<Entry>| {
        let mut grid = load(bytes, options, purpose, sheet)?;
        grid.currency = price.map(|price| price.currency);
        Ok(grid)
    };
    let grid = load(bytes, options, purpose, &mut sheet).map_err(|problem| sheet.problems.push(problem)).ok();
    let outcome = grid.as_ref().map(|grid| list::read(grid, options, purpose, &mut sheet));
    sheet.problems.extend(outcome.and_then(Result::err));
    match price {
        Some(price) => convert_all(price, &mut sheet),
        None if matches!(purpose, Purpose::Payments(_)) => priced::advise(&mut sheet),
        None => {}
    }
    sheet.problems.sort_by_key(|problem| (problem.line, problem.severity));
    choices::add(&mut sheet, options, purpose, |options| {
        let mut trial = Sheet::default();
        let total = match &grid {
            Some(grid) => list::read(grid, options, purpose, &mut trial),
            None => {
                list::read(&load(bytes, options, purpose, &mut trial).ok()?, options, purpose, &mut trial)
            }
        };
        Some(choices::outcome(&trial, priced::estimate(price, total.ok()?)))
    });
    sheet
}

fn load(
    bytes: &[u8],
    options: &Options,
    purpose: Purpose,
    sheet: &mut Sheet<Entry>,
) -> Result<Grid, Problem> {
    if bytes.len() > MAX_BYTES {
        return Err(Problem::too_large());
    }
    if workbook::is_workbook(bytes) {
        workbook::load(bytes, options, purpose, sheet)
    } else {
        text::load(bytes, options, purpose, sheet)
    }
}
