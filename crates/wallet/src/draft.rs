//! A payment list on its way to a proposal.

use purser_core::{Address, Luna, Payment, Proposal, Transfer};
pub use purser_sheet::{Options, Sheet, read};

use crate::{Error, Result};

pub fn proposal(sheet: Sheet, sender: Address, fee: Luna, message: &str) -> Result<Proposal> {
    if sheet.is_refused() {
        let problems: Vec<&str> = sheet.problems.iter().map(|problem| problem.message.as_str()).collect();
        return Err(Error::refused("list_refused", problems.join("\n")));
    }
    let payment = |row: purser_sheet::Row| {
        let data = if row.message.is_empty() { message.into() } else { row.message.into_bytes() };
        Payment {
            line: row.line,
            label: row.label,
            transfer: Transfer::payment(sender, row.address, row.luna, fee, data),
        }
    };
    Ok(Proposal::new(sender, sheet.rows.into_iter().map(payment).collect())?)
}
