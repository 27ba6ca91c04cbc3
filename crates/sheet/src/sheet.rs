//! The result of reading a list.

use purser_core::{Address, Luna};
use serde::Serialize;
use ts_rs::TS;

use crate::{DecimalMark, Problem, Separator, Unit};

/// Serialises as the result of `purser check`.
#[derive(Clone, Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Sheet {
    /// The rows without an error, in the file's order. Nothing may be paid if [`Sheet::is_refused`].
    pub rows: Vec<Row>,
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
}

impl Sheet {
    pub fn is_refused(&self) -> bool {
        self.problems.iter().any(Problem::is_error)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Row {
    /// The line of a text file on which the row begins, or the row of a sheet; counted from 1.
    pub line: u32,
    pub address: Address,
    pub luna: Luna,
    /// Goes on chain.
    pub message: String,
    /// Stays on this computer.
    pub label: String,
}

/// A line with an error, as it was written, so that it can be shown and mended.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FaultyRow {
    pub line: u32,
    pub address: String,
    pub amount: String,
    /// The amount, if the error lies elsewhere.
    pub luna: Option<Luna>,
    pub message: String,
    pub label: String,
}

/// A row of [`crate::read_table`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TableRow {
    pub line: u32,
    pub cells: Vec<String>,
}

/// How the file was read, as far as reading got.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ListReading")]
pub struct Reading {
    pub format: FileFormat,
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    pub sheet: Option<String>,
    pub sheets: Vec<String>,
    pub header_line: Option<u32>,
    /// The columns that hold anything.
    pub columns: Vec<Column>,
    /// `None` when no amount depends on it.
    pub decimal: Option<DecimalMark>,
    pub unit: Unit,
    pub rounding: Option<Rounding>,
    /// The line of a total that agrees with the sum of all rows.
    pub total_line: Option<u32>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum FileFormat {
    #[default]
    Text,
    Xlsx,
    Xls,
    Ods,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ListColumn")]
pub struct Column {
    /// Counted from 0.
    pub index: u16,
    pub letter: String,
    pub heading: String,
    /// The start of its first value.
    pub sample: String,
    pub role: Option<ColumnRole>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ColumnRole {
    Address,
    Amount,
    Message,
    Label,
}

/// What rounding to whole luna does to a list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Rounding {
    pub rows: u32,
    /// The rounded total less the written one, in NIM with a sign. It is finer than a luna.
    pub difference: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
#[ts(rename = "ListQuestion")]
pub enum Question {
    /// Several sheets hold payments.
    Sheet {
        names: Vec<String>,
    },
    Column {
        role: ColumnRole,
        candidates: Vec<Candidate>,
    },
    /// The total with each decimal mark.
    Decimal {
        example: String,
        point: Luna,
        comma: Luna,
    },
    /// A title speaks of another unit than NIM.
    Unit {
        title: String,
    },
    /// The list has addresses alone.
    Amount {
        rows: u32,
    },
    Round {
        rounding: Rounding,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ColumnCandidate")]
pub struct Candidate {
    pub index: u16,
    /// The sum of a column of amounts, where it has just one.
    pub total: Option<Luna>,
}
