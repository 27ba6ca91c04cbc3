//! `purser history`.

use std::{io::Write, path::PathBuf, time::Instant};

use clap::{Args, ValueEnum};
use purser_wallet::{
    Address, Error, Result, Wallet,
    history::{Direction, ExportFormat, Flow, HistoryEntry, HistoryQuery, TransactionKind},
};

use crate::{
    addresses::find_addresses,
    args,
    context::Context,
    files::sink,
    follow,
    help::examples,
    output::{self, Exit, count, note, plain},
};

const USUAL_LIMIT: u32 = 50;
const DAY: u64 = 86_400_000;
const LIMITS_OF_LAYOUTS: &str = "No importer was tried with this layout: compare the balance after importing. \
    Rewards that a pool has restaked are in no address's history, so they are not in this file.";

#[derive(Args)]
#[command(after_help = examples(&[
    "purser history --direction in --search invoice",
    "purser history --since 2026-01-01 --until 2026-12-31 --output 2026.csv",
    "purser history --format koinly --output koinly.csv",
]))]
pub struct Flags {
    /// Show the newest N [default: 50, and all for an export with --format or --output]
    #[arg(long, value_name = "N", conflicts_with = "all")]
    limit: Option<u32>,
    /// Show all
    #[arg(long)]
    all: bool,
    /// Export it; with --json, standard output is JSON all the same
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Export it to this file, as CSV unless --format says otherwise
    #[arg(long, short, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Only this address of the wallet; for any other, the dealings with it
    #[arg(long)]
    address: Option<String>,
    /// Only what came in, or what went out
    #[arg(long, value_enum)]
    direction: Option<Way>,
    /// From this day on, as 2026-01-31, in UTC
    #[arg(long, value_name = "DATE", value_parser = purser_wallet::utc_day)]
    since: Option<u64>,
    /// Up to and including this day
    #[arg(long, value_name = "DATE", value_parser = purser_wallet::utc_day)]
    until: Option<u64>,
    /// At least this amount
    #[arg(long, value_name = "NIM")]
    min: Option<String>,
    /// At most this amount
    #[arg(long, value_name = "NIM")]
    max: Option<String>,
    /// A part of a message, label, note or name, or the beginning of an address or a hash
    #[arg(long, value_name = "TEXT")]
    search: Option<String>,
    /// Show what is stored, without connecting
    #[arg(long, conflicts_with = "rescan")]
    offline: bool,
    /// Ask the peers for the whole history again
    #[arg(long)]
    rescan: bool,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// Purser's own CSV, with every field
    Csv,
    /// The same as JSON, in luna
    Json,
    /// Nimiq Wallet's generic CSV, in local time
    #[value(alias = "nimiq", alias = "nimiq-wallet")]
    Generic,
    /// Nimiq Wallet's CSV for Blockpit
    Blockpit,
    /// Koinly's universal CSV
    Koinly,
    /// CoinTracking's CSV, in UTC
    Cointracking,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Way {
    In,
    Out,
}

pub fn run(context: &Context, flags: &Flags) -> Result<Exit> {
    let query = HistoryQuery {
        address: flags.address.as_deref().map(args::address).transpose()?,
        direction: flags.direction.map(|way| if way == Way::In { Direction::In } else { Direction::Out }),
        since: flags.since,
        until: flags.until.map(|day| day + DAY),
        min_luna: flags.min.as_deref().map(args::nim).transpose()?,
        max_luna: flags.max.as_deref().map(args::nim).transpose()?,
        search: flags.search.clone().unwrap_or_default(),
    };
    let wallet = context.wallet()?;
    if !flags.offline {
        sync(wallet, query.address, flags.rescan).map_err(|error| {
            if error.is_refusal() { error } else { error.and("To see what is stored, give --offline.") }
        })?;
    }
    let exports = flags.format.is_some() || flags.output.is_some();
    let limit = flags.limit.unwrap_or(if flags.all || exports { u32::MAX } else { USUAL_LIMIT });
    let format = match (flags.format, &flags.output) {
        (Some(Format::Json), _) => Some(ExportFormat::Json),
        (_, None) if context.json() => Some(ExportFormat::Json),
        (None, None) => None,
        (Some(Format::Generic), _) => Some(ExportFormat::Generic),
        (Some(Format::Blockpit), _) => Some(ExportFormat::Blockpit),
        (Some(Format::Koinly), _) => Some(ExportFormat::Koinly),
        (Some(Format::Cointracking), _) => Some(ExportFormat::Cointracking),
        _ => Some(ExportFormat::Csv),
    };
    let mut out = sink(flags.output.as_deref())?;
    let shown = match format {
        Some(format) => wallet.export_history(&query, limit, format, &mut out)?,
        None => wallet.for_each_transaction(&query, limit, |entry| writeln!(out, "{}", line(entry)))?,
    };
    out.flush().map_err(Error::io("write the history"))?;
    if format.is_some_and(ExportFormat::is_foreign) {
        note(LIMITS_OF_LAYOUTS);
    }
    if shown.more && flags.limit.is_none() {
        note(&format!("These are the newest {limit}. For the rest, give --limit or --all."));
    }
    if let Some(opening) = shown.opening_luna {
        note(&format!(
            "Opening balance: {opening}, which no listed transaction explains. Funds from before November 2024 look like this."
        ));
    } else if !shown.complete {
        warn_incomplete(wallet, &query)?;
    } else if shown.transactions == 0 && format.is_none() && !shown.more {
        output::text("No transactions.")?;
    }
    let Some(path) = &flags.output else { return Ok(Exit::Done) };
    context
        .done(&shown, || format!("Wrote {} to {}.", count(shown.transactions, "transaction"), path.display()))
}

pub fn sync(wallet: &Wallet, address: Option<Address>, rescan: bool) -> Result<()> {
    find_addresses(wallet)?;
    if rescan {
        wallet.rescan_history()?;
    }
    let whole = HistoryQuery { address, ..HistoryQuery::default() };
    let (bar, mut told) = (follow::bar("{spinner} {pos} transactions proven", 0), Instant::now());
    let synced = wallet.sync_history(address, || {
        let stored = wallet.history_count(&whole).map_or(0, |count| count.transactions);
        bar.set_position(stored.into());
        if bar.is_hidden() && told.elapsed().as_secs() >= 5 {
            note(&format!("{} proven so far", count(stored, "transaction")));
            told = Instant::now();
        }
    });
    bar.finish_and_clear();
    synced
}

fn warn_incomplete(wallet: &Wallet, query: &HistoryQuery) -> Result<()> {
    let status = wallet.history_status(query.address)?;
    let cause = match status.unproven {
        _ if status.unfinished => "it has not been fetched to its beginning".to_owned(),
        0 => "its transactions do not add up to the balance; --rescan asks for all of it again".to_owned(),
        unproven => format!("no peer has proven {}", count(unproven, "listed transaction")),
    };
    note(&format!("warning: This history is incomplete: {cause}."));
    Ok(())
}

fn line(entry: &HistoryEntry) -> String {
    let tx = &entry.transaction;
    let sign = match entry.direction {
        Flow::In => "+",
        Flow::Out => "-",
        Flow::Internal => "",
    };
    let name = if entry.name.is_empty() { &tx.label } else { &entry.name };
    let words = [("", name, ""), ("\"", &tx.message, "\""), ("(", &entry.note, ")")];
    let words = words.iter().filter(|(_, text, _)| !text.is_empty());
    let is_own_fee = entry.direction != Flow::In && tx.fee.get() > 0;
    let fee = if is_own_fee { format!("  fee {}", tx.fee) } else { String::new() };
    let contract = match tx.kind {
        TransactionKind::Contract if entry.direction == Flow::In && entry.counterparty != tx.sender => {
            "  paid through a contract"
        }
        TransactionKind::Contract => "  contract",
        _ => "",
    };
    format!(
        "{}  {:>20}  {:<8}  {}  {}{fee}{contract}{}",
        purser_wallet::utc(tx.time),
        format!("{sign}{}", tx.luna),
        tx.state.name(),
        entry.counterparty,
        tx.hash,
        words.map(|(open, text, close)| format!("  {open}{}{close}", plain(text))).collect::<String>()
    )
}
