//! Cashlinks for a list of people. Unlike a payment list, it has no addresses.

use purser_sheet::{Entry, Options, Purpose, Sheet};

use super::CashlinkTerms;
use crate::{Result, draft::refuse_errors};

pub fn read_list(bytes: &[u8], options: &Options) -> Sheet<Entry> {
    purser_sheet::read_as(bytes, options, Purpose::Cashlinks)
}

/// A link for each row, or a refusal that names the bad lines. `message` is for the rows that have none.
pub fn links_of(sheet: &Sheet<Entry>, message: &str) -> Result<Vec<CashlinkTerms>> {
    refuse_errors(&sheet.problems)?;
    let terms = |row: &Entry| CashlinkTerms {
        label: row.label.clone(),
        message: if row.message.is_empty() { message } else { &row.message }.to_owned(),
        luna: row.luna,
    };
    Ok(sheet.rows.iter().map(terms).collect())
}
