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
    let is_hash = |part: &str| part.len() == 64;
    says_stop(Meanings::of_words(text)) && !is_future(text)
        || text.len() >= 64 && text.split(|c: char| !c.is_ascii_hexdigit()).any(is_hash)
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
    text.is_empty() || number::with_any_mark(Cell { column: 0, kind: Kind::Text, text }) == Ok(Exact(0))
}

fn is_future(text: &str) -> bool {
    text.split(' ').any(|word| word.eq_ignore_ascii_case("be"))
}
