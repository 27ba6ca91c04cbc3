//! What can be wrong with a list.

use std::fmt;

use purser_core::{Value, Values};
use serde::Serialize;
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Severity {
    /// Blocks the whole list.
    Error,
    Warning,
}

/// Scripts depend on these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub enum ProblemCode {
    Empty,
    NotAList,
    Unreadable,
    TooLarge,
    TooManyRows,
    Encoding,
    UnknownSheet,
    AmbiguousSheet,
    OtherSheets,
    UnknownColumn,
    AmbiguousColumn,
    UnreadColumn,
    AmbiguousDecimal,
    MixedDecimal,
    AmbiguousUnit,
    AmbiguousLine,
    MissingAddress,
    BadAddress,
    StakingContract,
    ContractRecipient,
    OwnAddress,
    BurnAddress,
    MissingAmount,
    UnusedAmount,
    BadAmount,
    NotPositive,
    NotNim,
    TooPrecise,
    Rounded,
    AmountTooLarge,
    SplitAmount,
    SurplusCell,
    MergedCell,
    BadMessage,
    MessageTooLong,
    WrongTotal,
    SkippedLine,
    AfterTotal,
    HiddenRow,
    RepeatedRow,
    RecentlyPaid,
    AmbiguousName,
    MissingName,
    DoubtfulAmount,
    RowsLeftOut,
    ChangedAddress,
    BadRestake,
    RestakeMessage,
    CannotRestake,
    BadPrice,
    WrongCurrency,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Problem {
    /// Counted from 1; `None` for a problem of the whole file.
    pub line: Option<u32>,
    pub severity: Severity,
    pub code: ProblemCode,
    /// Whole sentences. A flag that settles the problem is named last, in brackets: `(--round).`
    pub message: String,
    /// For the window's message.
    #[serde(skip_serializing_if = "Values::is_empty")]
    #[ts(as = "Option<Values>", optional)]
    pub values: Values,
}

impl Problem {
    pub fn error(code: ProblemCode, message: impl Into<String>) -> Problem {
        Problem {
            line: None,
            severity: Severity::Error,
            code,
            message: message.into(),
            values: Values::new(),
        }
    }

    pub fn warning(code: ProblemCode, message: impl Into<String>) -> Problem {
        Problem {
            line: None,
            severity: Severity::Warning,
            code,
            message: message.into(),
            values: Values::new(),
        }
    }

    pub fn at(self, line: u32) -> Problem {
        Problem { line: Some(line), ..self }
    }

    /// Fills the hole `name` of the window's message.
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Problem {
        self.values.insert(name, value.into());
        self
    }

    /// Has the window use the message `error.CODE.CASE`.
    pub fn case(self, case: &'static str) -> Problem {
        self.with("case", case)
    }

    /// The same for a message that is about one cell, which fills its hole `text`.
    pub(crate) fn citing(self, case: &'static str, cell: &str) -> Problem {
        self.case(case).with("text", excerpt(cell))
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The same problem for a window, which has controls in place of flags.
    pub fn without_flags(&self) -> Problem {
        let message = match self.message.rsplit_once(" (--") {
            Some((text, flag)) if flag.ends_with(").") && !flag.contains('”') => format!("{text}."),
            _ => self.message.clone(),
        };
        Problem { message, values: self.values.clone(), ..*self }
    }

    pub fn too_large() -> Problem {
        let message = "The list is larger than 256 MB, the most that Purser reads, also after unzipping. \
                       Split it into several files.";
        Problem::error(ProblemCode::TooLarge, message).case("bytes")
    }

    pub(crate) fn too_many_rows() -> Problem {
        let message = "The list has more than 1,000,000 rows. Split it into several files.";
        Problem::error(ProblemCode::TooManyRows, message)
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.line {
            Some(line) => write!(f, "Line {line}: {}", self.message),
            None => f.write_str(&self.message),
        }
    }
}

impl std::error::Error for Problem {}

impl From<&Problem> for Value {
    fn from(problem: &Problem) -> Value {
        let Problem { code, message, values, .. } = problem.without_flags();
        let code = serde_json::json!(code).as_str().unwrap_or_default().to_owned();
        Value::Problem { code, message, values }
    }
}

/// The start of a cell, without anything that could steer a terminal or turn the text around it.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 60;
    let harmless = |c: char| if c.is_control() || purser_core::Address::is_filler(c) { ' ' } else { c };
    let mut shown: String = text.chars().take(LONGEST).map(harmless).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push('…');
    }
    shown
}

/// A cell as a message cites it.
pub(crate) fn cite(text: &str) -> String {
    format!("“{}”", excerpt(text))
}
