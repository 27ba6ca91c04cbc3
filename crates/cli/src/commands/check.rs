//! `purser check`, and the reading of a list for `pay`.

use std::path::{Path, PathBuf};

use clap::{Args, Subcommand};
use purser_wallet::{
    Address, Error, Luna, Result, draft,
    pay::{Proposal, Warning},
};

use crate::{context::Context, output::Exit};

#[derive(Subcommand)]
pub enum Command {
    /// Read a payment list and name its problems, without a wallet or a network
    Check {
        /// A CSV or text file or a workbook; - reads standard input
        file: PathBuf,
        #[command(flatten)]
        list: ListFlags,
    },
}

#[derive(Args)]
pub struct ListFlags {}

pub fn run(context: &Context, command: Command) -> Result<Exit> {
    let Command::Check { file, list: _ } = command;
    let sheet = draft::read(&bytes(&file)?, &draft::Options::default());
    context.done(
        &serde_json::json!({ "rows": sheet.rows, "totalLuna": sheet.total, "problems": sheet.problems }),
        || sheet.total.to_string(),
    )?;
    Ok(if sheet.is_refused() { Exit::Refused } else { Exit::Done })
}

/// The list's payments and its warnings, or a refusal that names every bad line. `sender` is asked
/// only once the list has been read, so a bad list is refused without a wallet.
pub fn proposal(
    _context: &Context,
    file: &Path,
    _list: &ListFlags,
    sender: impl FnOnce() -> Result<Address>,
    fee: Luna,
    message: &str,
) -> Result<(Proposal, Vec<Warning>)> {
    let sheet = draft::read(&bytes(file)?, &draft::Options::default());
    Ok((draft::proposal(sheet, sender()?, fee, message)?, Vec::new()))
}

/// The payments of a list that needs no flags.
pub fn example(bytes: &[u8], sender: Address) -> Result<Proposal> {
    draft::proposal(draft::read(bytes, &draft::Options::default()), sender, Luna::ZERO, "")
}

fn bytes(file: &Path) -> Result<Vec<u8>> {
    std::fs::read(file).map_err(Error::io(format!("read {}", file.display())))
}
