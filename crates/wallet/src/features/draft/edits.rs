//! What the user changes in a draft. The file itself is never written.

use std::collections::HashSet;

use purser_core::{Address, Luna};
use purser_sheet::{Problem, ProblemCode, check_message, check_recipient};
use serde::Deserialize;
use ts_rs::TS;

use super::{Draft, Terms};
use crate::{Error, Result};

#[derive(Clone, Debug, Deserialize, TS)]
#[ts(rename = "DraftEdit")]
pub struct Edit {
    pub line: u32,
    pub address: Address,
    pub luna: Luna,
    pub message: String,
    pub label: String,
}

/// The fields that the user has set. Only they outlast reading the file in another way.
#[derive(Clone, Copy, Default)]
pub(super) struct Changed {
    address: bool,
    luna: bool,
    message: bool,
    label: bool,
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
    problem
        .filter(Problem::is_error)
        .map_or(Ok(()), |problem| Err(Error::refused("invalid_payment", &problem).of_list(&problem)))
}

impl Draft {
    pub fn set_terms(&mut self, terms: Terms) -> Result<()> {
        refuse(check_message(&terms.message))?;
        self.terms = Terms { rate: terms.rate.filter(|&rate| rate > 0), ..terms };
        self.review();
        Ok(())
    }

    pub fn edit(&mut self, Edit { line, address, luna, message, label }: Edit) -> Result<()> {
        refuse(check_message(&message).or(check_recipient(address)))?;
        if luna == Luna::ZERO {
            return Err(Error::refused("invalid_payment", "An amount must be above zero"));
        }
        let index = self
            .index_of(line)
            .ok_or_else(|| Error::refused("unknown_row", format!("Line {line} is no row")))?;
        let entry = &mut self.entries[index];
        let before = entry.edited.unwrap_or_default();
        entry.edited = Some(Changed {
            address: before.address || entry.address != Some(address),
            luna: before.luna || entry.luna != Some(luna),
            message: before.message || entry.message != message,
            label: before.label || entry.label != label,
        });
        (entry.address, entry.luna, entry.message, entry.label) = (Some(address), Some(luna), message, label);
        self.review();
        Ok(())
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
        self.review();
    }

    /// Makes an error of each row that pays one of these.
    pub fn mark_contracts(&mut self, contracts: HashSet<Address>) {
        self.contracts.extend(contracts);
        self.review();
    }

    /// Takes over the skips and edits of the same lines, read in another way.
    pub(super) fn keep_changes_of(&mut self, earlier: &Draft) {
        for old in earlier.entries.iter().filter(|old| old.skipped || old.edited.is_some()) {
            let Some(index) = self.index_of(old.line) else { continue };
            let new = &mut self.entries[index];
            new.skipped = old.skipped;
            let Some(changed) = old.edited else { continue };
            new.address = if changed.address { old.address } else { new.address };
            new.luna = if changed.luna { old.luna } else { new.luna };
            if changed.message {
                new.message.clone_from(&old.message);
            }
            if changed.label {
                new.label.clone_from(&old.label);
            }
            // An error that the new reading brings is not answered by an old edit.
            let was_bad_or_is_good = old.written.is_some() || new.written.is_none();
            let is_whole =
                new.address.is_some() && new.luna.is_some() && check_message(&new.message).is_none();
            new.edited = old.edited.filter(|_| was_bad_or_is_good && is_whole);
        }
    }

    pub fn has_changes(&self) -> bool {
        self.entries.iter().any(|entry| entry.skipped || entry.edited.is_some())
    }
}
