//! Whether another column of numbers could be what is to be paid, told by how it relates to the amounts.

use purser_core::Luna;

use super::{
    amounts::{Claim, claim},
    plain_account,
    survey::Survey,
};
use crate::{
    DecimalMark, Unread,
    grid::{Cell, GridRow},
    number,
    words::Meaning,
};

/// A file with more columns of numbers than this is asked about.
pub const MAX_COLUMNS: usize = 64;
/// How many rows are compared.
const SAMPLE: usize = 100;
/// Figures within this factor of each other may be two versions of one amount.
const NEAR: i128 = 3;
const ONE: i128 = Luna::PER_NIM as i128;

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
    let figures = || Figures::of(survey, amount.0, other.0, all);
    match other.1 {
        Claim::Named | Claim::Qualified => Standing::Harmless(Unread::Copy),
        Claim::Unlikely if words.any(&[Meaning::OtherMoney, Meaning::Money]) => {
            let figures = figures();
            let may_remain = words.any(&[Meaning::Holding, Meaning::Money]);
            if may_remain && figures.is_what_remains() || !words.has(Meaning::Rate) && figures.is_priced() {
                Standing::Rival
            } else if !is_partial || words.has(Meaning::Holding) {
                harmless
            } else if words.has(Meaning::Money) {
                Standing::Rival
            } else {
                Standing::Deduction
            }
        }
        Claim::Unlikely if own.has(Meaning::Per) && !words.is_unknown() => Standing::Deduction,
        Claim::Foreign if is_partial && words.has(Meaning::Rate) => Standing::Deduction,
        Claim::Unnamed => {
            let figures = figures();
            let is_named = heading.is_period() || words.any(&[Meaning::Status, Meaning::Go, Meaning::Stop]);
            if is_partial || is_named || survey.of(other.0).filled < survey.of(amount.0).filled {
                Standing::Rival
            } else if is_serial(survey, other.0) || figures.is_factor() {
                Standing::Harmless(Unread::NotMoney)
            } else if figures.is_alike() || figures.is_derived() {
                Standing::Rival
            } else {
                Standing::Harmless(Unread::Unrelated)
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

/// Numbers that go up by one, or that are written as only codes are.
fn is_serial(survey: &Survey, column: u16) -> bool {
    let texts = || survey.listed().take(SAMPLE).map(|row| row.text(column));
    let is_code = |text: &str| number::is_digits(text) && text.len() > 1 && text.starts_with('0');
    let follows = |(a, b): (&str, &str)| a.parse::<u32>().is_ok_and(|a| b.parse() == Ok(u64::from(a) + 1));
    texts().all(is_code) || survey.rows >= 3 && texts().zip(texts().skip(1)).all(follows)
}

/// The first rows' figures in luna and without their signs, once for each decimal mark.
struct Figures([Reading; 2]);

struct Reading {
    /// The amount and the other figure of each row.
    pairs: Vec<(i128, i128)>,
    /// The figures of each further column.
    thirds: Vec<Vec<i128>>,
}

impl Figures {
    fn of(survey: &Survey, amount: u16, other: u16, all: &[(u16, Claim)]) -> Figures {
        let rows: Vec<GridRow> = survey.listed().take(SAMPLE).collect();
        let marks = [DecimalMark::Point, DecimalMark::Comma];
        Figures(marks.map(|mark| {
            let column = |column: u16| -> Vec<i128> {
                let figure = |cell: Cell| {
                    let text = cell.text.trim_matches(['-', '−', '(', ')', '%', ' ']);
                    let read = |mark| number::of_cell(Cell { text, ..cell }, mark, None).ok();
                    read(mark)
                        .or_else(|| marks.into_iter().find_map(read))
                        .map(|exact| exact.to_luna().get().into())
                };
                rows.iter().map(|row| row.get(column).and_then(figure).unwrap_or(0)).collect()
            };
            let thirds = all.iter().map(|claim| claim.0).filter(|third| ![amount, other].contains(third));
            let pairs = column(amount).into_iter().zip(column(other)).collect();
            Reading { pairs, thirds: thirds.take(MAX_COLUMNS).map(column).collect() }
        }))
    }

    /// Whether a rule holds in most rows for the amount, the other figure, and that of some third column.
    fn hold(&self, rule: impl Fn(i128, i128, i128) -> bool) -> bool {
        self.0.iter().any(|Reading { pairs, thirds }| {
            thirds.iter().any(|third| {
                let rows =
                    pairs.iter().zip(third).filter(|&(&(amount, other), &third)| rule(amount, other, third));
                third.iter().any(|&figure| figure != 0) && rows.count() * 2 > pairs.len()
            })
        })
    }

    /// The amount less something.
    fn is_what_remains(&self) -> bool {
        self.hold(|amount, other, third| other > 0 && third > 0 && is_about(other, amount - third))
    }

    /// The amount times a price, which makes the "amount" a quantity.
    fn is_priced(&self) -> bool {
        self.hold(|amount, other, third| other > 0 && third > ONE && is_about(other, amount * third / ONE))
    }

    /// Worked out from the amount in any way.
    fn is_derived(&self) -> bool {
        let is_proportional = |Reading { pairs, .. }: &Reading| {
            let (a, b) = pairs.first().copied().unwrap_or_default();
            pairs.iter().any(|pair| pair.0 != a)
                && b > 0
                && pairs.iter().all(|&(c, d)| is_about(a * d, b * c))
        };
        self.0.iter().any(is_proportional)
            || self.hold(|amount, other, third| {
                let products =
                    [amount * third / ONE, amount * third / ONE / 100, amount * ONE / third.max(1)];
                [amount - third, amount + third]
                    .into_iter()
                    .chain(products)
                    .any(|result| is_about(other, result))
            })
    }

    /// Such as the hours which, times a wage, give the amount.
    fn is_factor(&self) -> bool {
        self.hold(|amount, other, third| other >= ONE && third > ONE && is_about(amount, other * third / ONE))
    }

    /// Of the amounts' size, or with the decimals and zeros that money has.
    fn is_alike(&self) -> bool {
        self.0.iter().any(|Reading { pairs, .. }| {
            let near =
                pairs.iter().filter(|&&(amount, other)| amount <= other * NEAR && other <= amount * NEAR);
            near.count() * 2 >= pairs.len() || pairs.iter().any(|&(_, other)| other % ONE != 0 || other == 0)
        })
    }
}

/// Equal but for rounding.
fn is_about(a: i128, b: i128) -> bool {
    (a - b).abs() <= a.abs() / 500
}
