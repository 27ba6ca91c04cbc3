//! What the user can say about a file. Whatever is left open is found from the file itself.

use std::str::FromStr;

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

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ColumnChoice {
    /// The file has no such column, whatever it looks like.
    None,
    /// Counted from 0.
    Index(u16),
    /// A heading; failing that a letter, or a number counted from 1.
    Name(String),
}

/// Written `amount=Net,message=none`, or as the roles in the file's order: `label,address,-,amount`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(default)]
#[ts(rename = "ListColumns")]
pub struct Columns {
    pub address: Option<ColumnChoice>,
    pub amount: Option<ColumnChoice>,
    pub message: Option<ColumnChoice>,
    pub label: Option<ColumnChoice>,
}

impl FromStr for Columns {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut columns = Columns::default();
        let in_order = !text.contains('=');
        for (index, part) in (0..u16::MAX).zip(text.split(',')) {
            let (role, choice) = match part.split_once('=').map(|(role, name)| (role, name.trim())) {
                Some((role, name)) if name.eq_ignore_ascii_case("none") => (role, ColumnChoice::None),
                Some((role, name)) => (role, ColumnChoice::Name(name.to_owned())),
                None if in_order => (part, ColumnChoice::Index(index)),
                None => return Err(format!("write {part:?} as ROLE=COLUMN, like amount=C")),
            };
            let role = role.trim().to_lowercase();
            let slot = match role.as_str() {
                "address" => &mut columns.address,
                "amount" => &mut columns.amount,
                "message" => &mut columns.message,
                "label" => &mut columns.label,
                "" | "-" | "_" if in_order => continue,
                _ => return Err("name columns as address, amount, message or label, like amount=C".into()),
            };
            if slot.replace(choice).is_some() {
                return Err(format!("the {role} column is named twice"));
            }
        }
        if in_order {
            if columns.address.is_none() {
                return Err("name the address column too, or write ROLE=COLUMN, like amount=C".into());
            }
            for slot in [&mut columns.amount, &mut columns.message, &mut columns.label] {
                slot.get_or_insert(ColumnChoice::None);
            }
        }
        Ok(columns)
    }
}
