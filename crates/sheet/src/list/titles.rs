//! What titles, footers and the name of the sheet say of the unit.

use purser_core::Currency;

use super::{marks, table::Table};
use crate::{
    Problem, ProblemCode, Unit,
    grid::GridRow,
    number::is_number,
    problem::cite,
    words::{self, Meaning, Meanings, Mentions},
};

/// How many lines around a list are looked at.
const MAX_LINES: usize = 500;
/// Beside the words for "amount", these begin a remark on the unit.
const FIGURES: [&str; 7] = ["figures", "values", "numbers", "prices", "werte", "angaben", "valores"];

/// A text that speaks of another unit than NIM.
pub struct Hint {
    pub text: String,
    /// The unit, in lower case.
    pub word: String,
    /// It says so of the amounts, and not of a budget, say.
    pub is_of_amounts: bool,
}

impl Hint {
    pub fn is_luna(&self) -> bool {
        words::unit(&self.word) == Some(Unit::Luna)
    }
}

pub fn other_unit(table: &Table) -> Option<Hint> {
    let mut titles = titles(table).filter(|_| !table.is_for_contacts());
    titles.find_map(|text| {
        let is_own = |word: &&str| table.grid.currency.is_some_and(|own| words::is_name_of(own, word));
        let word = other_unit_in(&text).filter(|word| !is_own(word))?.to_lowercase();
        let words = Meanings::of(&text);
        Some(Hint { word, is_of_amounts: words.has(Meaning::Amount) && words.has(Meaning::In), text })
    })
}

/// A title that says "in NIM", and nothing of the currency that the list is read in.
pub fn in_nim(table: &Table, currency: Currency) -> Option<String> {
    titles(table).find(|title| {
        let lower = title.to_lowercase();
        let says_so =
            words::split(&lower).windows(2).any(|pair| pair == ["in", "nim"]) || lower.contains("(nim)");
        says_so && !Mentions::of(currency, title).own
    })
}

/// A title such as "Paid on 1 December" or "Draft, do not pay". Below the header, such a line has a warning anyway.
pub fn of_payment(table: &Table) -> Option<Problem> {
    let Table { grid, header, keys, .. } = table;
    let above = grid.rows().take(MAX_LINES).take_while(|row| match table.has_header() {
        true => row.index < header.index,
        false => !table.is_for_cashlinks() && !keys.in_row(row),
    });
    let mut titles = grid.titles.iter().cloned().chain(above.map(|row| row.summary()));
    let title = titles.find(|title| marks::stops(title)).filter(|_| !table.is_for_contacts())?;
    let message = format!("The title {} may mean that the list is not to be paid.", cite(&title));
    Some(Problem::warning(ProblemCode::UnreadColumn, message).citing("title", &title))
}

/// Whether a title says that the list has amounts or NIM in it.
pub fn speak_of_amounts(table: &Table) -> bool {
    titles(table).any(|title| Meanings::of(&title).has(Meaning::Amount) || title.contains("in NIM"))
}

/// Every line that is about the list. Below the header, one with a figure may be a row or a total.
fn titles<'a>(table: &'a Table) -> impl Iterator<Item = String> + 'a {
    let Table { grid, header, keys, remarks, .. } = table;
    let is_row = move |row: &GridRow| match table.is_for_cashlinks() {
        true => row.index >= header.body && row.cells().any(is_number),
        false => keys.in_row(row),
    };
    let first = grid.rows().skip(header.body).find(is_row).map_or(header.body, |row| row.index);
    let is_title = move |row: &GridRow| {
        let is_header = table.has_header() && (header.index..header.body).contains(&row.index);
        // Another header has an error of its own.
        let is_footer = || {
            !row.cells().any(is_number)
                && !row.cells().any(|cell| words::says_only(cell.text, &[Meaning::Address, Meaning::OwnName]))
        };
        let is_remark = || remarks.covers(row) && !keys.in_row(row);
        !is_header && !grid.is_json && (is_remark() || !is_row(row) && (row.index < first || is_footer()))
    };
    let text = |row: GridRow| row.cells().take(16).map(|cell| cell.text).collect::<Vec<_>>().join(", ");
    // A remark may stand beside the header, after a gap.
    let beside = header
        .headings
        .windows(2)
        .filter(|pair| pair[0].text.is_empty() && pair[1].text.split_whitespace().count() > 3);
    let lines = grid.rows().filter(is_title).take(MAX_LINES).map(text);
    grid.titles.iter().cloned().chain(beside.map(|pair| pair[1].text.clone())).chain(lines)
}

struct Token<'a> {
    text: &'a str,
    meanings: Meanings,
    /// It fills a pair of brackets, or ends one.
    is_bracketed: bool,
    /// It follows a colon, or begins a cell.
    is_value: bool,
}

fn tokens(title: &str) -> Vec<Token<'_>> {
    let is_inside = |c: char| c.is_alphanumeric() || words::is_foreign_sign(c);
    let (mut tokens, mut rest, mut is_open) = (Vec::new(), title, false);
    while let Some(start) = rest.find(is_inside).filter(|_| tokens.len() < 100) {
        is_open = rest[..start].rfind(['(', '[', '（']).is_some()
            || is_open && !rest[..start].contains([')', ']', '）']);
        let (text, after) =
            rest[start..].split_at(rest[start..].find(|c| !is_inside(c)).unwrap_or(rest.len() - start));
        let is_bracketed = is_open && after.trim_start_matches('.').starts_with([')', ']', '）']);
        let meanings =
            words::split(text).iter().fold(Meanings::default(), |all, word| all | words::of_word(word));
        let is_value = rest[..start].contains([':', '=', ',']);
        tokens.push(Token { text, meanings, is_bracketed, is_value });
        rest = after;
    }
    tokens
}

/// The unit in "Amounts in US dollars", "Payroll (EUR)" or "Token: UNI"; but none in "Team Luna" or
/// "1 NIM = 0.001 USD".
fn other_unit_in(title: &str) -> Option<&str> {
    let tokens = tokens(title);
    let is_nim = |token: &Token| words::unit(token.text) == Some(Unit::Nim);
    let is_about_amounts = |token: &Token| {
        token.meanings.any(&[Meaning::Amount, Meaning::Currency])
            || FIGURES.contains(&token.text.to_lowercase().as_str())
    };
    let has_figure = title.contains(|c: char| c.is_ascii_digit());
    // Beside NIM or a rate, another currency is only compared, unless the amounts are said to be in it.
    let compares =
        tokens.iter().any(|token| is_nim(token) || has_figure && token.meanings.has(Meaning::Rate));
    let found = (0..tokens.len()).find(|&at| {
        let (token, before, next) = (&tokens[at], &tokens[at.saturating_sub(5)..at], tokens.get(at + 1));
        let is_filler = |token: &&Token| {
            token.meanings.any(&[Meaning::Plain, Meaning::In, Meaning::Stop])
                || token.meanings.is_empty() && !is_nim(token)
        };
        let after_in = before.iter().rev().take(2).any(|token| token.meanings.has(Meaning::In));
        let of_amounts = before
            .iter()
            .rev()
            .find(|token| is_about_amounts(token) || !is_filler(token))
            .is_some_and(is_about_amounts);
        let is_placed = after_in || of_amounts || token.is_bracketed;
        let is_luna = words::unit(token.text) == Some(Unit::Luna);
        if compares && !of_amounts && !is_luna || token.text.contains('%') {
            false
        } else if token.meanings.has(Meaning::Multiple) || words::is_short_sign(token.text) {
            is_placed || Meanings::of(token.text).has(Meaning::Foreign) && words::is_short_sign(token.text)
        } else if token.is_value
            && matches!(before, [only] if words::says_only(only.text, &[Meaning::Currency]))
        {
            !is_nim(token) && token.text != "native"
        } else if token.meanings.has(Meaning::Measure) {
            after_in && of_amounts
        } else if is_luna || token.meanings.has(Meaning::Foreign) {
            // With a capital it may be a name: "Team Luna", "Euro 2024".
            let is_name =
                token.text.starts_with(char::is_uppercase) && token.text.contains(char::is_lowercase);
            let heads_money = next.is_some_and(|next| next.meanings.any(&[Meaning::Amount, Meaning::Money]));
            let follows_name =
                before.last().is_some_and(|last| last.meanings.any(&[Meaning::Name, Meaning::Group]));
            !is_name || is_placed || heads_money || !is_luna && next.is_none() && !follows_name
        } else if token.text.contains(words::is_foreign_sign) || words::is_foreign_unit(token.text) {
            true
        } else if ["000", "000s", "1000s", "x1000"].contains(&token.text) {
            is_placed
                && !before.last().is_some_and(|last| last.text.starts_with(|c: char| c.is_ascii_digit()))
        } else {
            let is_unknown =
                token.meanings.is_empty() && !is_nim(token) && token.text.starts_with(char::is_alphabetic);
            let last = before.last().map(|last| last.meanings).unwrap_or_default();
            let is_code = words::is_ticker(token.text);
            let ends = next.is_none_or(|next| !is_nim(next));
            let says_money = |token: &Token| token.meanings.any(&[Meaning::Money, Meaning::Payable]);
            // "Meetup in NYC" names no token.
            let is_paid_in = match before {
                [.., subject, _] if says_money(subject) => true,
                _ => {
                    of_amounts
                        || is_code
                            && (at == 1
                                || before.iter().any(|t| says_money(t) || t.meanings.has(Meaning::Stop)))
                }
            };
            let heads_tokens = next.is_some_and(|next| {
                ["airdrop", "token", "tokens"].contains(&next.text.to_lowercase().as_str())
            });
            is_unknown
                && ends
                && (last.has(Meaning::In) && is_paid_in
                    || is_code && (last.has(Meaning::Currency) || heads_tokens)
                    || token.is_bracketed && last.has(Meaning::Amount))
        }
    });
    found.map(|at| tokens[at].text)
}
