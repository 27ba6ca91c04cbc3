//! Which column is which. Each is used, or found harmless, or asked about.

mod amounts;
mod figures;
mod recipients;
mod restakes;
mod rivals;
mod survey;
mod texts;
mod units;

pub use restakes::wish;
pub use survey::{Survey, is_date};

use super::{
    header::Header,
    marks::{self, Marker},
    select::Rules,
    table::Table,
    titles::Hint,
};
use crate::{
    Candidate, ColumnChoice, ColumnRole, Doubt, Entry, Problem, ProblemCode, Separator, Sheet, Topic, Unit,
    Unread,
    grid::{GridRow, column_of, letter},
    problem::cite,
    words::Meaning,
};
use amounts::Claim;

/// No more columns than these are offered to choose from.
const MAX_CANDIDATES: usize = 12;

pub struct Layout {
    /// `None` in a list for Cashlinks.
    pub address: Option<u16>,
    pub amount: Option<u16>,
    pub message: Option<u16>,
    pub label: Option<u16>,
    pub restake: Option<u16>,
    /// Some column would be taken for that of restakes, whatever the user chose.
    pub could_restake: bool,
    /// Columns that name each row's currency or token.
    pub currencies: Vec<u16>,
    /// The unit of the amounts, if the user or the heading names one.
    pub unit: Option<Unit>,
    pub markers: Vec<Marker>,
    /// For each row of the grid, whether it is plainly one of the list.
    pub listed: Vec<bool>,
}

impl Layout {
    pub fn address_in<'a>(&self, row: &GridRow<'a>) -> &'a str {
        self.address.map_or("", |column| row.text(column))
    }
}

/// A column that the user chose: `Some(None)` says that there is none.
type Chosen = Option<Option<u16>>;

pub fn choose(
    table: &Table,
    rules: &Rules,
    hint: Option<Hint>,
    sheet: &mut Sheet<Entry>,
) -> Result<Layout, Problem> {
    let [chosen_address, amount, message, label, restake] = chosen(table)?;
    let mut taken: Vec<u16> =
        [chosen_address, amount, message, label, restake].into_iter().flatten().flatten().collect();
    let address = match chosen_address.flatten() {
        None if !table.is_for_cashlinks() => Some(recipients::find(table, &taken)?),
        chosen => chosen,
    };
    taken.extend(address);
    let survey = Survey::new(table, address);
    let is_found = chosen_address.flatten().is_none();
    if is_found {
        recipients::check_rivals(&survey, &taken, sheet)?;
    }
    assign(sheet, address, ColumnRole::Address);
    let found = restakes::find(&survey, &survey.free(&taken));
    let could_restake = !found.is_empty();
    let restake = match restake.map_or(found, Vec::from_iter) {
        several if several.len() > 1 => return Err(ask(table, ColumnRole::Restake, several, sheet)),
        one => one.first().copied(),
    };
    assign(sheet, restake, ColumnRole::Restake);
    taken.extend(restake);

    let amount = match amount {
        Some(chosen) => chosen,
        None => amounts::find(&survey, &taken, rules, sheet)?,
    };
    assign(sheet, amount, ColumnRole::Amount);
    taken.extend(amount);
    let currencies = units::currency_columns(&survey, amount, &survey.free(&taken));
    currencies.iter().for_each(|&column| account(sheet, column, Unread::Unit));
    taken.extend(&currencies);
    let unit = units::find(&survey, amount, &currencies, &survey.free(&taken), hint, sheet)?;
    sheet.reading.unit = unit.unwrap_or_default();
    let currencies = if units::are_of_other_amounts(&survey, amount) { Vec::new() } else { currencies };

    let message = message.unwrap_or_else(|| texts::find_message(&survey, amount, &survey.free(&taken)));
    // Only a heading makes it plain that a text is a message and no remark.
    // Where lines are cut at their address, a second one is an error of its line.
    let is_message = table.has_header() || table.grid.separator == Some(Separator::Space);
    let read: Vec<u16> = taken.iter().copied().chain(message.filter(|_| is_message)).collect();
    recipients::check_mentions(&survey, &read, !is_found, sheet)?;
    taken.extend(message);
    let label = texts::label(&survey, label, amount, &survey.free(&taken), sheet)?;
    assign(sheet, label, ColumnRole::Label);
    assign(sheet, message, ColumnRole::Message);

    let money: Vec<u16> =
        [address, amount, restake].into_iter().flatten().chain(currencies.iter().copied()).collect();
    let markers = marks::find(&survey, &survey.free(&money), message);
    markers.iter().for_each(|marker| account(sheet, marker.column, Unread::Marks));
    for column in sheet.reading.columns.iter_mut().filter(|column| column.role.is_none()) {
        column.unread.get_or_insert_with(|| plain_account(&survey, column.index));
    }
    sheet.problems.extend(warnings(&survey, message));
    Ok(Layout {
        address,
        amount,
        message,
        label,
        restake,
        could_restake,
        currencies,
        unit,
        markers,
        listed: survey.listed,
    })
}

/// The user's choices, with no column for what the purpose has no use for.
fn chosen(table: &Table) -> Result<[Chosen; 5], Problem> {
    let wanted = &table.options.columns;
    let [address, amount, message, label] = [&wanted.address, &wanted.amount, &wanted.message, &wanted.label]
        .map(|choice| resolve(choice.as_ref(), &table.header));
    let unless = |is_useless: bool, choice: Chosen| if is_useless { Some(None) } else { choice };
    let (links, contacts) = (table.is_for_cashlinks(), table.is_for_contacts());
    let restake = unless(links || contacts, resolve(wanted.restake.as_ref(), &table.header)?);
    let all =
        [unless(links, address?), unless(contacts, amount?), unless(contacts, message?), label?, restake];
    // One column may well be both the message and the label.
    let is_shared = |column: Chosen| {
        column.flatten().is_some() && all.iter().filter(|&&other| other == column).count() > 1
    };
    if is_shared(all[0]) || is_shared(all[1]) || is_shared(restake) {
        return Err(
            Problem::error(ProblemCode::UnknownColumn, "One column is chosen for two things.").case("twice")
        );
    }
    Ok(all)
}

pub fn resolve(choice: Option<&ColumnChoice>, header: &Header) -> Result<Chosen, Problem> {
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
                return Err(Problem::error(ProblemCode::AmbiguousColumn, message).citing("same_name", name));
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
        )
        .citing("named", &name)),
    }
}

fn assign(sheet: &mut Sheet<Entry>, index: Option<u16>, role: ColumnRole) {
    if let Some(column) = sheet.reading.columns.iter_mut().find(|column| Some(column.index) == index) {
        (column.role, column.unread) = (Some(role), None);
    }
}

/// Notes why a column is not read, unless it is after all.
fn account(sheet: &mut Sheet<Entry>, index: u16, reason: Unread) {
    let mut columns = sheet.reading.columns.iter_mut();
    if let Some(column) = columns.find(|column| column.index == index && column.role.is_none()) {
        column.unread = Some(reason);
    }
}

/// What a column is by itself.
fn plain_account(survey: &Survey, column: u16) -> Unread {
    let contents = survey.of(column);
    match amounts::claim(survey, column) {
        _ if contents.filled == 0 => Unread::Empty,
        _ if contents.addresses > 0 => Unread::Rival,
        Some(Claim::Foreign) => Unread::OtherCurrency,
        Some(Claim::Unlikely) if survey.heading(column).meanings.has(Meaning::OtherMoney) => {
            Unread::OtherMoney
        }
        Some(Claim::Unlikely) => Unread::NotMoney,
        Some(Claim::Named | Claim::Qualified | Claim::Unnamed) => Unread::Rival,
        _ if contents.dates * 2 > contents.filled => Unread::Dates,
        _ => Unread::Text,
    }
}

fn warnings(survey: &Survey, message: Option<u16>) -> impl Iterator<Item = Problem> {
    let (table, header) = (survey.table, &survey.table.header);
    let hidden = message.filter(|&column| table.grid.looks.hides_column(column)).map(|column| {
        let message =
            format!("The messages are in {}, which the spreadsheet hides.", header.describe(column));
        Problem::warning(ProblemCode::HiddenRow, message)
            .case("messages")
            .with("column", header.cited(column))
    });
    let addresses = survey.free(&[]).into_iter().find(|&column| survey.of(column).addresses > 0);
    let unpaid = addresses.filter(|_| table.is_for_cashlinks()).map(|column| {
        let message =
            format!("The addresses in {} are not paid: each row gets a link.", header.describe(column));
        Problem::warning(ProblemCode::UnreadColumn, message)
            .case("addresses")
            .with("column", header.cited(column))
    });
    hidden.into_iter().chain(unpaid)
}

/// Why these columns are asked about, also in words. `what` is what they may hold.
fn doubt(table: &Table, rivals: &[u16], what: &str) -> (Doubt, String) {
    let names =
        rivals.iter().map(|&column| table.header.describe(column)).collect::<Vec<_>>().join(" or in ");
    match (rivals.iter().find(|&&column| table.grid.looks.hides_column(column)), rivals) {
        (Some(&hidden), _) => (
            Doubt::Hidden,
            format!("The {what} could be in {names}, but column {} is hidden.", letter(hidden)),
        ),
        (None, [_]) => {
            (Doubt::Unclear, format!("The file does not make it plain that the {what} are in {names}."))
        }
        (None, _) => (Doubt::Rivals, format!("The {what} could be in {names}.")),
    }
}

fn cited(table: &Table, columns: &[u16]) -> purser_core::Value {
    purser_core::Value::list(columns.iter().map(|&column| table.header.cited(column)))
}

/// Asks which of the columns has a role other than that of the amounts.
fn ask(table: &Table, role: ColumnRole, mut rivals: Vec<u16>, sheet: &mut Sheet<Entry>) -> Problem {
    rivals.truncate(MAX_CANDIDATES);
    rivals.sort_unstable();
    let what = match role {
        ColumnRole::Address => "addresses",
        ColumnRole::Restake => "restakes",
        _ => "names",
    };
    let ((doubt, message), columns) = (doubt(table, &rivals, what), cited(table, &rivals));
    rivals.iter().for_each(|&column| account(sheet, column, Unread::Rival));
    let candidates = rivals.into_iter().map(|index| Candidate { index, total: None }).collect();
    sheet.question = Some(Topic::Column { role, doubt, candidates }.into());
    Problem::error(ProblemCode::AmbiguousColumn, message).case(what).with("columns", columns)
}
