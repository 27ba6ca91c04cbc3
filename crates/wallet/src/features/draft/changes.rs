//! The user's skips and edits apart from the rows, so that they outlast another reading and a restart.

use purser_core::{Address, Luna, Money, Price};
use purser_sheet::{check_message, convert};
use serde::{Deserialize, Serialize};

use super::{Draft, Entry, edits::Changed};

#[derive(Clone, Default, Serialize, Deserialize)]
pub(super) struct Changes {
    /// Lines of the file.
    skipped: Vec<u32>,
    edited: Vec<Edited>,
}

/// It has only the fields that the user has set.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Edited {
    /// `None` for an added row.
    line: Option<u32>,
    address: Option<Address>,
    /// In a list in another currency, the amount in that.
    luna: Option<Luna>,
    #[serde(default)]
    restake: Option<bool>,
    message: Option<String>,
    label: Option<String>,
    is_exception: bool,
    was_bad: bool,
    skipped: bool,
}

impl Changes {
    pub fn has_amounts(&self) -> bool {
        self.edited.iter().any(|edited| edited.luna.is_some())
    }
}

impl Draft {
    pub fn has_changes(&self) -> bool {
        let Changes { skipped, edited } = &self.waiting;
        skipped.len() + edited.len() > 0
            || self.entries.iter().any(|entry| entry.skipped || entry.edited.is_some())
    }

    pub(super) fn changes(&self) -> Changes {
        let mut changes = self.waiting.clone();
        for entry in &self.entries {
            match entry.edited {
                Some(changed) => changes.edited.push(Edited::of(entry, changed)),
                None => changes.skipped.extend(entry.skipped.then_some(entry.line)),
            }
        }
        changes
    }

    /// Those of lines that this reading has no row for wait for the next.
    pub(super) fn apply(&mut self, mut changes: Changes) {
        let rows = self.entries.len();
        let find = |draft: &Draft, line| draft.index_of(line).filter(|&index| index < rows);
        changes
            .skipped
            .retain(|&line| find(self, line).map(|index| self.entries[index].skipped = true).is_none());
        changes.edited.retain(|edited| {
            let index = match edited.line {
                Some(line) => find(self, line),
                None => (rows > 0).then(|| self.append()),
            };
            index.map(|index| edited.apply(&mut self.entries[index], self.price)).is_none()
        });
        self.waiting = changes;
    }
}

impl Edited {
    fn of(entry: &Entry, changed: Changed) -> Edited {
        Edited {
            line: Some(entry.line).filter(|_| !entry.added),
            address: entry.address.filter(|_| changed.address),
            luna: entry.agreed.map(Money::figure).or(entry.luna).filter(|_| changed.luna),
            restake: changed.restake.then_some(entry.restake),
            message: changed.message.then(|| entry.message.clone()),
            label: changed.label.then(|| entry.label.clone()),
            is_exception: changed.is_exception,
            was_bad: entry.written.is_some(),
            skipped: entry.skipped,
        }
    }

    fn apply(&self, entry: &mut Entry, price: Option<Price>) {
        entry.skipped = self.skipped;
        entry.address = self.address.or(entry.address);
        if let Some(figure) = self.luna {
            entry.agreed = price.map(|price| Money::new(price.currency, figure));
            let converted = price.zip(entry.agreed).map(|(price, agreed)| convert(price, agreed).ok());
            entry.luna = converted.unwrap_or(Some(figure));
        }
        entry.restake = self.restake.unwrap_or(entry.restake);
        if let Some(message) = &self.message {
            entry.message.clone_from(message);
        }
        if let Some(label) = &self.label {
            entry.label.clone_from(label);
        }
        // An error that the new reading brings is not answered by an old edit.
        let was_bad_or_is_good = self.was_bad || entry.written.is_none();
        let is_whole = entry.address.is_some()
            && (entry.luna.is_some() || self.luna.is_some())
            && check_message(&entry.message).is_none();
        entry.edited = (was_bad_or_is_good && is_whole).then_some(Changed {
            address: self.address.is_some(),
            luna: self.luna.is_some(),
            message: self.message.is_some(),
            label: self.label.is_some(),
            restake: self.restake.is_some(),
            is_exception: self.is_exception,
        });
    }
}
