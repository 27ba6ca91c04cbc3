//! What the user changes in a draft. The file itself is never written.

use std::collections::HashSet;

use purser_core::{Address, Luna, Money};
use purser_sheet::{MAX_ROWS, Problem, ProblemCode, check_message, check_recipient, convert};
use serde::Deserialize;
use ts_rs::TS;

use super::{Draft, Entry, Messages, Terms};
use crate::{Error, Result};

#[derive(Clone, Debug, Deserialize, TS)]
#[ts(rename = "DraftEdit")]
pub struct Edit {
    /// `None` adds a row.
    pub line: Option<u32>,
    pub address: Address,
    /// In a list in another currency, the amount in that, as if it were NIM.
    pub luna: Luna,
    /// Unless it is given, the row stays as it is.
    #[ts(optional)]
    pub restake: Option<bool>,
    pub message: String,
    pub label: String,
}

/// The fields that the user has set. Only they outlast reading the file in another way.
#[derive(Clone, Copy, Default)]
pub(super) struct Changed {
    pub address: bool,
    pub luna: bool,
    pub message: bool,
    pub label: bool,
    pub restake: bool,
    /// Its message was set after the one for all rows.
    pub is_exception: bool,
}

#[derive(Clone, Copy, Debug, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftSelection")]
pub enum Selection {
    Line(u32),
    All,
    Errors,
    /// Each repeat, but not the row that it repeats.
    Repeated,
    RecentlyPaid,
    Hidden,
}

impl Selection {
    pub(super) fn takes(self, problem: &Problem) -> bool {
        match self {
            Selection::Line(_) | Selection::All => false,
            Selection::Errors => problem.is_error(),
            Selection::Repeated => problem.code == ProblemCode::RepeatedRow,
            Selection::RecentlyPaid => problem.code == ProblemCode::RecentlyPaid,
            Selection::Hidden => problem.code == ProblemCode::HiddenRow,
        }
    }
}

fn refuse(problem: Option<Problem>) -> Result<()> {
    problem.filter(Problem::is_error).map_or(Ok(()), |problem| Err(refusal(&problem)))
}

fn refusal(problem: &Problem) -> Error {
    Error::refused("invalid_payment", problem).of_list(problem)
}

impl Draft {
    pub fn set_terms(&mut self, terms: Terms) -> Result<()> {
        refuse(check_message(&terms.message))?;
        if terms.messages == Messages::Same
            && (terms.messages, &terms.message) != (self.terms.messages, &self.terms.message)
        {
            self.entries
                .iter_mut()
                .filter_map(|entry| entry.edited.as_mut())
                .for_each(|it| it.is_exception = false);
        }
        self.terms = Terms { rate: terms.rate.filter(|&rate| rate > 0), ..terms };
        self.review();
        Ok(())
    }

    pub fn edit(&mut self, Edit { line, address, luna, restake, message, label }: Edit) -> Result<()> {
        refuse(check_message(&message).or(check_recipient(address)))?;
        if luna == Luna::ZERO {
            return Err(Error::refused("invalid_payment", "An amount must be above zero"));
        }
        let agreed = self.price.map(|price| Money::new(price.currency, luna));
        let luna = match self.price.zip(agreed) {
            Some((price, agreed)) => convert(price, agreed).map_err(|problem| refusal(&problem))?,
            None => luna,
        };
        let index = match line {
            Some(line) => self.row_at(line)?,
            None if self.entries.is_empty() || self.entries.len() >= MAX_ROWS => {
                return Err(Error::refused("invalid_payment", "This list can take no more rows"));
            }
            None => self.append(),
        };
        let old = &self.entries[index];
        let is_reworded = self.own_message_of(old) != message || check_message(&old.message).is_some();
        let restake = restake.filter(|&restake| restake != self.restakes(old));
        let entry = &mut self.entries[index];
        let before = entry.edited.unwrap_or_default();
        entry.edited = Some(Changed {
            address: before.address || entry.address != Some(address),
            luna: before.luna || (entry.luna, entry.agreed) != (Some(luna), agreed),
            restake: before.restake || restake.is_some(),
            message: before.message || is_reworded,
            label: before.label || entry.label != label,
            is_exception: before.is_exception || is_reworded,
        });
        (entry.address, entry.luna, entry.label) = (Some(address), Some(luna), label);
        (entry.agreed, entry.restake) = (agreed, restake.unwrap_or(entry.restake));
        if is_reworded {
            entry.message = message;
        }
        self.review();
        Ok(())
    }

    /// Only a row that the user has added. One of the file can be skipped.
    pub fn remove(&mut self, line: u32) {
        self.entries.retain(|entry| !(entry.added && entry.line == line));
        self.review();
    }

    /// Adds an empty row, on a line that the file has nothing to say of.
    pub(super) fn append(&mut self) -> usize {
        let known = self.found.iter().filter_map(|problem| problem.line).chain(self.reading.total_line);
        let last = known.chain(self.entries.last().map(|entry| entry.line)).max().unwrap_or(0);
        self.entries.push(Entry { line: last.saturating_add(1), added: true, ..Entry::default() });
        self.entries.len() - 1
    }

    fn row_at(&self, line: u32) -> Result<usize> {
        self.index_of(line).ok_or_else(|| Error::refused("unknown_row", format!("Line {line} is no row")))
    }

    /// Leaves rows out, or with `skipped` false takes them in again.
    pub fn skip(&mut self, selection: Selection, skipped: bool) {
        for entry in &mut self.entries {
            let is_selected = match selection {
                Selection::Line(line) => entry.line == line,
                Selection::All => true,
                _ => self.review.problems_of(entry.line).iter().any(|problem| selection.takes(problem)),
            };
            if is_selected {
                entry.skipped = skipped;
            }
        }
        self.review_skips();
    }

    /// Makes an error of each row that pays one of these.
    pub fn mark_contracts(&mut self, contracts: HashSet<Address>) {
        self.contracts.extend(contracts);
        self.review();
    }
}
