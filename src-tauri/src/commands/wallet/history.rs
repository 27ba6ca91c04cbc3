//! The history, its notes and its export.

use std::{fs::File, io::BufWriter};

use purser_wallet::{
    Address, Hash,
    history::{
        BalancePoint, ExportFormat, Exported, HistoryCount, HistoryEntry, HistoryPage, HistoryQuery,
        HistoryStatus, Seek,
    },
};

use crate::{App, Error, Result, commands::MOST_ROWS};

pub fn history_page(app: &App, query: HistoryQuery, seek: Seek, limit: u32) -> Result<HistoryPage> {
    app.wallet().history_page(&query, seek, limit.clamp(1, MOST_ROWS))
}

pub fn history_count(app: &App, query: HistoryQuery) -> Result<HistoryCount> {
    app.wallet().history_count(&query)
}

pub fn history_status(app: &App, address: Option<Address>) -> Result<HistoryStatus> {
    app.wallet().history_status(address)
}

pub fn history_entry(app: &App, hash: Hash, address: Option<Address>) -> Result<HistoryEntry> {
    app.wallet().history_entry(hash, address)
}

pub fn balance_chart(app: &App, address: Option<Address>, since: Option<u64>) -> Result<Vec<BalancePoint>> {
    app.wallet().balance_chart(address, since)
}

pub fn set_note(app: &App, hash: Hash, text: String) -> Result<()> {
    app.wallet().set_note(hash, &text)
}

pub fn rescan_history(app: &App) -> Result<()> {
    app.wallet().rescan_history()
}

/// Saves all that matches the query.
pub fn export_history(app: &App, query: HistoryQuery, format: ExportFormat) -> Result<Exported> {
    let (kind, extension) = if format == ExportFormat::Json { ("JSON", "json") } else { ("CSV", "csv") };
    let layout = if format.is_foreign() { format!("-{format:?}").to_lowercase() } else { String::new() };
    let name = format!("purser-{}-history{layout}.{extension}", app.wallet().network());
    let path = app.choose_save_path(&name, &[(kind, &[extension])])?;
    let file = File::create(&path).map_err(Error::io(format!("write {}", path.display())))?;
    app.wallet().export_history(&query, u32::MAX, format, BufWriter::new(file))
}
