//! The column of amounts, and its unit.

use super::{columns::MAX_CANDIDATES, header::Header, survey::Contents};
use crate::{
    Candidate, ColumnRole, DecimalMark, Options, Problem, ProblemCode, Question, Separator, Sheet, Unit,
    grid::{Grid, GridRow, letter},
    number::{self, Exact},
    problem::{cite, excerpt},
    recipient::is_address_like,
    words::{self, Meaning, Meanings},
};

/// What is known of the columns once that of the addresses is.
pub struct Table<'a> {
    pub grid: &'a Grid,
    pub header: &'a Header,
    pub options: &'a Options,
    pub contents: &'a [Contents<'a>],
    /// How many rows have an address.
    pub rows: usize,
    pub address: u16,
}

impl Table<'_> {
    pub fn of(&self, column: u16) -> &Contents<'_> {
        &self.contents[usize::from(column)]
    }
}

/// What speaks for a column as the amounts.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    /// Its heading says so.
    Named,
    /// Its heading says so, and something else too: "Amount after fees".
    Qualified,
    /// It holds numbers under no known heading.
    Unnamed,
    /// It holds numbers that seem to be something else: a balance, an id, the row's number.
    Unlikely,
    Foreign,
    /// It should hold the amounts, but has no number in it.
    Barren,
}

fn claim(table: &Table, column: u16) -> Option<Claim> {
    let (heading, contents) = (table.header.heading(column), table.of(column));
    let words = heading.meanings;
    let says_amount = words.has(Meaning::Amount);
    let is_other = words.any(&[Meaning::OtherMoney, Meaning::OtherNumber]);
    let is_words = words.any(&[Meaning::Message, Meaning::Note, Meaning::Date, Meaning::Contact]);
    // Without a header, the amount's place is after the address.
    let in_place = table.header.line.is_none() && column == table.address + 1;
    let has_numbers = contents.is_numeric() || contents.numbers > 0 && (says_amount || in_place);
    if is_words && !says_amount {
        None
    } else if words.has(Meaning::Foreign) || contents.foreign > contents.numbers {
        (contents.numbers + contents.foreign > 0).then_some(Claim::Foreign)
    } else if !has_numbers {
        let is_broken = contents.broken * 2 > contents.filled;
        let is_meant = says_amount
            || heading.names_amount() && (is_broken || contents.is_text() == (contents.dates > 0));
        (is_meant && !is_other || in_place && is_broken).then_some(Claim::Barren)
    } else if heading.names_amount() {
        let is_plain = says_amount || heading.unit.is_some();
        Some(if words.has(Meaning::OtherMoney) {
            if says_amount { Claim::Qualified } else { Claim::Unlikely }
        } else if is_other && !is_plain {
            Claim::Unlikely
        } else if words.has(Meaning::Per) {
            Claim::Qualified
        } else {
            Claim::Named
        })
    } else if is_other || column < table.address && table.rows > 1 && contents.counts(table.rows) {
        Some(Claim::Unlikely)
    } else {
        Some(Claim::Unnamed)
    }
}

pub fn find<'a>(
    table: &Table,
    taken: &[u16],
    listed: impl Iterator<Item = GridRow<'a>> + Clone,
    sheet: &mut Sheet,
) -> Result<Option<u16>, Problem> {
    let free = (0..table.grid.columns()).filter(|column| !taken.contains(column));
    let claims: Vec<_> = free.filter_map(|column| Some((column, claim(table, column)?))).collect();
    let with = |wanted: &[Claim]| -> Vec<u16> {
        let matching = claims.iter().filter(|(_, claim)| wanted.contains(claim));
        matching.map(|&(column, _)| column).take(MAX_CANDIDATES).collect()
    };
    let has_header = table.header.line.is_some();
    let has_default = table.options.amount.is_some();
    let (unnamed, unlikely) = (with(&[Claim::Unnamed]), with(&[Claim::Unlikely]));
    let (foreign, barren) = (with(&[Claim::Foreign]), with(&[Claim::Barren]));

    let rivals = match with(&[Claim::Named, Claim::Qualified]).as_slice() {
        &[only] if !with(&[Claim::Named]).is_empty() || claims.len() == 1 => return Ok(Some(only)),
        named @ [first, _, ..] if agree(table, named, listed.clone()) => return Ok(Some(*first)),
        [] if !barren.is_empty() => return Ok(barren.first().copied()),
        [] => match (unnamed.as_slice(), unlikely.as_slice()) {
            // Beside a sum of euros, or when one amount is given for all, an unknown heading is not enough.
            (&[only], _) if !has_header || foreign.is_empty() && !has_default => return Ok(Some(only)),
            ([], _) if !(foreign.is_empty() || has_default && has_header) => {
                return Ok(foreign.first().copied());
            }
            ([], []) => {
                return Ok(foreign.into_iter().find(|&column| table.header.heading(column).names_amount()));
            }
            // 1 and 2 are amounts as likely as not; 1, 2 and 3 are the numbers of the rows.
            ([], &[only]) if !has_header && !has_default && table.rows < 3 => return Ok(Some(only)),
            ([], _) if has_default && (has_header || table.rows >= 3) => return Ok(None),
            ([], _) => unlikely,
            _ => unnamed,
        },
        [_] => with(&[Claim::Qualified, Claim::Unnamed]),
        named => named.to_vec(),
    };
    Err(ask(table, &rivals, listed, sheet))
}

/// Whether the columns say the same in every row, as one in NIM and one in luna do.
fn agree<'a>(table: &Table, columns: &[u16], listed: impl Iterator<Item = GridRow<'a>> + Clone) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| {
        listed.clone().all(|row| {
            let value =
                |column| number::of_cell(row.get(column)?, mark, table.header.heading(column).unit).ok();
            value(columns[0])
                .is_some_and(|first| columns[1..].iter().all(|&other| value(other) == Some(first)))
        })
    })
}

fn ask<'a>(
    table: &Table,
    rivals: &[u16],
    listed: impl Iterator<Item = GridRow<'a>> + Clone,
    sheet: &mut Sheet,
) -> Problem {
    let total = |column: u16| {
        let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|mark| {
            let mut cells = listed.clone().filter_map(|row| row.get(column));
            let unit = table.header.heading(column).unit;
            cells.try_fold(0, |sum, cell| Some(sum + number::of_cell(cell, mark, unit).ok()?.0))
        });
        let is_open = point.is_some() && comma.is_some() && point != comma;
        point.or(comma).filter(|_| !is_open).map(|sum| Exact(sum).to_luna())
    };
    let candidates: Vec<_> = rivals.iter().map(|&index| Candidate { index, total: total(index) }).collect();
    let name = |candidate: &Candidate| match candidate.total {
        Some(total) => format!("{}, which comes to {total}", table.header.describe(candidate.index)),
        None => table.header.describe(candidate.index),
    };
    let names = candidates.iter().map(name).collect::<Vec<_>>().join(", or in ");
    let may_be_split = table.header.line.is_none()
        && table.grid.separator == Some(Separator::Comma)
        && rivals.windows(2).any(|pair| pair[0] + 1 == pair[1]);
    let split = " A decimal comma may also have split each amount in two: then put the amounts in quotes.";
    // Naming one of several columns here would invite copying it.
    let flag = match rivals {
        [only] => format!("--columns amount={}", letter(*only)),
        _ => "--columns amount=LETTER".into(),
    };
    let message = match rivals {
        [_] => format!(
            "It is not clear whether the amounts are in {names}. Say so, or that there are none ({flag} or amount=none)."
        ),
        _ => format!(
            "The amounts could be in {names}.{} Choose the column ({flag}).",
            if may_be_split { split } else { "" }
        ),
    };
    sheet.question = Some(Question::Column { role: ColumnRole::Amount, candidates });
    Problem::error(ProblemCode::AmbiguousColumn, message)
}

/// The unit that the user or the heading names. Another currency is refused, whoever chose the column.
pub fn unit(table: &Table, column: u16, sheet: &mut Sheet) -> Result<Option<Unit>, Problem> {
    let heading = table.header.heading(column);
    if heading.meanings.has(Meaning::Foreign) {
        let message = format!(
            "The amounts in {} are not in NIM, and Purser converts nothing. Add a column of NIM.",
            table.header.describe(column)
        );
        return Err(Problem::error(ProblemCode::NotNim, message));
    }
    if let Some(unit) = table.options.unit.or(heading.unit) {
        return Ok(Some(unit));
    }
    let titles = table.grid.rows().take_while(|row| !is_address_like(row.text(table.address)));
    let titles = titles.take(100).filter(|row| Some(row.line) != table.header.line);
    let Some(title) = titles.map(|row| row.summary()).find(|title| names_other_unit(title)) else {
        return Ok(None);
    };
    if words::unit_in(table.of(column).sample).is_some() {
        return Ok(None);
    }
    let message = format!(
        "The title {} suggests that the amounts are not in NIM. Purser converts no other currency. \
         If they are NIM or luna, say so (--unit nim or --unit luna).",
        cite(&title)
    );
    sheet.question = Some(Question::Unit { title: excerpt(&title) });
    Err(Problem::error(ProblemCode::AmbiguousUnit, message))
}

/// "Amounts in EUR", "Payroll (USD)", "Unit: luna"; but neither "Team Luna" nor "1 NIM = 0.001 USD".
fn names_other_unit(title: &str) -> bool {
    let is_other =
        |word: &str| word != "%" && words::is_foreign_unit(word) || words::unit(word) == Some(Unit::Luna);
    let parts: Vec<_> = title.split([' ', ',', ':', ';', '=', '.']).filter(|part| !part.is_empty()).collect();
    let introduces = |word: &str| {
        ["in", "en", "em", "w"].contains(&word.to_lowercase().as_str())
            || Meanings::of(word).any(&[Meaning::Currency, Meaning::Amount])
    };
    let bare = |part: &str| is_other(part.trim_matches(['(', ')', '[', ']']));
    !words::split(title).iter().any(|word| word == "nim")
        && (parts.windows(2).any(|pair| bare(pair[1]) && introduces(pair[0].trim_start_matches('(')))
            || parts
                .iter()
                .any(|part| part.starts_with(['(', '[']) && part.ends_with([')', ']']) && bare(part)))
}
