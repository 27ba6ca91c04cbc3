//! From what the user asks of the history to the store's filter.

use std::ops::RangeInclusive;

use purser_core::{Address, BatchId, Hash, Luna};
use purser_store::{
    Ledger,
    ledger::history::{Direction, HistoryFilter, TextSearch, Transaction},
};
use serde::Deserialize;
use ts_rs::TS;

use crate::{Result, Wallet, contacts::is_address_like, pay::Batch};

/// A hash or an address is found by so many of its first characters, or more.
const SHORTEST_BEGINNING: usize = 8;
const BASE32: &str = "0123456789ABCDEFGHJKLMNPQRSTUVXY";

/// All that is set must hold.
#[derive(Clone, Debug, Default, Deserialize, TS)]
#[serde(default, rename_all = "camelCase")]
pub struct HistoryQuery {
    /// An address of the wallet shows its own history, and any other the wallet's dealings with it.
    pub address: Option<Address>,
    pub direction: Option<Direction>,
    /// From this time on, in milliseconds since 1970.
    #[ts(type = "number | null")]
    pub since: Option<u64>,
    /// Before this time.
    #[ts(type = "number | null")]
    pub until: Option<u64>,
    pub min_luna: Option<Luna>,
    pub max_luna: Option<Luna>,
    /// A part of a message, label, note or name, or the beginning of an address or a hash.
    pub search: String,
}

impl Wallet {
    /// Whose history is meant: that of `address` if the wallet has it, and else of all its own.
    pub(super) fn scope(&self, address: Option<Address>) -> Result<Vec<Address>> {
        match address {
            Some(address) if self.home.book()?.get(address).is_some() => Ok(vec![address]),
            _ => self.addresses(),
        }
    }

    pub(super) fn filter(&self, query: &HistoryQuery) -> Result<HistoryFilter> {
        let addresses = self.scope(query.address)?;
        let stranger = query.address.filter(|address| !addresses.contains(address));
        let (mut counterparty, mut search) = match (query.search.trim(), stranger) {
            ("", _) => (stranger, None),
            (text, None) if text.parse::<Address>().is_ok() => (text.parse().ok(), None),
            (text, _) => (stranger, Some(self.search(text)?)),
        };
        // What someone has paid out of a contract is stored under that contract.
        let ledger = self.session().ledger()?;
        let contracts = |owners: &[Address]| {
            ledger.contracts_of(owners).map(|records| Vec::from_iter(records.iter().map(|it| it.address)))
        };
        if let Some(search) = &mut search {
            search.parties.extend(contracts(&search.parties)?);
        } else if let Some(owner) = counterparty {
            let mut parties = contracts(&[owner])?;
            if !parties.is_empty() {
                parties.push(owner);
                (counterparty, search) = (None, Some(TextSearch { parties, ..TextSearch::default() }));
            }
        }
        let HistoryQuery { direction, since, until, min_luna: min, max_luna: max, .. } = *query;
        Ok(HistoryFilter { addresses, direction, counterparty, since, until, min, max, search })
    }

    fn search(&self, text: &str) -> Result<TextSearch> {
        let (profile, text) = (&self.home.profile, text.to_lowercase());
        let own =
            profile.records()?.1.into_iter().filter(|record| record.name.to_lowercase().contains(&text));
        let contacts = profile.contacts(&text)?.into_iter().map(|contact| contact.address);
        Ok(TextSearch {
            parties: own.map(|record| record.address).chain(contacts).collect(),
            party_range: addresses_from(&text),
            hashes: profile.noted_with(&text)?,
            hash_range: hashes_from(&text),
            text,
        })
    }
}

fn hashes_from(text: &str) -> Option<RangeInclusive<Hash>> {
    let range = format!("{text:0<64}").parse().ok()?..=format!("{text:f<64}").parse().ok()?;
    (text.len() >= SHORTEST_BEGINNING).then_some(range)
}

/// After its check digits an address is its bytes in base 32, so a beginning stands for a range.
fn addresses_from(text: &str) -> Option<RangeInclusive<Address>> {
    let compact = text.replace(' ', "").to_uppercase();
    let body = compact.get(4..).filter(|_| is_address_like(text) && compact.len() >= SHORTEST_BEGINNING)?;
    let digits: Vec<usize> = body.chars().map(|c| BASE32.find(c)).collect::<Option<_>>()?;
    let padded = |rest: usize| {
        let bit = |at: usize| (digits.get(at / 5).unwrap_or(&rest) >> (4 - at % 5) & 1) as u8;
        Address(std::array::from_fn(|byte| (0..8).fold(0, |bits, at| bits << 1 | bit(byte * 8 + at))))
    };
    Some(padded(0)..=padded(31))
}

/// The batch's released payments that match the filter and are not in the history yet.
pub(super) fn unlisted(ledger: &Ledger, filter: &HistoryFilter, batch: BatchId) -> Result<Vec<Transaction>> {
    let mut payments = ledger.unlisted_payments(batch)?;
    payments.retain(|tx| {
        let sides = [(Direction::Out, tx.sender, tx.recipient), (Direction::In, tx.recipient, tx.sender)];
        let seen_from = |(direction, own, other): (Direction, Address, Address)| {
            filter.direction.is_none_or(|wanted| wanted == direction)
                && filter.addresses.contains(&own)
                && filter.counterparty.is_none_or(|wanted| wanted == other)
                && filter.search.as_ref().is_none_or(|search| is_found(search, tx, other))
        };
        let amounts = filter.min.unwrap_or(Luna::ZERO)..=filter.max.unwrap_or(Luna::MAX);
        sides.into_iter().any(seen_from) && amounts.contains(&tx.luna) && is_in_time(filter, tx.time)
    });
    Ok(payments)
}

/// Whether an unfinished batch belongs on the filter's page as one row.
pub(super) fn admits_batch(filter: &HistoryFilter, batch: &Batch) -> bool {
    !filter.picks_payments()
        && filter.direction != Some(Direction::In)
        && filter.addresses.contains(&batch.sender)
        && is_in_time(filter, batch.approved_at)
}

fn is_found(search: &TextSearch, tx: &Transaction, other: Address) -> bool {
    !search.text.is_empty()
        && [&tx.message, &tx.label].iter().any(|words| words.to_lowercase().contains(&search.text))
        || search.parties.contains(&other)
        || search.hashes.contains(&tx.hash)
        || search.party_range.as_ref().is_some_and(|range| range.contains(&other))
        || search.hash_range.as_ref().is_some_and(|range| range.contains(&tx.hash))
}

fn is_in_time(filter: &HistoryFilter, time: u64) -> bool {
    (filter.since.unwrap_or(0)..filter.until.unwrap_or(u64::MAX)).contains(&time)
}
