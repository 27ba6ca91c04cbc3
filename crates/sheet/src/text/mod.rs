//! Text files and pasted cells.

mod decode;
mod delimited;
mod loose;

use crate::{
    Options, Problem, ProblemCode, Reading, Separator,
    grid::{Cell, Grid, Kind},
    recipient::{find_address, is_address_shaped},
};

/// How many lines with an address decide the separator.
const SAMPLE_LINES: usize = 500;

/// These end lines only in a text that has no other line ends; elsewhere they are part of a cell.
const RARE_LINE_ENDS: [char; 4] = ['\u{b}', '\u{85}', '\u{2028}', '\u{2029}'];

pub fn load(bytes: &[u8], options: &Options, reading: &mut Reading) -> Result<Grid, Problem> {
    let mut decoded = decode::decode(bytes, options.encoding.as_deref())?;
    if !decoded.text.trim_end().contains(['\n', '\r']) && decoded.text.contains(RARE_LINE_ENDS) {
        decoded.text = decoded.text.replace(RARE_LINE_ENDS, "\n").into();
    }
    reading.encoding = Some(decoded.encoding.to_owned());
    refuse_other_formats(&decoded.text)?;
    let unquoted = unquote_lines(&decoded.text);
    let mut grid = split(unquoted.as_deref().unwrap_or(&decoded.text), options.separator)?;
    grid.guessed_encoding = decoded.guessed;
    reading.separator = grid.separator;
    Ok(grid)
}

/// Cuts text into cells, at the separator that is chosen, declared by a `sep=` line, or found.
pub fn split(text: &str, chosen: Option<Separator>) -> Result<Grid, Problem> {
    let first = lines(text).next().unwrap_or("");
    let declared = declared_separator(first);
    // The line end stays, so that lines keep their numbers.
    let text = if declared.is_some() { &text[first.len()..] } else { text };
    let separator = chosen.or(declared).unwrap_or_else(|| find_separator(text));
    let mut grid = match separator.byte() {
        Some(byte) => delimited::split(text, byte)?,
        None => loose::split(text)?,
    };
    grid.separator = Some(separator);
    Ok(grid)
}

/// The text of a sheet whose only column holds whole lines, as when a CSV is opened with the wrong separator.
pub fn as_lines(grid: &Grid) -> Option<String> {
    let is_line = |text: &str| find_address(text).is_some() && !is_address_shaped(text);
    if grid.columns() != 1 || !grid.rows().any(|row| is_line(row.first().text)) {
        return None;
    }
    let (mut lines, mut line) = (String::new(), 1);
    for row in grid.rows() {
        let gap = row.line.checked_sub(line).filter(|_| row.line as usize <= crate::grid::MAX_LINES)?;
        lines.extend(std::iter::repeat_n('\n', gap as usize));
        lines.push_str(&row.first().text.replace(['\n', '\r'], " "));
        line = row.line;
    }
    Some(lines)
}

/// The lines of a file that a spreadsheet saved from one column, each in quotes.
fn unquote_lines(text: &str) -> Option<String> {
    let first = lines(text).take(SAMPLE_LINES).find(|line| find_address(line).is_some())?;
    if !first.starts_with('"') || delimited::split(first, 0).ok()?.rows().next()?.first().kind != Kind::Quoted
    {
        return None;
    }
    let grid = delimited::split(text, 0).ok()?;
    let is_whole = |cell: Cell| cell.kind == Kind::Quoted || find_address(cell.text).is_none();
    grid.rows().all(|row| is_whole(row.first())).then(|| as_lines(&grid))?
}

/// The lines of a text with any mix of line ends.
fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split('\n').flat_map(|line| line.strip_suffix('\r').unwrap_or(line).split('\r'))
}

fn declared_separator(line: &str) -> Option<Separator> {
    let (key, rest) = line.trim_start_matches(['"', ' ']).split_at_checked(4)?;
    rest.get(..1).filter(|_| key.eq_ignore_ascii_case("sep="))?.parse().ok()
}

/// The separator is what stands beside the addresses. Counting characters would be misled by decimal
/// commas and by messages.
fn find_separator(text: &str) -> Separator {
    let is_sample =
        |line: &&str| line.len() < 1 << 16 && (line.contains("NQ") || find_address(line).is_some());
    let sample: Vec<_> =
        lines(text).take(crate::grid::MAX_LINES).filter(is_sample).take(SAMPLE_LINES).collect();
    // On a tie the last wins: a list of addresses alone counts as comma-separated.
    let candidates = [Separator::Pipe, Separator::Tab, Separator::Semicolon, Separator::Comma];
    let scores = candidates.map(|separator| {
        let (mut found, mut beside, mut widest) = (0, 0, 0);
        for line in &sample {
            let Some(grid) = separator.byte().and_then(|byte| delimited::split(line, byte).ok()) else {
                continue;
            };
            for row in grid.rows().filter(|row| row.cells().any(|cell| is_address_shaped(cell.text))) {
                found += 1;
                beside += usize::from(row.cells().len() > 1);
                widest = widest.max(row.cells().len());
            }
        }
        let in_first_line = separator
            .byte()
            .is_some_and(|byte| lines(text).next().is_some_and(|line| line.as_bytes().contains(&byte)));
        ((found, beside, in_first_line), widest, separator)
    });
    let Some(((found, ..), widest, best)) = scores.into_iter().max_by_key(|&(score, ..)| score) else {
        return Separator::Comma;
    };
    let loosely = sample.iter().filter(|line| !is_remark(line) && find_address(line).is_some()).count();
    // Tabs that only line the amounts up do not count columns.
    let tabs = |line: &str| line.matches('\t').count();
    if best == Separator::Tab
        && widest == 2
        && !has_header(text, best)
        && sample.iter().all(|line| tabs(line) > 0)
        && sample.iter().any(|line| tabs(line) != tabs(sample[0]))
        && sample
            .iter()
            .all(|line| !line.ends_with('\t') && find_address(line).is_some_and(|at| at.start == 0))
    {
        return Separator::Space;
    }
    // In a table of more than two columns, a line with another separator is a fault to report.
    if loosely > found && widest <= 2 && !has_header(text, best) { Separator::Space } else { best }
}

fn is_remark(line: &str) -> bool {
    let line = line.trim_start();
    let first = line.split([' ', '\t', ',', ';', '=']).next().unwrap_or(line);
    (line.starts_with('#') || line.starts_with("//")) && !crate::words::is_error_value(first)
}

/// Whether a line that is cut by `separator` stands above the first address that is, too.
fn has_header(text: &str, separator: Separator) -> bool {
    let Some(byte) = separator.byte() else { return false };
    let cut =
        || lines(text).take(SAMPLE_LINES).filter(|line| line.as_bytes().contains(&byte) && !is_remark(line));
    cut().next().is_some_and(|line| find_address(line).is_none())
        && cut().any(|line| line.split(char::from(byte)).any(|cell| is_address_shaped(cell.trim())))
}

fn refuse_other_formats(text: &str) -> Result<(), Problem> {
    let start: String = text.trim_start().chars().take(16).flat_map(char::to_lowercase).collect();
    let packed: String = start.split_whitespace().collect();
    let begins = |marks: &[&str]| marks.iter().any(|mark| packed.starts_with(mark));
    let what = if begins(&["<?xml", "<!doctype", "<html", "<table", "<meta"]) {
        "a web page or XML"
    } else if begins(&["{\\rtf"]) {
        "formatted text (RTF)"
    } else if begins(&["{\"", "[{", "[[", "[\""]) {
        "JSON"
    } else {
        return Ok(());
    };
    Err(not_a_list(what))
}

pub fn not_a_list(what: &str) -> Problem {
    let message = format!("This file is {what}, not a payment list. Save the list as CSV, xlsx, xls or ods.");
    Problem::error(ProblemCode::NotAList, message)
}
