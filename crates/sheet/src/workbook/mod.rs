//! Workbooks, and the choice of a sheet.

mod cell;
mod ods;
mod package;
mod xls;
mod xlsx;

use std::panic::{AssertUnwindSafe, catch_unwind};

use crate::{
    FileFormat, Options, Problem, ProblemCode, Question, Sheet,
    grid::Grid,
    number::is_number,
    problem::cite,
    recipient::{find_address, is_address_like},
    text,
};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1";
const MAX_SHEETS: usize = 1000;

pub fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(ZIP) || bytes.starts_with(COMPOUND_FILE)
}

pub fn load(bytes: &[u8], options: &Options, sheet: &mut Sheet) -> Result<Grid, Problem> {
    let mut picker = Picker { options, tabs: Vec::new(), best: None };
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
            let mut cut = text::split(&lines, options.separator)?;
            (cut.hidden, cut.struck) = (grid.hidden, grid.struck);
            sheet.reading.separator = cut.separator;
            Ok(cut)
        }
        None => Ok(grid),
    }
}

/// How much a sheet looks like the list that is meant. Fields are in order of weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Promise {
    addresses: bool,
    visible: bool,
    amounts: bool,
    cells: bool,
}

/// Is shown the sheets one by one, and holds on to the most promising only.
struct Picker<'a> {
    options: &'a Options,
    tabs: Vec<(String, Promise)>,
    best: Option<(usize, Grid)>,
}

impl Picker<'_> {
    /// Whether the cells of this sheet are needed.
    fn wants(&self, name: &str) -> bool {
        self.options
            .sheet
            .as_ref()
            .is_none_or(|wanted| wanted.trim().to_lowercase() == name.trim().to_lowercase())
    }

    fn offer(&mut self, name: &str, visible: bool, grid: Grid) -> Result<(), Problem> {
        if self.tabs.len() >= MAX_SHEETS {
            return Err(Problem::error(ProblemCode::TooLarge, "The workbook has more than 1,000 sheets."));
        }
        let holds_address =
            |text: &str| is_address_like(text) || grid.columns() == 1 && find_address(text).is_some();
        let mut listed =
            grid.rows().filter(|row| row.cells().any(|cell| holds_address(cell.text))).peekable();
        let addresses = listed.peek().is_some();
        // A sheet whose amounts are all broken is still a list, and must not lose to another in silence.
        let could_pay = |cell: crate::grid::Cell| is_number(cell) || cell.text.starts_with(['#', '=']);
        let amounts = self.options.amount.is_some() || listed.any(|row| row.cells().any(could_pay));
        let promise = Promise { addresses, visible, amounts, cells: !grid.is_empty() };
        drop(listed);
        if self.wants(name) && self.best.as_ref().is_none_or(|&(best, _)| promise > self.tabs[best].1) {
            self.best = Some((self.tabs.len(), grid));
        }
        self.tabs.push((name.to_owned(), promise));
        Ok(())
    }

    fn finish(self, sheet: &mut Sheet) -> Result<Grid, Problem> {
        let names = |keep: &dyn Fn(usize, Promise) -> bool| -> Vec<String> {
            self.tabs
                .iter()
                .enumerate()
                .filter(|(i, tab)| keep(*i, tab.1))
                .map(|(_, tab)| tab.0.clone())
                .collect()
        };
        let listing = |names: &[String]| names.iter().map(|name| cite(name)).collect::<Vec<_>>().join(", ");
        sheet.reading.sheets = names(&|_, _| true);
        let Some((best, grid)) = self.best else {
            let Some(wanted) = &self.options.sheet else { return Err(damaged("it has no sheet")) };
            let message = format!(
                "The workbook has no sheet {}. It has {}.",
                cite(wanted),
                listing(&sheet.reading.sheets)
            );
            return Err(Problem::error(ProblemCode::UnknownSheet, message));
        };
        let (name, promise) = &self.tabs[best];
        let rivals = names(&|_, other| other.addresses && other == *promise);
        if rivals.len() > 1 {
            let message =
                format!("Several sheets hold addresses: {}. Choose one (--sheet NAME).", listing(&rivals));
            sheet.question = Some(Question::Sheet { names: rivals });
            return Err(Problem::error(ProblemCode::AmbiguousSheet, message));
        }
        let others = names(&|index, other| other.addresses && index != best);
        if !others.is_empty() {
            let message =
                format!("Only the sheet {} is read. Addresses are also in {}.", cite(name), listing(&others));
            sheet.problems.push(Problem::warning(ProblemCode::OtherSheets, message));
        }
        if promise.addresses && !promise.visible {
            let message = format!("The sheet {} is hidden in the workbook.", cite(name));
            sheet.problems.push(Problem::warning(ProblemCode::HiddenRow, message));
        }
        sheet.reading.sheet = Some(name.clone());
        Ok(grid)
    }
}

fn damaged(cause: impl std::fmt::Display) -> Problem {
    let message = format!(
        "The workbook cannot be read: {}. Open it in a spreadsheet and save it again.",
        crate::problem::excerpt(&cause.to_string())
    );
    Problem::error(ProblemCode::Unreadable, message)
}

fn encrypted() -> Problem {
    Problem::error(ProblemCode::Unreadable, "The workbook has a password. Save a copy without one.")
}
