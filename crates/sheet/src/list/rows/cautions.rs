//! What the user is told of a line beside its values.

use crate::{
    Problem, ProblemCode, Totals,
    grid::{Cell, GridRow, Kind},
    list::{List, lines::Line, marks},
    looks::Oddity,
    problem::cite,
};

/// Warns where a payment is not what the spreadsheet shows, or may not be meant.
pub fn add(list: &List, row: &GridRow, problems: &mut Vec<Problem>) {
    let (looks, layout) = (&list.grid.looks, &list.layout);
    let is_struck = |column| looks.has(row.line, column, &Oddity::Struck);
    if looks.hides_line(row.line) {
        let message = "This row is hidden or filtered out in the spreadsheet. It is paid like the others.";
        problems.push(Problem::warning(ProblemCode::HiddenRow, message).case("filtered"));
    } else if !looks.oddities.is_empty()
        && [layout.address, layout.amount, layout.label, layout.message].into_iter().any(is_struck)
    {
        let message = "This row is struck through in the spreadsheet. It is paid like the others.";
        problems.push(Problem::warning(ProblemCode::HiddenRow, message).case("struck"));
    } else if looks.has_comment(row.line) {
        let message =
            "A cell of this row has a comment, which Purser does not read. It is paid like the others.";
        problems.push(Problem::warning(ProblemCode::UnreadColumn, message).case("comment"));
    }
    let Some(cell) = layout.amount.and_then(|column| row.get(column)) else { return };
    let (case, doubt) = if looks.has(row.line, layout.amount, &Oddity::Stale) {
        (
            "stale",
            "is the stored result of a formula, and the workbook is set not to recalculate. It may be out of date",
        )
    } else if looks.has(row.line, layout.amount, &Oddity::Scaled) {
        ("scaled", "is paid, though the cell's format shows it in thousands or not at all")
    } else if cell.text.split_once('#').is_some_and(|(_, comment)| marks::stops(comment)) {
        ("comment", "is paid, whatever its comment says")
    } else if is_cut(cell) {
        ("cut", "may have lost its last digits when a spreadsheet saved it. It is paid as written")
    } else {
        return;
    };
    problems.push(
        Problem::warning(ProblemCode::DoubtfulAmount, format!("{} {doubt}.", cite(cell.text)))
            .citing(case, cell.text),
    );
}

/// `1.23457E+06` is how a spreadsheet shortens a number that does not fit its column.
fn is_cut(cell: Cell) -> bool {
    if cell.kind == Kind::Number || !cell.text.bytes().any(|byte| byte == b'+') {
        return false;
    }
    let Some((figure, exponent)) = cell.text.split_once("E+").or_else(|| cell.text.split_once("e+")) else {
        return false;
    };
    let decimals = figure.split_once(['.', ',']).map_or(0, |(_, decimals)| decimals.len());
    exponent.parse::<usize>().is_ok_and(|power| power > decimals && (decimals > 1 || exponent.len() > 1))
}

/// Of a line that is neither a payment nor a total.
pub fn of_other_line(list: &List, row: &GridRow, line: Line) -> Option<Problem> {
    let skipped = |message| Problem::warning(ProblemCode::SkippedLine, message);
    let unclear = |message| Problem::error(ProblemCode::AmbiguousLine, message);
    Some(match line {
        Line::Note => skipped(format!("{} is no row of the list, and is left out.", cite(&row.summary()))).citing("note", &row.summary()),
        Line::CommentedOut => skipped("This line is a comment, so its address is left out.".into()).case("comment"),
        Line::SumOfOthers if list.options.totals == Some(Totals::Skip) => {
            skipped("This line is taken for a total of other rows, and is left out.".into()).case("total")
        }
        Line::SumOfOthers => {
            unclear("This line looks like a total of other rows, which would be paid twice.").case("total")
        }
        Line::Doubtful => unclear(
            "This line may be a comment or a payment. Put a space after the # to leave it out, or remove the # to pay it.",
        ).case("comment"),
        Line::TitleOrName => unclear(
            "This line may be a title or a contact. Remove it, or put the heading “Address” above it.",
        ).case("title"),
        Line::Misplaced => {
            unclear("This line looks like a payment, but stands above the header. Move or remove it.").case("above_header")
        }
        Line::OtherHeader => {
            unclear("A second table with other headings starts here. Put it in a file of its own.").case("second_table")
        }
        Line::Silent | Line::TitleTotal | Line::Payment | Line::LeftOut | Line::Total | Line::BareTotal => {
            return None;
        }
    })
}
