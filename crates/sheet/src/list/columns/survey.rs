//! What each column holds in the rows of the list.

use crate::{
    grid::{Cell, GridRow, Kind},
    list::{heading::Heading, marks, table::Table},
    number::{self, Fault},
    recipient::{find_address, is_address_like},
    words::{self, Meaning, Meanings},
};

#[derive(Clone, Default)]
pub struct Contents<'a> {
    pub sample: &'a str,
    pub filled: usize,
    /// Numbers that could be NIM.
    pub numbers: usize,
    /// Amounts of another currency, and percentages.
    pub foreign: usize,
    /// Cells that were meant as numbers and are none: `12O`, `#REF!`.
    pub broken: usize,
    /// Cells that are the name of a currency and nothing else.
    pub currencies: usize,
    /// Cells with the shape of a currency's code, known or not.
    pub tickers: usize,
    pub dates: usize,
    /// Cells that are an address, and those that have one among their words.
    pub addresses: usize,
    pub mentions: usize,
    /// Cells that say yes or no, from the first on.
    pub ticks: usize,
    /// Some cell may say that its row is paid or not wanted.
    pub stops: bool,
    /// A note such as "amounts are in USD".
    pub unit_remark: Option<&'a str>,
    /// How many different cells it has, counted up to three.
    pub kinds: u8,
    second: &'a str,
    last_words: &'a str,
    /// How many cells are one more than the cell above, or begin the count at 0 or 1.
    steps: usize,
    last: Option<u64>,
}

impl<'a> Contents<'a> {
    pub fn is_numeric(&self) -> bool {
        self.numbers > 0 && (self.numbers + self.broken + self.foreign) * 2 >= self.filled
    }

    pub fn is_text(&self) -> bool {
        self.filled > 0 && !self.is_numeric() && self.foreign * 2 <= self.filled
    }

    /// Whether the column numbers the rows.
    pub fn counts(&self, rows: usize) -> bool {
        self.steps == rows
    }

    pub fn is_ticks(&self) -> bool {
        self.filled > 0 && self.ticks == self.filled
    }

    fn add(&mut self, cell: Cell<'a>, is_message: bool) {
        match self.kinds {
            0 => (self.sample, self.kinds) = (cell.text, 1),
            1 if cell.text != self.sample => (self.second, self.kinds) = (cell.text, 2),
            2 if cell.text != self.sample && cell.text != self.second => self.kinds = 3,
            _ => {}
        }
        self.ticks += usize::from(self.ticks == self.filled && marks::tick(cell.text).is_some());
        self.filled += 1;
        if is_address_like(cell.text) {
            self.addresses += 1;
            return;
        }
        let ordinal = cell.text.trim_end_matches(['.', ')']).parse::<u64>().ok();
        let follows = |n: u64| self.last.map_or(n <= 1, |last| last.checked_add(1) == Some(n));
        self.steps += usize::from(ordinal.is_some_and(follows));
        self.last = ordinal;
        match number::with_any_mark(cell) {
            Ok(_) | Err(Fault::Negative | Fault::OtherUnit | Fault::TooLarge) => self.numbers += 1,
            Err(Fault::Foreign) => self.foreign += 1,
            Err(Fault::NotANumber) if cell.kind == Kind::Date || is_date(cell.text) => self.dates += 1,
            Err(Fault::NotANumber) if is_broken_number(cell.text) => self.broken += 1,
            // Looking words up is slow, and a column of currencies shows itself at once.
            Err(Fault::NotANumber) if self.filled <= 2 * self.currencies.max(self.tickers) + 8 => {
                self.currencies += usize::from(words::is_unit_name(cell.text));
                self.tickers += usize::from(words::is_ticker(cell.text));
            }
            Err(Fault::NotANumber) => {}
        }
        self.mentions += usize::from(!is_message && find_address(cell.text).is_some());
        self.stops = self.stops || marks::has_sign(cell.text);
        // Looking words up is slow, and cells such as "Invoice 7" and "Invoice 8" have the same.
        let words = cell.text.trim_end_matches(|c: char| c.is_ascii_digit() || c.is_ascii_punctuation());
        if std::mem::replace(&mut self.last_words, words) != words {
            let meanings = Meanings::of_words(words);
            self.stops = self.stops || marks::says_stop(meanings);
            let is_remark = meanings.any(&[Meaning::In, Meaning::Currency])
                && meanings.has(Meaning::Foreign)
                && !is_message;
            if is_remark && !cell.text.contains(|c: char| c.is_ascii_digit()) {
                self.unit_remark.get_or_insert(cell.text);
            }
        }
    }
}

/// A table whose rows are known.
pub struct Survey<'a> {
    pub table: &'a Table<'a>,
    pub address: Option<u16>,
    /// For each row of the grid, whether it is plainly one of the list.
    pub listed: Vec<bool>,
    /// How many are.
    pub rows: usize,
    contents: Vec<Contents<'a>>,
}

impl<'a> Survey<'a> {
    pub fn new(table: &'a Table<'a>, address: Option<u16>) -> Survey<'a> {
        let is_listed = |row: &GridRow| match address {
            Some(column) => {
                table.keys.at(row, column) || row.cells().len() > 1 && table.keys.is_name(row.text(column))
            }
            None => !crate::list::lines::is_furniture(row, table),
        };
        let is_message: Vec<_> =
            table.header.headings.iter().map(|h| h.meanings.has(Meaning::Message)).collect();
        let mut contents = vec![Contents::default(); table.grid.columns().into()];
        let (mut listed, mut rows) = (vec![false; table.grid.rows().len()], 0);
        for row in table.body().filter(is_listed) {
            listed[row.index] = true;
            rows += 1;
            for cell in row.cells().filter(|cell| Some(cell.column) != address) {
                contents[usize::from(cell.column)].add(cell, is_message[usize::from(cell.column)]);
            }
        }
        Survey { table, address, listed, rows, contents }
    }

    /// Nothing, for the column of the addresses.
    pub fn of(&self, column: u16) -> &Contents<'a> {
        &self.contents[usize::from(column)]
    }

    pub fn heading(&self, column: u16) -> &Heading {
        self.table.header.heading(column)
    }

    pub fn listed(&self) -> impl Iterator<Item = GridRow<'a>> + Clone {
        self.table.grid.rows().filter(|row| self.listed[row.index])
    }

    /// The columns that are not `taken`.
    pub fn free(&self, taken: &[u16]) -> Vec<u16> {
        (0..self.table.grid.columns()).filter(|column| !taken.contains(column)).collect()
    }
}

fn is_broken_number(text: &str) -> bool {
    let digits = text.bytes().filter(u8::is_ascii_digit).count();
    words::is_error_value(text)
        || text.starts_with('=')
        || text.starts_with(|c: char| c.is_ascii_digit()) && text.len() <= 2 * digits + 4
}

/// `2025-12-31`, `31.12.2025`, `12/31/25 08:00`.
pub fn is_date(text: &str) -> bool {
    let day = text.split([' ', 'T']).next().unwrap_or(text);
    ['-', '/', '.'].into_iter().any(|mark| {
        let is_part = |part: &str| matches!(part.len(), 1 | 2 | 4) && number::is_digits(part);
        day.split(mark).count() == 3 && day.split(mark).all(is_part)
    })
}
