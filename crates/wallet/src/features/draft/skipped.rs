//! The rows of a draft that are not paid, as its batch keeps them.

use std::collections::HashSet;

use purser_sheet::FaultyRow;

use super::{Draft, Entry};
use crate::pay::SkippedRow;

impl Draft {
    /// In the order of their lines.
    pub fn skipped_rows(&self) -> Vec<SkippedRow> {
        let mut rows = if self.review.skipped > 0 { self.unticked() } else { Vec::new() };
        // A selection is a standing rule, and what it leaves out is not owed. But a list of owed rows takes
        // them all over, and must not lose any.
        let owed = self.terms.mends.is_some();
        rows.extend(self.left_out.iter().cloned().map(
            |FaultyRow { line, address, luna, message, label, restake, agreed, .. }| SkippedRow {
                restake,
                agreed,
                line,
                label,
                address,
                luna,
                message,
                owed,
                left_out: !owed,
            },
        ));
        rows.sort_by_key(|row| row.line);
        rows
    }

    /// One that is paid already, here or lately, is not owed, unless the list knowingly pays other
    /// recent rows again.
    fn unticked(&self) -> Vec<SkippedRow> {
        let mut covered: HashSet<_> = self.entries.iter().filter_map(Entry::payment).collect();
        let is_repeat = self.entries.iter().any(|entry| !entry.skipped && entry.paid_by.is_some());
        let row = |entry: &Entry| SkippedRow {
            line: entry.line,
            label: entry.label.clone(),
            address: match (entry.address, &entry.written) {
                (Some(address), _) => address.to_string(),
                (None, written) => written.as_ref().map(|written| written.0.clone()).unwrap_or_default(),
            },
            luna: entry.luna,
            restake: self.restakes(entry),
            agreed: entry.agreed,
            message: self.message_of(entry).to_owned(),
            owed: entry.address.zip(entry.luna).is_none_or(|(address, luna)| {
                covered.insert((address, luna)) && (is_repeat || !self.is_recent(address, luna))
            }),
            left_out: false,
        };
        self.entries.iter().filter(|entry| entry.skipped).map(row).collect()
    }
}
