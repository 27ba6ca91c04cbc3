//! A past batch as the start of a new list.

use std::{collections::HashSet, sync::Arc};

use purser_core::{BatchId, Luna, Money, Price};
use purser_sheet::{
    Entry, FaultyRow, MAX_ROWS, Options, Problem, ProblemCode, Sheet, check_message, convert_all, no_price,
    read_address,
};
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
    #[serde(default)]
    restake: bool,
    #[serde(default)]
    agreed: Option<Money>,
}

impl Wallet {
    /// The rows of a batch's run, with its sender and fee. The skipped ones come back, so that nobody
    /// drops off the list for good. Those that a selection left out were never on it.
    pub(super) fn draft_from_batch(&self, id: BatchId) -> Result<Draft> {
        let (mut rows, mut fee) = (Vec::new(), Luna::ZERO);
        let batch = self.each_listed_row(id, |row| {
            fee = row.fee;
            let (address, luna) = (row.address.to_string(), Some(row.luna));
            rows.push((
                row.line,
                Listed {
                    address,
                    luna,
                    message: row.message,
                    label: row.label,
                    restake: row.restake,
                    agreed: row.agreed,
                },
            ));
        })?;
        let mut skipped = self.road().skipped_rows(batch.id, 0, MAX_ROWS as u32)?;
        skipped.retain(|it| !it.row.left_out);
        if !skipped.is_empty() {
            let listed: HashSet<_> = rows.iter().map(|(_, row)| (&row.address, row.luna)).collect();
            skipped.retain(|it| !listed.contains(&(&it.row.address, it.row.luna)));
        }
        rows.extend(skipped.into_iter().map(|skipped| {
            let SkippedRow { line, address, luna, message, label, restake, agreed, .. } = skipped.row;
            (line, Listed { address, luna, message, label, restake, agreed })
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
        let draft = Draft::of_rows(&name, Source::new(bytes, false), Options::default(), terms);
        self.reviewed(draft.map_err(|error| Error::failed("internal", error))?)
    }
}

impl Draft {
    /// Of the `options`, only the price counts.
    pub(super) fn of_rows(
        name: &str,
        source: Arc<Source>,
        options: Options,
        terms: Terms,
    ) -> serde_json::Result<Draft> {
        let price = options.checked_price().ok().flatten();
        let sheet = sheet_of(serde_json::from_slice(&source.bytes)?, price);
        Ok(Draft { source: Some(source), options, price, ..Draft::unreviewed(name, sheet, terms) })
    }
}

/// Rows that were agreed in another currency wait for today's price, and never take the old one.
fn sheet_of(rows: Vec<Listed>, price: Option<Price>) -> Sheet {
    let mut sheet = Sheet::default();
    let with_amounts = rows.iter().filter(|row| row.luna.is_some());
    sheet.reading.currency = Money::sum(with_amounts.map(|row| row.agreed)).map(|sum| sum.currency);
    if let Some(currency) = sheet.reading.currency.filter(|_| price.is_none()) {
        sheet.problems.push(no_price(currency));
        return sheet.into_payments();
    }
    for (line, Listed { address, luna, message, label, restake, agreed }) in (1..).zip(rows) {
        let luna = if price.is_some() { agreed.map(Money::figure) } else { luna };
        let missing = || Problem::error(ProblemCode::MissingAmount, "The amount is missing.");
        let read = read_address(&address).and_then(|address| Ok((address, luna.ok_or_else(missing)?)));
        match read.and_then(|payment| check_message(&message).map_or(Ok(payment), Err)) {
            Ok((address, luna)) => {
                sheet.rows.push(Entry {
                    line,
                    address: Some(address),
                    luna,
                    message,
                    label,
                    restake,
                    agreed: None,
                });
            }
            Err(problem) => {
                sheet.problems.push(problem.at(line));
                sheet.faulty.push(FaultyRow {
                    line,
                    address,
                    luna,
                    message,
                    label,
                    restake,
                    ..FaultyRow::default()
                });
            }
        }
    }
    if let Some(price) = price {
        convert_all(price, &mut sheet);
    }
    sheet.into_payments()
}
