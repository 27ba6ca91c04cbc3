//! The choice of columns, and of rows by what a column says of them.

use std::str::FromStr;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::ColumnRole;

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
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub restake: Option<ColumnChoice>,
}

impl Columns {
    /// These choices, and those of `other` for the roles that are open.
    pub fn or(self, other: Columns) -> Columns {
        Columns {
            address: self.address.or(other.address),
            amount: self.amount.or(other.amount),
            message: self.message.or(other.message),
            label: self.label.or(other.label),
            restake: self.restake.or(other.restake),
        }
    }

    pub(crate) fn slot(&mut self, role: ColumnRole) -> &mut Option<ColumnChoice> {
        match role {
            ColumnRole::Address => &mut self.address,
            ColumnRole::Amount => &mut self.amount,
            ColumnRole::Message => &mut self.message,
            ColumnRole::Label => &mut self.label,
            ColumnRole::Restake => &mut self.restake,
        }
    }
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
                "restake" => &mut columns.restake,
                "" | "-" | "_" if in_order => continue,
                _ => {
                    return Err(
                        "name columns as address, amount, message, label or restake, like amount=C".into()
                    );
                }
            };
            if slot.replace(choice).is_some() {
                return Err(format!("the {role} column is named twice"));
            }
        }
        if in_order {
            if columns.address.is_none() && columns.label.is_none() {
                return Err(
                    "name the address or label column too, or write ROLE=COLUMN, like amount=C".into()
                );
            }
            for slot in [&mut columns.amount, &mut columns.message, &mut columns.label, &mut columns.restake]
            {
                slot.get_or_insert(ColumnChoice::None);
            }
        }
        Ok(columns)
    }
}

/// A row is taken if it meets no `Skip` rule, and one `Only` rule of each column that has any.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
pub struct RowRule {
    pub action: RowAction,
    pub column: ColumnChoice,
    /// The whole cell, in any case. Empty stands for an empty cell, and `None` for any that is not.
    pub value: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum RowAction {
    Only,
    Skip,
}

impl RowRule {
    /// Reads `Status=Paid`, `Status=` for empty cells, or `Status=*` for all others. `\*` is a star itself.
    pub fn parse(action: RowAction, text: &str) -> Result<RowRule, &'static str> {
        let (column, value) = text.split_once('=').ok_or("write COLUMN=VALUE, like Status=Paid")?;
        let value = match value.trim() {
            "*" => None,
            "\\*" => Some("*".to_owned()),
            value => Some(value.to_owned()),
        };
        Ok(RowRule { action, column: ColumnChoice::Name(column.trim().to_owned()), value })
    }
}
