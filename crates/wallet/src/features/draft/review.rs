//! The problems and the sums of a draft, worked out afresh after each change.

use std::collections::HashMap;

use purser_core::{Address, Conversion, Luna, Money};
use purser_sheet::{Problem, ProblemCode, Rounding, check_message, check_recipient, convert, find_repeats};

use super::{Draft, Entry};

#[derive(Default)]
pub(super) struct Review {
    /// Those of the whole list first, then by line. Skipped rows have none.
    pub problems: Vec<Problem>,
    pub errors: u32,
    pub skipped: u32,
    pub payments: u32,
    pub messages: u32,
    pub restakes: u32,
    pub total: Luna,
    pub conversion: Option<Conversion>,
    /// How many payments merging saves, or would save.
    pub mergeable: u32,
    /// By line, while rows are merged.
    pub merges: HashMap<u32, Merge>,
    /// The size of the largest group of payments that are equal in everything.
    pub identical: u32,
    /// Of the amounts that are still the file's.
    pub rounding: Option<Rounding>,
}

#[derive(Clone, Copy)]
pub(super) enum Merge {
    /// The first row of a group pays the group's sum, converted as one amount if it is in another currency.
    Pays(Luna, Option<Money>),
    Into(u32),
}

impl Review {
    pub fn problems_of(&self, line: u32) -> &[Problem] {
        let start = self.problems.partition_point(|problem| problem.line < Some(line));
        let rest = &self.problems[start..];
        &rest[..rest.iter().take_while(|problem| problem.line == Some(line)).count()]
    }

    /// What a row pays, if it is a payment of its own.
    pub fn payable(&self, entry: &Entry) -> Option<(Address, Luna)> {
        let (address, luna) = entry.payment()?;
        match self.merges.get(&entry.line) {
            None => Some((address, luna)),
            Some(Merge::Pays(sum, _)) => Some((address, *sum)),
            Some(Merge::Into(_)) => None,
        }
    }

    /// The same in the list's currency.
    pub fn agreed(&self, entry: &Entry) -> Option<Money> {
        let own = entry.agreed?;
        if let Some(Merge::Pays(_, sum)) = self.merges.get(&entry.line) { *sum } else { Some(own) }
    }
}

impl Entry {
    /// What the row says, unless it is skipped or the reader found it bad.
    pub(super) fn payment(&self) -> Option<(Address, Luna)> {
        if self.skipped { None } else { self.stated() }
    }

    /// The same for a skipped row too.
    pub(super) fn stated(&self) -> Option<(Address, Luna)> {
        if self.written.is_none() || self.edited.is_some() { self.address.zip(self.luna) } else { None }
    }
}

/// Whether the review finds this kind of problem itself, as edits can make it come and go.
pub(super) fn is_worked_out(problem: &Problem) -> bool {
    match problem.code {
        ProblemCode::RepeatedRow
        | ProblemCode::BurnAddress
        | ProblemCode::Rounded
        | ProblemCode::RestakeMessage => true,
        ProblemCode::AmountTooLarge => problem.line.is_none(),
        _ => false,
    }
}

impl Draft {
    pub(super) fn review(&mut self) {
        self.merge();
        self.look_back();
        self.add_up();
    }

    /// The same after nothing but skips, which change no other row unless rows are merged.
    pub(super) fn review_skips(&mut self) {
        self.merge();
        if self.terms.merge {
            self.look_back();
        }
        self.add_up();
    }

    fn merge(&mut self) {
        self.shown = None;
        self.review = Review::default();
        let (merges, identical) = self.find_merges();
        self.review.mergeable =
            merges.values().filter(|merge| matches!(merge, Merge::Into(_))).count() as u32;
        if self.terms.merge {
            self.review.merges = merges;
        } else {
            self.review.identical = identical;
        }
    }

    fn add_up(&mut self) {
        let mut problems: Vec<Problem> = self.found.iter().filter(|p| self.still_holds(p)).cloned().collect();
        problems.extend(check_message(&self.terms.message).or_else(|| self.common_message_problem()));
        for entry in &self.entries {
            problems.extend(self.check(entry).into_iter().flatten().map(|problem| problem.at(entry.line)));
        }
        problems
            .extend(find_repeats(self.payments().map(|(entry, address, luna)| (entry.line, address, luna))));
        let payments = self.payments().count() as u32;
        let total = Luna::checked_sum(self.payments().map(|(_, _, luna)| luna));
        let cost = total.zip(self.terms.fee.checked_mul(payments.into())).and_then(|(a, b)| a.checked_add(b));
        if cost.is_none() {
            let message = "The amounts and fees add up to more than all NIM that exist.";
            problems.push(Problem::error(ProblemCode::AmountTooLarge, message).case("with_fees"));
        }
        problems.extend(self.round(total.unwrap_or(Luna::MAX)));
        problems.extend(self.compare());
        let is_mild = |problem: &Problem| problem.code != ProblemCode::ChangedAddress;
        problems.sort_by_key(|problem| (problem.line, problem.severity, is_mild(problem)));

        let messages =
            self.payments().filter(|(entry, ..)| !self.message_of(entry).is_empty()).count() as u32;
        let agreed = Money::sum(self.payments().map(|(entry, ..)| self.review.agreed(entry)));
        let is_restaked = |entry| self.restakes(entry) && self.obstacle(entry).is_none();
        self.review = Review {
            restakes: self.payments().filter(|(entry, ..)| is_restaked(entry)).count() as u32,
            conversion: self
                .price
                .zip(agreed)
                .zip(total)
                .map(|((price, agreed), total)| price.conversion(agreed, total)),
            errors: problems.iter().filter(|problem| problem.is_error()).count() as u32,
            problems,
            skipped: self.entries.iter().filter(|entry| entry.skipped).count() as u32,
            payments,
            messages,
            total: total.unwrap_or(Luna::MAX),
            ..std::mem::take(&mut self.review)
        };
    }

    fn round(&mut self, total: Luna) -> Option<Problem> {
        let is_rounded = self.reading.rounding.is_some();
        let stands = |entry: &Entry| {
            let is_taken = if is_rounded { entry.payment().is_some() } else { !entry.skipped };
            is_taken && !entry.edited.is_some_and(|changed| changed.luna)
        };
        let mut fine = self.fine.clone();
        fine.retain(|amount| self.index_of(amount.line).is_some_and(|index| stands(&self.entries[index])));
        self.review.rounding = Rounding::of(&fine);
        self.review.rounding.as_ref().filter(|_| is_rounded).map(|rounding| rounding.warning(&fine, total))
    }

    fn still_holds(&self, problem: &Problem) -> bool {
        let Some(index) = problem.line.and_then(|line| self.index_of(line)) else { return true };
        let entry = &self.entries[index];
        !entry.skipped && (entry.edited.is_none() || problem.code == ProblemCode::HiddenRow)
    }

    fn check(&self, entry: &Entry) -> [Option<Problem>; 3] {
        let Some((address, _)) = entry.payment() else {
            // An edited amount that the last price could convert, and this one cannot.
            let edited = self.price.zip(entry.agreed).filter(|_| !entry.skipped && entry.edited.is_some());
            return [edited.and_then(|(price, agreed)| convert(price, agreed).err()), None, None];
        };
        let recipient = if Some(address) == self.terms.sender {
            Some(Problem::error(ProblemCode::OwnAddress, "The recipient is the sending address."))
        } else if self.contracts.contains(&address) && !self.restakes(entry) {
            let message = "The recipient is a contract, and a plain payment to a contract fails.";
            Some(Problem::error(ProblemCode::ContractRecipient, message))
        } else {
            check_recipient(address)
        };
        [
            recipient,
            self.restake_problem(entry),
            entry.paid_by.map(|_| Problem::warning(ProblemCode::RecentlyPaid, "")),
        ]
    }

    /// Rows with different messages stay apart, since a payment carries only one, and so do restaked and plain
    /// ones. It also counts
    /// the most rows that are equal in everything.
    fn find_merges(&self) -> (HashMap<u32, Merge>, u32) {
        let rows = self.entries.iter().filter_map(|entry| Some((entry.payment()?, entry)));
        // Comparing one integer first keeps the sort of a long list quick.
        let head = |address: Address| address.0.last_chunk().map_or(0, |&bytes| u32::from_le_bytes(bytes));
        let mut rows: Vec<_> =
            rows.map(|((address, luna), entry)| ((head(address), address), luna, entry)).collect();
        let form = |entry| (self.message_of(entry), self.restakes(entry));
        rows.sort_unstable_by(|a, b| {
            a.0.cmp(&b.0).then_with(|| (form(a.2), a.2.line).cmp(&(form(b.2), b.2.line)))
        });
        let (mut merges, mut identical) = (HashMap::new(), 0);
        let groups = rows.chunk_by(|a, b| a.0 == b.0 && form(a.2) == form(b.2));
        for group in groups.filter(|group| group.len() > 1) {
            if group.len() > identical {
                let mut amounts: Vec<Luna> = group.iter().map(|row| row.1).collect();
                amounts.sort_unstable();
                identical = amounts.chunk_by(|a, b| a == b).map(<[Luna]>::len).fold(identical, usize::max);
            }
            let agreed = Money::sum(group.iter().map(|row| row.2.agreed));
            let sum = match self.price {
                Some(price) => agreed.and_then(|agreed| price.convert(agreed)),
                None => Luna::checked_sum(group.iter().map(|row| row.1)),
            };
            let Some(sum) = sum else { continue };
            merges.insert(group[0].2.line, Merge::Pays(sum, agreed));
            merges.extend(group[1..].iter().map(|row| (row.2.line, Merge::Into(group[0].2.line))));
        }
        (merges, identical as u32)
    }
}
