//! Whether another column of numbers could be what is to be paid, told by how it relates to the amounts.

use super::{
    amounts::{Claim, claim},
    figures::{Figures, SAMPLE},
    plain_account,
    survey::Survey,
};
use crate::{
    DecimalMark, Unread,
    list::heading::Heading,
    number,
    words::{self, Meaning},
};

/// A file with more columns of numbers than this is asked about.
pub const MAX_COLUMNS: usize = 64;

pub enum Standing {
    Rival,
    /// It is not the amount, but the amount may have to be worked out with it.
    Deduction,
    Harmless(Unread),
}

/// How `other` stands to the column of amounts. `all` are the columns with a claim.
pub fn judge(survey: &Survey, amount: (u16, Claim), other: (u16, Claim), all: &[(u16, Claim)]) -> Standing {
    let harmless = Standing::Harmless(plain_account(survey, other.0));
    // Cells beyond the header are a fault of their rows.
    let is_surplus = (1..=other.0).contains(&survey.table.header.width);
    if matches!(amount.1, Claim::Foreign | Claim::Barren) || is_surplus {
        return harmless;
    }
    let (own, heading) = (survey.heading(amount.0).meanings, survey.heading(other.0));
    // "Gross" and "Quantity" say themselves that something else is paid, if there is anything else.
    let is_partial = own.any(&[Meaning::Partial, Meaning::Per]);
    let words = heading.meanings;
    let figures = Figures::of(survey, amount.0, other.0, all);
    // A table is worked out from left to right, so what follows the amounts may be a result.
    let follows = other.0 > amount.0;
    let names_unit =
        survey.heading(amount.0).unit.is_some() || words::unit_in(survey.of(amount.0).sample).is_some();
    match other.1 {
        Claim::Named | Claim::Qualified => Standing::Harmless(Unread::Copy),
        _ if survey.of(amount.0).kinds == 1 && figures.are_shares() => Standing::Deduction,
        Claim::Unlikely if words.any(&[Meaning::OtherMoney, Meaning::Money]) => {
            let (is_rate, is_held) = (words.has(Meaning::Rate), words.has(Meaning::Holding));
            let is_money = words.has(Meaning::Money);
            let is_result = (is_held || is_money) && figures.is_what_remains()
                || !is_rate && figures.is_priced()
                || follows && !is_held && (is_rate || is_money || all.last() == Some(&other)) && figures.is_balance()
                // "Balance due", "Net of fees".
                || is_held && words.has(Meaning::Go) && is_money
                || is_money && words.has(Meaning::OtherMoney) && !is_rate && figures.is_close();
            // Only the other column says that it is NIM.
            let names_nim = heading.unit.is_some() || words::unit_in(survey.of(other.0).sample).is_some();
            let is_result = is_result
                || names_nim && !names_unit && !is_held && !is_rate && follows && figures.is_larger();
            // In many languages one word is both "amount" and "quantity".
            let prices = is_rate && follows && !names_unit;
            let deducts = !is_held && (is_partial || follows && words.has(Meaning::Partial));
            if is_result || is_partial && is_money && !is_held {
                Standing::Rival
            } else if deducts || prices && figures.may_be_price() && !figures.is_factor() {
                Standing::Deduction
            } else {
                harmless
            }
        }
        Claim::Unlikely if words.any(&[Meaning::Current, Meaning::Per]) && is_time(heading) => {
            Standing::Rival
        }
        Claim::Unlikely if own.has(Meaning::Per) && !words.is_unknown() => Standing::Deduction,
        Claim::Foreign if is_partial && words.has(Meaning::Rate) => Standing::Deduction,
        Claim::Unnamed => {
            let is_named = heading.is_period()
                || words.any(&[
                    Meaning::Status,
                    Meaning::Go,
                    Meaning::Stop,
                    Meaning::Payable,
                    Meaning::Current,
                ]);
            let is_patchy = survey.of(other.0).filled < survey.of(amount.0).filled;
            let is_plain = amount.1 == Claim::Named && !survey.heading(amount.0).has_strange_word();
            let is_result = figures.is_close()
                || follows && figures.may_be_money()
                || figures.is_larger() && figures.is_derived();
            let is_counted = figures.is_count() && (!follows || figures.is_digit())
                || heading.names_things() && figures.is_whole() && !is_result;
            if is_partial || is_named {
                Standing::Rival
            } else if heading.is_counter() {
                Standing::Harmless(Unread::NotMoney)
            } else if is_patchy {
                Standing::Rival
            } else if is_serial(survey, other.0) || figures.is_factor() || figures.is_numbering() {
                Standing::Harmless(Unread::NotMoney)
            } else if is_plain && is_counted && !figures.is_balance() {
                Standing::Harmless(Unread::Unrelated)
            } else if figures.is_alike() || figures.is_derived() || figures.may_be_money() {
                Standing::Rival
            } else if figures.is_long() || is_plain && !follows {
                Standing::Harmless(Unread::Unrelated)
            } else {
                Standing::Rival
            }
        }
        _ => harmless,
    }
}

/// A column in another currency from which the amounts follow without any exchange rate, so that they
/// are in that currency too: "Gross (EUR)" less tax, or hours at a "Rate (EUR)".
pub fn foreign_source(survey: &Survey, amount: u16) -> Option<u16> {
    let claims = survey.free(&[]).into_iter().filter_map(|column| Some((column, claim(survey, column)?)));
    let all: Vec<_> = claims.take(MAX_COLUMNS).collect();
    let is_source = |&column: &u16| {
        let (heading, figures) = (survey.heading(column), Figures::of(survey, amount, column, &all));
        let is_money =
            !heading.text.contains('%') && !survey.of(column).sample.contains('%') && heading.unit.is_none();
        let adds_up =
            |amount, other, third| other > 0 && third > 0 && [other - third, other + third].contains(&amount);
        is_money && (figures.hold(adds_up) || heading.meanings.has(Meaning::Rate) && figures.is_factor())
    };
    all.iter()
        .filter(|other| other.0 != amount && other.1 == Claim::Foreign)
        .map(|other| other.0)
        .find(is_source)
}

/// Whether the columns say the same in every row, as one in NIM and one in luna do.
pub fn agree(survey: &Survey, columns: &[u16]) -> bool {
    [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| {
        survey.listed().all(|row| {
            let value = |column| number::of_cell(row.get(column)?, mark, survey.heading(column).unit).ok();
            value(columns[0])
                .is_some_and(|first| columns[1..].iter().all(|&other| value(other) == Some(first)))
        })
    })
}

/// "This month" or "Per month", under which a figure may be what is due now.
fn is_time(heading: &Heading) -> bool {
    const SPANS: [&str; 9] = ["week", "month", "year", "monat", "jahr", "mois", "annee", "mes", "ano"];
    matches!(&words::split(&heading.text)[..], [_, span] if SPANS.contains(&span.as_str()))
}

/// Numbers that go up by one, or that are written as only codes are.
fn is_serial(survey: &Survey, column: u16) -> bool {
    let texts = || survey.listed().take(SAMPLE).map(|row| row.text(column));
    let is_code = |text: &str| number::is_digits(text) && text.len() > 1 && text.starts_with('0');
    let follows = |(a, b): (&str, &str)| a.parse::<u32>().is_ok_and(|a| b.parse() == Ok(u64::from(a) + 1));
    texts().all(is_code) || survey.rows >= 3 && texts().zip(texts().skip(1)).all(follows)
}
