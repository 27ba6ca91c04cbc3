//! What each column holds in the rows that have an address.

use crate::{
    grid::{Cell, GridRow, Kind},
    number::{self, Fault},
    words,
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
    pub dates: usize,
    pub varies: bool,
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

    fn add(&mut self, cell: Cell<'a>) {
        if self.filled == 0 {
            self.sample = cell.text;
        }
        self.varies |= cell.text != self.sample;
        self.filled += 1;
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
            Err(Fault::NotANumber) if self.filled <= 2 * self.currencies + 8 => {
                self.currencies +=
                    usize::from(words::unit(cell.text).is_some() || words::is_foreign_unit(cell.text));
            }
            Err(Fault::NotANumber) => {}
        }
    }
}

/// The contents of every column but `address`, and the number of rows.
pub fn survey<'a>(
    rows: impl Iterator<Item = GridRow<'a>>,
    columns: u16,
    address: u16,
) -> (Vec<Contents<'a>>, usize) {
    let mut contents = vec![Contents::default(); columns.into()];
    let mut count = 0;
    for row in rows {
        count += 1;
        for cell in row.cells().filter(|cell| cell.column != address) {
            contents[usize::from(cell.column)].add(cell);
        }
    }
    (contents, count)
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
