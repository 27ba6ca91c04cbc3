//! The table from which the user is making Cashlinks, contacts or an unsigned file. Its bytes stay here.

use parking_lot::Mutex;
use purser_wallet::{
    Luna,
    draft::{AddressBook, ListEntry, Options, Problem, Purpose, Question, Reading, Sheet},
    tables::{Memory, Table},
};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{App, Result, errors};

/// The endings of the files that the reader takes.
pub const TABLES: [&str; 8] = ["csv", "tsv", "txt", "json", "xlsx", "xlsm", "xls", "ods"];
const SHOWN_PROBLEMS: usize = 50;

#[derive(Clone, Copy, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum TableKind {
    Cashlinks,
    Contacts,
    Payments,
}

impl TableKind {
    pub fn purpose(self, names: &AddressBook) -> Purpose<'_> {
        match self {
            TableKind::Cashlinks => Purpose::Cashlinks,
            TableKind::Contacts => Purpose::Contacts,
            TableKind::Payments => Purpose::Payments(names),
        }
    }
}

#[derive(Default)]
pub struct Chosen(pub Mutex<Option<OpenTable>>);

pub struct OpenTable {
    pub kind: TableKind,
    pub name: String,
    pub bytes: Vec<u8>,
    pub table: Table,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct TableState {
    name: String,
    reading: Reading,
    options: Options,
    memory: Memory,
    question: Option<Question>,
    /// Without an error.
    rows: u32,
    total_luna: Luna,
    /// The first of them, errors first.
    problems: Vec<Problem>,
    more_problems: u32,
}

impl OpenTable {
    pub fn state(&self) -> TableState {
        let Table { sheet, options, memory } = &self.table;
        let of_kind = |error: bool| sheet.problems.iter().filter(move |problem| problem.is_error() == error);
        TableState {
            name: self.name.clone(),
            reading: sheet.reading.clone(),
            options: options.clone(),
            memory: *memory,
            question: sheet.question.clone(),
            rows: sheet.rows.len() as u32,
            total_luna: sheet.total,
            problems: of_kind(true)
                .chain(of_kind(false))
                .take(SHOWN_PROBLEMS)
                .map(Problem::without_flags)
                .collect(),
            more_problems: sheet.problems.len().saturating_sub(SHOWN_PROBLEMS) as u32,
        }
    }
}

impl App {
    /// The name and the rows of the open table, as the page has last been shown them.
    pub fn table(&self, kind: TableKind) -> Result<(String, Sheet<ListEntry>)> {
        let chosen = self.state::<Chosen>().0.lock();
        let open = chosen.as_ref().filter(|open| open.kind == kind).ok_or_else(errors::cancelled)?;
        let mut sheet = open.table.sheet.clone();
        sheet.problems.iter_mut().for_each(|problem| *problem = problem.without_flags());
        Ok((open.name.clone(), sheet))
    }
}
