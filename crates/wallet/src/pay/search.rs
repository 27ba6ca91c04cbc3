//! Finding rows in a batch.

use std::collections::HashSet;

use purser_core::{Address, BatchId, Hash, Luna};
use serde::Serialize;
use ts_rs::TS;

use super::{BatchRow, Road, Skipped};
use crate::Result;

const PAGE: u32 = 5_000;
/// Shorter pieces of an address or a hash are in too many by chance.
const LEAST_OF_ADDRESS: usize = 4;
const LEAST_OF_HASH: usize = 8;

/// Places among a batch's payments and among its skipped rows, from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
#[ts(rename = "BatchMatches")]
pub struct Matches {
    pub payments: Vec<u32>,
    pub skipped: Vec<u32>,
}

struct Wanted {
    words: String,
    /// In capitals, without spaces.
    compact: String,
    line: Option<u32>,
    luna: Option<Luna>,
}

impl Wanted {
    fn is_in(&self, line: u32, luna: Option<Luna>, texts: [&str; 2]) -> bool {
        self.line == Some(line)
            || luna.is_some() && self.luna == luna
            || texts.iter().any(|text| text.to_lowercase().contains(&self.words))
    }

    /// A name such as "Anna" is in one address of 35,000 by chance, so a piece needs a digit or to be typed in capitals.
    fn may_be_address(&self, typed: &str) -> bool {
        self.compact.len() >= LEAST_OF_ADDRESS
            && self.compact.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && (typed.contains(|c: char| c.is_ascii_digit()) || !typed.contains(char::is_lowercase))
    }
}

impl Road {
    /// The rows with `text` in their label, message, address or hash, with that line or amount, or to
    /// one of the addresses `named`. It reads every row, and the answer holds while they are paid.
    pub fn search_batch(&self, batch: BatchId, text: &str, named: &HashSet<Address>) -> Result<Matches> {
        let (text, ledger) = (text.trim(), self.session.ledger()?);
        if let Ok(hash) = text.parse::<Hash>() {
            return Ok(Matches {
                payments: Vec::from_iter(ledger.place_of(batch, hash)?),
                skipped: Vec::new(),
            });
        }
        let wanted = Wanted {
            words: text.to_lowercase(),
            compact: text.replace(Address::is_filler, "").to_uppercase(),
            line: text.parse().ok(),
            luna: Luna::parse_nim(&text.replace(',', ".")).ok(),
        };
        let by_address = wanted.may_be_address(text);
        let by_hash = text.len() >= LEAST_OF_HASH && text.bytes().all(|byte| byte.is_ascii_hexdigit());
        let is_payment = |row: &BatchRow| {
            wanted.is_in(row.line, Some(row.luna), [&row.label, &row.message])
                || named.contains(&row.address)
                || by_address && row.address.compact().contains(&wanted.compact)
                || by_hash && row.hash.is_some_and(|hash| hash.to_string().starts_with(&wanted.words))
        };
        let is_skipped = |Skipped { row, .. }: &Skipped| {
            wanted.is_in(row.line, row.luna, [&row.label, &row.message])
                || row.address.parse().is_ok_and(|address| named.contains(&address))
                || by_address
                    && row.address.replace(Address::is_filler, "").to_uppercase().contains(&wanted.compact)
        };

        let (stored, mut found) = (self.batch(batch)?, Matches::default());
        for offset in (0..stored.counts.total()).step_by(PAGE as usize) {
            found.payments.extend(places(offset, &ledger.batch_rows(batch, None, offset, PAGE)?, is_payment));
        }
        for offset in (0..stored.sums.skipped_rows).step_by(PAGE as usize) {
            found.skipped.extend(places(offset, &ledger.skipped_rows(batch, offset, PAGE)?, is_skipped));
        }
        Ok(found)
    }

    /// A page of the rows that were left out of a batch's list before the approval.
    pub fn skipped_rows(&self, batch: BatchId, offset: u32, limit: u32) -> Result<Vec<Skipped>> {
        Ok(self.session.ledger()?.skipped_rows(batch, offset, limit)?)
    }
}

fn places<Row>(first: u32, rows: &[Row], is_wanted: impl Fn(&Row) -> bool) -> Vec<u32> {
    (first..).zip(rows).filter(|(_, row)| is_wanted(row)).map(|(place, _)| place).collect()
}
