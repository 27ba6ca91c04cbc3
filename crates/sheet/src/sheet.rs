//! The result of reading a list.

use purser_core::{Address, Luna, Money};
use serde::Serialize;

use crate::{FineAmount, Problem, Question, Reading};

/// Serialises as the result of `purser check`.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Sheet<R = Row> {
    /// The rows without an error, in the file's order. Nothing may be paid if [`Sheet::is_refused`].
    pub rows: Vec<R>,
    #[serde(rename = "totalLuna")]
    pub total: Luna,
    /// Those of the whole file first, then by line.
    pub problems: Vec<Problem>,
    pub reading: Reading,
    /// What the user can answer to get further. An error in `problems` says the same in words.
    pub question: Option<Question>,
    /// One for each line with an error, in the file's order.
    #[serde(skip)]
    pub faulty: Vec<FaultyRow>,
    /// The rows that the selection leaves out, in the file's order. Nothing has checked them.
    #[serde(skip)]
    pub left_out: Vec<FaultyRow>,
    /// The amounts that are finer than a luna, in the file's order.
    #[serde(skip)]
    pub fine: Vec<FineAmount>,
}

impl<R> Default for Sheet<R> {
    fn default() -> Self {
        let (rows, problems, reading, faulty, left_out, fine) = Default::default();
        Sheet { rows, total: Luna::ZERO, problems, reading, question: None, faulty, left_out, fine }
    }
}

impl<R> Sheet<R> {
    pub fn is_refused(&self) -> bool {
        self.problems.iter().any(Problem::is_error)
    }
}

impl Sheet<Entry> {
    /// The rows of a list that was read for [`crate::Purpose::Payments`], which all have an address.
    pub fn into_payments(self) -> Sheet {
        let Sheet { rows, total, problems, reading, question, faulty, left_out, fine } = self;
        let rows =
            rows.into_iter().filter_map(|Entry { line, address, luna, message, label, restake, agreed }| {
                Some(Row { line, address: address?, luna, message, label, restake, agreed })
            });
        Sheet { rows: rows.collect(), total, problems, reading, question, faulty, left_out, fine }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Row {
    /// The line of a text file on which the row begins, the row of a sheet, or the number of an entry
    /// in JSON; counted from 1.
    pub line: u32,
    pub address: Address,
    pub luna: Luna,
    /// Goes on chain.
    pub message: String,
    /// Stays on this computer.
    pub label: String,
    /// It adds to the stake of `address`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub restake: bool,
    /// The amount in the list's currency, if that is not NIM.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agreed: Option<Money>,
}

/// A [`Row`] of a table for any purpose.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Entry {
    pub line: u32,
    /// `None` for a Cashlink.
    pub address: Option<Address>,
    /// Zero for a contact.
    pub luna: Luna,
    pub message: String,
    /// A contact's name.
    pub label: String,
    /// It adds to the stake of `address`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub restake: bool,
    /// The amount in the list's currency, if that is not NIM.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub agreed: Option<Money>,
}

/// A line that is not paid, as it was written, so that it can be shown and mended.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FaultyRow {
    pub line: u32,
    pub address: String,
    pub amount: String,
    /// The amount, if the error lies elsewhere.
    pub luna: Option<Luna>,
    pub message: String,
    pub label: String,
    pub restake: bool,
    pub agreed: Option<Money>,
}
