//! A past batch as the start of a new list.

use std::{collections::HashSet, sync::Arc};

use purser_core::{BatchId, Luna};
use purser_sheet::{FaultyRow, MAX_ROWS, Problem, ProblemCode, Row, Sheet, check_message, read_address};
use serde::{Deserialize, Serialize};

use super::{Draft, Messages, Source, Terms};
use crate::{Error, Result, Wallet, pay::SkippedRow};

/// A row as a draft's source holds it. One that was skipped may be bad.
#[derive(Serialize, Deserialize)]
struct Listed {
    address: String,
    luna: Option<Luna>,
    message: String,
    label: String,
}

impl Wallet {
    /// The rows of a batch's run, with its sender and fee. The skipped ones come back, so that nobody
    /// drops off the list for good. Those that a selection left out were never on it.
    pub(super) fn draft_from_batch(&self, id: BatchId) -> Result<Draft> {
        let (mut rows, mut fee) = (Vec::new(), Luna::ZERO);
        let batch = self.each_listed_row(id, |row| {
            fee = row.fee;
            let (address, luna) = (row.address.to_string(), Some(row.luna));
            rows.push((row.line, Listed { address, luna, message: row.message, label: row.label }));
        })?;
        let mut skipped = self.road().skipped_rows(batch.id, 0, MAX_ROWS as u32)?;
        skipped.retain(|it| !it.row.left_out);
        if !skipped.is_empty() {
            let listed: HashSet<_> = rows.iter().map(|(_, row)| (&row.address, row.luna)).collect();
            skipped.retain(|it| !listed.contains(&(&it.row.address, it.row.luna)));
        }
        rows.extend(skipped.into_iter().map(|skipped| {
            let SkippedRow { line, address, luna, message, label, .. } = skipped.row;
            (line, Listed { address, luna, message, label })
        }));
        rows.sort_by_key(|(line, _)| *line);
        let rows: Vec<Listed> = rows.into_iter().take(MAX_ROWS).map(|(_, row)| row).collect();

        let has_messages = rows.iter().any(|row| !row.message.is_empty());
        let terms = Terms {
            sender: self.sender(Some(batch.sender)).or_else(|_| self.sender(None)).ok(),
            fee,
            messages: if has_messages { Messages::Undecided } else { Messages::Own },
            ..Terms::default()
        };
        let name = if batch.name.is_empty() { format!("#{id}") } else { batch.name };
        let bytes = serde_json::to_vec(&rows).map_err(|error| Error::failed("internal", error))?;
        self.reviewed(Draft {
            source: Some(Source::new(bytes, false)),
            ..Draft::unreviewed(&name, sheet_of(rows), terms)
        })
    }
}

impl Draft {
    pub(super) fn of_rows(name: &str, source: Arc<Source>, terms: Terms) -> serde_json::Result<Draft> {
        let sheet = sheet_of(serde_json::from_slice(&source.bytes)?);
        Ok(Draft { source: Some(source), ..Draft::unreviewed(name, sheet, terms) })
    }
}

fn sheet_of(rows: Vec<Listed>) -> Sheet {
    let mut sheet = Sheet::default();
    for (line, Listed { address, luna, message, label }) in (1..).zip(rows) {
        let missing = || Problem::error(ProblemCode::MissingAmount, "The amount is missing.");
        let read = read_address(&address).and_then(|address| Ok((address, luna.ok_or_else(missing)?)));
        match read.and_then(|payment| check_message(&message).map_or(Ok(payment), Err)) {
            Ok((address, luna)) => sheet.rows.push(Row { line, address, luna, message, label }),
            Err(problem) => {
                sheet.problems.push(problem.at(line));
                sheet.faulty.push(FaultyRow { line, address, amount: String::new(), luna, message, label });
            }
        }
    }
    sheet
}
