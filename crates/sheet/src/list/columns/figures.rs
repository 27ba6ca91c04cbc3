//! How the figures in another column relate to the amounts.

use purser_core::Luna;

use super::{amounts::Claim, rivals::MAX_COLUMNS, survey::Survey};
use crate::{
    DecimalMark,
    grid::{Cell, GridRow},
    number,
};

/// How many rows are compared.
pub const SAMPLE: usize = 100;
/// Figures within this factor of each other may be two versions of one amount.
const NEAR: i128 = 3;
const ONE: i128 = Luna::PER_NIM as i128;

/// The first rows' figures in luna and without their signs, once for each decimal mark.
pub struct Figures([Reading; 2]);

struct Reading {
    /// The amount and the other figure of each row.
    pairs: Vec<(i128, i128)>,
    /// The figures of each further column.
    thirds: Vec<Vec<i128>>,
}

impl Figures {
    pub fn of(survey: &Survey, amount: u16, other: u16, all: &[(u16, Claim)]) -> Figures {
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
    pub fn hold(&self, rule: impl Fn(i128, i128, i128) -> bool) -> bool {
        self.0.iter().any(|Reading { pairs, thirds }| {
            thirds.iter().any(|third| {
                let rows =
                    pairs.iter().zip(third).filter(|&(&(amount, other), &third)| rule(amount, other, third));
                third.iter().any(|&figure| figure != 0) && rows.count() * 2 > pairs.len()
            })
        })
    }

    /// The amount less something.
    pub fn is_what_remains(&self) -> bool {
        self.hold(|amount, other, third| other > 0 && third > 0 && is_about(other, amount - third))
    }

    /// The amount with something added or taken off.
    pub fn is_balance(&self) -> bool {
        self.hold(|amount, other, third| {
            other > 0 && third > 0 && (is_about(other, amount - third) || is_about(other, amount + third))
        })
    }

    /// The amount times a price, which makes the "amount" a quantity.
    pub fn is_priced(&self) -> bool {
        self.hold(|amount, other, third| other > 0 && third > ONE && is_about(other, amount * third / ONE))
    }

    /// Worked out from the amount in any way.
    pub fn is_derived(&self) -> bool {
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
    pub fn is_factor(&self) -> bool {
        self.hold(|amount, other, third| other >= ONE && third > ONE && is_about(amount, other * third / ONE))
    }

    /// Of the amounts' size, or with the decimals and zeros that money has.
    pub fn is_alike(&self) -> bool {
        self.0.iter().any(|Reading { pairs, .. }| {
            let near =
                pairs.iter().filter(|&&(amount, other)| amount <= other * NEAR && other <= amount * NEAR);
            near.count() * 2 >= pairs.len() || pairs.iter().any(|&(_, other)| other % ONE != 0 || other == 0)
        })
    }

    /// Whether a rule holds in every row, with either decimal mark.
    fn all(&self, rule: impl Fn(i128, i128) -> bool) -> bool {
        self.0.iter().any(|reading| reading.pairs.iter().all(|&(amount, other)| rule(amount, other)))
    }

    /// Between half the amount and twice it, in every row.
    pub fn is_close(&self) -> bool {
        self.all(|amount, other| amount <= other * 2 && other <= amount * 2)
    }

    /// Round sums, or a sizeable part of the amount.
    pub fn may_be_money(&self) -> bool {
        self.all(|amount, other| other % (10 * ONE) == 0 && other <= amount * 1000)
            || self.all(|amount, other| (100 * ONE..=amount).contains(&other) && amount <= other * 20)
    }

    pub fn is_whole(&self) -> bool {
        self.all(|_, other| other % ONE == 0)
    }

    pub fn is_digit(&self) -> bool {
        self.all(|_, other| other % ONE == 0 && (ONE..10 * ONE).contains(&other))
    }

    pub fn is_larger(&self) -> bool {
        self.all(|amount, other| other > amount)
    }

    /// Whole numbers of five digits or more and far above the amounts, as those of customers and telephones are.
    pub fn is_long(&self) -> bool {
        self.all(|amount, other| other % ONE == 0 && other >= 10_000 * ONE && other > amount * 3)
    }

    /// Small beside the amounts, as hours and pieces are.
    pub fn is_count(&self) -> bool {
        self.all(|amount, other| other < 1000 * ONE && other % (ONE / 100) == 0 && other * 2 < amount)
    }

    /// Whole amounts beside figures of one or more, as pieces beside their price are.
    pub fn may_be_price(&self) -> bool {
        self.all(|amount, other| amount % ONE == 0 && amount < 1000 * ONE && other > ONE)
    }

    /// Different whole numbers that lie much closer together than the amounts, as those of staff do.
    pub fn is_numbering(&self) -> bool {
        let (mut amounts, mut others): (Vec<_>, Vec<_>) = self.0[0].pairs.iter().copied().unzip();
        amounts.sort_unstable();
        others.sort_unstable();
        let (Some(&least), Some(&most)) = (others.first(), others.last()) else { return false };
        others.windows(2).all(|pair| pair[0] < pair[1])
            && others.iter().all(|other| other % ONE == 0)
            && others.iter().any(|other| other % (5 * ONE) != 0)
            && least >= 100 * ONE
            && (ONE..=20 * ONE * others.len() as i128).contains(&(most - least))
            && (most - least) * 10 < amounts[amounts.len() - 1] - amounts[0]
    }

    /// Unequal parts of a whole, beside one amount that may be that whole.
    pub fn are_shares(&self) -> bool {
        self.0.iter().any(|Reading { pairs, .. }| {
            let sum = pairs.iter().map(|pair| pair.1).sum();
            pairs.iter().all(|pair| pair.0 == pairs[0].0)
                && pairs.iter().any(|pair| pair.1 != pairs[0].1)
                && (is_about(ONE, sum) || is_about(100 * ONE, sum))
        })
    }
}

/// Equal but for rounding.
fn is_about(a: i128, b: i128) -> bool {
    (a - b).abs() <= a.abs() / 500
}
