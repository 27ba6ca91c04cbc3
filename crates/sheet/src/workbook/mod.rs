//! Workbooks.

mod cell;
mod ods;
mod package;
mod xls;
mod xlsx;

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::{
    Entry, FileFormat, Options, Problem, ProblemCode, Purpose, Sheet,
    grid::Grid,
    picker::{MAX_SHEETS, Picker},
    text,
};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn load(
    bytes: &[u8],
    options: &Options,
    purpose: Purpose,
    sheet: &mut Sheet<Entry>,
) -> Result<Grid, Problem> {
    let mut picker = Picker::new(options, purpose);
    let format = &mut sheet.reading.format;
    // A panic in a parser of other people's files is a damaged file, not the end of the wallet.
    catch_unwind(AssertUnwindSafe(|| {
        *format = if bytes.starts_with(ZIP) { package::inspect(bytes)? } else { FileFormat::Xls };
        match format {
            FileFormat::Xls => xls::read(bytes, &mut picker),
            FileFormat::Ods => ods::read(bytes, &mut picker),
            _ => xlsx::read(bytes, &mut picker),
        }
    }))
    .unwrap_or_else(|_| Err(damaged("its structure is broken")))?;
    let grid = picker.finish(sheet)?;
    match text::as_lines(&grid) {
        Some(lines) => {
            let mut cut = text::split(&lines, options.separator, purpose)?;
            (cut.looks, cut.titles) = (grid.looks.of_whole_lines(), grid.titles);
            sheet.reading.separator = cut.separator;
            Ok(cut)
        }
        None => Ok(grid),
    }
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    let message = format!(
        "The workbook cannot be read: {}. Open it in a spreadsheet and save it again.",
        crate::problem::excerpt(&cause.to_string())
    );
    Problem::error(ProblemCode::Unreadable, message).case("workbook")
}

fn encrypted() -> Problem {
    Problem::error(ProblemCode::Unreadable, "The workbook has a password. Save a copy without one.")
        .case("password")
}
