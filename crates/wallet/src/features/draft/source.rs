//! Where a draft comes from, and the lists that Purser writes.

use std::{
    fs::File,
    io::{self, Read, Write},
    path::Path,
    sync::{Arc, OnceLock},
};

use purser_core::{Hash, Money};
use purser_sheet::{CsvWriter, MAX_BYTES, Options, Problem, ProblemCode, Purpose, Sheet};

use super::{Draft, Terms};
use crate::{Error, Result, Wallet, tables::Table};

const HEADER: [&str; 4] = ["Address", "Amount (NIM)", "Message (public)", "Label (private)"];

/// The bytes of a list, or the problem that it is too large, which is told without reading it.
pub fn read_file(path: &Path) -> Result<std::result::Result<Vec<u8>, Problem>> {
    let read = || {
        let file = File::open(path)?;
        match usize::try_from(file.metadata()?.len()) {
            Ok(size @ ..=MAX_BYTES) => read_limited(file, size),
            _ => Ok(Err(Problem::too_large())),
        }
    };
    read().map_err(|error| {
        Error::refused("unreadable_file", format!("Cannot read {}: {error}", path.display()))
    })
}

/// The same for a stream of about `expected` bytes, which may never end.
pub fn read_limited(
    mut input: impl Read,
    expected: usize,
) -> io::Result<std::result::Result<Vec<u8>, Problem>> {
    let mut bytes = Vec::with_capacity(expected);
    input.by_ref().take(MAX_BYTES as u64).read_to_end(&mut bytes)?;
    let has_more = bytes.len() == MAX_BYTES && io::copy(&mut input.take(1), &mut io::sink())? > 0;
    Ok(if has_more { Err(Problem::too_large()) } else { Ok(bytes) })
}

/// An empty list to fill in. Its example is a comment, so it can never be paid.
pub fn write_template(out: impl Write) -> io::Result<()> {
    let mut writer = CsvWriter::new(out)?;
    writer.row(&HEADER)?;
    writer.row(&["# Example: NQ…", "1250.5", "Invoice 7", "Design"])?;
    writer.finish()
}

/// What a draft was read from, kept so that it can be read again.
pub(super) struct Source {
    pub bytes: Vec<u8>,
    /// Otherwise they are the rows of a past batch.
    pub is_file: bool,
    hash: OnceLock<Hash>,
}

impl Source {
    pub fn new(bytes: Vec<u8>, is_file: bool) -> Arc<Source> {
        Arc::new(Source { bytes, is_file, hash: OnceLock::new() })
    }

    pub fn hash(&self) -> Hash {
        *self.hash.get_or_init(|| Hash::of(&[&self.bytes]))
    }
}

impl Wallet {
    /// Reads a file with the answer that is remembered for it, for a review that shows that. It fails if
    /// the file gives the user nothing to mend or to answer.
    pub(super) fn recalled_draft(&self, name: &str, bytes: Vec<u8>, terms: Terms) -> Result<Draft> {
        let table = self.open_table(&bytes, &Options::default(), Purpose::Payments(&self.address_book()?))?;
        self.reviewed(Draft::of_file(name, Source::new(bytes, true), table, terms)?)
    }

    /// For a list that has been read already, and will not be read in another way.
    pub fn draft_of_sheet(&self, sheet: Sheet, terms: Terms) -> Result<Draft> {
        self.reviewed(Draft::unreviewed("", sheet, terms))
    }

    /// Reads the draft's file in another way, and remembers that. Skips and edits stay with their lines.
    pub(super) fn redraft(&self, draft: &Draft, options: Options) -> Result<Draft> {
        let price = options.checked_price().map_err(|problem| first_error(&[problem]))?;
        if price.map(|it| it.currency) != draft.price.map(|it| it.currency) && draft.changes().has_amounts() {
            let message = "You have changed amounts in this list, so its currency has to stay. Open the list again to choose another";
            return Err(Error::refused("currency_after_edits", message));
        }
        let mut next = match draft.source.clone() {
            Some(source) if source.is_file => {
                let (names, before) = (self.address_book()?, (&draft.options, draft.memory));
                let table = self.answer_table(&source.bytes, before, options, Purpose::Payments(&names))?;
                Draft::of_file(&draft.name, source, table, draft.terms.clone())?
            }
            // The rows of a past batch take nothing but another price.
            Some(source) if price.is_some() && price.map(|it| it.currency) == draft.reading.currency => {
                Draft::of_rows(&draft.name, source, options, draft.terms.clone())
                    .map_err(|error| Error::failed("internal", error))?
            }
            _ => return Err(Error::refused("no_file", "This list is not from a file")),
        };
        let is_contradicted =
            |problem: &&Problem| problem.code == ProblemCode::WrongCurrency && problem.line.is_none();
        if let Some(problem) = next.found.iter().find(is_contradicted).filter(|_| next.price != draft.price) {
            return Err(first_error(std::slice::from_ref(problem)));
        }
        if next.entries.is_empty() && next.question.is_none() && !draft.entries.is_empty() {
            return Err(first_error(&next.found));
        }
        if next.reading.sheet == draft.reading.sheet {
            next.apply(draft.changes());
        }
        next.contracts.clone_from(&draft.contracts);
        self.reviewed(next)
    }
}

fn first_error(problems: &[Problem]) -> Error {
    match problems.iter().find(|problem| problem.is_error()) {
        Some(problem) => Error::refused("list_refused", problem.without_flags()).of_list(problem),
        None => Error::refused("list_refused", "The list is refused"),
    }
}

impl Draft {
    pub(super) fn of_file(name: &str, source: Arc<Source>, table: Table, terms: Terms) -> Result<Draft> {
        let Table { sheet, options, memory } = table;
        let has_addresses = sheet.reading.columns.iter().any(|column| column.role.is_some());
        let is_hopeless =
            |problem: &Problem| matches!(problem.code, ProblemCode::Empty | ProblemCode::TooManyRows);
        if sheet.question.is_none()
            && sheet.is_refused()
            && (!has_addresses || sheet.problems.iter().any(is_hopeless))
        {
            return Err(first_error(&sheet.problems));
        }
        Ok(Draft {
            source: Some(source),
            options,
            memory,
            ..Draft::unreviewed(name, sheet.into_payments(), terms)
        })
    }

    /// Writes the payments as they stand, as a list that reads back the same.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let mut writer = CsvWriter::new(out)?;
        let heading = self.price.map_or(HEADER[1].to_owned(), |price| format!("Amount ({})", price.currency));
        let columns = HEADER.len() + usize::from(self.payments().any(|(entry, ..)| self.restakes(entry)));
        writer.row(&[HEADER[0], &heading, HEADER[2], HEADER[3], "Restake"][..columns])?;
        for (entry, address, luna) in self.payments() {
            let amount = self.review.agreed(entry).map_or_else(|| luna.to_nim(), Money::amount);
            let restake = if self.restakes(entry) { "yes" } else { "no" };
            writer.row(
                &[&address.to_string(), &amount, self.message_of(entry), &entry.label, restake][..columns],
            )?;
        }
        writer.finish()
    }
}
