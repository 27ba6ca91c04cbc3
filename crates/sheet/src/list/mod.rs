//! Finds the payments in a grid: the header, the columns, what each line is, the decimal mark, the rows.

mod amounts;
mod columns;
mod decimal;
mod header;
mod lines;
mod rows;
mod shifted;
mod survey;
mod totals;

use purser_core::{Address, Luna, MAX_MESSAGE_BYTES};

use crate::{
    DecimalMark, MAX_ROWS, Options, Problem, ProblemCode, Question, Sheet, grid::Grid, problem::cite,
};
use columns::Layout;
use decimal::Style;
use header::Header;
use lines::{Line, Remarks};

/// A grid whose structure is known.
struct List<'a> {
    grid: &'a Grid,
    options: &'a Options,
    header: &'a Header,
    layout: Layout,
    /// What each row of the grid is.
    lines: Vec<Line>,
}

/// Fills in `sheet`. An error is one of the whole file, after which no row can be trusted.
pub fn read(grid: &Grid, options: &Options, sheet: &mut Sheet) -> Result<(), Problem> {
    if grid.is_empty() {
        return Err(Problem::error(ProblemCode::Empty, "The list is empty."));
    }
    let remarks = Remarks::of(grid);
    let header = Header::find(grid, remarks);
    let layout = columns::choose(grid, &header, remarks, options, sheet)?;
    let lines = lines::classify(grid, &header, &layout, remarks);
    let list = List { grid, options, header: &header, layout, lines };
    let payments = list.lines.iter().filter(|&&line| line == Line::Payment).count();
    if payments > MAX_ROWS {
        return Err(Problem::too_many_rows());
    }
    if payments == 0 {
        return Err(Problem::error(ProblemCode::Empty, "The list has no payments."));
    }
    if list.layout.amount.is_none() && options.amount.is_none() {
        sheet.question = Some(Question::Amount { rows: payments as u32 });
        let message = "The list has addresses but no amounts. Give one amount for all (--amount NIM).";
        return Err(Problem::error(ProblemCode::MissingAmount, message));
    }

    let mark = match decimal::find(&list) {
        Style::Any => None,
        Style::Known(mark) => Some(mark),
        Style::Open { line, example } => Some(settle(&list, line, example, sheet)?),
    };
    sheet.reading.decimal = mark;
    rows::read(&list, mark.unwrap_or(DecimalMark::Point), sheet);
    let repeats = find_repeats(sheet.rows.iter().map(|row| (row.line, row.address, row.luna)));
    sheet.problems.extend(repeats);
    warn_of_guessed_text(grid, sheet);
    sheet.problems.extend(unused_amount(&list));
    Ok(())
}

/// Reads the list both ways. A total that agrees with just one of them decides; otherwise the user must.
fn settle(list: &List, line: u32, example: &str, sheet: &mut Sheet) -> Result<DecimalMark, Problem> {
    let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|mark| {
        let mut trial = Sheet::default();
        let sum = rows::read(list, mark, &mut trial);
        (sum, trial.reading.total_line.is_some())
    });
    match (point, comma) {
        ((_, true), (_, false)) => Ok(DecimalMark::Point),
        ((_, false), (_, true)) => Ok(DecimalMark::Comma),
        ((point, _), (comma, _)) => {
            let message = format!(
                "{} on line {line} can be read in two ways. The list comes to {point} with a decimal point, \
                 and to {comma} with a decimal comma. Say which it has (--decimal point or --decimal comma).",
                cite(example)
            );
            sheet.question =
                Some(Question::Decimal { example: crate::problem::excerpt(example), point, comma });
            Err(Problem::error(ProblemCode::AmbiguousDecimal, message))
        }
    }
}

/// Whoever gives one amount may think that it replaces those of the file.
fn unused_amount(list: &List) -> Option<Problem> {
    let (amount, column) = (list.options.amount?, list.layout.amount?);
    let mut payments = list.grid.rows().filter(|row| list.lines[row.index] == Line::Payment);
    payments.all(|row| row.get(column).is_some()).then(|| {
        let message = format!(
            "Every row has an amount of its own, so none gets {amount}. \
             To pay that to all, choose no column of amounts (--columns amount=none)."
        );
        Problem::warning(ProblemCode::UnusedAmount, message)
    })
}

/// A wrong code page cannot change an address or an amount, but it would put garbled text on chain.
fn warn_of_guessed_text(grid: &Grid, sheet: &mut Sheet) {
    let Some(row) = sheet.rows.iter().find(|row| grid.guessed_encoding && !row.message.is_ascii()) else {
        return;
    };
    let message = format!(
        "The file does not name its encoding. Read as {}, the message on line {} is {}. \
         If that is wrong, choose the encoding (--encoding NAME).",
        sheet.reading.encoding.as_deref().unwrap_or_default(),
        row.line,
        cite(&row.message)
    );
    sheet.problems.push(Problem::warning(ProblemCode::Encoding, message));
}

/// Why a message cannot go on chain, if it cannot.
pub fn check_message(message: &str) -> Option<Problem> {
    (message.len() > MAX_MESSAGE_BYTES).then(|| {
        let text = format!(
            "The message takes {} bytes, and a payment carries {MAX_MESSAGE_BYTES} at most. Shorten it.",
            message.len()
        );
        Problem::error(ProblemCode::MessageTooLong, text)
    })
}

/// A warning for each line that pays the same amount to the same address as an earlier one.
pub fn find_repeats(rows: impl Iterator<Item = (u32, Address, Luna)>) -> Vec<Problem> {
    // Comparing one integer first keeps the sort of a million rows quick.
    let head = |address: Address| address.0.last_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes));
    let mut keys: Vec<_> = rows.map(|(line, address, luna)| (head(address), address, luna, line)).collect();
    keys.sort_unstable();
    let mut repeats = Vec::new();
    for same in keys.chunk_by(|a, b| (a.0, a.1, a.2) == (b.0, b.1, b.2)) {
        repeats.extend(same[1..].iter().map(|repeat| {
            let message = format!("Same address and amount as line {}. Each is paid.", same[0].3);
            Problem::warning(ProblemCode::RepeatedRow, message).at(repeat.3)
        }));
    }
    repeats
}
