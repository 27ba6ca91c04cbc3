//! OpenDocument spreadsheets, read from their XML.
//!
//! calamine does not serve here: it gives euros and percentages as bare numbers, says nothing of hidden
//! rows, and spells out repeated cells, so that a file of a few hundred bytes can fill the memory.

use std::{collections::HashSet, io::BufRead};

use calamine::Dimensions;
use quick_xml::{
    Reader,
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};

use super::{
    Picker,
    cell::{self, Shown},
    damaged, encrypted,
    package::{self, attribute},
};
use crate::{
    MAX_BYTES, Problem,
    grid::{Grid, Kind, trim},
    words,
};

pub fn read(bytes: &[u8], picker: &mut Picker) -> Result<(), Problem> {
    if is_encrypted(bytes) {
        return Err(encrypted());
    }
    let mut package = package::open(bytes)?;
    let mut reader = package::xml(&mut package, "/content.xml")?;
    let (mut buffer, mut style, mut hidden_styles) = (Vec::new(), None, HashSet::new());
    // Repeats are counted over the whole file, as if they were written out.
    let mut budget = MAX_BYTES;
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => match start.local_name().as_ref() {
                "style" => style = attribute(&start, "name"),
                "table-properties" if attribute(&start, "display").is_some_and(|shown| shown == "false") => {
                    hidden_styles.extend(style.take());
                }
                "table" => {
                    let name = attribute(&start, "name").unwrap_or_default();
                    let hidden = attribute(&start, "style-name").is_some_and(|s| hidden_styles.contains(&s));
                    let mut grid = Grid::default();
                    if picker.wants(&name) {
                        grid = read_table(&mut reader, &mut budget)?;
                    }
                    picker.offer(&name, !hidden, grid)?;
                }
                _ => {}
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

fn is_encrypted(bytes: &[u8]) -> bool {
    let Ok(mut package) = package::open(bytes) else { return false };
    let Ok(mut reader) = package::xml(&mut package, "/manifest.xml") else { return false };
    let mut buffer = Vec::new();
    loop {
        match reader.read_event_into(&mut buffer) {
            Ok(Event::Start(start)) if start.local_name().as_ref() == "encryption-data" => return true,
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => buffer.clear(),
        }
    }
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|value| value.parse().ok()).unwrap_or(1).max(1)
}

fn read_table(reader: &mut Reader<impl BufRead>, budget: &mut usize) -> Result<Grid, Problem> {
    let (mut grid, mut merges, mut buffer) = (Grid::default(), Vec::new(), Vec::new());
    let mut cells = Vec::<(u32, u32, Kind, String)>::new();
    let (mut line, mut lines, mut column) = (1u32, 1, 0u32);
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => match start.local_name().as_ref() {
                "table-row" => {
                    (lines, column) = (count(&start, "number-rows-repeated"), 0);
                    if attribute(&start, "visibility").is_some_and(|value| value != "visible") {
                        grid.hidden.push((line, line.saturating_add(lines - 1)));
                    }
                }
                name @ ("table-cell" | "covered-table-cell") => {
                    let (kind, text) = value(&start, read_text(reader)?);
                    let repeats = count(&start, "number-columns-repeated");
                    if name == "table-cell" && !trim(&text).is_empty() {
                        let last = (line - 1).saturating_add(count(&start, "number-rows-spanned") - 1);
                        if last >= line {
                            merges.push(Dimensions { start: (line - 1, column), end: (last, column) });
                        }
                        cells.push((column, column.saturating_add(repeats), kind, text));
                    }
                    column = column.saturating_add(repeats);
                }
                _ => {}
            },
            Event::End(end) if end.local_name().as_ref() == "table-row" => {
                let next = line.saturating_add(lines);
                for line in (line..next).take_while(|_| !cells.is_empty()) {
                    for (first, end, kind, text) in &cells {
                        for column in *first..*end {
                            *budget = budget.checked_sub(text.len() + 8).ok_or_else(Problem::too_large)?;
                            grid.push(line, column as usize, *kind, text)?;
                        }
                    }
                }
                cells.clear();
                line = next;
            }
            Event::End(end) if end.local_name().as_ref() == "table" => {
                return cell::fill_merged(grid, &merges);
            }
            Event::Eof => return Err(damaged("it ends in the middle of a sheet")),
            _ => {}
        }
        buffer.clear();
    }
}

/// A cell's value, given the text that it shows.
fn value(cell: &BytesStart, paragraphs: String) -> (Kind, String) {
    let shown = trim(&paragraphs).to_owned();
    let kind = attribute(cell, "value-type").unwrap_or_default();
    let number = || attribute(cell, "value").and_then(|value| value.trim().parse::<f64>().ok());
    match kind.as_str() {
        _ if words::is_error_value(&shown) => (Kind::Text, shown),
        // LibreOffice stores some truth values as the number 1 that is shown as a word.
        "float" if !shown.is_empty() && shown.chars().all(char::is_alphabetic) => (Kind::Text, shown),
        "float" | "percentage" | "currency" if let Some(number) = number() => {
            let literal =
                shown.trim_matches(|c: char| c.is_ascii_digit() || c.is_whitespace() || ".,'-".contains(c));
            let format = match (kind.as_str(), Shown::of_literal(literal)) {
                ("percentage", _) => Shown::Percent,
                ("currency", Shown::Plain) => {
                    Shown::of_currency(&attribute(cell, "currency").unwrap_or_default())
                }
                (_, format) => format,
            };
            (Kind::Number, format.text(number))
        }
        "date" => (Kind::Date, attribute(cell, "date-value").unwrap_or(shown)),
        "time" => (
            Kind::Date,
            if shown.is_empty() { attribute(cell, "time-value").unwrap_or(shown) } else { shown },
        ),
        "boolean" => (Kind::Text, attribute(cell, "boolean-value").unwrap_or(shown).to_uppercase()),
        "" if paragraphs.is_empty() && attribute(cell, "formula").is_some() => (Kind::Text, "=…".into()),
        _ if shown.is_empty() => (Kind::Text, attribute(cell, "string-value").unwrap_or(shown)),
        _ => (Kind::Text, shown),
    }
}

/// The paragraphs of a cell, each after a line break. Comments and drawings in the cell are not its text.
fn read_text(reader: &mut Reader<impl BufRead>) -> Result<String, Problem> {
    let (mut text, mut buffer) = (String::new(), Vec::new());
    let (mut depth, mut in_paragraph) = (0u32, false);
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => {
                match start.local_name().as_ref() {
                    "p" if depth == 0 => {
                        in_paragraph = true;
                        text.push('\n');
                    }
                    "s" if in_paragraph => {
                        text.extend(std::iter::repeat_n(' ', count(&start, "c").min(16) as usize))
                    }
                    "tab" if in_paragraph => text.push('\t'),
                    "line-break" if in_paragraph => text.push('\n'),
                    _ => {}
                }
                depth += 1;
            }
            Event::End(_) if depth == 0 => return Ok(text),
            Event::End(_) => {
                depth -= 1;
                in_paragraph &= depth > 0;
            }
            Event::Text(part) if in_paragraph => text.push_str(&part.xml10_content()),
            Event::CData(part) if in_paragraph => text.push_str(&part.xml10_content()),
            Event::GeneralRef(entity) if in_paragraph => match entity.resolve_char_ref().map_err(damaged)? {
                Some(c) => text.push(c),
                None => text.push_str(resolve_predefined_entity(&entity).unwrap_or_default()),
            },
            Event::Eof => return Err(damaged("it ends in the middle of a cell")),
            _ => {}
        }
        buffer.clear();
    }
}
