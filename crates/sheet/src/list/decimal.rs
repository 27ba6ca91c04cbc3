//! The decimal mark: one for the whole file, told by the file alone.

use super::{List, lines::Line};
use crate::{
    DecimalMark, Separator,
    grid::{Cell, Kind},
    number::{self, Fault},
    words::Meaning,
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
    let counts = |line: &Line| matches!(line, Line::Payment | Line::Total | Line::BareTotal);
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
    };
    if bare_point
        && list.grid.separator == Some(Separator::Comma)
        && !rows().any(|row| row.cells().any(shows_comma))
    {
        return Style::Known(DecimalMark::Point);
    }
    open.unwrap_or(Style::Any)
}
