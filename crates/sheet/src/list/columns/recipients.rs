//! The column of addresses.

use super::{account, ask, survey::Survey};
use crate::{
    ColumnRole, Entry, Problem, ProblemCode, Sheet, Unread,
    grid::Cell,
    list::{heading::Heading, table::Table},
    read_address,
    recipient::{find_address, is_address_like, is_code_like},
    words::{self, Meaning},
};

/// What a heading says of the addresses under it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    Sender,
    /// Those of a validator or a token, or in a note.
    Aside,
    Unknown,
    Recipient,
}

fn rank(heading: &Heading) -> Rank {
    match heading.meanings {
        words if words.has(Meaning::Sender) => Rank::Sender,
        words if words.any(&[Meaning::Party, Meaning::Currency, Meaning::Message, Meaning::Note]) => {
            Rank::Aside
        }
        words if words.has(Meaning::Address) => Rank::Recipient,
        _ => Rank::Unknown,
    }
}

/// The likeliest column. [`check_rivals`] tells whether it is the only one.
pub fn find(table: &Table, taken: &[u16]) -> Result<u16, Problem> {
    let columns = || (0..table.grid.columns()).filter(|column| !taken.contains(column));
    let rank = |column: u16| rank(table.header.heading(column));
    let best_by = |counts: &dyn Fn(Cell) -> bool| {
        let mut found = vec![0usize; table.grid.columns().into()];
        for cell in table.body().flat_map(|row| row.cells()).filter(|&cell| counts(cell)) {
            found[usize::from(cell.column)] += 1;
        }
        let holding = columns().filter(|&column| found[usize::from(column)] > 0);
        holding.rev().max_by_key(|&column| (rank(column), found[usize::from(column)]))
    };
    let best = best_by(&|cell| is_address_like(cell.text));
    if let Some(best) = best.filter(|&best| rank(best) != Rank::Sender) {
        return Ok(best);
    }
    let start =
        || table.body().take(100).flat_map(|row| row.cells()).filter(|cell| !taken.contains(&cell.column));
    let coded = start().find(|cell| is_code_like(cell.text)).map(|cell| cell.column);
    let headed = columns().find(|&column| rank(column) == Rank::Recipient);
    // Names do not stand in for addresses that are there, and are damaged or of another chain.
    let has_others = start().any(|cell| is_code_like(cell.text) && !is_address_like(cell.text));
    let named =
        (table.keys.book.is_some() && !has_others).then(|| best_by(&|cell| table.keys.is_name(cell.text)));
    named.flatten().or(best).or(headed).or(coded).ok_or_else(|| {
        let names = if table.keys.book.is_some() { ", or of contacts' names" } else { "" };
        let message = format!(
            "No Nimiq address was found. A list needs a column of addresses, which start with NQ{names}."
        );
        Problem::error(ProblemCode::NotAList, message).case(if names.is_empty() {
            "no_addresses"
        } else {
            "no_recipients"
        })
    })
}

/// Asks if a row has a second address that could be its recipient's, or if the column is not plainly the one.
pub fn check_rivals(survey: &Survey, taken: &[u16], sheet: &mut Sheet<Entry>) -> Result<(), Problem> {
    let (table, Some(best)) = (survey.table, survey.address) else { return Ok(()) };
    let is_of_names =
        table.keys.book.is_some() && !survey.listed().any(|row| is_address_like(row.text(best)));
    let has_names = |column: u16| {
        let is_aside = [Meaning::Message, Meaning::Note, Meaning::Group, Meaning::Sender, Meaning::Party];
        !survey.heading(column).meanings.any(&is_aside)
            && survey.listed().any(|row| table.keys.is_name(row.text(column)))
    };
    let mut rivals = vec![best];
    for column in survey.free(taken) {
        if survey.of(column).addresses > 0 {
            match harmless(survey, best, column) {
                Some(reason) => account(sheet, column, reason),
                None => rivals.push(column),
            }
        } else if is_of_names
            && survey.of(column).is_text()
            && rivals.len() < super::MAX_CANDIDATES
            && has_names(column)
        {
            rivals.push(column);
        }
    }
    if rivals.len() > 1 || rank(survey.heading(best)) == Rank::Sender || table.grid.looks.hides_column(best) {
        return Err(ask(table, ColumnRole::Address, rivals, sheet));
    }
    Ok(())
}

/// Why the addresses in `other` cannot be meant in place of those in `best`.
fn harmless(survey: &Survey, best: u16, other: u16) -> Option<Unread> {
    use Meaning::{Address, Currency, Group, Money, Name, Party, Sender, Stop};
    let (heading, contents) = (survey.heading(other), survey.of(other));
    // "New address from January" and "Validator changed to" say more than who else is involved.
    let says_to = words::split(&heading.text).iter().any(|word| word == "to" || word == "a");
    let redirects = says_to || heading.meanings.any(&[Meaning::Go, Meaning::Current]);
    let is_plain =
        words::says_only(&heading.text, &[Sender, Party, Currency, Address, Name, Group, Money, Stop])
            && !says_to;
    let best_is_named = rank(survey.heading(best)) == Rank::Recipient;
    let is_same_for_all = || {
        let first = survey.listed().next().map(|row| row.text(best));
        // Before the recipients, one address is the payer's. After them it may be where all is to go.
        other < best
            && contents.kinds == 1
            && contents.filled == survey.rows
            && survey.listed().any(|row| Some(row.text(best)) != first)
    };
    let is_copy = || {
        let mut rows = survey.listed().filter(|row| is_address_like(row.text(other)));
        rows.all(|row| {
            read_address(row.text(other)).is_ok_and(|copy| read_address(row.text(best)) == Ok(copy))
        })
    };
    match rank(heading) {
        _ if heading.meanings.has(Meaning::Message) => Some(Unread::Text),
        Rank::Sender
            if is_plain
                && rank(survey.heading(best)) != Rank::Sender
                && !alone_differs(survey, best, other) =>
        {
            Some(Unread::OtherParty)
        }
        Rank::Aside if is_plain && best_is_named && !may_earn(survey, best, other) => {
            Some(Unread::OtherParty)
        }
        Rank::Unknown if best_is_named && !redirects && is_same_for_all() => Some(Unread::OtherParty),
        _ => is_copy().then_some(Unread::Copy),
    }
}

/// Whether a third party may be who is paid: the amounts are named after it, as a "Referral bonus" is after
/// the "Referrer", or it alone differs from row to row.
fn may_earn(survey: &Survey, best: u16, party: u16) -> bool {
    let stems = |heading: &Heading| -> Vec<String> {
        words::split(&heading.text).iter().map(|word| word.chars().take(5).collect()).collect()
    };
    let is_party = |word: &String| words::of_word(word).has(Meaning::Party);
    let own = words::split(&survey.heading(party).text);
    let mut amounts = survey
        .table
        .header
        .headings
        .iter()
        .filter(|heading| heading.names_amount() && !heading.meanings.has(Meaning::OtherMoney));
    amounts.any(|heading| {
        let is_named_after =
            |word: &String| stems(heading).iter().any(|stem| stem.len() > 3 && word.starts_with(stem));
        own.iter().filter(|word| is_party(word)).any(is_named_after)
    }) || alone_differs(survey, best, party)
}

/// Whether every row has the same address in `best`, and not in `other`.
fn alone_differs(survey: &Survey, best: u16, other: u16) -> bool {
    let first = survey.listed().next().map(|row| row.text(best));
    survey.of(other).kinds > 1 && survey.listed().all(|row| Some(row.text(best)) == first)
}

/// A note such as "use NQ… from now on" may change a recipient too. If the user chose the column, perhaps for
/// an earlier file, that is a warning.
pub fn check_mentions(
    survey: &Survey,
    taken: &[u16],
    is_chosen: bool,
    sheet: &mut Sheet<Entry>,
) -> Result<(), Problem> {
    let Some(best) = survey.address else { return Ok(()) };
    let mentioning = survey.free(taken).into_iter().filter(|&column| survey.of(column).mentions > 0);
    for column in mentioning.filter(|&column| rank(survey.heading(column)) != Rank::Sender) {
        let names_another = |row: &crate::grid::GridRow| {
            let text = row.text(column);
            // A later line that a stray quote takes in has an error of its own.
            let is_swallowed = survey.table.grid.separator.is_some() && text.contains('\n');
            find_address(text)
                .filter(|_| !is_swallowed)
                .is_some_and(|found| read_address(&text[found]).ok() != read_address(row.text(best)).ok())
        };
        let note = survey.table.header.describe(column);
        if is_chosen {
            let message = format!("The text in {note} names another address, which is not paid.");
            let is_prose = |row: &crate::grid::GridRow| !is_address_like(row.text(column));
            let warn = |line| {
                Problem::warning(ProblemCode::UnreadColumn, &message)
                    .case("other_address")
                    .with("column", survey.table.header.cited(column))
                    .at(line)
            };
            sheet
                .problems
                .extend(survey.listed().filter(names_another).filter(is_prose).map(|row| warn(row.line)));
        } else if let Some(row) = survey.listed().find(names_another) {
            let mut problem = ask(survey.table, ColumnRole::Address, vec![best], sheet);
            problem.message += &format!(" On line {}, {note} names another address.", row.line);
            return Err(problem);
        }
    }
    Ok(())
}
