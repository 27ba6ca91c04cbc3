//! Finds the payments in a grid: the header, the columns, what each line is, the decimal mark, the rows.

mod asides;
mod colours;
mod columns;
mod decimal;
mod describe;
mod header;
mod heading;
mod lines;
mod marks;
mod remarks;
mod rows;
mod select;
mod sums;
mod table;
mod titles;

use std::collections::HashSet;

use purser_core::Luna;

use crate::{
    DecimalMark, Entry, MAX_ROWS, Options, Problem, ProblemCode, Purpose, Sheet, Topic, Totals,
    check_restake, find_repeats, grid::Grid, problem::cite,
};
use columns::Layout;
use decimal::Style;
use header::Header;
use lines::Line;
use table::Table;

/// A grid whose structure is known.
struct List<'a> {
    table: &'a Table<'a>,
    grid: &'a Grid,
    options: &'a Options,
    header: &'a Header,
    layout: Layout,
    /// What each row of the grid is.
    lines: Vec<Line>,
}

/// Fills in `sheet`, and gives the sum of all amounts that could be read. An error is one of the whole
/// file, after which no row can be trusted.
pub fn read(
    grid: &Grid,
    options: &Options,
    purpose: Purpose,
    sheet: &mut Sheet<Entry>,
) -> Result<Luna, Problem> {
    if grid.is_empty() {
        return Err(Problem::error(ProblemCode::Empty, "The list is empty.").case("file"));
    }
    let table = Table::of(grid, options, purpose);
    let hint = titles::other_unit(&table);
    describe::table(&table, hint.as_ref(), &mut sheet.reading);
    let rules = select::Rules::of(&table)?;
    let layout = columns::choose(&table, &rules, hint, sheet)?;
    let mut lines = lines::classify(&table, &layout);
    rules.apply(grid, &mut lines);
    let mut list = List { table: &table, grid, options, header: &table.header, layout, lines };
    check_size(&list, sheet)?;

    let mark = match decimal::find(&list) {
        Style::Any => None,
        Style::Known(mark) => Some(mark),
        Style::Open { line, example } => Some(settle(&list, line, example, sheet)?),
    };
    sheet.reading.decimal = mark;
    let mark = mark.unwrap_or(DecimalMark::Point);
    let sum = read_rows(&mut list, mark, sheet);
    marks::report(&list, &rules, mark, sheet);
    let warned: HashSet<_> = sheet.problems.iter().filter_map(|problem| problem.line).collect();
    let is_news = |problem: &Problem| problem.line.is_some_and(|line| !warned.contains(&line));
    sheet.problems.extend(colours::warnings(&list).into_iter().filter(is_news));
    if matches!(purpose, Purpose::Payments(_)) {
        let payments = sheet.rows.iter().filter_map(|row| Some((row.line, row.address?, row.luna)));
        sheet.problems.extend(find_repeats(payments));
        let restaked = sheet.rows.iter().filter(|row| row.restake);
        sheet.problems.extend(restaked.filter_map(|row| Some(check_restake(&row.message)?.at(row.line))));
    }
    warn_of_guessed_text(grid, purpose, sheet);
    sheet.problems.extend(unused_amount(&list));
    sheet.problems.extend(titles::of_payment(&table));
    sheet.problems.extend(select::warning(&list, sheet.reading.left_out));
    describe::flags(&list, &mut sheet.reading);
    Ok(sum)
}

fn check_size(list: &List, sheet: &mut Sheet<Entry>) -> Result<(), Problem> {
    let payments = || list.grid.rows().filter(|row| list.lines[row.index] == Line::Payment);
    let rows = payments().count();
    if rows > MAX_ROWS {
        return Err(Problem::too_many_rows());
    }
    if rows == 0 {
        let is_deselected = list.lines.contains(&Line::LeftOut);
        let message = if is_deselected {
            "The selection leaves no row of the list."
        } else {
            "The list has no payments."
        };
        let problem = Problem::error(ProblemCode::Empty, message);
        return Err(if is_deselected { problem.case("selection") } else { problem });
    }
    let has_amounts = list.layout.amount.is_some()
        || list.options.amount.is_some()
        || list.table.is_for_contacts()
        || payments().any(|row| rows::requests_amount(list.layout.address_in(&row)));
    if !has_amounts {
        sheet.question = Some(Topic::Amount { rows: rows as u32 }.into());
        let message = "The list has no amounts. Give one amount for all (--amount NIM).";
        return Err(Problem::error(ProblemCode::MissingAmount, message).case("all"));
    }
    Ok(())
}

/// Rows that are totals of others show only once the amounts are read. Then all are read again.
fn read_rows(list: &mut List, mark: DecimalMark, sheet: &mut Sheet<Entry>) -> Luna {
    let before = sheet.clone();
    let read = rows::read(list, mark, sheet);
    if list.table.is_for_contacts() || list.options.totals == Some(Totals::Pay) {
        return read.sum;
    }
    let found = sums::find(list, &sheet.rows, &read.left_out);
    let mut sum = read.sum;
    if !found.likely.is_empty() {
        for row in list.grid.rows().filter(|row| found.likely.binary_search(&row.line).is_ok()) {
            list.lines[row.index] = Line::SumOfOthers;
        }
        *sheet = before;
        sum = rows::read(list, mark, sheet).sum;
        if list.options.totals.is_none() {
            sheet.question = Some(Topic::Totals { lines: found.likely }.into());
        }
    }
    let message = "This amount is the sum of rows above it. If it is their total, remove it.";
    let warn = |line| Problem::warning(ProblemCode::DoubtfulAmount, message).case("sum").at(line);
    sheet.problems.extend(found.possible.into_iter().map(warn));
    sum
}

/// Reads the list both ways. A total that agrees with just one of them decides; otherwise the user must.
fn settle(list: &List, line: u32, example: &str, sheet: &mut Sheet<Entry>) -> Result<DecimalMark, Problem> {
    let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|mark| {
        let mut trial = Sheet::default();
        let sum = rows::read(list, mark, &mut trial).sum;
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
                Some(Topic::Decimal { example: crate::problem::excerpt(example), point, comma }.into());
            Err(Problem::error(ProblemCode::AmbiguousDecimal, message)
                .citing("list", example)
                .with("line", line)
                .with("point", point)
                .with("comma", comma))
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
        Problem::warning(ProblemCode::UnusedAmount, message).with("amount", amount)
    })
}

/// A wrong code page cannot change an address or an amount, but it would put garbled text on chain, or
/// garble the name by which a Cashlink or a contact is known.
fn warn_of_guessed_text(grid: &Grid, purpose: Purpose, sheet: &mut Sheet<Entry>) {
    let has_names = !matches!(purpose, Purpose::Payments(_));
    let mut texts = sheet.rows.iter().take_while(|_| grid.guessed_encoding).flat_map(|row| {
        [(row.line, "message", &row.message)]
            .into_iter()
            .chain(has_names.then_some((row.line, "name", &row.label)))
    });
    let Some((line, what, text)) = texts.find(|text| !text.2.is_ascii()) else { return };
    let encoding = sheet.reading.encoding.as_deref().unwrap_or_default();
    let message = format!(
        "The file does not name its encoding. Read as {}, the {what} on line {line} is {}. \
         If that is wrong, choose the encoding (--encoding NAME).",
        encoding,
        cite(text)
    );
    sheet.problems.push(
        Problem::warning(ProblemCode::Encoding, message)
            .citing(what, text)
            .with("line", line)
            .with("encoding", encoding),
    );
}
