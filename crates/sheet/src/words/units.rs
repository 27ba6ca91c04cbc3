//! The names and signs of units.

use super::{
    Meaning, of_word, split,
    vocabulary::{CODES, SHORT_SIGNS, TOKENS},
};
use crate::Unit;

/// The unit that a word is.
pub fn unit(word: &str) -> Option<Unit> {
    let is = |names: &[&str]| names.iter().any(|name| word.eq_ignore_ascii_case(name));
    if is(&["nim", "nims", "nimiq"]) { Some(Unit::Nim) } else { is(&["luna", "lunas"]).then_some(Unit::Luna) }
}

/// The unit that a heading names. Luna wins, as in "NIM (luna)".
pub fn unit_in(text: &str) -> Option<Unit> {
    split(text).iter().filter_map(|word| unit(word)).max_by_key(|&unit| unit == Unit::Luna)
}

/// Whether a short text is the sign or the name of something other than NIM.
pub fn is_foreign_unit(text: &str) -> bool {
    text.len() <= 12
        && (text.contains(is_foreign_sign)
            || is_short_sign(text)
            || is_code(text)
            || of_word(&text.to_lowercase()).has(Meaning::Foreign))
}

pub fn is_short_sign(text: &str) -> bool {
    SHORT_SIGNS.contains(&text)
}

/// Whether a text has the shape of a currency's or a token's code, known or not: `UNI`, `stETH`, `1INCH`.
pub fn is_ticker(text: &str) -> bool {
    let core = text.trim_start_matches(|c: char| c.is_ascii_lowercase() || c.is_ascii_digit());
    (3..=6).contains(&core.len())
        && text.len() <= core.len() + 2
        && core.bytes().all(|b| b.is_ascii_uppercase())
}

pub fn is_token(text: &str) -> bool {
    TOKENS.split(' ').any(|token| token == text)
}

/// Whether a cell is the name of a unit and little else: "EUR", "luna", "US dollars".
pub fn is_unit_name(text: &str) -> bool {
    let (first, last) = text.rsplit_once(' ').unwrap_or(("", text));
    let is_qualified = || !first.contains(|c: char| c == ' ' || c.is_ascii_digit()) && is_foreign_unit(last);
    unit(text).is_some() || is_foreign_unit(text) || text.len() <= 24 && !first.is_empty() && is_qualified()
}

pub fn is_foreign_sign(c: char) -> bool {
    matches!(c, '$' | '%' | '¢'..='¥' | '\u{20a0}'..='\u{20cf}' | '฿' | '元' | '円' | '￥')
}

pub(super) fn is_code(word: &str) -> bool {
    (3..=5).contains(&word.len())
        && word.bytes().all(|byte| byte.is_ascii_uppercase())
        && CODES.split_whitespace().any(|code| code == word)
}
