//! The history in the CSV layouts of other programs.
//!
//! Each has a row for every change of the balance, so that a whole history adds up to it. What is
//! pending, or changed nothing, is left out.

use std::io::{self, Write};

use jiff::{Timestamp, tz::TimeZone};
use purser_core::{Address, Luna};
use purser_sheet::CsvWriter;

use super::{Flow, HistoryEntry, TransactionKind, TransactionState};

const PROGRAM: &str = "Purser";

#[derive(Clone, Copy)]
pub(super) enum Layout {
    Generic,
    Blockpit,
    Koinly,
    CoinTracking,
}

/// What a transaction is to a bookkeeper.
#[derive(Clone, Copy, PartialEq)]
enum Booking {
    Received,
    Reward,
    Unstaked,
    Sent,
    /// Into a stake of the wallet's own. Adding to anyone else's is a payment.
    Staked,
    /// Only the fee has left: it failed, stayed among the addresses, or moved nothing.
    Fee,
}

pub(super) struct Books<W: Write> {
    layout: Layout,
    csv: CsvWriter<W>,
    /// All the wallet's addresses, the watched ones too.
    own: Vec<Address>,
    zone: TimeZone,
    pub rows: u32,
}

impl Layout {
    fn header(self) -> &'static str {
        match self {
            Layout::Generic => {
                "transaction_date,transaction_time,asset_in,amount_in,asset_out,amount_out,asset_fee,amount_fee,message,\
                 fiat_asset_in,fiat_amount_in,fiat_asset_out,fiat_amount_out"
            }
            Layout::Blockpit => {
                "id,exchange_name,depot_name,transaction_date,buy_asset,buy_amount,sell_asset,sell_amount,fee_asset,\
                 fee_amount,transaction_type,note,linked_transaction"
            }
            Layout::Koinly => {
                "Date,Sent Amount,Sent Currency,Received Amount,Received Currency,Fee Amount,Fee Currency,\
                 Net Worth Amount,Net Worth Currency,Label,Description,TxHash"
            }
            Layout::CoinTracking => {
                "Type,Buy Amount,Buy Currency,Sell Amount,Sell Currency,Fee,Fee Currency,Exchange,Trade-Group,Comment,Date"
            }
        }
    }
}

impl<W: Write> Books<W> {
    pub fn new(layout: Layout, own: Vec<Address>, out: W) -> io::Result<Books<W>> {
        let mut csv = CsvWriter::unmarked(out);
        csv.row(&Vec::from_iter(layout.header().split(',')))?;
        let zone = if matches!(layout, Layout::Generic) { TimeZone::system() } else { TimeZone::UTC };
        Ok(Books { layout, csv, own, zone, rows: 0 })
    }

    pub fn add(&mut self, entry: &HistoryEntry) -> io::Result<()> {
        let (tx, Some(booking)) = (&entry.transaction, self.booking(entry)) else { return Ok(()) };
        self.rows += 1;
        let (received, sent, fee) = match booking {
            Booking::Received | Booking::Reward | Booking::Unstaked => (tx.luna, Luna::ZERO, Luna::ZERO),
            Booking::Sent | Booking::Staked => (Luna::ZERO, tx.luna, tx.fee),
            Booking::Fee => (Luna::ZERO, Luna::ZERO, tx.fee),
        };
        // These two take no row without an amount, and CoinTracking only notes a fee that the amount includes.
        let (sent, fee) = match (self.layout, booking) {
            (Layout::Koinly | Layout::CoinTracking, Booking::Fee) => (fee, Luna::ZERO),
            (Layout::CoinTracking, _) => (sent.saturating_add(fee), fee),
            _ => (sent, fee),
        };
        let [(got, got_in), (gave, gave_in), (fee, fee_in)] = [received, sent, fee]
            .map(|luna| if luna == Luna::ZERO { (String::new(), "") } else { (luna.to_nim(), "NIM") });
        let time = Timestamp::from_millisecond(tx.time.cast_signed()).map_err(io::Error::other)?;
        let time = time.to_zoned(self.zone.clone());
        let at = |format: &str| time.strftime(format).to_string();
        let (what, is_in) = (what(entry, booking), received > Luna::ZERO);
        match self.layout {
            Layout::Generic => {
                let (day, time) = (at("%Y/%m/%d"), at("%H:%M:%S"));
                let message = joined(&[&what, &tx.message]);
                self.csv
                    .row(&[&day, &time, got_in, &got, gave_in, &gave, fee_in, &fee, &message, "", "", "", ""])
            }
            Layout::Blockpit => {
                let (id, time) = (self.rows.to_string(), at("%Y-%m-%dT%H:%M:%S%.3fZ"));
                let (kind, note) = (if is_in { "deposit" } else { "withdrawal" }, words(&what, entry));
                self.csv.row(&[
                    &id, PROGRAM, "Nimiq", &time, got_in, &got, gave_in, &gave, fee_in, &fee, kind, &note, "",
                ])
            }
            Layout::Koinly => {
                let label = match booking {
                    Booking::Reward => "reward",
                    Booking::Staked => "stake",
                    Booking::Unstaked => "unstake",
                    Booking::Fee => "cost",
                    Booking::Received | Booking::Sent => "",
                };
                let (time, words, hash) =
                    (at("%Y-%m-%d %H:%M UTC"), words(&what, entry), tx.hash.to_string());
                self.csv
                    .row(&[&time, &gave, gave_in, &got, got_in, &fee, fee_in, "", "", label, &words, &hash])
            }
            Layout::CoinTracking => {
                let kind = match booking {
                    Booking::Reward => "Staking",
                    Booking::Fee => "Other Fee",
                    Booking::Received | Booking::Unstaked => "Deposit",
                    Booking::Sent | Booking::Staked => "Withdrawal",
                };
                // It has no column for the hash, and would take equal payments of one block for duplicates.
                let comment = joined(&[&words(&what, entry), &tx.hash.to_string()]);
                let time = at("%d.%m.%Y %H:%M:%S");
                self.csv
                    .row(&[kind, &got, got_in, &gave, gave_in, &fee, fee_in, PROGRAM, "", &comment, &time])
            }
        }
    }

    pub fn finish(self) -> io::Result<()> {
        self.csv.finish()
    }

    fn booking(&self, entry: &HistoryEntry) -> Option<Booking> {
        let tx = &entry.transaction;
        let has_moved = tx.state != TransactionState::Failed && tx.luna > Luna::ZERO;
        Some(match (entry.direction, tx.kind) {
            _ if tx.state == TransactionState::Pending => return None,
            (Flow::In, _) if !has_moved => return None,
            (Flow::In, TransactionKind::Reward) => Booking::Reward,
            (Flow::In, TransactionKind::Staking) => Booking::Unstaked,
            (Flow::In, _) => Booking::Received,
            (Flow::Out, TransactionKind::Staking)
                if has_moved && tx.staker.is_none_or(|staker| self.own.contains(&staker)) =>
            {
                Booking::Staked
            }
            (Flow::Out, _) if has_moved => Booking::Sent,
            _ if tx.fee == Luna::ZERO => return None,
            _ => Booking::Fee,
        })
    }
}

/// Empty for a plain payment.
fn what(entry: &HistoryEntry, booking: Booking) -> String {
    let tx = &entry.transaction;
    let words = match (booking, tx.kind, tx.staker) {
        (Booking::Sent, _, Some(staker)) => return format!("Added to the stake of {staker}"),
        (Booking::Reward, ..) => "Block reward",
        (Booking::Staked, ..) => "Staked",
        (Booking::Unstaked, ..) => "Unstaked",
        (Booking::Fee, ..) if tx.state == TransactionState::Failed => "Fee of a failed transaction",
        (Booking::Fee, TransactionKind::Staking, _) => "Fee of a staking step",
        (Booking::Fee, ..) => "Fee of a transfer between own addresses",
        (Booking::Received, ..) if tx.payer == Some(tx.recipient) => "Reclaimed from a contract",
        (Booking::Sent, TransactionKind::Contract, _) if tx.payer.is_none() => "Paid into a contract",
        (_, TransactionKind::Cashlink, _) => "Cashlink",
        _ => "",
    };
    words.to_owned()
}

fn words(what: &str, entry: &HistoryEntry) -> String {
    let tx = &entry.transaction;
    joined(&[what, &entry.name, &tx.label, &tx.message, &entry.note])
}

/// On one line, since not every importer reads a line break within quotes.
fn joined(parts: &[&str]) -> String {
    let parts: Vec<&str> = parts.iter().copied().filter(|part| !part.is_empty()).collect();
    parts.join(" | ").replace(char::is_control, " ")
}
