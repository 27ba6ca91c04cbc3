//! What rounding to whole luna does to a list, or to the rows that are left of it.

use purser_core::{Luna, Value};

use crate::{Problem, ProblemCode, Rounding, number::Exact};

/// An amount that is finer than a luna.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FineAmount {
    pub line: u32,
    /// What rounding adds to it, in the unit of [`Exact`].
    gain: i64,
}

impl FineAmount {
    pub(crate) fn of(line: u32, amount: Exact) -> Option<FineAmount> {
        let gain = amount.rounded().0.wrapping_sub(amount.0) as i64;
        (gain != 0).then_some(FineAmount { line, gain })
    }
}

impl Rounding {
    pub fn of(amounts: &[FineAmount]) -> Option<Rounding> {
        let gain = gain(amounts);
        let difference =
            format!("{}{}", if gain < 0 { '-' } else { '+' }, Exact(gain.unsigned_abs()).to_nim());
        (!amounts.is_empty()).then_some(Rounding { rows: amounts.len() as u32, difference })
    }

    /// `total` is that of the list once these amounts are rounded.
    pub fn warning(&self, amounts: &[FineAmount], total: Luna) -> Problem {
        let before = Exact(Exact::of(total).0.saturating_add_signed(-gain(amounts))).to_nim();
        let message = format!(
            "Rounding {} to five decimals changes the total by {} NIM, from {} to {} NIM.",
            if self.rows == 1 { "1 amount".into() } else { format!("{} amounts", self.rows) },
            self.difference,
            before,
            total.to_nim()
        );
        Problem::warning(ProblemCode::Rounded, message)
            .with("count", self.rows)
            .with("difference", Value::figure(self.difference.clone()))
            .with("before", Value::figure(before))
            .with("total", total)
    }
}

fn gain(amounts: &[FineAmount]) -> i128 {
    amounts.iter().map(|amount| i128::from(amount.gain)).sum()
}
