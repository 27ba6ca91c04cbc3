//! Figures around a list that are no payments: statistics, rates, and totals in another currency.
//! A word alone does not make one, since "Max" may be a person whose address is missing.

use std::cell::OnceCell;

use super::{
    columns::Layout,
    lines::{Line, says},
    table::Table,
};
use crate::{
    grid::{Cell, GridRow},
    number::{self, Exact, is_number},
    words::{self, Meaning, Meanings, Mentions},
};

pub struct Asides<'a> {
    table: &'a Table<'a>,
    layout: &'a Layout,
    /// The least, the most, the count, the mean and the median of the amounts.
    statistics: OnceCell<[u128; 5]>,
    below_total: bool,
}

impl<'a> Asides<'a> {
    pub fn new(table: &'a Table<'a>, layout: &'a Layout) -> Asides<'a> {
        Asides { table, layout, statistics: OnceCell::new(), below_total: false }
    }

    /// For each row below the last address in turn. `above` is what the rows before it are.
    pub fn includes(&mut self, row: &GridRow, above: &[Line]) -> bool {
        self.below_total |= matches!(above.last(), Some(Line::Total | Line::BareTotal));
        if says(row, Meaning::Total) {
            return is_converted_total(row);
        }
        let after_gap = row.index > 0 && row.line > self.table.grid.row(row.index - 1).line + 1;
        let is_apart = self.below_total || after_gap || above.last() == Some(&Line::Note);
        let Some(cell) =
            self.layout.amount.and_then(|column| row.get(column)).filter(|&cell| is_number(cell))
        else {
            return says(row, Meaning::Statistic) && !says(row, Meaning::Extreme);
        };
        let is_tiny = number::with_any_mark(cell).is_ok_and(|figure| figure.0 < Exact::NIM.0 / 10);
        if !is_tiny && row.cells().any(|cell| is_persons_name(cell.text)) {
            return false;
        }
        let is_about_money = [Meaning::OtherMoney, Meaning::OtherNumber, Meaning::Date, Meaning::Foreign];
        let is_no_payment = || {
            is_about_money.into_iter().any(|meaning| says(row, meaning))
                || row
                    .cells()
                    .any(|cell| !is_number(cell) && words::unit_in(cell.text) == Some(crate::Unit::Nim))
                || row.cells().len() > 1 && is_tiny
        };
        self.is_statistic(row, is_apart)
            || self.below_total && is_no_payment()
            || is_apart && says(row, Meaning::Rate)
    }

    /// `is_apart` says that a blank line or a total lies between the row and the list.
    pub fn is_statistic(&self, row: &GridRow, is_apart: bool) -> bool {
        let figure = self.layout.amount.and_then(|column| number::with_any_mark(row.get(column)?).ok());
        let fits = |how_many: usize| {
            let statistics = &self.statistics.get_or_init(|| self.statistics())[..how_many];
            figure
                .is_some_and(|figure| statistics.iter().any(|value| value.abs_diff(figure.0) <= value / 100))
        };
        if says(row, Meaning::Extreme) {
            // Alone, it is as likely to be somebody who gets what another does.
            let others = self
                .table
                .body()
                .filter(|other| !self.layout.listed[other.index] && other.index != row.index);
            let is_figure = |other: GridRow| says(&other, Meaning::Statistic) || says(&other, Meaning::Total);
            is_apart && fits(2) && others.take(100).any(is_figure)
        } else {
            says(row, Meaning::Statistic) && (is_apart || fits(5))
        }
    }

    fn statistics(&self) -> [u128; 5] {
        let rows = self.table.grid.rows().filter(|row| self.layout.listed[row.index]);
        let amount = |row: GridRow| number::with_any_mark(row.get(self.layout.amount?)?).ok();
        let mut amounts: Vec<u128> = rows.filter_map(amount).map(|exact| exact.0).collect();
        amounts.sort_unstable();
        let Some(last) = amounts.len().checked_sub(1) else { return [0; 5] };
        let count = amounts.len() as u128;
        let median = (amounts[last / 2] + amounts[amounts.len() / 2]) / 2;
        [amounts[0], amounts[last], count * Exact::NIM.0, amounts.iter().sum::<u128>() / count, median]
    }
}

/// "Ann Price", "Count Basie".
fn is_persons_name(text: &str) -> bool {
    let is_capitalised =
        |word: &str| word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase);
    text.contains(' ')
        && text.split(' ').all(is_capitalised)
        && words::split(text).iter().any(|word| words::is_strange(word))
}

/// "Total in USD".
pub fn is_converted_total(row: &GridRow) -> bool {
    let is_foreign = |cell: Cell| match cell.currency {
        Some(currency) => Mentions::of(currency, cell.text).other,
        None => Meanings::of(cell.text).has(Meaning::Foreign),
    };
    says(row, Meaning::Total) && row.cells().any(|cell| !is_number(cell) && is_foreign(cell))
}
