//! Rows that a spreadsheet shows in another colour than the rest, as people mark those that are done.

use super::{List, lines::Line};
use crate::{Problem, ProblemCode, grid::GridRow, looks::COLOURED_LINES};

/// A warning for each row that is set off, unless the colours merely take turns.
pub fn warnings(list: &List) -> Vec<Problem> {
    let (looks, layout) = (&list.grid.looks, &list.layout);
    if looks.oddities.is_empty() || list.table.is_for_contacts() {
        return Vec::new();
    }
    let colours = |row: GridRow| {
        (row.line, [layout.address, layout.amount, layout.label].map(|column| looks.colour(row.line, column)))
    };
    let rows = list.grid.rows().take_while(|row| row.line <= COLOURED_LINES);
    let rows: Vec<_> = rows.filter(|row| list.lines[row.index] == Line::Payment).map(colours).collect();
    let is_banded = rows.len() > 3 && rows.windows(3).all(|three| three[0].1 == three[2].1);
    let mut sorted: Vec<_> = rows.iter().map(|row| row.1).collect();
    sorted.sort_unstable();
    // However many rows are marked, those without a colour are the ones that are not.
    let usual = sorted.chunk_by(|a, b| a == b).rev().max_by_key(|same| (same[0] == [0; 3], same.len()));
    let message = "This row has another colour than others in the spreadsheet. It is paid like them.";
    let set_off = rows.iter().filter(|row| !is_banded && usual.is_some_and(|usual| usual[0] != row.1));
    set_off.map(|row| Problem::warning(ProblemCode::UnreadColumn, message).case("colour").at(row.0)).collect()
}
