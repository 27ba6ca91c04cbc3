//! What the user can say about a file. Whatever is left open is found from the file itself.

mod columns;
mod flags;

use std::str::FromStr;

pub use columns::{ColumnChoice, Columns, RowAction, RowRule};
use purser_core::Luna;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase", default)]
#[ts(rename = "ListOptions")]
pub struct Options {
    /// Paid to every row that has no amount of its own.
    pub amount: Option<Luna>,
    pub decimal: Option<DecimalMark>,
    /// Round to whole luna, halves up, instead of refusing finer amounts.
    pub round: bool,
    /// The name of a workbook's sheet.
    pub sheet: Option<String>,
    pub columns: Columns,
    /// A label of the WHATWG Encoding Standard, such as `windows-1250`.
    pub encoding: Option<String>,
    pub separator: Option<Separator>,
    /// The unit of amounts that name none.
    pub unit: Option<Unit>,
    /// What becomes of rows that may be totals of other rows.
    pub totals: Option<Totals>,
    /// Selects rows by their cells.
    pub select: Vec<RowRule>,
    /// Restakes every row that does not say otherwise.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub restake: bool,
    /// The code of the currency that the amounts are in, with `amount`. It goes before `unit`.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub currency: Option<String>,
    /// Of one NIM in that currency, as the user wrote it.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub price: Option<String>,
}

impl Options {
    /// The answers that also hold for another file with the same [`crate::Reading::layout`].
    pub fn lasting(&self) -> Options {
        let (columns, select) = (self.columns.clone(), self.select.clone());
        Options { columns, select, decimal: self.decimal, unit: self.unit, ..Options::default() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ListTotals")]
pub enum Totals {
    /// They are totals, and are left out.
    Skip,
    /// They are payments like the others.
    Pay,
}

impl FromStr for Totals {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "skip" => Ok(Totals::Skip),
            "pay" => Ok(Totals::Pay),
            _ => Err("say skip or pay"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum DecimalMark {
    Point,
    Comma,
}

impl FromStr for DecimalMark {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "point" | "dot" | "." => Ok(DecimalMark::Point),
            "comma" | "," => Ok(DecimalMark::Comma),
            _ => Err("the decimal mark is point or comma"),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "AmountUnit")]
pub enum Unit {
    #[default]
    Nim,
    Luna,
}

impl FromStr for Unit {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "nim" => Ok(Unit::Nim),
            "luna" => Ok(Unit::Luna),
            _ => Err("the unit is nim or luna"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
    Pipe,
    /// `address amount` or `address=amount`: a line is cut where its address ends.
    Space,
}

impl Separator {
    pub(crate) fn byte(self) -> Option<u8> {
        match self {
            Separator::Comma => Some(b','),
            Separator::Semicolon => Some(b';'),
            Separator::Tab => Some(b'\t'),
            Separator::Pipe => Some(b'|'),
            Separator::Space => None,
        }
    }
}

impl FromStr for Separator {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        match text.to_lowercase().as_str() {
            "comma" | "," => Ok(Separator::Comma),
            "semicolon" | ";" => Ok(Separator::Semicolon),
            "tab" | "\t" | "\\t" => Ok(Separator::Tab),
            "pipe" | "|" => Ok(Separator::Pipe),
            "space" | " " | "=" => Ok(Separator::Space),
            _ => Err("the separator is comma, semicolon, tab, pipe or space"),
        }
    }
}
