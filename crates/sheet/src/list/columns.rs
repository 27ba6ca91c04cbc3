//! Which column is which. Contents decide first and headings second; a tie is a question.

use super::{
    amounts::{self, Table},
    header::Header,
    lines::Remarks,
    survey::{Contents, survey},
};
use crate::{
    Candidate, Column, ColumnChoice, ColumnRole, Options, Problem, ProblemCode, Question, Sheet, Unit,
    grid::{Grid, GridRow, column_of, letter},
    problem::{cite, excerpt},
    recipient::{is_address_like, is_code_like},
    words::{self, Meaning},
};

/// No more columns than these are offered to choose from.
pub const MAX_CANDIDATES: usize = 12;
const MAX_DESCRIBED: usize = 256;

pub struct Layout {
    pub address: u16,
    pub amount: Option<u16>,
    pub message: Option<u16>,
    pub label: Option<u16>,
    /// Columns that name each row's currency or token.
    pub currencies: Vec<u16>,
    /// The unit of the amounts, if the user or the heading names one.
    pub unit: Option<Unit>,
}

/// A column that the user chose: `Some(None)` says that there is none.
type Chosen = Option<Option<u16>>;

pub fn choose(
    grid: &Grid,
    header: &Header,
    remarks: Remarks,
    options: &Options,
    sheet: &mut Sheet,
) -> Result<Layout, Problem> {
    let body = || grid.rows().skip(header.body).filter(move |row| !remarks.covers(row));
    sheet.reading.header_line = header.line;
    sheet.reading.columns = describe(header, body());
    let wanted = &options.columns;
    let [address, amount, message, label] = [&wanted.address, &wanted.amount, &wanted.message, &wanted.label]
        .map(|choice| resolve(choice, header));
    let (address, amount, message, label) = (address?, amount?, message?, label?);
    let mut taken: Vec<u16> = [address, amount, message, label].into_iter().flatten().flatten().collect();
    // One column may well be both the message and the label.
    let is_shared = |column: Chosen| taken.iter().filter(|&&other| column == Some(Some(other))).count() > 1;
    if is_shared(address) || is_shared(amount) {
        return Err(Problem::error(ProblemCode::UnknownColumn, "One column is chosen for two things."));
    }

    let address = match address.flatten() {
        Some(column) => column,
        None => find_addresses(header, body(), &taken, sheet)?,
    };
    assign(sheet, Some(address), ColumnRole::Address);
    taken.push(address);
    let listed = || body().filter(move |row| is_address_like(row.text(address)));
    let (contents, rows) = survey(listed(), grid.columns(), address);
    let table = Table { grid, header, options, contents: &contents, rows, address };
    let amount = match amount {
        Some(chosen) => chosen,
        None => amounts::find(&table, &taken, listed(), sheet)?,
    };
    assign(sheet, amount, ColumnRole::Amount);
    taken.extend(amount);

    let free =
        |taken: &[u16]| (0..grid.columns()).filter(|column| !taken.contains(column)).collect::<Vec<_>>();
    let mut currencies = free(&taken);
    currencies.retain(|&column| names_currency(&table, column));
    currencies.truncate(MAX_CANDIDATES);
    taken.extend(&currencies);
    let unit = amount.map(|amount| amounts::unit(&table, amount, sheet)).transpose()?.flatten();
    sheet.reading.unit = unit.unwrap_or_default();
    if amount.is_none_or(|amount| header.heading(amount).unit.is_some()) && has_foreign_amounts(&table) {
        // They name the currency of the other amounts.
        currencies.clear();
    }

    let message = message.unwrap_or_else(|| find_message(&table, amount, &free(&taken)));
    taken.extend(message);
    let label = label.unwrap_or_else(|| find_label(&table, &free(&taken)));
    taken.extend(label);
    assign(sheet, label, ColumnRole::Label);
    assign(sheet, message, ColumnRole::Message);
    sheet.problems.extend(free(&taken).into_iter().filter_map(|column| warn_of_unread(&table, column)));
    Ok(Layout { address, amount, message, label, currencies, unit })
}

fn describe<'a>(header: &Header, body: impl Iterator<Item = GridRow<'a>> + Clone) -> Vec<Column> {
    let mut samples = vec![""; header.headings.len()];
    let listed = body.filter(|row| row.cells().any(|cell| is_address_like(cell.text)));
    for cell in listed.take(1000).flat_map(|row| row.cells()) {
        let sample = &mut samples[usize::from(cell.column)];
        *sample = if sample.is_empty() { cell.text } else { sample };
    }
    let columns = (0..)
        .zip(samples)
        .filter(|&(index, sample)| !(sample.is_empty() && header.heading(index).text.is_empty()));
    let column = |(index, sample)| {
        let heading = excerpt(&header.heading(index).text);
        Column { index, letter: letter(index), heading, sample: excerpt(sample), role: None }
    };
    columns.take(MAX_DESCRIBED).map(column).collect()
}

fn assign(sheet: &mut Sheet, index: Option<u16>, role: ColumnRole) {
    if let Some(column) = sheet.reading.columns.iter_mut().find(|column| Some(column.index) == index) {
        column.role = Some(role);
    }
}

fn resolve(choice: &Option<ColumnChoice>, header: &Header) -> Result<Chosen, Problem> {
    let (found, name) = match choice {
        None => return Ok(None),
        Some(ColumnChoice::None) => return Ok(Some(None)),
        Some(ColumnChoice::Index(index)) => (Some(*index), letter(*index)),
        Some(ColumnChoice::Name(name)) => {
            let wanted = name.to_lowercase();
            let mut named = (0..).zip(&header.headings).filter(|(_, h)| h.text.to_lowercase() == wanted);
            let found = named.next().filter(|_| !name.is_empty()).map(|(index, _)| index);
            if found.is_some() && named.next().is_some() {
                let message = format!("Several columns are called {}. Name one by its letter.", cite(name));
                return Err(Problem::error(ProblemCode::AmbiguousColumn, message));
            }
            (
                found.or_else(|| column_of(name)).or_else(|| name.parse::<u16>().ok()?.checked_sub(1)),
                name.clone(),
            )
        }
    };
    match found.filter(|&index| usize::from(index) < header.headings.len()) {
        Some(index) => Ok(Some(Some(index))),
        None => Err(Problem::error(
            ProblemCode::UnknownColumn,
            format!("The list has no column {}.", cite(&name)),
        )),
    }
}

fn find_addresses<'a>(
    header: &Header,
    body: impl Iterator<Item = GridRow<'a>> + Clone,
    taken: &[u16],
    sheet: &mut Sheet,
) -> Result<u16, Problem> {
    // An address beside another may be a second recipient. One that stands alone outside the
    // column of the others is in a shifted row, which gets an error of its own.
    let mut counts = vec![(0usize, 0usize); header.headings.len()];
    for row in body.clone() {
        let found = || row.cells().filter(|cell| is_address_like(cell.text));
        let beside_another = usize::from(found().count() > 1);
        for cell in found() {
            let (all, paired) = &mut counts[usize::from(cell.column)];
            (*all, *paired) = (*all + 1, *paired + beside_another);
        }
    }
    let count = |column: u16| counts[usize::from(column)];
    let rank = |column: u16| match header.heading(column).meanings {
        words if words.has(Meaning::Sender) => 0,
        words if words.any(&[Meaning::Currency, Meaning::Message, Meaning::Note]) => 1,
        words if words.has(Meaning::Address) => 3,
        _ => 2,
    };
    let columns = || (0..header.headings.len() as u16).filter(|column| !taken.contains(column));
    let holding = || columns().filter(|&column| count(column).0 > 0);
    let Some(best) = holding().rev().max_by_key(|&column| (rank(column), count(column).0)) else {
        let coded = || body.take(100).flat_map(|row| row.cells()).find(|cell| is_code_like(cell.text));
        let named = columns().find(|&column| rank(column) == 3);
        return named.or_else(|| coded().map(|cell| cell.column).filter(|c| !taken.contains(c))).ok_or_else(
            || {
                let message =
                    "No Nimiq address was found. A list needs a column of addresses, which start with NQ.";
                Problem::error(ProblemCode::NotAList, message)
            },
        );
    };
    let rivals: Vec<u16> = holding()
        .filter(|&column| column == best || rank(column) == rank(best) && count(column).1 > 0)
        .take(MAX_CANDIDATES)
        .collect();
    if rivals.len() == 1 && rank(best) > 0 {
        return Ok(best);
    }
    let names = rivals.iter().map(|&column| header.describe(column)).collect::<Vec<_>>().join(" or ");
    let message = format!(
        "It is not clear whether the recipients are in {names}. Choose the column (--columns address=LETTER)."
    );
    let candidates = rivals.into_iter().map(|index| Candidate { index, total: None }).collect();
    sheet.question = Some(Question::Column { role: ColumnRole::Address, candidates });
    Err(Problem::error(ProblemCode::AmbiguousColumn, message))
}

fn names_currency(table: &Table, column: u16) -> bool {
    let (heading, contents) = (table.header.heading(column), table.of(column));
    let by_contents = contents.currencies * 2 > contents.filled;
    // A "Unit" may also be a department, and a "Token" a voucher's code.
    let is_plain = |word: &String| !["unit", "einheit", "token", "symbol"].contains(&word.as_str());
    let by_heading = heading.meanings.has(Meaning::Currency)
        && !contents.is_numeric()
        && (contents.currencies > 0 || words::split(&heading.text).iter().any(is_plain));
    by_heading || by_contents && !heading.meanings.any(&[Meaning::Message, Meaning::Name])
}

fn has_foreign_amounts(table: &Table) -> bool {
    table.contents.iter().filter(|contents| contents.is_numeric() || contents.foreign > 0).count() > 1
}

/// Under a header only a heading makes a message, since a message is public for ever.
/// Without one it is the column after the address and the amount.
fn find_message(table: &Table, amount: Option<u16>, free: &[u16]) -> Option<u16> {
    if table.header.line.is_none() {
        let next = amount?.max(table.address) + 1;
        return (free.contains(&next) && table.of(next).is_text()).then_some(next);
    }
    let named = free.iter().copied().filter(|&column| {
        let words = table.header.heading(column).meanings;
        words.has(Meaning::Message)
            && !words.any(&[Meaning::Private, Meaning::OtherNumber, Meaning::Date, Meaning::Name])
    });
    named.min_by_key(|&column| {
        let is_vague =
            words::split(&table.header.heading(column).text).iter().any(|word| word.starts_with("ref"));
        (table.of(column).filled == 0, is_vague)
    })
}

fn find_label(table: &Table, free: &[u16]) -> Option<u16> {
    let rank = |column: u16| {
        let (heading, contents): (_, &Contents) = (table.header.heading(column), table.of(column));
        let is_words = contents.is_text() && contents.dates == 0 && !is_address_like(contents.sample);
        match heading.meanings {
            _ if contents.filled == 0 => None,
            _ if heading.text.eq_ignore_ascii_case("label") => Some(0),
            words if words.any(&[Meaning::OtherNumber, Meaning::Date, Meaning::Status, Meaning::Sender]) => {
                None
            }
            words if words.has(Meaning::Name) => Some(1),
            words if words.has(Meaning::Address) && !words.has(Meaning::Contact) && is_words => Some(2),
            words if words.any(&[Meaning::Note, Meaning::Private]) => Some(3),
            _ => (is_words && table.header.line.is_none()).then_some(4),
        }
    };
    free.iter().filter_map(|&column| Some((rank(column)?, column))).min().map(|(_, column)| column)
}

/// A column such as "Paid?" suggests that some rows are not meant.
fn warn_of_unread(table: &Table, column: u16) -> Option<Problem> {
    let contents = table.of(column);
    let is_tick = ["TRUE", "FALSE"].iter().any(|word| contents.sample.eq_ignore_ascii_case(word));
    let differs = contents.varies || (1..table.rows).contains(&contents.filled);
    (differs && (is_tick || table.header.heading(column).meanings.has(Meaning::Status))).then(|| {
        let message = format!("Every row is paid, whatever {} says of it.", table.header.describe(column));
        Problem::warning(ProblemCode::UnreadColumn, message)
    })
}
