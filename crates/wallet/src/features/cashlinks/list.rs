//! Reads a list of people who are to get Cashlinks. Unlike a payment list, it has no addresses.

use purser_core::Luna;
use purser_sheet::{TableRow, read_amount, read_table};

use super::CashlinkTerms;
use crate::{Error, Result};

const LABELS: &[&str] = &["label", "name"];
const AMOUNTS: &[&str] = &["amount", "nim", "amount (nim)"];
const MESSAGES: &[&str] = &["message"];
const NAMED_PROBLEMS: usize = 20;

/// The first row names the columns: `label` or `name`, `amount`, and `message`. `amount` and
/// `message` stand in for the cells that are empty or missing.
pub fn read_list(bytes: &[u8], amount: Option<Luna>, message: &str) -> Result<Vec<CashlinkTerms>> {
    let refused = |message: &str| Error::refused("list_refused", message);
    let rows = read_table(bytes).map_err(|problem| refused(&problem.message))?;
    let (header, rows) = rows.split_first().ok_or_else(|| refused("The list is empty"))?;
    let column =
        |names: &[&str]| header.cells.iter().position(|cell| names.contains(&cell.to_lowercase().as_str()));
    let [label, luna, text] = [LABELS, AMOUNTS, MESSAGES].map(column);
    if label.is_none() && luna.is_none() {
        return Err(refused(
            "The list's first line must name its columns: name, amount and, if wanted, message",
        ));
    }
    let read = |row: &TableRow| -> Result<CashlinkTerms> {
        let cell = |column: Option<usize>| {
            row.cells.get(column?).map(String::as_str).filter(|cell| !cell.is_empty())
        };
        // `1,50` without quotes makes two cells, and the first alone is a wrong amount.
        if row.cells.len() > header.cells.len() {
            return Err(refused("It has more cells than the first line"));
        }
        if cell(label)
            .is_some_and(|label| matches!(label.to_lowercase().trim_end_matches(':'), "total" | "sum"))
        {
            return Err(refused("It looks like a total; take it out"));
        }
        let luna = match cell(luna) {
            Some(cell) => read_amount(cell).map_err(|problem| refused(&problem.message))?,
            None => amount.ok_or_else(|| refused("It has no amount"))?,
        };
        let terms = CashlinkTerms {
            label: cell(label).unwrap_or_default().into(),
            message: cell(text).unwrap_or(message).into(),
            luna,
        };
        terms.check().map(|()| terms)
    };
    let (mut links, mut problems) = (Vec::new(), Vec::new());
    for row in rows {
        match read(row) {
            Ok(link) => links.push(link),
            Err(error) => problems.push(format!("Line {}: {error}", row.line)),
        }
    }
    problems.truncate(NAMED_PROBLEMS);
    if problems.is_empty() { Ok(links) } else { Err(refused(&problems.join("\n"))) }
}
