//! What each line of a list is. Any line that could be a payment counts as one, and so gets an error
//! if it is a bad one.

use super::{
    asides::Asides,
    columns::{Layout, is_date},
    remarks::is_hash_value,
    table::Table,
};
use crate::{
    Separator,
    grid::{Cell, GridRow, Kind},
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
    /// Either a title or the name of a contact.
    TitleOrName,
    /// Looks like a payment, but may be the total of others.
    SumOfOthers,
    /// A payment that the user's rules do not select.
    LeftOut,
    /// A payment above the header.
    Misplaced,
    /// A header that differs from the first.
    OtherHeader,
}

pub fn classify(table: &Table, layout: &Layout) -> Vec<Line> {
    let Table { grid, header, remarks, .. } = table;
    let first = layout.listed.iter().position(|&listed| listed).unwrap_or(header.body);
    let last = layout.listed.iter().rposition(|&listed| listed).unwrap_or(usize::MAX);
    let mut asides = Asides::new(table, layout);
    let mut lines: Vec<Line> = Vec::with_capacity(grid.rows().len());
    for row in grid.rows() {
        let line = if layout.listed[row.index] {
            Line::Payment
        } else if table.has_header() && (header.index..header.body).contains(&row.index) {
            Line::Silent
        } else if grid.is_json {
            Line::Payment
        } else if remarks.covers(&row) {
            comment(&row, table, layout)
        } else if row.index < header.body {
            above_header(&row, table, layout)
        } else if table.is_for_cashlinks() {
            Line::Silent
        } else if !table.has_header() && row.index < first {
            above_bare_list(&row, table, layout, &grid.row(first), &asides)
        } else if row.index > last && !could_hold_address(&row, layout) && asides.includes(&row, &lines) {
            Line::Note
        } else {
            without_address(&row, table, layout, row.index > last)
        };
        lines.push(line);
    }
    lines
}

/// A rule, or the header again.
pub fn is_furniture(row: &GridRow, table: &Table) -> bool {
    row.cells().all(|cell| is_rule(cell.text))
        || table.has_header() && repeats(row, &table.grid.row(table.header.index))
}

fn could_hold_address(row: &GridRow, layout: &Layout) -> bool {
    holds_address(row) || is_code_like(layout.address_in(row))
}

fn holds_address(row: &GridRow) -> bool {
    row.cells().any(|cell| is_address_like(cell.text) || find_address(cell.text).is_some())
}

fn amount<'a>(row: &GridRow<'a>, layout: &Layout) -> Option<Cell<'a>> {
    row.get(layout.amount?)
}

fn comment(row: &GridRow, table: &Table, layout: &Layout) -> Line {
    let is_listed = match layout.address {
        Some(column) => column > 0 && is_address_like(row.text(column)),
        None => table.remarks.is_listed(row),
    };
    match is_listed && is_hash_value(row.first().text) {
        // A contact pays nobody, and Purser's own export may have such a name.
        true if table.is_for_contacts() => Line::Payment,
        true => Line::Doubtful,
        false if holds_address(row) => Line::CommentedOut,
        false => Line::Silent,
    }
}

fn above_header(row: &GridRow, table: &Table, layout: &Layout) -> Line {
    let has_amount = amount(row, layout).is_some_and(is_number);
    if layout.address.is_some_and(|column| table.keys.at(row, column)) {
        if has_amount { Line::Misplaced } else { Line::Note }
    } else if has_amount && says(row, Meaning::Total) && !says(row, Meaning::Statistic) {
        Line::TitleTotal
    } else if table.is_for_cashlinks() && (has_amount || layout.amount.is_none()) {
        // Nothing but its place tells it from a guest.
        Line::Note
    } else if holds_address(row) && !says(row, Meaning::Sender) {
        Line::Note
    } else {
        Line::Silent
    }
}

/// With no header to end the titles, only what cannot be a payment is one.
fn above_bare_list(row: &GridRow, table: &Table, layout: &Layout, first: &GridRow, asides: &Asides) -> Line {
    let address = layout.address_in(row);
    let is_apart = first.line - row.line > (first.index - row.index) as u32;
    let has_amount =
        amount(row, layout).is_some_and(|cell| is_number(cell) || words::is_error_value(cell.text));
    if could_hold_address(row, layout) || words::is_error_value(address) {
        let is_about_sender = Meanings::of(row.first().text).has(Meaning::Sender) && !has_amount;
        if is_about_sender { Line::Note } else { Line::Payment }
    } else if !has_amount {
        let needs_none = layout.amount.is_none() || table.options.amount.is_some();
        // "alice 5" is a title only if spaces separate nothing.
        let is_pair = address.split(' ').count() == 2 && ends_in_number(address);
        if needs_none && table.keys.is_name(address) {
            Line::TitleOrName
        } else if needs_none && !is_apart && !is_address_like(layout.address_in(first)) {
            // Above names, it may be one that is not known.
            Line::Payment
        } else if is_pair && table.grid.separator == Some(Separator::Space) {
            Line::Note
        } else {
            Line::Silent
        }
    } else if says(row, Meaning::Total) && !says(row, Meaning::Statistic) {
        Line::Total
    } else if is_apart && !address.is_empty() || asides.is_statistic(row, is_apart) {
        Line::Note
    } else {
        Line::Payment
    }
}

fn without_address(row: &GridRow, table: &Table, layout: &Layout, below_list: bool) -> Line {
    let (grid, address) = (table.grid, layout.address_in(row));
    if could_hold_address(row, layout) {
        return Line::Payment;
    }
    if is_furniture(row, table) {
        return Line::Silent;
    }
    if says(row, Meaning::Total)
        && amount(row, layout).is_none_or(|cell| !Meanings::of(cell.text).has(Meaning::Total))
    {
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
    row.cells().len() == header.cells().len() && row.cells().map(key).eq(header.cells().map(key))
}
