//! What one cell says of its row.

use crate::{
    grid::{Cell, Kind},
    number::{self, Exact},
    words::{Meaning, Meanings},
};

/// Whether a cell is a plain yes or no.
pub fn tick(text: &str) -> Option<bool> {
    match text.trim_end_matches('\u{fe0f}') {
        "1" | "+" | "✓" | "✔" | "✅" | "☑" | "☒" | "[x]" | "是" | "はい" => Some(true),
        "0" | "-" | "–" | "✗" | "✘" | "❌" | "☐" | "[ ]" | "否" | "いいえ" => Some(false),
        word if word.len() <= 10 && word.chars().all(char::is_alphabetic) => {
            let words = Meanings::of_words(word);
            words.any(&[Meaning::Yes, Meaning::No]).then(|| words.has(Meaning::Yes))
        }
        _ => None,
    }
}

/// "Paid", "do not pay", or the hash of a transaction.
pub fn stops(text: &str) -> bool {
    says_stop(Meanings::of_words(text)) && !is_future(text) || has_hash(text)
}

/// A tick, a cross, a stroke through the text, a transaction's hash, or an amount of NIM among words.
pub fn has_sign(text: &str) -> bool {
    let is_sign = |c: char| matches!(c, '✓' | '✔' | '✅' | '☑' | '✗' | '✘' | '❌' | '🚫' | '⛔' | '\u{336}');
    !text.is_ascii() && text.contains(is_sign) || text.starts_with("~~") || has_hash(text) || has_amount(text)
}

fn has_amount(text: &str) -> bool {
    let is_unit = |(at, _)| text[..at].ends_with(|c: char| c.is_ascii_digit());
    text.len() > 6
        && text.contains('N')
        && text.starts_with(char::is_alphabetic)
        && text.match_indices(" NIM").any(is_unit)
}

/// Whole, or shortened as explorers show it.
fn has_hash(text: &str) -> bool {
    let is_part = |part: &str| part.len() >= 4 && part.bytes().all(|byte| byte.is_ascii_hexdigit());
    text.len() >= 64 && text.split(|c: char| !c.is_ascii_hexdigit()).any(|part| part.len() == 64)
        || !text.is_ascii() && text.split_once('…').is_some_and(|(start, end)| is_part(start) && is_part(end))
}

/// "Open", "not paid", "to be sent".
pub fn goes(text: &str) -> bool {
    let words = Meanings::of_words(text);
    says_go(words) || words.has(Meaning::Stop) && is_future(text)
}

pub fn says_stop(words: Meanings) -> bool {
    if words.has(Meaning::Stop) {
        !words.has(Meaning::Not)
    } else {
        words.has(Meaning::Go) && words.has(Meaning::Not)
    }
}

pub fn says_go(words: Meanings) -> bool {
    words.any(&[Meaning::Stop, Meaning::Go]) && !says_stop(words)
}

/// An empty cell, or a zero.
pub fn is_nothing(text: &str) -> bool {
    text.is_empty()
        || number::with_any_mark(Cell { currency: None, column: 0, kind: Kind::Text, text }) == Ok(Exact(0))
}

fn is_future(text: &str) -> bool {
    text.split(' ').any(|word| word.eq_ignore_ascii_case("be"))
}
