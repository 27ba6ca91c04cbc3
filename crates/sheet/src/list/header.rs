//! The header, and what its headings say.

use super::lines::Remarks;
use crate::{
    Unit,
    grid::{Grid, GridRow, Kind},
    number::is_number,
    recipient::{is_address_like, is_code_like},
    words::{self, Meaning, Meanings},
};

/// How many rows above the first address, and below it, can be the header.
const REACH: usize = 50;
/// The score of a row that names both the address and the amount.
const CERTAIN: u32 = 8;

#[derive(Clone, Default)]
pub struct Heading {
    pub text: String,
    pub meanings: Meanings,
    pub unit: Option<Unit>,
}

impl Heading {
    fn of(text: &str) -> Heading {
        Heading { text: text.to_owned(), meanings: Meanings::of(text), unit: words::unit_in(text) }
    }

    pub fn names_amount(&self) -> bool {
        self.meanings.any(&[Meaning::Amount, Meaning::Money]) || self.unit.is_some()
    }
}

#[derive(Default)]
pub struct Header {
    /// `None` if the list has no header.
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
    pub fn find(grid: &Grid, remarks: Remarks) -> Header {
        let mut header =
            Header { headings: vec![Heading::default(); grid.columns().into()], ..Header::default() };
        let Some(row) = find_row(grid, remarks) else { return header };
        (header.line, header.index, header.body, header.width) =
            (Some(row.line), row.index, row.index + 1, row.width);
        for cell in row.cells() {
            header.headings[usize::from(cell.column)] = Heading::of(cell.text);
        }
        // A header of two rows: "Amount" above "NIM" and "EUR", or the other way up.
        if let Some(below) = grid.rows().nth(header.body).filter(|below| is_second_row(below)) {
            header.body += 1;
            below.cells().for_each(|cell| header.extend(cell.column, cell.text));
        }
        let above = row.index.checked_sub(1).map(|index| grid.row(index));
        for cell in above.filter(|above| above.line + 1 == row.line).iter().flat_map(GridRow::cells) {
            let own = &header.headings[usize::from(cell.column)];
            if is_unit(cell.text) && own.unit.is_none() && !own.meanings.has(Meaning::Foreign) {
                header.extend(cell.column, cell.text);
            }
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

    fn extend(&mut self, column: u16, text: &str) {
        let heading = &mut self.headings[usize::from(column)];
        if heading.text != text {
            *heading = Heading::of(format!("{} {text}", heading.text).trim());
        }
    }
}

fn find_row(grid: &Grid, remarks: Remarks) -> Option<GridRow<'_>> {
    let has_address = |row: &GridRow| row.cells().any(|cell| is_address_like(cell.text));
    let listed = || grid.rows().filter(|row| has_address(row) && !remarks.covers(row));
    // With no address at all, a header still lets each bad row be named.
    let first = listed().next().map_or(grid.rows().len().min(REACH), |row| row.index);
    let nearby = grid.rows().skip(first.saturating_sub(REACH)).take(2 * REACH);

    let mut best: Option<(u32, GridRow)> = None;
    for row in nearby.filter(|row| !row.cells().any(|cell| is_code_like(cell.text))) {
        let below =
            grid.rows().skip(row.index).take(REACH + 1).find(|row| has_address(row) && !remarks.covers(row));
        let score = score(&row, below);
        let is_certain = score >= CERTAIN;
        let fits = if remarks.covers(&row) {
            is_certain && below.is_some_and(|below| below.cells().len() <= row.cells().len())
        } else {
            is_certain || row.index < first && could_be_header(&row, below, score)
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

/// Four for a word for the address above an address, four for an amount, one for other known words.
fn score(row: &GridRow, below: Option<GridRow>) -> u32 {
    let (mut address, mut amount, mut others) = (false, false, 0);
    for cell in row.cells().take(64) {
        let heading = Heading::of(cell.text);
        let over_address = below.map(|below| is_address_like(below.text(cell.column)));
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
fn could_be_header(row: &GridRow, below: Option<GridRow>, score: u32) -> bool {
    let Some(below) = below else { return false };
    let over_address = row.cells().find(|cell| is_address_like(below.text(cell.column)));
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
