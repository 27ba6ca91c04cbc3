//! Which row is the header.

use super::{heading::Heading, remarks::Remarks, table::Keys};
use crate::{
    Purpose,
    grid::{Cell, Grid, GridRow, Kind},
    number::is_number,
    recipient::is_code_like,
    words::{self, Meaning, Meanings},
};

/// How many rows above the first address, and below it, can be the header.
const REACH: usize = 50;
/// The score of a row that names both the address and the amount.
const CERTAIN: u32 = 8;

#[derive(Default)]
pub struct Header {
    /// `None` if the list has no header; 0 for the keys of JSON.
    pub line: Option<u32>,
    /// The header's row in the grid.
    pub index: usize,
    /// The first row below the header and its row of units.
    pub body: usize,
    pub width: u16,
    /// One for each column of the grid.
    pub headings: Vec<Heading>,
}

impl Header {
    pub fn find(grid: &Grid, purpose: Purpose, remarks: Remarks, keys: &Keys) -> Header {
        let mut header =
            Header { headings: vec![Heading::default(); grid.columns().into()], ..Header::default() };
        let row = match purpose {
            _ if grid.is_json => grid.rows().next().filter(|row| row.line == 0),
            Purpose::Cashlinks => find_row_without_addresses(grid, remarks),
            _ => find_row(grid, remarks, keys),
        };
        let Some(row) = row else { return header };
        (header.line, header.index, header.body, header.width) =
            (Some(row.line), row.index, row.index + 1, row.width);
        for cell in row.cells() {
            header.headings[usize::from(cell.column)] = Heading::of(cell.text);
        }
        // Without addresses, only a gap under the names sets a row of units apart from a guest.
        let is_second = |below: &GridRow| match purpose {
            _ if grid.is_json => false,
            Purpose::Cashlinks => {
                let is_under_amount = |cell: Cell| !header.heading(cell.column).meanings.has(Meaning::Name);
                below.cells().all(|cell| is_unit(cell.text) && is_under_amount(cell) && !is_number(cell))
            }
            _ => is_second_row(below) && !keys.in_row(below),
        };
        // A header of two rows: "Amount" above "NIM" and "EUR", or the other way up.
        if let Some(below) = grid.rows().nth(header.body).filter(is_second) {
            header.body += 1;
            below.cells().for_each(|cell| header.extend(cell.column, cell.text));
        }
        let above = row.index.checked_sub(1).map(|index| grid.row(index));
        for cell in above.filter(|above| above.line + 1 == row.line).iter().flat_map(GridRow::cells) {
            let own = &header.headings[usize::from(cell.column)];
            let is_code = cell.column > 0 && own.names_amount() && words::is_ticker(cell.text);
            if (is_unit(cell.text) || is_code) && own.unit.is_none() && !own.meanings.has(Meaning::Foreign) {
                header.extend(cell.column, cell.text);
            }
        }
        if let Some(currency) = grid.currency {
            header.headings.iter_mut().for_each(|heading| heading.read_in(currency));
        }
        header
    }

    pub fn heading(&self, column: u16) -> &Heading {
        &self.headings[usize::from(column)]
    }

    /// "column C" or "column C (“Net”)".
    pub fn describe(&self, column: u16) -> String {
        match self.heading(column).text.as_str() {
            "" => format!("column {}", crate::grid::letter(column)),
            text => format!("column {} ({})", crate::grid::letter(column), crate::problem::cite(text)),
        }
    }

    /// The same for the window's messages, which have their own word for a column.
    pub fn cited(&self, column: u16) -> String {
        match self.heading(column).text.as_str() {
            "" => crate::grid::letter(column),
            text => format!("{} ({})", crate::grid::letter(column), crate::problem::excerpt(text)),
        }
    }

    /// Its heading, or else its letter.
    pub fn name(&self, column: u16) -> String {
        Some(self.heading(column).text.clone())
            .filter(|text| !text.is_empty())
            .unwrap_or_else(|| crate::grid::letter(column))
    }

    fn extend(&mut self, column: u16, text: &str) {
        let heading = &mut self.headings[usize::from(column)];
        if heading.text != text {
            *heading = Heading::of(format!("{} {text}", heading.text).trim());
        }
    }
}

fn find_row<'a>(grid: &'a Grid, remarks: Remarks, keys: &Keys) -> Option<GridRow<'a>> {
    let has_address = |row: &GridRow| keys.in_row(row);
    let listed = || grid.rows().filter(|row| has_address(row) && !remarks.covers(row));
    // With no address at all, a header still lets each bad row be named.
    let first = listed().next().map_or(grid.rows().len().min(REACH), |row| row.index);
    let nearby = grid.rows().skip(first.saturating_sub(REACH)).take(2 * REACH);

    let mut best: Option<(u32, GridRow)> = None;
    for row in nearby.filter(|row| !has_address(row) && !row.cells().any(|cell| is_code_like(cell.text))) {
        let below =
            grid.rows().skip(row.index).take(REACH + 1).find(|row| has_address(row) && !remarks.covers(row));
        let score = score(&row, below, keys);
        let is_certain = score >= CERTAIN;
        let fits = if remarks.covers(&row) {
            is_certain && below.is_some_and(|below| below.cells().len() <= row.cells().len())
        } else {
            let is_alone = grid.columns() == 1
                && words::says_only(row.first().text, &[Meaning::Address, Meaning::OwnName]);
            is_certain || row.index < first && (is_alone || could_be_header(&row, below, score, keys))
        };
        // Of equals the last above the addresses wins, and the first below them.
        let is_better =
            best.is_none_or(|(most, _)| if row.index < first { score >= most } else { most < CERTAIN });
        if fits && is_better {
            best = Some((score, row));
        }
    }
    best.map(|(_, row)| row)
}

/// The row whose cells are most plainly headings; failing that, one of words right above the first figure.
fn find_row_without_addresses(grid: &Grid, remarks: Remarks) -> Option<GridRow<'_>> {
    let has_figure = |row: &GridRow| row.cells().any(is_number);
    let rows = || grid.rows().take(REACH).filter(|row| !remarks.covers(row));
    let first = rows().find(has_figure).map_or(usize::MAX, |row| row.index);
    let score = |row: &GridRow| {
        let says =
            |meanings: &[Meaning]| row.cells().take(64).any(|cell| words::says_only(cell.text, meanings));
        let names_amount = |cell: Cell| !is_number(cell) && Heading::of(cell.text).names_amount();
        let is_wide = row.cells().len() > 1;
        let amount = says(&[Meaning::Amount])
            || row.cells().take(64).any(|cell| is_unit(cell.text) || is_wide && names_amount(cell));
        let name = says(&[Meaning::Name, Meaning::Address, Meaning::Contact]);
        let has_amount = row.cells().any(|cell| is_number(cell) && !Heading::of(cell.text).is_period());
        let is_placed =
            row.index <= first && (name || amount && (is_wide || row.index + 1 == first)) || name && amount;
        let score = 4 * u32::from(name) + 4 * u32::from(amount) + u32::from(says(&[Meaning::OwnName]));
        (is_placed && !has_amount).then_some((score, row.cells().len()))
    };
    let scored = rows().filter_map(|row| Some((score(&row)?, std::cmp::Reverse(row.index))));
    let above_figures = || {
        let above = grid.row(first.checked_sub(1).filter(|_| first < REACH)?);
        let figures = grid.row(first);
        let heads_figure = figures.cells().any(|cell| is_number(cell) && above.get(cell.column).is_some());
        (heads_figure && above.cells().len() > 1 && !remarks.covers(&above)).then_some(above)
    };
    scored.max().map(|(_, index)| grid.row(index.0)).or_else(above_figures)
}

/// Four for a word for the address above an address, four for an amount, one for other known words.
fn score(row: &GridRow, below: Option<GridRow>, keys: &Keys) -> u32 {
    let (mut address, mut amount, mut others) = (false, false, 0);
    for cell in row.cells().take(64) {
        let heading = Heading::of(cell.text);
        let over_address = below.map(|below| keys.at(&below, cell.column));
        if over_address != Some(false)
            && (heading.meanings.has(Meaning::Address) || over_address.is_some() && heading.unit.is_some())
        {
            address = true;
        } else if over_address != Some(true)
            && !is_number(cell)
            && (heading.names_amount() || is_unit(cell.text))
        {
            amount = true;
        } else if !heading.meanings.is_unknown() {
            others += 1;
        }
    }
    4 * u32::from(address) + 4 * u32::from(amount) + others.min(3)
}

/// A row with a number or a formula's error in it is more likely a payment that lacks its address.
fn could_be_header(row: &GridRow, below: Option<GridRow>, score: u32, keys: &Keys) -> bool {
    let Some(below) = below else { return false };
    let over_address = row.cells().find(|cell| keys.at(&below, cell.column));
    if row.cells().any(|cell| is_number(cell) || cell.kind == Kind::Date || words::is_error_value(cell.text))
    {
        return over_address.is_some_and(|cell| is_bare_word(cell.text));
    }
    match row.cells().len() {
        1 => score >= 4 && over_address.is_none() && row.first().column > below.first().column,
        // Two cells of a title must not pass for the header of a wider list, and so hide its messages.
        _ if last_column(row) < last_column(&below) => {
            over_address.is_some_and(|cell| is_bare_word(cell.text))
        }
        // Headings in a language that is not known stand above the addresses too.
        _ => score >= 4 || over_address.is_some(),
    }
}

fn last_column(row: &GridRow) -> Option<u16> {
    row.cells().map(|cell| cell.column).max()
}

fn is_bare_word(text: &str) -> bool {
    words::split(text).len() == 1 && Meanings::of(text).has(Meaning::Address)
}

/// "NIM", "(in EUR)", "[luna]".
fn is_unit(text: &str) -> bool {
    let word = text.trim_matches(['(', ')', '[', ']', ' ']);
    let word = word.strip_prefix("in ").unwrap_or(word);
    words::unit(word).is_some()
        || words::is_foreign_unit(word) && !word.contains(|c: char| c.is_ascii_digit())
}

fn is_second_row(row: &GridRow) -> bool {
    let own = || row.cells().filter(|cell| cell.kind != Kind::Merged);
    let is_bracketed = |text: &str| text.starts_with(['(', '[']) && text.ends_with([')', ']']);
    !row.cells().any(|cell| is_number(cell) || is_code_like(cell.text))
        && (own().any(|cell| is_unit(cell.text))
            || own().all(|cell| is_bracketed(cell.text))
            || own().count() > 1 && own().all(|cell| !Meanings::of(cell.text).is_unknown()))
}
