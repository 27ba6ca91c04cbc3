//! How a file was read: the account of every column.

use purser_core::{Conversion, Currency, Luna};
use serde::Serialize;
use ts_rs::TS;

use crate::{DecimalMark, Options, RowRule, Separator, Unit};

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
    /// What the amounts were read in, or what they seem to be in if that refuses the list. `None` for NIM.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub currency: Option<Currency>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub conversion: Option<Conversion>,
    /// The line of a total that agrees with the sum of all rows.
    pub total_line: Option<u32>,
    /// The first rows below the header.
    pub preview: Vec<PreviewRow>,
    /// Equal for files with the same headings in the same places, the same hidden columns, and the same
    /// hints at another unit. `None` without a header.
    pub layout: Option<String>,
    /// The columns that seem to mark rows as paid or not wanted.
    pub marks: Vec<MarkColumn>,
    /// The rows that the options' `select` leaves out.
    pub left_out: Option<Share>,
    /// The command line's flags that give this reading. Empty until the rows are read.
    pub flags: String,
    /// The same as options.
    #[serde(skip)]
    pub options: Options,
    /// The flags of a remembered answer that the wallet used.
    pub remembered: Option<String>,
    /// What speaks for another unit than NIM, whether or not the options settle it.
    #[serde(skip)]
    pub unit_doubt: Option<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum FileFormat {
    #[default]
    Text,
    Xlsx,
    Xls,
    Ods,
    Json,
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
    /// Why it has no role. Both are `None` if reading stopped before it came to this column.
    pub unread: Option<Unread>,
    /// The spreadsheet does not show it.
    pub hidden: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ColumnRole {
    Address,
    Amount,
    Message,
    Label,
    Restake,
}

/// What a column without a role was taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "UnreadReason")]
pub enum Unread {
    Empty,
    Text,
    Dates,
    /// Row numbers, ids, hours and the like.
    NotMoney,
    /// A fee, a rate or a balance.
    OtherMoney,
    OtherCurrency,
    /// Whole numbers under an unknown heading that are far from the amounts and unrelated to them.
    Unrelated,
    /// The same addresses or amounts again.
    Copy,
    /// The address of the sender or of a third party.
    OtherParty,
    /// It names each row's currency or unit, which is checked.
    Unit,
    /// See [`Reading::marks`].
    Marks,
    /// It could hold the addresses or the amounts: it is in question, or the user chose otherwise.
    Rival,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct PreviewRow {
    pub line: u32,
    /// The start of a cell for each of [`Reading::columns`].
    pub cells: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct MarkColumn {
    pub index: u16,
    /// What its cells say, whether or not their rows are selected.
    pub values: Vec<MarkValue>,
    /// The rules that leave out the marked rows. Empty if it is not plain which those are.
    pub suggestion: Vec<RowRule>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct MarkValue {
    /// As in a [`RowRule`]: empty for empty cells, and `None` for all others where they differ, as hashes do.
    pub value: Option<String>,
    /// It seems to say "do not pay".
    pub marked: bool,
    #[serde(flatten)]
    pub share: Share,
}

/// Some of a list's rows.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "ListShare")]
pub struct Share {
    pub rows: u32,
    /// Of the amounts that can be read.
    pub total: Luna,
}

impl Share {
    pub(crate) fn add(&mut self, luna: Option<Luna>) {
        self.rows += 1;
        self.total = self.total.saturating_add(luna.unwrap_or_default());
    }
}

/// What rounding to whole luna does to a list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Rounding {
    pub rows: u32,
    /// The rounded total less the written one, in NIM with a sign. It is finer than a luna.
    pub difference: String,
}
