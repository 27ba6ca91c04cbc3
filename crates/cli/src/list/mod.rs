//! Reading a list, for every command that takes one.

mod account;
mod flags;
mod memory;

use std::path::Path;

use account::note_remembered;
pub use account::{note, reading};
pub use flags::{ListFlags, PaymentFlags, TableFlags};
pub use memory::Memory;
use purser_wallet::{
    Address, DataFolder, Error, Luna, Result, Wallet,
    cashlinks::{self, CashlinkTerms},
    draft::{self, AddressBook, Draft, ListEntry, Options, Purpose, Sheet, Terms},
    pay::{Order, Proposal},
};

use crate::{context::Context, files::input, output::USAGE};

/// A file that is too large is a problem of the list, like any other.
pub fn read(
    wallet: Option<&Wallet>,
    file: &Path,
    options: &Options,
    memory: Memory,
    purpose: Purpose,
) -> Result<Sheet<ListEntry>> {
    let bytes = if file == "-" {
        draft::read_limited(std::io::stdin().lock(), 0).map_err(Error::io("read standard input"))?
    } else {
        draft::read_file(file)?
    };
    Ok(match bytes {
        Ok(bytes) => memory.read(wallet, &bytes, options, purpose)?,
        Err(problem) => Sheet { problems: vec![problem], ..Sheet::default() },
    })
}

/// The wallet with the names and answers that a list may use. No data folder is made only to look into it.
pub fn wallet(context: &Context, memory: Memory) -> Result<Option<&Wallet>> {
    let is_needed = memory.stores() || DataFolder::exists(context.globals.data_dir.as_deref());
    is_needed.then(|| context.wallet()).transpose()
}

pub fn names(wallet: Option<&Wallet>) -> Result<AddressBook> {
    wallet.map_or(Ok(AddressBook::default()), Wallet::address_book)
}

/// The links for the rows of `file`, or `None` without one. `amount` and `message` are for rows that have none.
pub fn cashlinks(
    context: &Context,
    file: Option<&Path>,
    flags: &ListFlags,
    amount: Option<Luna>,
    message: &str,
) -> Result<Option<Vec<CashlinkTerms>>> {
    let options = flags.options()?;
    let Some(file) = file else {
        let misplaced = Error::failed(USAGE, "The flags that say how a list is read need --list");
        let is_unused = options == Options::default() && flags.memory() == Memory::default();
        return if is_unused { Ok(None) } else { Err(misplaced) };
    };
    if amount.zip(options.amount).is_some_and(|(one, other)| one != other) {
        return Err(Error::failed(USAGE, "Give the amount once, with --amount or without"));
    }
    let options = Options { amount: amount.or(options.amount), ..options };
    let sheet = flags.memory().read(Some(context.wallet()?), &input(file)?, &options, Purpose::Cashlinks)?;
    note_remembered(&sheet);
    let links = cashlinks::links_of(&sheet, message)?;
    note(&sheet.reading, &sheet.problems);
    Ok(Some(links))
}

/// The list's rows, or a refusal that names the bad lines.
pub fn payments(context: &Context, file: &Path, list: &PaymentFlags) -> Result<Sheet> {
    let (options, wallet) = (list.options()?, wallet(context, list.memory())?);
    let sheet =
        read(wallet, file, &options, list.memory(), Purpose::Payments(&names(wallet)?))?.into_payments();
    note_remembered(&sheet);
    draft::refuse_errors(&sheet.problems)?;
    Ok(sheet)
}

/// The list's payments and what its review shows, or a refusal that names the bad lines. `sender` is asked
/// only once the list has been read, so a bad list is refused without a wallet.
pub fn proposal(
    context: &Context,
    file: &Path,
    list: &PaymentFlags,
    sender: impl FnOnce() -> Result<Address>,
    terms: Terms,
) -> Result<(Proposal, Order)> {
    let sheet = payments(context, file, list)?;
    let reading = sheet.reading.clone();
    let terms = Terms { sender: Some(sender()?), ..terms };
    let draft = context.wallet()?.draft_of_sheet(sheet, terms)?;
    let proposal = draft.proposal()?;
    note(&reading, &[]);
    Ok((
        proposal,
        Order {
            else_pay: draft.terms().else_pay,
            price: draft.price(),
            warnings: draft.warnings(),
            skipped: draft.skipped_rows(),
            comparison: draft.comparison().map(Box::new),
            ..Order::default()
        },
    ))
}

/// The payments of a list that needs no flags.
pub fn example(bytes: &[u8], sender: Address) -> Result<Proposal> {
    Draft::new(
        "",
        draft::read(bytes, &Options::default()),
        Terms { sender: Some(sender), ..Terms::default() },
    )
    .proposal()
}
