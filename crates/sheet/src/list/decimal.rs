//! The decimal mark: one for the whole file, told by the file alone.

use super::{List, columns::is_date, lines::Line};
use crate::{
    DecimalMark, Separator,
    grid::{Cell, Kind},
    number::{self, Fault},
    words::{Meaning, Meanings},
};

pub enum Style<'a> {
    /// No amount depends on the mark.
    Any,
    Known(DecimalMark),
    /// Both marks fit every amount, with different results.
    Open {
        line: u32,
        example: &'a str,
    },
}

enum Evidence {
    None,
    For(DecimalMark),
    TwoReadings,
}

fn evidence(cell: Cell) -> Evidence {
    if number::is_digits(cell.text) {
        return Evidence::None;
    }
    let read = |mark| number::of_cell(cell, mark, None);
    match (read(DecimalMark::Point), read(DecimalMark::Comma)) {
        (point, comma) if point == comma => Evidence::None,
        (_, Err(Fault::NotANumber)) => Evidence::For(DecimalMark::Point),
        (Err(Fault::NotANumber), _) => Evidence::For(DecimalMark::Comma),
        _ => Evidence::TwoReadings,
    }
}

/// Where cells show both marks, the commoner wins, and the others then fail as bad rows.
pub fn find<'a>(list: &List<'a>) -> Style<'a> {
    if let Some(mark) = list.options.decimal {
        return Style::Known(mark);
    }
    let Some(column) = list.layout.amount else { return Style::Any };
    let counts = |line: &Line| matches!(line, Line::Payment | Line::LeftOut | Line::Total | Line::BareTotal);
    let rows = || list.grid.rows().zip(&list.lines).filter(|(_, line)| counts(line)).map(|(row, _)| row);
    let (mut points, mut commas, mut open, mut bare_point) = (0, 0, None, false);
    for row in rows() {
        let Some(cell) = row.get(column) else { continue };
        match evidence(cell) {
            Evidence::None => {}
            Evidence::For(DecimalMark::Point) => points += 1,
            Evidence::For(DecimalMark::Comma) => commas += 1,
            Evidence::TwoReadings => {
                open.get_or_insert(Style::Open { line: row.line, example: cell.text });
                bare_point |= cell.kind == Kind::Text && cell.text.contains('.');
            }
        }
    }
    if points + commas > 0 {
        return Style::Known(if points >= commas { DecimalMark::Point } else { DecimalMark::Comma });
    }
    // A decimal comma in another column of figures does not prove the amounts' mark, but it ends the presumption.
    let shows_comma = |cell: Cell| {
        !list.header.heading(cell.column).meanings.any(&[Meaning::Message, Meaning::Name, Meaning::Note])
            && matches!(evidence(cell), Evidence::For(DecimalMark::Comma))
            // So does a date such as 24.12.2026.
            || cell.text.split('.').count() == 3 && is_date(cell.text)
    };
    let is_presumed =
        list.grid.is_json || list.grid.separator == Some(Separator::Comma) && writes_points(list);
    // Few currencies have three decimals.
    if bare_point
        && list.grid.currency.is_none()
        && is_presumed
        && !rows().any(|row| row.cells().any(shows_comma))
        && !looks_grouped(rows().filter_map(|row| row.get(column)))
    {
        return Style::Known(DecimalMark::Point);
    }
    open.unwrap_or(Style::Any)
}

/// Whether the headings, if there are any, are in a language with a decimal point, and nothing else around
/// the list is in one with a comma.
fn writes_points(list: &List) -> bool {
    let around = list.grid.rows().filter(|row| !list.layout.listed[row.index]).take(100);
    let cells = around.flat_map(|row| row.cells().take(64));
    let words = cells.fold(Meanings::default(), |words, cell| words | Meanings::of(cell.text));
    // "Name" and "Wallet" are used in many languages, so the amounts' own heading must tell.
    let heading = list.layout.amount.map(|column| list.header.heading(column));
    let is_foreign = list.layout.address.or(list.layout.label).is_some_and(|column| {
        let heading = list.header.heading(column);
        heading.meanings.is_empty() && heading.has_strange_word()
    });
    let is_english = heading.is_none_or(|heading| {
        heading.meanings.has(Meaning::English)
            || !is_foreign && (heading.unit.is_some() || !heading.text.contains(char::is_alphabetic))
    });
    is_english && !words.has(Meaning::Continental)
}

/// `1.500` beside `850`: whoever pads the one to three decimals would pad the other too.
fn looks_grouped<'a>(amounts: impl Iterator<Item = Cell<'a>> + Clone) -> bool {
    let is_padded = |cell: Cell| cell.text.ends_with('0') && matches!(evidence(cell), Evidence::TwoReadings);
    let is_bare = |cell: Cell| cell.kind == Kind::Text && matches!(cell.text.parse::<u16>(), Ok(20..1000));
    amounts.clone().any(is_padded) && amounts.clone().any(is_bare)
}
