//! Lines such as `address amount` and `address=amount`. Addresses hold spaces themselves, so a line
//! is cut around its address: what precedes it, the address, the amount, and what follows.

use purser_core::Address;

use super::{is_remark, lines};
use crate::{
    Problem, Purpose,
    grid::{Grid, Kind, trim},
    recipient::{find_address, is_address_like, is_code_like},
    words::{self, Meaning, Meanings},
};

const SEPARATORS: [char; 6] = ['=', ':', ',', ';', '|', '\t'];

const DASHES: [&str; 9] = ["-", "--", "–", "—", "/", "...", "…", "gets", "receives"];
const ARROWS: [&str; 5] = ["=>", "->", "→", "=", ":"];

pub fn split(text: &str, purpose: Purpose) -> Result<Grid, Problem> {
    let has_lead = lines(text)
        .take(crate::grid::MAX_LINES)
        .any(|line| find_address(line).is_some() && !cut(line, purpose)[0].is_empty());
    let mut grid = Grid::default();
    for (number, line) in (1..).zip(lines(text)) {
        if is_remark(line) {
            grid.push(number, 0, Kind::Text, line)?;
            continue;
        }
        let mut cells = cut(line, purpose);
        if has_lead && cells[0].is_empty() && matches!(purpose, Purpose::Contacts) {
            // A name may stand on either side of its address.
            cells.swap(0, 3);
        }
        if !has_lead
            && !cells[0].is_empty()
            && !Meanings::of(cells[2]).any(&[Meaning::Amount, Meaning::Foreign])
            && words::unit_in(cells[2]).is_none()
        {
            // It is a title after all, and no part of it may be lost: it may name the currency.
            cells = ["", line, "", ""];
        }
        for (column, cell) in cells.into_iter().skip(usize::from(!has_lead)).enumerate() {
            grid.push(number, column, Kind::Text, cell)?;
        }
    }
    Ok(grid)
}

fn cut<'a>(line: &'a str, purpose: Purpose) -> [&'a str; 4] {
    let line = trim(line);
    // A spreadsheet quotes the whole line when it was held in one cell.
    let whole = line.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    let line = whole.filter(|inner| !inner.contains('"')).unwrap_or(line);
    if is_remark(line) {
        return ["", line, "", ""];
    }
    let Some(address) = find_address(line) else {
        return cut_after_name(line, purpose).unwrap_or_else(|| cut_without_address(line));
    };
    let after = trim(line[address.end..].trim_start_matches(['"', '\'', '`', '>', '*']));
    let after = after.split_once(" #").map_or(after, |(kept, _)| kept);
    let (amount, rest) = match after.strip_prefix([',', ';', '|']) {
        Some(rest) => rest.split_once(&after[..1]).unwrap_or((rest, "")),
        None if after.starts_with('#') => ("", ""),
        None if matches!(purpose, Purpose::Contacts) => ("", without_joint(after)),
        None => take_amount(without_joint(after).trim_end_matches([',', ';'])),
    };
    let (before, address) = (lead(&line[..address.start]), &line[address]);
    // `ADDRESS (Ada) - 5 NIM` and `Ada - 5 NIM - ADDRESS`: the unit tells the amount from the words.
    let is_joined = |words: &&str| words.ends_with(['-', '–', '—', ':', '=', '>', '→']);
    let moved = match (amount, rest) {
        _ if matches!(purpose, Purpose::Contacts) => None,
        ("", "") => ending_amount(before),
        _ if !amount.starts_with(char::is_numeric) && !before.contains(char::is_alphabetic) => {
            ending_amount(without_joint(after)).filter(|found| is_joined(&found.0))
        }
        _ => None,
    };
    match moved {
        Some((words, amount)) => [lead(words).trim_matches(['(', ')']), address, amount, ""],
        None => [before, address, amount, rest],
    }
}

/// The words before an amount with its unit at the end of a text, and that amount.
fn ending_amount(text: &str) -> Option<(&str, &str)> {
    let (rest, unit) = text.rsplit_once(' ')?;
    let (words, figure) = rest.rsplit_once(' ')?;
    let fits = words::unit(unit).is_some()
        && figure.starts_with(|c: char| c.is_ascii_digit())
        && words.contains(char::is_alphabetic)
        && !trim(words).ends_with(char::is_numeric);
    fits.then(|| (trim(words), &text[words.len() + 1..]))
}

/// What precedes an address, without a bullet and without what joins it to the address.
fn lead(text: &str) -> &str {
    let is_edge = |c: char| Address::is_filler(c) || SEPARATORS.contains(&c) || "\"'`<".contains(c);
    let text = text.strip_suffix("**").unwrap_or(text).trim_end_matches(is_edge);
    let is_joint = |word: &str| DASHES.contains(&word) || ARROWS.contains(&word) || word == "nimiq";
    match text.rsplit_once(' ') {
        Some((kept, last)) if is_joint(last) => kept.trim_end_matches(is_edge),
        Some((kept, "to" | "an" | "à" | "a")) if words::unit_in(kept).is_some() => kept,
        None if is_joint(text) || ["*", "•"].contains(&text) => "",
        _ => text,
    }
}

/// What follows an arrow, or a dash with a space after it. A dash without one is a minus.
fn without_joint(text: &str) -> &str {
    let dashed = DASHES.iter().find_map(|dash| text.strip_prefix(dash).filter(|rest| rest.starts_with(' ')));
    trim(dashed.or_else(|| ARROWS.iter().find_map(|arrow| text.strip_prefix(arrow))).unwrap_or(text))
}

/// `Ada 5` or `Ada - 5 NIM`, where just one start of the line is a contact's name.
pub fn cut_after_name<'a>(line: &'a str, purpose: Purpose) -> Option<[&'a str; 4]> {
    let Purpose::Payments(book) = purpose else { return None };
    let mut cuts = line.match_indices([' ', ':', '=']).take(16).filter_map(|(at, _)| {
        let (name, rest) = (&line[..at], without_joint(trim(&line[at..])));
        let fits = !name.ends_with(' ') && rest.starts_with(char::is_numeric) && book.stands_for(name);
        fits.then(|| (name, take_amount(rest)))
    });
    let (name, (amount, rest)) = cuts.next()?;
    cuts.next().is_none().then_some(["", name, amount, rest])
}

/// Cuts after the words that belong to an amount: its figures and any unit.
fn take_amount(text: &str) -> (&str, &str) {
    let belongs = |word: &str| {
        let word = trim(word).trim_end_matches([',', ';']);
        // A sign may be a currency's, but a tick or a smiley is none.
        word.chars().count() <= 1
            && !word.starts_with(|c| matches!(c, '\u{2600}'..='\u{2bff}' | '\u{1f300}'..))
            || word.starts_with(|c: char| c.is_numeric())
            || words::unit(word).is_some()
            || words::is_foreign_unit(word)
    };
    let mut end = 0;
    for (index, word) in text.split_inclusive([' ', '\t']).enumerate() {
        // `5 NIM - thanks`, but not `5 - 10`.
        let rest = &text[end..];
        if index > 0 && DASHES.contains(&trim(word)) && without_joint(rest).starts_with(char::is_alphabetic) {
            return (trim(&text[..end]), without_joint(rest));
        }
        if index > 0 && !belongs(word) || index == 0 && is_address_like(text) {
            break;
        }
        end += word.len();
        if word.ends_with('\t') || word.ends_with(", ") || word.ends_with("; ") {
            break;
        }
    }
    (trim(&text[..end]).trim_end_matches([',', ';']), &text[end..])
}

/// A header, a total or a damaged payment is cut in two; a title stays whole.
fn cut_without_address(line: &str) -> [&str; 4] {
    if let Some(headings) = cut_header(line) {
        return headings;
    }
    if let Some((left, right)) = line.split_once(['=', '\t', ';']) {
        return ["", left, right, ""];
    }
    match line.rsplit_once(' ') {
        Some((left, right))
            if (is_code_like(left) || words::is_error_value(left))
                && right.starts_with(|c: char| c.is_ascii_digit()) =>
        {
            ["", left, right, ""]
        }
        _ => ["", line, "", ""],
    }
}

/// Cuts around the word for the address, and again before a word for a message or a label.
fn cut_header(line: &str) -> Option<[&str; 4]> {
    let is_gap = |c: char| c == ' ' || SEPARATORS.contains(&c);
    let find = |from: usize, meanings: &[Meaning]| {
        let mut end = from;
        line[from..].split_inclusive(is_gap).take(12).find_map(|word| {
            end += word.len();
            Meanings::of(word).any(meanings).then_some(end - word.len()..end)
        })
    };
    let has_figure = line.split(is_gap).any(|word| word.starts_with(|c: char| c.is_ascii_digit()));
    let address = find(0, &[Meaning::Address]).filter(|_| !has_figure)?;
    let text =
        find(address.end, &[Meaning::Message, Meaning::Name, Meaning::Note]).map_or(line.len(), |w| w.start);
    let parts = [&line[..address.start], &line[address.clone()], &line[address.end..text], &line[text..]];
    Some(parts.map(|part| part.trim_matches(is_gap)))
}
