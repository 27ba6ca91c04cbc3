//! The values in one row.

use purser_core::{Cashlink, Luna, RequestLink, Value};

use crate::{
    DecimalMark, Problem, ProblemCode, Unit, check_message,
    grid::{Cell, GridRow, Kind, letter},
    list::{List, columns::wish},
    number::{self, Exact, Fault},
    problem::cite,
    recipient::{is_address_like, is_code_like, read_recipient},
    words::{self, Meaning, Meanings, Mentions},
};

/// Whether a cell is a request link with an amount.
pub fn requests_amount(text: &str) -> bool {
    text.contains(':') && read_recipient(text).is_ok_and(|link| link.luna.is_some())
}

/// An address outside the column of the others, in a row that has none there.
pub fn stray_address<'a>(list: &List, row: &GridRow<'a>) -> Option<Cell<'a>> {
    list.layout.address.filter(|&column| !is_address_like(row.text(column)))?;
    row.cells().find(|cell| is_address_like(cell.text))
}

/// The address, with what a request link asks for. A name that stands for it is the label.
pub fn recipient(list: &List, row: &GridRow, column: u16) -> Result<RequestLink, Problem> {
    if row.get(column).is_some_and(|cell| cell.kind == Kind::Merged) {
        return Err(merged("address"));
    }
    let (text, book) = (row.text(column), list.table.keys.book);
    let problem = match read_recipient(text) {
        // Whoever wrote a link chose its label.
        Ok(link) => return Ok(RequestLink { label: String::new(), ..link }),
        Err(problem) => problem,
    };
    // In a row with a cell too many, the name that comes before the address may stand in its place.
    let is_wide = list.header.width > 0 && row.width > list.header.width;
    let stray = stray_address(list, row);
    let is_shifted =
        stray.is_some_and(|cell| is_wide || !list.header.heading(cell.column).meanings.has(Meaning::Sender));
    match (book.and_then(|book| book.find(text)).filter(|_| !is_shifted), stray) {
        (Some(address), _) => {
            Ok(RequestLink { address: address?, luna: None, message: String::new(), label: text.to_owned() })
        }
        (None, Some(cell)) if is_shifted || book.is_none() => {
            let (found, expected) = (letter(cell.column), letter(column));
            let message = format!(
                "The recipients are in column {expected}, but this row has its address in column {found}."
            );
            Err(Problem::error(ProblemCode::BadAddress, message)
                .case("other_column")
                .with("expected", expected)
                .with("found", found))
        }
        _ if book.is_some() && !text.is_empty() && !is_code_like(text) && !text.contains([':', '#']) => {
            let message = format!("{} is neither an address nor the name of a contact.", cite(text));
            Err(Problem::error(ProblemCode::BadAddress, message).citing("no_contact", text))
        }
        _ => Err(problem),
    }
}

/// The row's own amount, or else that of its request link, or else the one for all.
pub fn amount(
    list: &List,
    mark: DecimalMark,
    row: &GridRow,
    requested: Option<Luna>,
) -> Result<Exact, Problem> {
    if let Some(luna) = requested.filter(|_| list.grid.currency.is_some()) {
        let message =
            format!("The link asks for {luna}, and the list is in another currency. Keep only its address.");
        return Err(Problem::error(ProblemCode::AmbiguousLine, message).case("link_in_nim"));
    }
    let Some(cell) = list.layout.amount.and_then(|column| row.get(column)) else {
        return requested.or(list.options.amount).map(Exact::of).ok_or_else(number::missing);
    };
    let exact = written_amount(list, mark, row, cell)?;
    match requested {
        Some(luna) if Exact::of(luna) != exact => {
            let message =
                format!("The link asks for {luna}, but the row says {} NIM. Keep one.", exact.to_nim());
            Err(Problem::error(ProblemCode::AmbiguousLine, message)
                .case("two_amounts")
                .with("link", luna)
                .with("row", Value::figure(exact.to_nim())))
        }
        _ => Ok(exact),
    }
}

/// An amount as whole luna above zero. `text` is how it was written.
pub fn payable(list: &List, exact: Exact, text: &str) -> Result<Luna, Problem> {
    if !exact.is_whole() && !list.options.round {
        let (case, rule) = if list.layout.unit == Some(Unit::Luna) {
            ("luna", "is not a whole number of luna")
        } else {
            ("nim", "has more than the five decimals that NIM has")
        };
        let message = format!("{} {rule}. Mend it, or allow rounding (--round).", cite(text));
        return Err(Problem::error(ProblemCode::TooPrecise, message).citing(case, text));
    }
    match exact.to_luna() {
        Luna::ZERO if exact.0 > 0 => {
            Err(Problem::error(ProblemCode::NotPositive, format!("{} rounds to zero.", cite(text)))
                .citing("rounded", text))
        }
        Luna::ZERO => Err(number::zero()),
        luna => Ok(luna),
    }
}

fn written_amount(list: &List, mark: DecimalMark, row: &GridRow, cell: Cell) -> Result<Exact, Problem> {
    let List { layout, options, .. } = list;
    let mut unit = layout.unit;
    for currency in layout.currencies.iter().filter_map(|&column| row.get(column)) {
        let spelled_out =
            || words::unit_in(currency.text).filter(|_| !Meanings::of(currency.text).has(Meaning::Foreign));
        match words::unit(currency.text).or_else(spelled_out).filter(|_| cell.currency.is_none()) {
            Some(named) if unit.is_some_and(|unit| unit != named) => {
                return Err(Fault::OtherUnit.problem(currency.text));
            }
            Some(named) => unit = Some(named),
            None if cell.currency.is_some_and(|own| Mentions::of(own, currency.text).is_own()) => {}
            None if cell.currency.is_none() && currency.text.eq_ignore_ascii_case("native") => {}
            None => {
                let message = format!("This row is in {}, not in NIM.", cite(currency.text));
                return Err(Problem::error(ProblemCode::NotNim, message).citing("row", currency.text));
            }
        }
    }
    if cell.kind == Kind::Merged {
        return Err(merged("amount"));
    }
    number::of_cell(cell, mark, unit).map_err(|fault| match (fault, cell.kind) {
        (_, Kind::Date) => {
            let message = format!(
                "The spreadsheet holds this amount as the date or time {}. Type it again as a number.",
                cite(cell.text)
            );
            Problem::error(ProblemCode::BadAmount, message).citing("date", cell.text)
        }
        (Fault::NotANumber, _) if number::is_number(cell) => {
            let mark = if mark == DecimalMark::Point { "point" } else { "comma" };
            let whose = if options.decimal.is_some() { "that was chosen" } else { "that other amounts have" };
            let message = format!(
                "{} does not fit the decimal {mark} {whose}. Write all amounts in one style.",
                cite(cell.text)
            );
            Problem::error(ProblemCode::MixedDecimal, message).citing(mark, cell.text)
        }
        _ => fault.problem(cell.text),
    })
}

/// What the row's own cell says, or else what holds for all.
pub fn restake(list: &List, row: &GridRow) -> Result<bool, Problem> {
    let Some(cell) = list.layout.restake.and_then(|column| row.get(column)) else {
        return Ok(list.options.restake);
    };
    wish(cell.text).ok_or_else(|| {
        let message =
            format!("{} does not say whether the row is restaked. Write yes or no.", cite(cell.text));
        Problem::error(ProblemCode::BadRestake, message).citing("cell", cell.text)
    })
}

pub fn message_problem(list: &List, message: &str) -> Option<Problem> {
    let too_long = if list.table.is_for_cashlinks() {
        let problem = |_| {
            let text = format!("The message takes {} bytes, and a link carries 255 at most.", message.len());
            Problem::error(ProblemCode::MessageTooLong, text).case("link").with("bytes", message.len())
        };
        Cashlink::check_message(message).err().map(problem)
    } else {
        check_message(message)
    };
    too_long.or_else(|| broken_message(message))
}

/// A contact needs a name, and a Cashlink has nothing else to show that its entry is one.
pub fn label_problem(list: &List, row: &GridRow) -> Option<Problem> {
    let cell = list.layout.label.filter(|_| list.layout.address.is_none() || list.table.is_for_contacts());
    let missing = |message: String| Some(Problem::error(ProblemCode::MissingName, message));
    match cell.and_then(|column| row.get(column)) {
        None if list.table.is_for_contacts() => missing("The name is missing.".to_owned()),
        Some(Cell { kind, text, .. })
            if kind == Kind::Literal
                || kind == Kind::Number && list.grid.is_json && list.table.is_for_contacts()
                || words::is_error_value(text) =>
        {
            missing(format!("{} is not a name.", cite(text))).map(|problem| problem.citing("cell", text))
        }
        _ => None,
    }
}

fn merged(what: &'static str) -> Problem {
    let message = format!(
        "The {what} is merged with the row above, so it may be meant once or for each row. Unmerge the cells."
    );
    Problem::error(ProblemCode::MergedCell, message).case(what)
}

fn broken_message(message: &str) -> Option<Problem> {
    let (case, reason) = if words::is_error_value(message) || message == "=…" {
        ("failed_formula", "is a formula that failed or has no result")
    } else if message.contains('\u{fffd}') {
        ("lost_character", "has a character that was lost in the file's encoding")
    } else {
        return None;
    };
    Some(
        Problem::error(ProblemCode::BadMessage, format!("The message {} {reason}.", cite(message)))
            .citing(case, message),
    )
}
