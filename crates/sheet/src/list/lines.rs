//! What each line of a list is. Any line that could be a payment counts as one, and so gets an error
//! if it is a bad one.

use super::{columns::Layout, header::Header, survey::is_date};
use crate::{
    Separator,
    grid::{Cell, Grid, GridRow, Kind},
    number::{self, Exact, is_number},
    recipient::{find_address, is_address_like, is_code_like},
    words::{self, Meaning, Meanings},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Line {
    /// A title, a header, a comment, a rule, or an unused row of a template.
    Silent,
    Payment,
    Total,
    /// A total above the header. It may as well be a budget, so it cannot refuse the list.
    TitleTotal,
    /// A number alone below the list: its total, or a payment that lost its address.
    BareTotal,
    /// Text that is no payment, such as the name of a section.
    Note,
    /// A comment with an address in it.
    CommentedOut,
    /// Either a comment or a payment whose first cell starts with `#`.
    Doubtful,
    /// Says "total", and is the sum of the rows above, but has an address.
    TotalWithAddress,
    /// A payment above the header.
    Misplaced,
    /// A header that differs from the first.
    OtherHeader,
}

/// Tells comments from rows whose first cell merely starts with `#`.
#[derive(Clone, Copy)]
pub struct Remarks {
    /// `#` starts a value, as in `#1`, `#2`: every row with an address has it, or this is a workbook.
    hash_is_data: bool,
}

impl Remarks {
    pub fn of(grid: &Grid) -> Remarks {
        let mut listed = grid.rows().filter(has_later_address);
        let is_value = |text: &str| text.starts_with('#') && !text.starts_with("# ");
        Remarks { hash_is_data: grid.separator.is_none() || listed.all(|row| is_value(row.first().text)) }
    }

    pub fn covers(self, row: &GridRow) -> bool {
        let first = row.first();
        let is_marked = first.text.starts_with('#') || first.text.starts_with("//");
        // A first heading "#" numbers the rows.
        let is_heading = first.text == "#" && row.cells().len() > 1 && !has_later_address(row);
        is_marked
            && first.column == 0
            && !is_heading
            && !words::is_error_value(first.text)
            && !((self.hash_is_data || first.kind == Kind::Quoted) && has_later_address(row))
    }
}

fn has_later_address(row: &GridRow) -> bool {
    row.cells().skip(1).any(|cell| is_address_like(cell.text))
}

pub fn classify(grid: &Grid, header: &Header, layout: &Layout, remarks: Remarks) -> Vec<Line> {
    let is_listed = |row: &GridRow| is_address_like(row.text(layout.address)) && !remarks.covers(row);
    let first = grid.rows().skip(header.body).find(is_listed).map_or(header.body, |row| row.index);
    let last = grid.rows().rfind(is_listed).map_or(usize::MAX, |row| row.index);
    let classify = |row: GridRow| {
        if header.line.is_some() && (header.index..header.body).contains(&row.index) {
            Line::Silent
        } else if remarks.covers(&row) {
            comment(&row, layout)
        } else if row.index < header.body {
            above_header(&row, layout)
        } else if is_address_like(row.text(layout.address)) {
            Line::Payment
        } else if header.line.is_none() && row.index < first {
            above_bare_list(
                &row,
                layout,
                grid.separator == Some(Separator::Space),
                grid.row(first).line - row.line > (first - row.index) as u32,
            )
        } else {
            without_address(&row, grid, header, layout, row.index > last)
        }
    };
    grid.rows().map(classify).collect()
}

fn holds_address(row: &GridRow) -> bool {
    row.cells().any(|cell| is_address_like(cell.text) || find_address(cell.text).is_some())
}

fn amount<'a>(row: &GridRow<'a>, layout: &Layout) -> Option<Cell<'a>> {
    row.get(layout.amount?)
}

fn comment(row: &GridRow, layout: &Layout) -> Line {
    let text = row.first().text;
    if layout.address > 0
        && is_address_like(row.text(layout.address))
        && text.starts_with('#')
        && !text.starts_with("# ")
    {
        Line::Doubtful
    } else if holds_address(row) {
        Line::CommentedOut
    } else {
        Line::Silent
    }
}

fn above_header(row: &GridRow, layout: &Layout) -> Line {
    if !is_address_like(row.text(layout.address)) {
        let is_total = amount(row, layout).is_some_and(is_number)
            && says(row, Meaning::Total)
            && !says(row, Meaning::Statistic);
        if is_total { Line::TitleTotal } else { Line::Silent }
    } else if amount(row, layout).is_some_and(is_number) {
        Line::Misplaced
    } else {
        Line::Note
    }
}

/// With no header to end the titles, only what cannot be a payment is one. `apart` says that a blank
/// line lies between the row and the list.
fn above_bare_list(row: &GridRow, layout: &Layout, is_loose: bool, apart: bool) -> Line {
    let address = row.text(layout.address);
    let has_amount =
        amount(row, layout).is_some_and(|cell| is_number(cell) || words::is_error_value(cell.text));
    if holds_address(row) || is_code_like(address) || words::is_error_value(address) {
        let is_about_sender = Meanings::of(row.first().text).has(Meaning::Sender) && !has_amount;
        if is_about_sender { Line::Note } else { Line::Payment }
    } else if !has_amount {
        // "alice 5" is a title only if spaces separate nothing.
        let is_pair = address.split(' ').count() == 2 && ends_in_number(address);
        if is_pair && is_loose { Line::Note } else { Line::Silent }
    } else if says(row, Meaning::Total) && !says(row, Meaning::Statistic) {
        Line::Total
    } else if apart && !address.is_empty() || says(row, Meaning::Statistic) {
        Line::Note
    } else {
        Line::Payment
    }
}

fn without_address(row: &GridRow, grid: &Grid, header: &Header, layout: &Layout, below_list: bool) -> Line {
    let address = row.text(layout.address);
    if holds_address(row) || is_code_like(address) {
        return Line::Payment;
    }
    if row.cells().all(|cell| is_rule(cell.text))
        || header.line.is_some() && repeats(row, &grid.row(header.index))
    {
        return Line::Silent;
    }
    let is_total = says(row, Meaning::Total);
    let is_converted =
        || row.cells().any(|cell| !is_number(cell) && Meanings::of(cell.text).has(Meaning::Foreign));
    let is_aside = if is_total { is_converted() } else { says(row, Meaning::Statistic) };
    if below_list && is_aside {
        return Line::Note;
    }
    if is_total && amount(row, layout).is_none_or(|cell| !Meanings::of(cell.text).has(Meaning::Total)) {
        return Line::Total;
    }
    let is_nothing = |cell: Cell| number::with_any_mark(cell) == Ok(Exact(0)) || is_rule(cell.text);
    match amount(row, layout).filter(|&cell| !is_nothing(cell)) {
        Some(cell) if is_number(cell) && below_list && row.cells().all(is_number) && address.is_empty() => {
            Line::BareTotal
        }
        Some(cell) if !is_number(cell) && Meanings::of(address).has(Meaning::Address) => Line::OtherHeader,
        // A footer such as "Approved by, Finance" is no payment; "Design, tbd" in the list's midst is.
        Some(cell)
            if below_list
                && is_prose(cell)
                && row.index > 0
                && row.line > grid.row(row.index - 1).line + 1 =>
        {
            Line::Note
        }
        Some(cell) if below_list && !address.is_empty() && is_date(cell.text) => Line::Note,
        Some(_) => Line::Payment,
        None if address.is_empty()
            && row.cells().all(|cell| is_number(cell) || is_nothing(cell) || cell.kind == Kind::Merged) =>
        {
            Line::Silent
        }
        None if words::is_error_value(address) => Line::Payment,
        // In a list of addresses alone, nothing sets a bad address apart from a remark.
        None if layout.amount.is_none() && !address.is_empty() => Line::Payment,
        None if !address.is_empty() && amount(row, layout).is_some() => Line::Payment,
        None if row.cells().len() == 1
            && grid.separator == Some(Separator::Space)
            && ends_in_number(address) =>
        {
            Line::Payment
        }
        None => Line::Note,
    }
}

pub fn says(row: &GridRow, meaning: Meaning) -> bool {
    row.cells().take(16).any(|cell| cell.kind != Kind::Merged && Meanings::of(cell.text).has(meaning))
}

fn is_prose(cell: Cell) -> bool {
    !is_number(cell) && !words::is_error_value(cell.text) && !cell.text.starts_with('=')
}

fn ends_in_number(text: &str) -> bool {
    text.trim_end_matches(|c: char| c.is_alphabetic()).trim_end().ends_with(|c: char| c.is_ascii_digit())
}

/// The rules and fences of Markdown and of terminal tables.
fn is_rule(text: &str) -> bool {
    text.starts_with("```") || text.chars().all(|c| "-=_:+|~*–—─ ".contains(c))
}

fn repeats(row: &GridRow, header: &GridRow) -> bool {
    let key = |cell: Cell| (cell.column, cell.text.to_lowercase());
    row.cells().map(key).eq(header.cells().map(key))
}
