//! The choice of a sheet.

use purser_core::Value;

use crate::{
    Entry, Options, Problem, ProblemCode, Purpose, Sheet, Topic,
    grid::{Cell, Grid},
    number::is_number,
    problem::{cite, excerpt},
    recipient::{find_address, is_address_like},
};

pub const MAX_SHEETS: usize = 1000;

/// How much a sheet looks like the list that is meant. Fields are in order of weight.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Promise {
    recipients: bool,
    visible: bool,
    amounts: bool,
    cells: bool,
}

/// Is shown the sheets one by one, and holds on to the most promising only.
pub struct Picker<'a> {
    options: &'a Options,
    purpose: Purpose<'a>,
    tabs: Vec<(String, Promise)>,
    best: Option<(usize, Grid)>,
}

impl<'a> Picker<'a> {
    pub fn new(options: &'a Options, purpose: Purpose<'a>) -> Picker<'a> {
        Picker { options, purpose, tabs: Vec::new(), best: None }
    }

    /// Whether the cells of this sheet are needed.
    pub fn wants(&self, name: &str) -> bool {
        self.options
            .sheet
            .as_ref()
            .is_none_or(|wanted| wanted.trim().to_lowercase() == name.trim().to_lowercase())
    }

    pub fn offer(&mut self, name: &str, visible: bool, grid: Grid) -> Result<(), Problem> {
        if self.tabs.len() >= MAX_SHEETS {
            return Err(Problem::error(ProblemCode::TooLarge, "The workbook has more than 1,000 sheets.")
                .case("sheets"));
        }
        let promise = Promise { visible, ..self.promise(&grid) };
        if self.wants(name) && self.best.as_ref().is_none_or(|&(best, _)| promise > self.tabs[best].1) {
            self.best = Some((self.tabs.len(), grid));
        }
        self.tabs.push((name.to_owned(), promise));
        Ok(())
    }

    fn promise(&self, grid: &Grid) -> Promise {
        let lists = |text: &str| match self.purpose {
            Purpose::Cashlinks => true,
            Purpose::Payments(book) if book.stands_for(text) => true,
            _ => is_address_like(text) || grid.columns() == 1 && find_address(text).is_some(),
        };
        let mut listed = grid.rows().filter(|row| row.cells().any(|cell| lists(cell.text))).peekable();
        let recipients = listed.peek().is_some();
        // A sheet whose amounts are all broken is still a list, and must not lose to another in silence.
        let could_pay = |cell: Cell| is_number(cell) || cell.text.starts_with(['#', '=']);
        let needs_none = self.options.amount.is_some() || matches!(self.purpose, Purpose::Contacts);
        let amounts = needs_none || listed.any(|row| row.cells().any(could_pay));
        Promise { recipients, visible: true, amounts, cells: !grid.is_empty() }
    }

    pub fn finish(self, sheet: &mut Sheet<Entry>) -> Result<Grid, Problem> {
        let names = |keep: &dyn Fn(usize, Promise) -> bool| -> Vec<String> {
            self.tabs
                .iter()
                .enumerate()
                .filter(|(i, tab)| keep(*i, tab.1))
                .map(|(_, tab)| tab.0.clone())
                .collect()
        };
        let listing = |names: &[String]| names.iter().map(|name| cite(name)).collect::<Vec<_>>().join(", ");
        let few = |names: &[String]| Value::list(names.iter().map(|name| excerpt(name)));
        sheet.reading.sheets = names(&|_, _| true);
        let Some((best, mut grid)) = self.best else {
            let Some(wanted) = &self.options.sheet else {
                return Err(
                    Problem::error(ProblemCode::Unreadable, "The workbook has no sheet.").case("no_sheet")
                );
            };
            let message = format!(
                "The workbook has no sheet {}. It has {}.",
                cite(wanted),
                listing(&sheet.reading.sheets)
            );
            return Err(Problem::error(ProblemCode::UnknownSheet, message)
                .with("sheet", excerpt(wanted))
                .with("sheets", few(&sheet.reading.sheets)));
        };
        let (name, promise) = &self.tabs[best];
        let rivals = names(&|_, other| other.recipients && other == *promise);
        if rivals.len() > 1 {
            let message = format!("Several sheets hold lists: {}.", listing(&rivals));
            let problem = Problem::error(ProblemCode::AmbiguousSheet, message).with("sheets", few(&rivals));
            sheet.question = Some(Topic::Sheet { names: rivals }.into());
            return Err(problem);
        }
        let others = names(&|index, other| other.recipients && index != best);
        if !others.is_empty() {
            let message = format!(
                "Only the sheet {} is read. There may be other lists in {}.",
                cite(name),
                listing(&others)
            );
            sheet.problems.push(
                Problem::warning(ProblemCode::OtherSheets, message)
                    .with("sheet", excerpt(name))
                    .with("sheets", few(&others)),
            );
        }
        if promise.recipients && !promise.visible {
            let message = format!("The sheet {} is hidden in the workbook.", cite(name));
            sheet.problems.push(
                Problem::warning(ProblemCode::HiddenRow, message).case("sheet").with("sheet", excerpt(name)),
            );
        }
        sheet.reading.sheet = Some(name.clone());
        grid.titles.push(name.clone());
        Ok(grid)
    }
}
