//! A draft as the window shows it: a summary, and pages of rows and of problems.

use std::collections::HashMap;

use purser_core::{Address, Conversion, Currency, Luna, Money, compare::Comparison};
use purser_sheet::{Options, Problem, ProblemCode, Question, Reading, Topic};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::{Draft, Entry, Selection, Terms, review::Merge};
use crate::tables::Memory;

/// What the user calls the addresses that they know.
pub type Names = HashMap<Address, String>;

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftSummary")]
pub struct Summary {
    pub name: String,
    /// `None` if the rows are not from a file.
    pub reading: Option<Reading>,
    pub options: Options,
    pub memory: Memory,
    pub question: Option<Question>,
    pub terms: Terms,
    pub rows: u32,
    pub skipped: u32,
    pub has_changes: bool,
    pub payments: u32,
    /// How many payments carry a message.
    pub messages: u32,
    /// The first that a row has of its own.
    pub first_message: Option<String>,
    pub comparison: Option<Comparison>,
    /// How many payments add to a stake, how many rows cannot, and whether a message keeps any from it.
    pub restakes: u32,
    pub blocked_restakes: u32,
    pub restakes_have_messages: bool,
    /// What the amounts are in, or seem to be in while there is no price. `None` for NIM.
    pub currency: Option<Currency>,
    /// Some amounts are not in NIM, and no price has been given.
    pub needs_price: bool,
    pub conversion: Option<Conversion>,
    pub total_luna: Luna,
    pub fees_luna: Luna,
    pub errors: u32,
    pub warnings: u32,
    /// The first of the errors that no row can mend.
    pub refusal: Option<Problem>,
    /// How many rows each selection would skip.
    pub bad_rows: u32,
    pub repeated_rows: u32,
    pub recently_paid_rows: u32,
    pub hidden_rows: u32,
    /// How many payments merging saves, or would save.
    pub mergeable: u32,
    /// The most payments that are equal in everything.
    pub identical: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftSort")]
pub enum Sort {
    #[default]
    Line,
    Recipient,
    Label,
    Message,
    Amount,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftView")]
pub struct View {
    pub only_skipped: bool,
    /// Found in names, labels, messages, addresses and amounts.
    pub search: String,
    /// Changes what is shown, never the order of paying.
    pub sort: Sort,
    pub descending: bool,
}

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct DraftRow {
    pub line: u32,
    pub address: Option<Address>,
    pub name: Option<String>,
    pub luna: Option<Luna>,
    pub agreed: Option<Money>,
    /// It is to add to a stake, and will unless the chain has been found not to allow it.
    pub restake: bool,
    pub cannot_restake: bool,
    /// The address and the amount of a bad row, as the file has them.
    pub written: Option<(String, String)>,
    /// The row's own; without one it gets that of the terms.
    pub message: String,
    pub label: String,
    pub skipped: bool,
    pub edited: bool,
    pub added: bool,
    /// What this row pays together with those merged into it.
    pub merged_luna: Option<Luna>,
    pub merged_agreed: Option<Money>,
    pub merged_into: Option<u32>,
    pub problems: Vec<Problem>,
}

#[derive(Clone, Debug, Serialize, TS)]
pub struct DraftProblem {
    pub problem: Problem,
    pub row: Option<DraftRow>,
}

impl Draft {
    pub fn summary(&self) -> Summary {
        let review = &self.review;
        let rows_of = |selection: Selection| {
            let lines =
                review.problems.chunk_by(|a, b| a.line == b.line).filter(|same| same[0].line.is_some());
            lines.filter(|same| same.iter().any(|problem| selection.takes(problem))).count() as u32
        };
        let refusal = review.problems.first().filter(|problem| problem.line.is_none() && problem.is_error());
        let with_code = |code| review.problems.iter().filter(|problem| problem.code == code).count() as u32;
        let bad_rows = rows_of(Selection::Errors);
        Summary {
            name: self.name.clone(),
            reading: self.is_from_file().then(|| Reading {
                rounding: self.reading.rounding.as_ref().and(review.rounding.clone()),
                ..self.reading.clone()
            }),
            options: self.options.clone(),
            memory: self.memory,
            question: self.open_question(),
            terms: self.terms.clone(),
            rows: self.entries.len() as u32,
            skipped: review.skipped,
            has_changes: self.has_changes(),
            payments: review.payments,
            messages: review.messages,
            first_message: self.entries.iter().map(|entry| &entry.message).find(|it| !it.is_empty()).cloned(),
            comparison: self.comparison(),
            restakes: review.restakes,
            blocked_restakes: with_code(ProblemCode::CannotRestake),
            restakes_have_messages: with_code(ProblemCode::RestakeMessage) > 0,
            currency: self.reading.currency,
            needs_price: self.price.is_none()
                && (with_code(ProblemCode::NotNim) > 0
                    || self.reading.currency.is_some() && self.entries.is_empty()),
            conversion: review.conversion.clone(),
            total_luna: review.total,
            fees_luna: self.terms.fee.checked_mul(review.payments.into()).unwrap_or(Luna::MAX),
            errors: review.errors,
            warnings: review.problems.len() as u32 - review.errors,
            refusal: refusal.map(Problem::without_flags),
            bad_rows,
            repeated_rows: rows_of(Selection::Repeated),
            recently_paid_rows: rows_of(Selection::RecentlyPaid),
            hidden_rows: rows_of(Selection::Hidden),
            mergeable: review.mergeable,
            identical: review.identical,
        }
    }

    /// Edits and skips can answer a question about some rows.
    fn open_question(&self) -> Option<Question> {
        let (mut question, review) = (self.question.clone()?, &self.review);
        match &mut question.topic {
            Topic::Round { rounding } => {
                review.problems.iter().find(|problem| problem.code == ProblemCode::TooPrecise)?;
                *rounding = review.rounding.clone()?;
            }
            Topic::Totals { lines } => {
                lines.retain(|&line| review.problems_of(line).iter().any(Problem::is_error));
                lines.first()?;
            }
            _ => {}
        }
        Some(question)
    }

    pub fn row_of(&self, line: u32, names: &Names) -> Option<DraftRow> {
        self.index_of(line).map(|index| self.row(&self.entries[index], names))
    }

    /// How many rows a view has, and `limit` of them from `offset`.
    pub fn rows(&mut self, view: &View, names: &Names, offset: u32, limit: u32) -> (u32, Vec<DraftRow>) {
        let order = match self.shown.take() {
            Some((shown, order)) if shown == *view => order,
            _ => self.arrange(view, names),
        };
        let page = order.iter().skip(offset as usize).take(limit as usize);
        let found =
            (order.len() as u32, page.map(|&index| self.row(&self.entries[index as usize], names)).collect());
        self.shown = Some((view.clone(), order));
        found
    }

    /// A page of the problems: the errors first, as they are what stands in the way, then changed addresses.
    pub fn problems(&self, names: &Names, offset: u32, limit: u32) -> Vec<DraftProblem> {
        let rank = |problem: &Problem| match problem.code {
            _ if problem.is_error() => 0,
            ProblemCode::ChangedAddress => 1,
            _ => 2,
        };
        let of_rank = |wanted| self.review.problems.iter().filter(move |problem| rank(problem) == wanted);
        let page = (0..3).flat_map(of_rank).skip(offset as usize).take(limit as usize);
        page.map(|problem| DraftProblem {
            problem: self.shown(problem),
            row: problem.line.and_then(|line| self.row_of(line, names)),
        })
        .collect()
    }

    fn row(&self, entry: &Entry, names: &Names) -> DraftRow {
        let (merged_luna, merged_into) = match self.review.merges.get(&entry.line) {
            Some(&Merge::Pays(sum, _)) => (Some(sum), None),
            Some(&Merge::Into(line)) => (None, Some(line)),
            None => (None, None),
        };
        DraftRow {
            line: entry.line,
            address: entry.address,
            name: entry.address.and_then(|address| names.get(&address)).cloned(),
            luna: entry.luna,
            agreed: entry.agreed,
            restake: self.restakes(entry),
            cannot_restake: self.obstacle(entry).is_some(),
            merged_agreed: merged_luna.and(self.review.agreed(entry)),
            written: entry.written.as_deref().filter(|_| entry.edited.is_none()).cloned(),
            message: self.own_message_of(entry).to_owned(),
            label: entry.label.clone(),
            skipped: entry.skipped,
            edited: entry.edited.is_some(),
            added: entry.added,
            merged_luna,
            merged_into,
            problems: self.review.problems_of(entry.line).iter().map(|problem| self.shown(problem)).collect(),
        }
    }

    fn arrange(&self, view: &View, names: &Names) -> Vec<u32> {
        let name =
            |entry: &Entry| entry.address.and_then(|address| names.get(&address)).map_or("", String::as_str);
        let words = view.search.trim().to_lowercase();
        let compact = words.replace(Address::is_filler, "").to_uppercase();
        // Any short text is part of most addresses.
        let in_addresses = compact.len() >= 4 && compact.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let amount = purser_sheet::read_amount(&words).ok();
        let matches = |entry: &Entry| {
            let written = entry.written.as_ref().map_or("", |written| &written.0);
            words.is_empty()
                || amount.is_some() && entry.luna == amount
                || [&entry.label, self.message_of(entry), name(entry), written]
                    .iter()
                    .any(|text| !text.is_empty() && text.to_lowercase().contains(&words))
                || in_addresses && entry.address.is_some_and(|address| address.compact().contains(&compact))
        };
        let kept = (0..)
            .zip(&self.entries)
            .filter(|(_, entry)| (entry.skipped || !view.only_skipped) && matches(entry));
        let mut order: Vec<u32> = kept.map(|(index, _)| index).collect();
        let entry = |index: &u32| &self.entries[*index as usize];
        let text = |text: &str| (text.is_empty(), text.to_lowercase());
        match view.sort {
            Sort::Line => {}
            Sort::Recipient => {
                order.sort_by_cached_key(|i| (text(name(entry(i))), entry(i).address.map(|a| a.to_string())));
            }
            Sort::Label => order.sort_by_cached_key(|i| text(&entry(i).label)),
            Sort::Message => order.sort_by_cached_key(|i| text(self.message_of(entry(i)))),
            Sort::Amount => {
                order.sort_by_cached_key(|i| self.review.payable(entry(i)).map(|p| p.1).or(entry(i).luna))
            }
        }
        if view.descending {
            order.reverse();
        }
        order
    }
}
