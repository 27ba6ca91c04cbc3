//! Text files and pasted cells.

mod decode;
mod delimited;
mod json;
mod loose;
mod separator;

use crate::{
    Entry, FileFormat, Options, Problem, ProblemCode, Purpose, Separator, Sheet,
    grid::{Cell, Grid, Kind},
    recipient::{find_address, is_address_shaped},
};

/// How many lines with an address decide the separator.
const SAMPLE_LINES: usize = 500;

/// These end lines only in a text that has no other line ends; elsewhere they are part of a cell.
const RARE_LINE_ENDS: [char; 4] = ['\u{b}', '\u{85}', '\u{2028}', '\u{2029}'];

pub fn load(
    bytes: &[u8],
    options: &Options,
    purpose: Purpose,
    sheet: &mut Sheet<Entry>,
) -> Result<Grid, Problem> {
    let mut decoded = decode::decode(bytes, options.encoding.as_deref())?;
    sheet.reading.encoding = Some(decoded.encoding.to_owned());
    if let Some(json) = json::find(&decoded.text) {
        sheet.reading.format = FileFormat::Json;
        let mut grid = json::load(json, options, purpose, sheet)?;
        grid.titles
            .extend(lines(decoded.text.trim_start()).take(64).filter(|line| is_remark(line)).map(Into::into));
        grid.guessed_encoding = decoded.guessed;
        return Ok(grid);
    }
    if !decoded.text.trim_end().contains(['\n', '\r']) && decoded.text.contains(RARE_LINE_ENDS) {
        decoded.text = decoded.text.replace(RARE_LINE_ENDS, "\n").into();
    }
    refuse_other_formats(&decoded.text)?;
    let unquoted = unquote_lines(&decoded.text);
    let mut grid = split(unquoted.as_deref().unwrap_or(&decoded.text), options.separator, purpose)?;
    grid.guessed_encoding = decoded.guessed;
    sheet.reading.separator = grid.separator;
    Ok(grid)
}

/// Cuts text into cells, at the separator that is chosen, declared by a `sep=` line, or found.
pub fn split(text: &str, chosen: Option<Separator>, purpose: Purpose) -> Result<Grid, Problem> {
    let first = lines(text).next().unwrap_or("");
    let declared = declared_separator(first);
    // The line end stays, so that lines keep their numbers.
    let text = if declared.is_some() { &text[first.len()..] } else { text };
    let separator = chosen.or(declared).unwrap_or_else(|| separator::find(text, purpose));
    let mut grid = match separator.byte() {
        Some(byte) => delimited::split(text, byte)?,
        None => loose::split(text, purpose)?,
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

fn is_remark(line: &str) -> bool {
    let line = line.trim_start();
    let first = line.split([' ', '\t', ',', ';', '=']).next().unwrap_or(line);
    (line.starts_with('#') || line.starts_with("//")) && !crate::words::is_error_value(first)
}

fn refuse_other_formats(text: &str) -> Result<(), Problem> {
    let start: String = text.trim_start().chars().take(16).flat_map(char::to_lowercase).collect();
    let packed: String = start.split_whitespace().collect();
    let begins = |marks: &[&str]| marks.iter().any(|mark| packed.starts_with(mark));
    let what = if begins(&["<?xml", "<!doctype", "<html", "<table", "<meta"]) {
        Foreign::Markup
    } else if begins(&["{\\rtf"]) {
        Foreign::RichText
    } else {
        return Ok(());
    };
    Err(not_a_list(what))
}

/// What a file is that is no list.
#[derive(Clone, Copy)]
pub enum Foreign {
    Binary,
    Picture,
    Pdf,
    Compressed,
    Archive,
    Markup,
    RichText,
    Xlsb,
    Numbers,
    Office,
}

pub fn not_a_list(file: Foreign) -> Problem {
    let (case, what) = match file {
        Foreign::Binary => ("binary", "binary data"),
        Foreign::Picture => ("picture", "a picture"),
        Foreign::Pdf => ("pdf", "a PDF"),
        Foreign::Compressed => ("archive", "a compressed archive"),
        Foreign::Archive => ("archive", "a zip archive or a document"),
        Foreign::Markup => ("markup", "a web page or XML"),
        Foreign::RichText => ("document", "formatted text (RTF)"),
        Foreign::Xlsb => ("xlsb", "a binary Excel workbook (xlsb)"),
        Foreign::Numbers => ("numbers", "in the own format of Numbers"),
        Foreign::Office => ("document", "another kind of Office document"),
    };
    let message =
        format!("This file is {what}, not a payment list. Save the list as CSV, xlsx, xls, ods or JSON.");
    Problem::error(ProblemCode::NotAList, message).case(case)
}
