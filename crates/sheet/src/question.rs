//! What is asked about a file with two readings.

use purser_core::Luna;
use serde::Serialize;
use ts_rs::TS;

use crate::{ColumnRole, DecimalMark, Options, Rounding, Totals, Unit};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ListQuestion")]
pub struct Question {
    #[serde(flatten)]
    pub topic: Topic,
    /// None is favoured. There are none for [`Topic::Amount`], which is answered with a figure.
    pub choices: Vec<Choice>,
}

impl From<Topic> for Question {
    fn from(topic: Topic) -> Question {
        Question { topic, choices: Vec::new() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
#[ts(rename = "ListTopic")]
pub enum Topic {
    /// Several sheets hold lists.
    Sheet {
        names: Vec<String>,
    },
    Column {
        role: ColumnRole,
        doubt: Doubt,
        candidates: Vec<Candidate>,
    },
    /// The total with each decimal mark.
    Decimal {
        example: String,
        point: Luna,
        comma: Luna,
    },
    /// A title, a heading or a cell, which is cited, suggests another unit than NIM.
    Unit {
        title: String,
    },
    /// The list has no amounts.
    Amount {
        rows: u32,
    },
    Round {
        rounding: Rounding,
    },
    /// These lines may be totals of others. Each has an error.
    Totals {
        lines: Vec<u32>,
    },
}

/// Why a column is asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ColumnDoubt")]
pub enum Doubt {
    /// Several columns could have the role.
    Rivals,
    /// One column could, but the file does not make it plain.
    Unclear,
    /// The column that would be used is hidden.
    Hidden,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ColumnCandidate")]
pub struct Candidate {
    pub index: u16,
    /// The sum of a column of amounts, where it has just one.
    pub total: Option<Luna>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ListChoice")]
pub struct Choice {
    pub answer: Answer,
    /// The options in force with this answer added: read the file again with them.
    pub options: Options,
    /// The flag that gives this answer.
    pub flag: String,
    /// `None` if the answer leads to another question, or to a refusal of the whole file.
    pub outcome: Option<Outcome>,
}

/// What a list comes to with one answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ListOutcome")]
pub struct Outcome {
    /// With or without an error.
    pub rows: u32,
    /// How many different addresses the rows without an error have.
    pub recipients: u32,
    /// Of the amounts that can be read.
    pub total: Luna,
    /// How many lines have an error.
    pub errors: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(tag = "kind", rename_all = "camelCase")]
#[ts(rename = "ListAnswer")]
pub enum Answer {
    Sheet {
        name: String,
    },
    /// Without an index, no column has the role.
    Column {
        role: ColumnRole,
        index: Option<u16>,
    },
    Decimal {
        mark: DecimalMark,
    },
    Unit {
        unit: Unit,
    },
    Round,
    Totals {
        totals: Totals,
    },
}
