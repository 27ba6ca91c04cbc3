//! OpenDocument spreadsheets, read from their XML.
//!
//! calamine does not serve here: it gives euros and percentages as bare numbers, says nothing of hidden
//! rows, and spells out repeated cells, so that a file of a few hundred bytes can fill the memory.

mod styles;

use std::io::BufRead;

use calamine::Dimensions;
use quick_xml::{
    Reader,
    escape::resolve_predefined_entity,
    events::{BytesStart, Event},
};

use styles::Styles;

use super::{
    Picker,
    cell::{self, Look, Shown},
    damaged, encrypted,
    package::{self, attribute},
};
use crate::{
    MAX_BYTES, Problem,
    grid::{Grid, Kind, trim},
    looks::Oddity,
    words,
};

pub fn read(bytes: &[u8], picker: &mut Picker) -> Result<(), Problem> {
    if is_encrypted(bytes) {
        return Err(encrypted());
    }
    let mut package = package::open(bytes)?;
    let mut styles = Styles::of(&mut package)?;
    let mut reader = package::xml(&mut package, "/content.xml")?;
    let mut buffer = Vec::new();
    // Repeats are counted over the whole file, as if they were written out.
    let mut budget = MAX_BYTES;
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => match start.local_name().as_ref() {
                "table" => {
                    let name = attribute(&start, "name").unwrap_or_default();
                    let hidden = attribute(&start, "style-name").is_some_and(|s| styles.hides_sheet(&s));
                    let mut grid = Grid::default();
                    if picker.wants(&name) {
                        grid = read_table(&mut reader, &styles, &mut budget)?;
                    }
                    picker.offer(&name, !hidden, grid)?;
                }
                _ => styles.note(&start),
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

fn is_encrypted(bytes: &[u8]) -> bool {
    let Ok(mut package) = package::open(bytes) else { return false };
    package::mentions(&mut package, "/manifest.xml", "encryption-data ")
        || package::mentions(&mut package, "/manifest.xml", "encryption-data>")
}

fn count(element: &BytesStart, name: &str) -> u32 {
    attribute(element, name).and_then(|value| value.parse().ok()).unwrap_or(1).max(1)
}

fn is_hidden(element: &BytesStart) -> bool {
    attribute(element, "visibility").is_some_and(|value| value != "visible")
}

fn read_table(
    reader: &mut Reader<impl BufRead>,
    styles: &Styles,
    budget: &mut usize,
) -> Result<Grid, Problem> {
    let (mut grid, mut merges, mut buffer) = (Grid::default(), Vec::new(), Vec::new());
    let mut cells = Vec::<(u32, u32, Kind, String, Vec<Oddity>)>::new();
    // Where each run of columns ends, and the style of its cells that name none.
    let mut columns = Vec::<(u32, Option<String>)>::new();
    let (mut line, mut lines, mut column) = (1u32, 1, 0u32);
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => match start.local_name().as_ref() {
                "table-column" => {
                    let first = columns.last().map_or(0, |last| last.0);
                    let end = first.saturating_add(count(&start, "number-columns-repeated"));
                    grid.looks.hide_columns(is_hidden(&start).then_some((first, end - 1)));
                    columns.push((end, attribute(&start, "default-cell-style-name")));
                }
                "table-row" => {
                    (lines, column) = (count(&start, "number-rows-repeated"), 0);
                    if is_hidden(&start) {
                        grid.looks.hidden_lines.push((line, line.saturating_add(lines - 1)));
                    }
                }
                name @ ("table-cell" | "covered-table-cell") => {
                    let Text { paragraphs, has_struck_part, has_comment } = read_text(reader, styles)?;
                    let (kind, text, shown) = value(&start, paragraphs);
                    let repeats = count(&start, "number-columns-repeated");
                    if name == "table-cell" && !trim(&text).is_empty() {
                        let last = (line - 1).saturating_add(count(&start, "number-rows-spanned") - 1);
                        if last >= line {
                            merges.push(Dimensions { start: (line - 1, column), end: (last, column) });
                        }
                        let of_column =
                            || columns.get(columns.partition_point(|run| run.0 <= column))?.1.clone();
                        let style = attribute(&start, "style-name").or_else(of_column).unwrap_or_default();
                        let struck = has_struck_part || styles.strikes(&style);
                        let look = Look {
                            shown,
                            scaled: styles.scales(&style),
                            struck,
                            colour: styles.colour(&style),
                        };
                        let is_stale = styles.is_manual && attribute(&start, "formula").is_some();
                        let oddities = look
                            .oddities(line, kind == Kind::Number)
                            .chain(is_stale.then_some(Oddity::Stale))
                            .chain(has_comment.then_some(Oddity::Comment));
                        cells.push((column, column.saturating_add(repeats), kind, text, oddities.collect()));
                    }
                    column = column.saturating_add(repeats);
                }
                _ => {}
            },
            Event::End(end) if end.local_name().as_ref() == "table-row" => {
                let next = line.saturating_add(lines);
                for line in (line..next).take_while(|_| !cells.is_empty()) {
                    for (first, end, kind, text, oddities) in &cells {
                        for column in *first..*end {
                            let size = text.len() + 8 + 64 * oddities.len();
                            *budget = budget.checked_sub(size).ok_or_else(Problem::too_large)?;
                            grid.push(line, column as usize, *kind, text)?;
                            grid.looks
                                .oddities
                                .extend(oddities.iter().map(|odd| (line, column as u16, odd.clone())));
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
fn value(cell: &BytesStart, paragraphs: String) -> (Kind, String, Shown) {
    let shown = trim(&paragraphs).to_owned();
    let kind = attribute(cell, "value-type").unwrap_or_default();
    let number = || attribute(cell, "value").and_then(|value| value.trim().parse::<f64>().ok());
    let (kind, text) = match kind.as_str() {
        _ if words::is_error_value(&shown) => (Kind::Text, shown),
        // LibreOffice stores some truth values as the number 1 that is shown as a word.
        "float" if !shown.is_empty() && shown.chars().all(char::is_alphabetic) => (Kind::Text, shown),
        "float" | "percentage" | "currency" if let Some(number) = number() => {
            let literal =
                shown.trim_matches(|c: char| c.is_ascii_digit() || c.is_whitespace() || ".,'-".contains(c));
            let format = match (kind.as_str(), Shown::of_literal(literal)) {
                ("percentage", _) => Shown::Percent,
                ("currency", Shown::Plain | Shown::Beside(_)) => {
                    Shown::of_currency(&attribute(cell, "currency").unwrap_or_default())
                }
                (_, format) => format,
            };
            return (Kind::Number, format.text(number), format);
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
    };
    (kind, text, Shown::Plain)
}

struct Text {
    /// Each after a line break. Comments and drawings in the cell are not its text.
    paragraphs: String,
    has_struck_part: bool,
    has_comment: bool,
}

fn read_text(reader: &mut Reader<impl BufRead>, styles: &Styles) -> Result<Text, Problem> {
    let (mut text, mut buffer) = (String::new(), Vec::new());
    let (mut depth, mut in_paragraph, mut struck, mut has_comment) = (0u32, false, false, false);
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
                    "span" if in_paragraph => {
                        struck |= attribute(&start, "style-name").is_some_and(|style| styles.strikes(&style));
                    }
                    "annotation" => has_comment = true,
                    "tab" if in_paragraph => text.push('\t'),
                    "line-break" if in_paragraph => text.push('\n'),
                    _ => {}
                }
                depth += 1;
            }
            Event::End(_) if depth == 0 => {
                return Ok(Text { paragraphs: text, has_struck_part: struck, has_comment });
            }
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
