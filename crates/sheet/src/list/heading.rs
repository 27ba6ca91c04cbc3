//! What one heading says.

use crate::{
    Unit,
    words::{self, Meaning, Meanings},
};

#[derive(Clone, Default)]
pub struct Heading {
    pub text: String,
    pub meanings: Meanings,
    pub unit: Option<Unit>,
}

impl Heading {
    pub fn of(text: &str) -> Heading {
        let (core, remark) = without_remark(text);
        let mut heading =
            Heading { text: text.to_owned(), meanings: Meanings::of(core), unit: words::unit_in(text) };
        if remark.is_empty() {
            return heading;
        }
        let remark = Meanings::of(&remark.replace('%', ""));
        if !heading.names_amount() || heading.meanings.has(Meaning::OtherMoney) {
            heading.meanings = Meanings::of(text);
            // "After tax" is what is left to pay.
            if words::split(core).is_empty()
                && remark.has(Meaning::OtherMoney)
                && !remark.has(Meaning::Holding)
            {
                heading.meanings = heading.meanings.without(Meaning::OtherMoney).with(Meaning::Money);
            }
        } else if remark.has(Meaning::Foreign) {
            heading.meanings = heading.meanings.with(Meaning::Foreign);
        }
        heading
    }

    pub fn names_amount(&self) -> bool {
        self.meanings.any(&[Meaning::Amount, Meaning::Money]) || self.unit.is_some()
    }

    /// A month, a quarter or a year, and nothing else.
    pub fn is_period(&self) -> bool {
        let is_year =
            self.text.len() == 4 && self.text.parse::<u16>().is_ok_and(|year| (1990..2200).contains(&year));
        let has_no_words = words::split(&self.text).is_empty() && self.text.contains(['-', '/', '.']);
        is_year || has_no_words && self.text.len() > 4 || words::says_only(&self.text, &[Meaning::Period])
    }

    /// A form's question, to which the cells are answers.
    pub fn is_question(&self) -> bool {
        self.text.contains(['?', '¿', '？'])
    }
}

/// Cuts "Reward (after 5% fee)" where the remark on how the figure came about begins.
pub fn without_remark(text: &str) -> (&str, &str) {
    let is_gap = |c: char| !c.is_alphabetic();
    let mut end = 0;
    let start = text.split_inclusive(is_gap).take(32).find_map(|part| {
        end += part.len();
        Meanings::of_words(part).has(Meaning::After).then_some(end - part.len())
    });
    text.split_at(start.unwrap_or(text.len()))
}
