//! Reading a list, for every command that takes one.

mod account;
mod flags;

use std::path::Path;

pub use account::{note, reading};
pub use flags::{ListFlags, TableFlags};
use purser_wallet::{
    Address, DataFolder, Error, Luna, Result,
    cashlinks::{self, CashlinkTerms},
    draft::{self, AddressBook, Draft, ListEntry, Options, Purpose, Sheet, Terms},
    pay::{Proposal, Warning},
};

use crate::{context::Context, files::input, output::USAGE};

/// A file that is too large is a problem of the list, like any other.
pub fn read(file: &Path, options: &Options, purpose: Purpose) -> Result<Sheet<ListEntry>> {
    let bytes = if file == "-" {
        draft::read_limited(std::io::stdin().lock(), 0).map_err(Error::io("read standard input"))?
    } else {
        draft::read_file(file)?
    };
    Ok(match bytes {
        Ok(bytes) => draft::read_as(&bytes, options, purpose),
        Err(problem) => Sheet { problems: vec![problem], ..Sheet::default() },
    })
}

/// The names that a list may use. Where there is no data folder, there are none, and none is made.
pub fn names(context: &Context) -> Result<AddressBook> {
    if DataFolder::exists(context.globals.data_dir.as_deref()) {
        context.wallet()?.address_book()
    } else {
        Ok(AddressBook::default())
    }
}

/// The links for the rows of `file`, or `None` without one. `amount` and `message` are for rows that have none.
pub fn cashlinks(
    file: Option<&Path>,
    flags: &ListFlags,
    amount: Option<Luna>,
    message: &str,
) -> Result<Option<Vec<CashlinkTerms>>> {
    let options = flags.options()?;
    let Some(file) = file else {
        let misplaced = Error::failed(USAGE, "The flags that say how a list is read need --list");
        return if options == Options::default() { Ok(None) } else { Err(misplaced) };
    };
    if amount.zip(options.amount).is_some_and(|(one, other)| one != other) {
        return Err(Error::failed(USAGE, "Give the amount once, with --amount or without"));
    }
    let sheet =
        cashlinks::read_list(&input(file)?, &Options { amount: amount.or(options.amount), ..options });
    let links = cashlinks::links_of(&sheet, message)?;
    note(&sheet.reading, &sheet.problems);
    Ok(Some(links))
}

/// The list's payments and its warnings, or a refusal that names the bad lines. `sender` is asked
/// only once the list has been read, so a bad list is refused without a wallet.
pub fn proposal(
    context: &Context,
    file: &Path,
    list: &ListFlags,
    sender: impl FnOnce() -> Result<Address>,
    terms: Terms,
) -> Result<(Proposal, Vec<Warning>)> {
    let sheet = read(file, &list.options()?, Purpose::Payments(&names(context)?))?.into_payments();
    draft::refuse_errors(&sheet.problems)?;
    let reading = sheet.reading.clone();
    let terms = Terms { sender: Some(sender()?), ..terms };
    let draft = context.wallet()?.draft_of_sheet(sheet, terms)?;
    let proposal = draft.proposal()?;
    note(&reading, &[]);
    Ok((proposal, draft.warnings()))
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
