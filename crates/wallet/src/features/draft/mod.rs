//! A payment list on its way to a proposal: read, reviewed, mended, and kept until it is paid.

mod changes;
mod checkout;
mod desk;
mod edits;
mod restakes;
mod reuse;
mod review;
mod saved;
mod since;
mod skipped;
mod source;
mod view;

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

pub use checkout::{DraftPaid, RecipientCheck};
pub use desk::{Desk, DraftPage, DraftState};
pub use edits::{Edit, Selection};
use purser_core::{Address, BatchId, Luna, Money, Payment, Price, Proposal, Transfer, staking::Stake};
pub use purser_sheet::{
    AddressBook, ColumnRole, Columns, DecimalMark, Entry as ListEntry, FileFormat, Options, Problem,
    ProblemCode, Purpose, Question, Reading, RowAction, RowRule, Separator, Sheet, Totals, Unit, Unread,
    read, read_as,
};
use purser_sheet::{FaultyRow, FineAmount};
use review::Review;
use serde::{Deserialize, Serialize};
use since::Since;
use source::Source;
pub use source::{read_file, read_limited, write_template};
use ts_rs::TS;
pub use view::{DraftProblem, DraftRow, Names, Summary, View};

pub use crate::pay::Difference;
use crate::{Error, Result, pay::Warning, tables::Memory};

/// How many problems a refusal spells out.
const NAMED_PROBLEMS: usize = 50;

/// What holds for every row.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[ts(rename = "DraftTerms")]
pub struct Terms {
    pub sender: Option<Address>,
    /// Of each payment.
    pub fee: Luna,
    pub message: String,
    pub messages: Messages,
    /// Rows with the same address and message become one payment.
    pub merge: bool,
    /// At most this many rows a second.
    pub rate: Option<u32>,
    /// Restakes all rows or none, whatever the list says.
    #[serde(default)]
    pub restake: Option<bool>,
    /// Rows that cannot be restaked are paid plainly.
    #[serde(default, rename = "elsePay")]
    pub else_pay: bool,
    /// The batch whose skipped rows these are. The page cannot change it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub mends: Option<BatchId>,
}

/// Which rows get the message of the [`Terms`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftMessages")]
pub enum Messages {
    /// Those that have none.
    #[default]
    Own,
    /// All, but for those that the user has given one since.
    Same,
    /// The rows have the messages of a past batch, and cannot be paid until the user says whether they stay.
    Undecided,
}

/// A row of the list, good or bad.
#[derive(Default)]
struct Entry {
    line: u32,
    address: Option<Address>,
    luna: Option<Luna>,
    /// In a list in another currency, what `luna` follows from.
    agreed: Option<Money>,
    restake: bool,
    message: String,
    label: String,
    skipped: bool,
    /// Set once the user has edited the row, which answers the reader's errors on its line.
    edited: Option<edits::Changed>,
    /// The address and the amount of a bad row, as the file has them.
    written: Option<Box<(String, String)>>,
    /// The user has added it, and the file has no such line.
    added: bool,
    /// The recent batch that has the same payment.
    paid_by: Option<BatchId>,
}

pub struct Draft {
    name: String,
    source: Option<Arc<Source>>,
    options: Options,
    memory: Memory,
    reading: Reading,
    question: Option<Question>,
    /// What the reader found, but for what [`Review`] works out again after each change.
    found: Vec<Problem>,
    /// In the order of their lines.
    entries: Vec<Entry>,
    /// The rows that a selection leaves out. They are no entries.
    left_out: Vec<FaultyRow>,
    fine: Vec<FineAmount>,
    /// The user's changes, while a question leaves no rows to hold them.
    waiting: changes::Changes,
    terms: Terms,
    since: Since,
    contracts: HashSet<Address>,
    /// Of the stakers that the chain has been asked about.
    stakes: HashMap<Address, Option<Stake>>,
    price: Option<Price>,
    review: Review,
    /// The last view that was asked for, and its entries.
    shown: Option<(View, Vec<u32>)>,
}

impl Draft {
    pub fn new(name: &str, sheet: Sheet, terms: Terms) -> Draft {
        let mut draft = Draft::unreviewed(name, sheet, terms);
        draft.review();
        draft
    }

    fn unreviewed(name: &str, sheet: Sheet, terms: Terms) -> Draft {
        let Sheet { rows, mut problems, reading, question, faulty, left_out, fine, .. } = sheet;
        let good = rows.into_iter().map(|row| Entry {
            line: row.line,
            address: Some(row.address),
            luna: Some(row.luna),
            message: row.message,
            label: row.label,
            restake: row.restake,
            agreed: row.agreed,
            ..Entry::default()
        });
        let bad = faulty.into_iter().map(
            |FaultyRow { line, address, amount, luna, message, label, restake, agreed }| Entry {
                restake,
                agreed,
                line,
                address: purser_sheet::read_address(&address).ok(),
                luna,
                message,
                label,
                written: Some(Box::new((address, amount))),
                ..Entry::default()
            },
        );
        let mut entries: Vec<Entry> = good.chain(bad).collect();
        entries.sort_by_key(|entry| entry.line);
        problems.retain(|problem| !review::is_worked_out(problem));
        Draft {
            name: name.to_owned(),
            source: None,
            options: Options::default(),
            memory: Memory::None,
            price: reading.options.checked_price().ok().flatten(),
            reading,
            question,
            found: problems,
            entries,
            left_out,
            fine,
            waiting: Default::default(),
            terms,
            since: Since::default(),
            contracts: HashSet::new(),
            stakes: HashMap::new(),
            review: Review::default(),
            shown: None,
        }
    }

    pub fn name(&self) -> &str {
        &self.name
    }

    pub fn terms(&self) -> &Terms {
        &self.terms
    }

    /// `None` for a list in NIM.
    pub fn price(&self) -> Option<Price> {
        self.price
    }

    pub fn has_errors(&self) -> bool {
        self.review.errors > 0
    }

    /// The payments as they stand, or a refusal that names the bad lines.
    pub fn proposal(&self) -> Result<Proposal> {
        let (sender, payments) = self.listed()?;
        Ok(Proposal::new(sender, payments)?)
    }

    fn listed(&self) -> Result<(Address, Vec<Payment>)> {
        refuse_errors(&self.review.problems)?;
        let sender = self.terms.sender.ok_or_else(|| Error::refused("unknown_sender", "Choose who pays"))?;
        let payments = self.payments().map(|(entry, address, luna)| Payment {
            line: entry.line,
            label: entry.label.clone(),
            transfer: match self.restakes(entry) {
                true => Transfer::restake(sender, address, luna, self.terms.fee),
                false => {
                    Transfer::payment(sender, address, luna, self.terms.fee, self.message_of(entry).into())
                }
            },
            agreed: self.review.agreed(entry),
        });
        Ok((sender, payments.collect()))
    }

    /// The warnings for the approval: one of each kind, and the rows that were left out.
    pub fn warnings(&self) -> Vec<Warning> {
        let mut kinds: Vec<(&Problem, usize)> = Vec::new();
        for problem in self.review.problems.iter().filter(|problem| !problem.is_error()) {
            let is_alike =
                |first: &Problem| first.code == problem.code && first.line.and(problem.line).is_some();
            match kinds.iter_mut().find(|(first, _)| is_alike(first)) {
                Some((_, more)) => *more += 1,
                None => kinds.push((problem, 0)),
            }
        }
        let warning = |(first, more): (&Problem, usize)| {
            let code = match first.code {
                ProblemCode::RepeatedRow => "repeated_row",
                ProblemCode::RecentlyPaid => "recently_paid",
                ProblemCode::BurnAddress => "burn_address",
                ProblemCode::ChangedAddress => "changed_address",
                _ => "list_warning",
            };
            let first = if self.is_from_file() { self.shown(first) } else { self.worded(first) };
            let warning = match more {
                0 if first.line.is_none() => Warning::new(code, first.to_string()).case("of_list"),
                0 => Warning::new(code, first.to_string()).case("on_line"),
                1 => Warning::new(code, format!("{first} One more line is like it.")).case("on_lines"),
                _ => Warning::new(code, format!("{first} {more} more lines are like it.")).case("on_lines"),
            };
            warning.with("problem", &first).with("line", first.line.unwrap_or_default()).with("count", more)
        };
        let skipped = match self.review.skipped {
            0 => None,
            1 => Some("One row of the list is skipped.".to_owned()),
            rows => Some(format!("{rows} rows of the list are skipped.")),
        };
        kinds
            .into_iter()
            .map(warning)
            .chain(skipped.map(|text| Warning::new("skipped_rows", text).with("count", self.review.skipped)))
            .collect()
    }

    /// The rows that become payments, with the amounts of those merged into them.
    fn payments(&self) -> impl Iterator<Item = (&Entry, Address, Luna)> + Clone {
        self.entries.iter().filter_map(|entry| {
            let (address, luna) = self.review.payable(entry)?;
            Some((entry, address, luna))
        })
    }

    fn message_of<'a>(&'a self, entry: &'a Entry) -> &'a str {
        Some(self.own_message_of(entry)).filter(|own| !own.is_empty()).unwrap_or(&self.terms.message)
    }

    fn own_message_of<'a>(&self, entry: &'a Entry) -> &'a str {
        let stands = self.terms.messages != Messages::Same || entry.edited.is_some_and(|it| it.is_exception);
        if stands { &entry.message } else { "" }
    }

    fn is_from_file(&self) -> bool {
        self.source.as_ref().is_some_and(|source| source.is_file)
    }

    fn index_of(&self, line: u32) -> Option<usize> {
        self.entries.binary_search_by_key(&line, |entry| entry.line).ok()
    }
}

/// Fails with `list_refused` if any of the problems is an error.
pub fn refuse_errors(problems: &[Problem]) -> Result<()> {
    let mut errors = problems.iter().filter(|problem| problem.is_error());
    let Some(first) = errors.clone().next() else { return Ok(()) };
    let mut lines: Vec<String> = errors.by_ref().take(NAMED_PROBLEMS).map(Problem::to_string).collect();
    lines.extend(
        Some(errors.count()).filter(|&more| more > 0).map(|more| format!("There are {more} more errors.")),
    );
    Err(Error::refused(
        "list_refused",
        format!("The list is refused, and nothing was signed.\n{}", lines.join("\n")),
    )
    .of_list(first))
}
