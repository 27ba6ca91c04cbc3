//! The column of amounts.

use super::{
    MAX_CANDIDATES, account,
    rivals::{self, Standing},
    survey::Survey,
};
use crate::{
    Candidate, ColumnRole, DecimalMark, Doubt, Entry, Problem, ProblemCode, Separator, Sheet, Topic, Unread,
    list::{heading::Heading, lines::says, select::Rules, titles},
    number::{self, Exact},
    words::{self, Meaning},
};

/// What speaks for a column as the amounts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Claim {
    /// Its heading says so.
    Named,
    /// Its heading says so, and something else too: "Fee amount", "NIM per hour".
    Qualified,
    /// It holds numbers under no known heading.
    Unnamed,
    /// It holds numbers that seem to be something else: a balance, an id, the row's number.
    Unlikely,
    Foreign,
    /// It should hold the amounts, but has no number in it.
    Barren,
}

pub fn claim(survey: &Survey, column: u16) -> Option<Claim> {
    let (heading, contents) = (survey.heading(column), survey.of(column));
    let words = heading.meanings;
    let says_amount = words.has(Meaning::Amount);
    let is_other = words.any(&[Meaning::OtherMoney, Meaning::OtherNumber]);
    let is_words = words.any(&[Meaning::Message, Meaning::Note, Meaning::Date, Meaning::Contact]);
    // Without a header, the amount's place is after the address.
    let in_place = !survey.table.has_header() && column == survey.address.unwrap_or(0) + 1;
    let has_numbers = contents.is_numeric() || contents.numbers > 0 && (says_amount || in_place);
    let leads = column < survey.address.unwrap_or(u16::from(survey.table.grid.columns() > 1));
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
    } else if is_other
        || words.any(&[Meaning::Name, Meaning::Group])
            && words::says_only(&heading.text, &[Meaning::Name, Meaning::Group])
        || leads && survey.rows > 1 && contents.counts(survey.rows)
    {
        Some(Claim::Unlikely)
    } else {
        Some(Claim::Unnamed)
    }
}

pub fn find(
    survey: &Survey,
    taken: &[u16],
    rules: &Rules,
    sheet: &mut Sheet<Entry>,
) -> Result<Option<u16>, Problem> {
    let mut claims: Vec<_> =
        survey.free(taken).into_iter().filter_map(|column| Some((column, claim(survey, column)?))).collect();
    // Ones and zeros that mark rows are no amounts, as long as another column can be.
    let is_mark = |&(column, claim): &(u16, Claim)| {
        let heads_marks =
            claim == Claim::Unnamed || survey.heading(column).meanings.any(&[Meaning::Go, Meaning::Stop]);
        survey.table.has_header() && heads_marks && survey.of(column).is_ticks()
            || claim == Claim::Unnamed && rules.use_column(column)
    };
    if claims.iter().any(|claim| matches!(claim.1, Claim::Named | Claim::Unnamed) && !is_mark(claim)) {
        claims.retain(|claim| !is_mark(claim));
    }
    let found = favourite(survey, &claims).map_err(|rivals| ask(survey, &rivals, sheet))?;
    let Some(&(column, claim)) = claims.iter().find(|claim| Some(claim.0) == found) else { return Ok(None) };

    // Nothing that is left unread may be what is to be paid.
    let (mut rivals, mut is_plain) = (vec![column], is_vouched_for(survey, column, claim));
    for &(other, other_claim) in claims.iter().filter(|other| other.0 != column).take(rivals::MAX_COLUMNS) {
        match rivals::judge(survey, (column, claim), (other, other_claim), &claims) {
            Standing::Rival => rivals.push(other),
            Standing::Deduction => is_plain = false,
            Standing::Harmless(reason) => {
                account(sheet, other, reason);
                sheet.problems.extend((reason == Unread::Unrelated).then(|| {
                    let message =
                        format!("The numbers in {} are not read.", survey.table.header.describe(other));
                    Problem::warning(ProblemCode::UnreadColumn, message)
                        .case("numbers")
                        .with("column", survey.table.header.cited(other))
                }));
            }
        }
    }
    if survey.table.grid.looks.hides_column(column) {
        rivals.extend(claims.iter().filter(|other| other.1 == Claim::Unnamed).map(|other| other.0));
    } else if rivals.len() == 1 && is_plain && claims.len() <= rivals::MAX_COLUMNS {
        return Ok(Some(column));
    }
    rivals.sort_unstable();
    rivals.dedup();
    rivals.truncate(MAX_CANDIDATES);
    Err(ask(survey, &rivals, sheet))
}

/// The column with the best claim, or those that tie.
fn favourite(survey: &Survey, claims: &[(u16, Claim)]) -> Result<Option<u16>, Vec<u16>> {
    let with = |wanted: &[Claim]| -> Vec<u16> {
        let matching = claims.iter().filter(|(_, claim)| wanted.contains(claim));
        matching.map(|&(column, _)| column).take(MAX_CANDIDATES).collect()
    };
    let has_header = survey.table.has_header();
    let has_default = survey.table.options.amount.is_some();
    let (unnamed, unlikely) = (with(&[Claim::Unnamed]), with(&[Claim::Unlikely]));
    let (foreign, barren) = (with(&[Claim::Foreign]), with(&[Claim::Barren]));
    match with(&[Claim::Named, Claim::Qualified]).as_slice() {
        &[only] if !with(&[Claim::Named]).is_empty() || claims.len() == 1 => Ok(Some(only)),
        named @ [first, _, ..] if rivals::agree(survey, named) => Ok(Some(*first)),
        [] if !barren.is_empty() && has_default && !unnamed.is_empty() => {
            Err(with(&[Claim::Barren, Claim::Unnamed]))
        }
        [] if !barren.is_empty() => Ok(barren.first().copied()),
        [] => match (unnamed.as_slice(), unlikely.as_slice()) {
            // Beside a sum of euros, or when one amount is given for all, an unknown heading is not enough.
            (&[only], _) if !has_header || foreign.is_empty() && !has_default => Ok(Some(only)),
            ([], _) if !(foreign.is_empty() || has_default && has_header) => Ok(foreign.first().copied()),
            ([], []) => Ok(foreign.into_iter().find(|&column| survey.heading(column).names_amount())),
            // 1 and 2 are amounts as likely as not; 1, 2 and 3 are the numbers of the rows.
            ([], &[only]) if !has_header && !has_default && survey.rows < 3 => Ok(Some(only)),
            ([], _) if has_default && (has_header || survey.rows >= 3) => Ok(None),
            ([], _) => Err(unlikely),
            _ => Err(unnamed),
        },
        [_] => Err(with(&[Claim::Qualified, Claim::Unnamed])),
        _ => Err(with(&[Claim::Named, Claim::Qualified, Claim::Unnamed])),
    }
}

/// Whether anything in the file says that these numbers are to be paid. That there are no others is not enough.
fn is_vouched_for(survey: &Survey, column: u16, claim: Claim) -> bool {
    let (table, heading) = (survey.table, survey.heading(column));
    match claim {
        Claim::Named | Claim::Qualified => {
            !heading.is_question() && !heading.meanings.has(Meaning::Holding) && !heading.counts_something()
        }
        Claim::Unnamed if table.has_header() => {
            let is_timestamp = |other| survey.of(other).dates > 0 && survey.of(other).sample.contains(':');
            let is_form = heading.is_question() || survey.free(&[]).into_iter().any(is_timestamp);
            // Headings in a language that is not known say as little as none.
            let is_known =
                |heading: &Heading| heading.meanings.any(&[Meaning::English, Meaning::Continental]);
            let is_unknown_language = !table.header.headings.iter().any(is_known);
            let has_total = || {
                let mut others = table.body().filter(|row| !survey.listed[row.index]).take(100);
                others.any(|row| row.get(column).is_some_and(number::is_number) && says(&row, Meaning::Total))
            };
            heading.is_period()
                || heading.meanings.has(Meaning::Payable) && !heading.is_question()
                || words::unit_in(survey.of(column).sample).is_some()
                || !is_form
                    && (heading.text.is_empty()
                        || is_unknown_language
                        || has_total()
                        || titles::speak_of_amounts(table))
        }
        _ => true,
    }
}

/// The sum of a column, if it has just one.
fn total(survey: &Survey, column: u16) -> Option<purser_core::Luna> {
    let options = survey.table.options;
    let [point, comma] = [DecimalMark::Point, DecimalMark::Comma].map(|mark| {
        let mut cells = survey.listed().filter_map(|row| row.get(column));
        let (mark, unit) = (options.decimal.unwrap_or(mark), options.unit.or(survey.heading(column).unit));
        cells.try_fold(0, |sum, cell| Some(sum + number::of_cell(cell, mark, unit).ok()?.0))
    });
    let is_open = point.is_some() && comma.is_some() && point != comma;
    let is_foreign = survey.heading(column).meanings.has(Meaning::Foreign);
    point.or(comma).filter(|_| !is_open && !is_foreign).map(|sum| Exact(sum).to_luna())
}

fn ask(survey: &Survey, rivals: &[u16], sheet: &mut Sheet<Entry>) -> Problem {
    let table = survey.table;
    let may_be_split = !table.has_header()
        && table.grid.separator == Some(Separator::Comma)
        && rivals.windows(2).any(|pair| pair[0] + 1 == pair[1]);
    let split = " A decimal comma may also have split each amount in two: then put the amounts in quotes.";
    let (doubt, mut message) = super::doubt(table, rivals, "amounts");
    if may_be_split && doubt == Doubt::Rivals {
        message += split;
    }
    rivals.iter().for_each(|&column| account(sheet, column, Unread::Rival));
    let candidates = rivals.iter().map(|&index| Candidate { index, total: total(survey, index) }).collect();
    sheet.question = Some(Topic::Column { role: ColumnRole::Amount, doubt, candidates }.into());
    Problem::error(ProblemCode::AmbiguousColumn, message)
        .case("amounts")
        .with("columns", super::cited(table, rivals))
}
