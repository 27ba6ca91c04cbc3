//! Options as the flags of the command line.

use super::{ColumnChoice, DecimalMark, Options, RowAction, Separator, Totals, Unit};
use crate::{Column, grid::letter};

impl Options {
    /// The arguments that give these options, for a file with these columns.
    pub fn flags(&self, columns: &[Column]) -> Vec<String> {
        let name = |choice: &ColumnChoice| match choice {
            ColumnChoice::None => "none".to_owned(),
            ColumnChoice::Name(name) => name.clone(),
            ColumnChoice::Index(index) => column_name(*index, columns),
        };
        let chosen = &self.columns;
        let roles = [
            ("address", &chosen.address),
            ("amount", &chosen.amount),
            ("message", &chosen.message),
            ("label", &chosen.label),
            ("restake", &chosen.restake),
        ];
        let roles =
            roles.iter().filter_map(|(role, choice)| Some(format!("{role}={}", name(choice.as_ref()?))));
        let separator = self.separator.map(|separator| match separator {
            Separator::Comma => "comma",
            Separator::Semicolon => "semicolon",
            Separator::Tab => "tab",
            Separator::Pipe => "pipe",
            Separator::Space => "space",
        });
        let values = [
            ("--sheet", self.sheet.clone()),
            ("--encoding", self.encoding.clone()),
            ("--separator", separator.map(Into::into)),
            ("--columns", Some(roles.collect::<Vec<_>>().join(",")).filter(|roles| !roles.is_empty())),
            ("--amount", self.amount.map(|amount| amount.to_nim())),
            (
                "--decimal",
                self.decimal.map(|mark| if mark == DecimalMark::Point { "point" } else { "comma" }.into()),
            ),
            ("--currency", self.currency.clone()),
            ("--price", self.price.clone()),
            ("--unit", self.unit.map(|unit| if unit == Unit::Nim { "nim" } else { "luna" }.into())),
            (
                "--totals",
                self.totals.map(|totals| if totals == Totals::Skip { "skip" } else { "pay" }.into()),
            ),
        ];
        let rules = self.select.iter().map(|rule| {
            let value = rule.value.as_deref().map_or("*", |value| if value == "*" { "\\*" } else { value });
            let flag = if rule.action == RowAction::Only { "--only" } else { "--skip" };
            (flag, Some(format!("{}={value}", name(&rule.column))))
        });
        let pairs =
            values.into_iter().chain(rules).filter_map(|(flag, value)| Some([flag.to_owned(), value?]));
        let switches = [(self.round, "--round"), (self.restake, "--restake")];
        pairs.flatten().chain(switches.into_iter().filter(|it| it.0).map(|it| it.1.to_owned())).collect()
    }

    /// The same as one line for a POSIX shell.
    pub fn command_line(&self, columns: &[Column]) -> String {
        let quoted = |word: String| {
            let is_plain = word.chars().all(|c| c.is_alphanumeric() || "-_=,.".contains(c));
            if is_plain && !word.is_empty() { word } else { format!("'{}'", word.replace('\'', "'\\''")) }
        };
        self.flags(columns).into_iter().map(quoted).collect::<Vec<_>>().join(" ")
    }
}

/// A heading goes before a letter when a flag is read, so a letter that is another column's heading will not do.
fn column_name(index: u16, columns: &[Column]) -> String {
    let is_taken = |name: &str| {
        columns.iter().any(|column| column.index != index && column.heading.eq_ignore_ascii_case(name))
    };
    let mut name = letter(index);
    if is_taken(&name) {
        name = (u32::from(index) + 1).to_string();
    }
    while is_taken(&name) {
        name.insert(0, '0');
    }
    name
}
