//! The column that says which rows are restaked.

use super::survey::Survey;
use crate::{
    Purpose,
    list::marks::tick,
    words::{self, Meaning},
};

/// They are model-written, like all the reader's words.
const RESTAKE: [&str; 8] = [
    "restake",
    "restaked",
    "restaking",
    "restaken",
    "addstake",
    "autorestake",
    "reinvestieren",
    "reinvertir",
];
const PLAIN: [&str; 9] =
    ["pay", "payment", "payout", "plain", "direct", "transfer", "auszahlen", "direkt", "pagar"];

/// Whether a cell asks for a restake. `None` if it says neither.
pub fn wish(text: &str) -> Option<bool> {
    tick(text).or_else(|| match words::split(text).concat().as_str() {
        _ if text.contains(|c: char| c.is_numeric() || c == '?') => None,
        word if RESTAKE.contains(&word) || word == "stake" => Some(true),
        word => PLAIN.contains(&word).then_some(false),
    })
}

/// Those headed "Restake", and those under any heading whose cells say "restake" or "pay".
pub fn find(survey: &Survey, free: &[u16]) -> Vec<u16> {
    let says_restake = |text: &str| {
        let mut all = words::split(text);
        all.retain(|word| !words::of_word(word).has(Meaning::Plain));
        RESTAKE.contains(&all.concat().as_str())
    };
    let is_meant = |&column: &u16| {
        let (heading, contents) = (survey.heading(column), survey.of(column));
        let cells = || survey.listed().map(move |row| row.text(column)).filter(|text| !text.is_empty());
        if says_restake(&heading.text) {
            // "Restaked" may as well head amounts, or the addresses of stakers.
            contents.addresses == 0 && (contents.is_ticks() || !contents.is_numeric())
        } else {
            !heading.meanings.any(&[Meaning::Message, Meaning::Name, Meaning::Note])
                && cells().all(|text| wish(text).is_some())
                && cells().any(|text| tick(text).is_none() && says_restake(text))
        }
    };
    let is_read = survey.table.has_header() && matches!(survey.table.purpose, Purpose::Payments(_));
    free.iter().copied().filter(|_| is_read).filter(is_meant).collect()
}
