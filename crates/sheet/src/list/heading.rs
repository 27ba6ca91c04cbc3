//! What one heading says.

use purser_core::Currency;

use crate::{
    Unit,
    words::{self, Meaning, Meanings, Mentions},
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

    /// In a list that is read in `currency`, that takes the place of NIM, and NIM is a foreign one.
    pub fn read_in(&mut self, currency: Currency) {
        if Mentions::of(currency, &self.text.replace('%', "")).is_own() {
            (self.meanings, self.unit) = (self.meanings.without(Meaning::Foreign), Some(Unit::Nim));
        } else if self.unit.take().is_some() {
            self.meanings = self.meanings.with(Meaning::Foreign);
        }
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

    /// Whether it has a word that is in no list, apart from any remark.
    pub fn has_strange_word(&self) -> bool {
        words::split(without_remark(&self.text).0).iter().any(|word| words::is_strange(word))
    }

    /// "Total followers" and "Amount of posts" name a sum, but not of money.
    pub fn counts_something(&self) -> bool {
        let all = words::split(without_remark(&self.text).0);
        let says_money = |word: &String| {
            let meanings = words::of_word(word);
            meanings.any(&[Meaning::Amount, Meaning::Payable])
                || meanings.has(Meaning::Money) && !meanings.has(Meaning::Total)
        };
        let is_of_other = all.windows(2).any(|pair| pair[0] == "of" && words::is_strange(&pair[1]));
        self.unit.is_none()
            && (is_of_other && self.meanings.has(Meaning::Amount)
                || self.has_strange_word() && !all.iter().any(says_money))
    }

    /// "Round", "Shoe size": it ends in a word that numbers things.
    pub fn is_counter(&self) -> bool {
        words::split(&self.text).last().is_some_and(|word| words::of_word(word).has(Meaning::Counter))
    }

    /// "Commits", "Bugs found": a plural that is no known word for money.
    pub fn names_things(&self) -> bool {
        let is_plural = |word: &String| word.len() > 3 && word.ends_with('s') && !word.ends_with("ss");
        self.text.is_ascii()
            && words::split(&self.text).iter().any(|word| is_plural(word) && words::is_strange(word))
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
    // "(10% bonus included)", "(no fee)".
    let bracket = text.find('(').filter(|&at| {
        let inside = &text[at + 1..];
        let has_share = inside.split_once('%').is_some_and(|(before, after)| {
            before.trim_end().ends_with(|c: char| c.is_ascii_digit()) && after.contains(char::is_alphabetic)
        });
        has_share || inside.starts_with("no ")
    });
    let net = text.find("net of ");
    let starts = [start, bracket.filter(|&at| at > 0), net.filter(|&at| at > 0)];
    text.split_at(starts.into_iter().flatten().min().unwrap_or(text.len()))
}
