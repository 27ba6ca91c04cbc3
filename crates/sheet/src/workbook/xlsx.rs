//! Excel's xlsx. calamine gives the values; what it leaves out is read from the sheet's XML.

use std::{
    collections::{HashMap, HashSet},
    io::Cursor,
};

use calamine::{Color, DataRef, Dimensions, Reader, SheetType, SheetVisible, Style, Xlsx};
use quick_xml::events::{BytesStart, Event};

use super::{
    Picker,
    cell::{self, Look, Shown},
    damaged,
    package::{self, Package, attribute},
};
use crate::{
    Problem,
    grid::{Grid, column_of},
    looks::{self, Looks, Oddity},
};

pub fn read(bytes: &[u8], picker: &mut Picker) -> Result<(), Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut package = package::open(bytes)?;
    let paths = sheet_paths(&mut package)?;
    // Sheets that share a part would multiply the size limit.
    if paths.values().collect::<HashSet<_>>().len() < paths.len() {
        return Err(damaged("two sheets have the same contents"));
    }
    let book = Book::of(&mut package)?;
    let mut seen = HashSet::new();
    for tab in workbook.sheets_metadata().to_vec() {
        if tab.typ != SheetType::WorkSheet || !seen.insert(tab.name.clone()) {
            continue;
        }
        let mut grid = Grid::default();
        if picker.wants(&tab.name) {
            let path = paths.get(&tab.name).ok_or_else(|| damaged("a sheet is missing"))?;
            grid = read_sheet(&mut workbook, &tab.name, scan(&mut package, path, &book)?, &book)?;
            let oddities = &mut grid.looks.oddities;
            oddities.extend(comments(&mut package, path).into_iter().map(|line| (line, 0, Oddity::Comment)));
            oddities.sort_by_key(|odd| odd.0);
        }
        picker.offer(&tab.name, tab.visible == SheetVisible::Visible, grid)?;
    }
    Ok(())
}

fn read_sheet(
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    name: &str,
    extras: Extras,
    book: &Book,
) -> Result<Grid, Problem> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let styles: Vec<_> = reader.styles().iter().map(look).collect();
    let plain = Look::default();
    let mut grid = Grid::default();
    grid.looks = extras.looks;
    let mut ordinal = 0;
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let (place, value) = (found.get_position(), found.get_value());
        let is_in = |cells: &[u32]| cells.binary_search(&ordinal).is_ok();
        // Left empty, such a cell would take the default amount.
        let lacks_result = *value == DataRef::Empty && is_in(&extras.uncalculated);
        let value = if lacks_result { &DataRef::SharedString("=…") } else { value };
        cell::push(&mut grid, place, value, styles.get(style).unwrap_or(&plain))?;
        let oddity = if is_in(&extras.struck) {
            Some(Oddity::Struck)
        } else if !is_in(&extras.formulas) {
            None
        } else if book.awaits_calculation && matches!(value, DataRef::Int(0) | DataRef::Float(0.0)) {
            Some(Oddity::Placeholder)
        } else {
            book.is_manual.then_some(Oddity::Stale)
        };
        grid.looks.oddities.extend(oddity.map(|odd| (place.0.saturating_add(1), place.1 as u16, odd)));
        ordinal += 1;
    }
    cell::fill_merged(grid, &extras.merges)
}

fn look(style: &Style) -> Look {
    let look = style.number_format.as_ref().map_or(Look::default(), |format| {
        match (Look::of_code(&format.format_code), format.format_id) {
            (Look { shown: Shown::Plain, scaled: false, .. }, Some(id)) => Look::built_in(id),
            (look, _) => look,
        }
    });
    let rgb = |Color { red, green, blue, .. }| u32::from_be_bytes([0, red, green, blue]);
    let (font, fill) = (style.font.as_ref(), style.fill.as_ref().filter(|fill| fill.is_visible()));
    let colour = looks::colour(
        fill.map(|fill| fill.get_color().map_or(0, rgb)),
        font.and_then(|font| font.color).map(rgb),
    );
    Look { struck: font.is_some_and(|font| font.has_strikethrough()), colour, ..look }
}

/// What holds for all sheets.
#[derive(Default)]
struct Book {
    is_manual: bool,
    /// The program that wrote it asks the spreadsheet to work out the formulas.
    awaits_calculation: bool,
    /// The shared strings of which a part is struck through, in order.
    struck_strings: Vec<u32>,
}

impl Book {
    fn of(package: &mut Package) -> Result<Book, Problem> {
        let mut book = Book::default();
        package::visit(package::xml(package, "/workbook.xml")?, |element| {
            if element.local_name().as_ref() == "calcPr" {
                book.is_manual = attribute(element, "calcMode").is_some_and(|mode| mode == "manual");
                book.awaits_calculation = is_set(element, "fullCalcOnLoad");
            }
        })?;
        if package::mentions(package, "/sharedStrings.xml", "strike") {
            let mut strings = 0u32;
            package::visit(package::xml(package, "/sharedStrings.xml")?, |element| {
                strings += u32::from(element.local_name().as_ref() == "si");
                book.struck_strings.extend(strings.checked_sub(1).filter(|_| strikes(element)));
            })?;
        }
        Ok(book)
    }
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}

fn strikes(element: &BytesStart) -> bool {
    element.local_name().as_ref() == "strike"
        && (attribute(element, "val").is_none() || is_set(element, "val"))
}

/// A row or column without height or width is as good as hidden.
fn is_hidden(element: &BytesStart, size: &str) -> bool {
    is_set(element, "hidden")
        || attribute(element, size).and_then(|size| size.parse::<f32>().ok()).is_some_and(|size| size < 0.5)
}

/// The end of each sheet's path in the package, by its name.
fn sheet_paths(package: &mut Package) -> Result<HashMap<String, String>, Problem> {
    let mut pairs = |part: &str, element: &str, key: &str, value: &str| {
        let mut found = HashMap::new();
        package::visit(package::xml(package, part)?, |start| {
            if start.local_name().as_ref() == element {
                found.extend(attribute(start, key).zip(attribute(start, value)));
            }
        })?;
        Ok::<_, Problem>(found)
    };
    let targets = pairs("/workbook.xml.rels", "Relationship", "Id", "Target")?;
    let ids = pairs("/workbook.xml", "sheet", "name", "id")?;
    let path = |id: &String| Some(format!("/{}", targets.get(id)?.trim_start_matches(['.', '/'])));
    Ok(ids.into_iter().filter_map(|(name, id)| Some((name, path(&id)?))).collect())
}

#[derive(Default)]
struct Extras {
    looks: Looks,
    merges: Vec<Dimensions>,
    /// Which cells, counted through the sheet, have a formula and no result.
    uncalculated: Vec<u32>,
    formulas: Vec<u32>,
    /// Those with text of which a part is struck through.
    struck: Vec<u32>,
}

fn scan(package: &mut Package, path: &str, book: &Book) -> Result<Extras, Problem> {
    let mut reader = package::xml(package, path)?;
    let (mut buffer, mut extras) = (Vec::new(), Extras::default());
    let (mut line, mut cells) = (0u32, 0);
    let (mut is_text, mut pending, mut in_value) = (false, false, false);
    let mut may_be_struck = false;
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => match start.local_name().as_ref() {
                "c" => {
                    is_text = start.attributes_raw().contains("\"str\"");
                    may_be_struck = !book.struck_strings.is_empty()
                        && attribute(&start, "t").is_some_and(|kind| kind == "s");
                }
                "f" => {
                    pending = true;
                    extras.formulas.push(cells);
                }
                "strike" if strikes(&start) => extras.struck.push(cells),
                "col" if is_hidden(&start, "width") => {
                    let bound = |name| attribute(&start, name)?.parse::<u32>().ok()?.checked_sub(1);
                    extras.looks.hide_columns(bound("min").zip(bound("max")));
                }
                "v" => (in_value, pending) = (true, pending && !is_text),
                "row" => {
                    line =
                        attribute(&start, "r").and_then(|r| r.parse().ok()).unwrap_or(line.saturating_add(1));
                    if is_hidden(&start, "ht") {
                        extras.looks.hidden_lines.push((line, line));
                    }
                }
                "mergeCell" => extras.merges.extend(attribute(&start, "ref").and_then(|range| {
                    let (start, end) = range.split_once(':')?;
                    Some(Dimensions { start: place(start)?, end: place(end)? })
                })),
                _ => {}
            },
            Event::Text(text) if in_value => {
                pending = false;
                let is_struck = |string: u32| book.struck_strings.binary_search(&string).is_ok();
                if may_be_struck && text.xml10_content().trim().parse().is_ok_and(is_struck) {
                    extras.struck.push(cells);
                }
            }
            Event::End(end) if end.local_name().as_ref() == "c" => {
                extras.uncalculated.extend(pending.then_some(cells));
                (cells, pending, in_value) = (cells + 1, false, false);
            }
            Event::Eof => return Ok(extras),
            _ => {}
        }
        buffer.clear();
    }
}

/// The lines on which a cell has a comment, as far as they can be read.
fn comments(package: &mut Package, sheet: &str) -> Vec<u32> {
    let mut values = |part: &str, element: &str, name: &str| {
        let mut found = Vec::new();
        let _ = package::xml(package, part).and_then(|reader| {
            package::visit(reader, |start| {
                found.extend(attribute(start, name).filter(|_| start.local_name().as_ref() == element));
            })
        });
        found
    };
    let file = |path: &str| format!("/{}", path.rsplit('/').next().unwrap_or(path));
    let targets = values(&format!("{}.rels", file(sheet)), "Relationship", "Target");
    let part = targets.iter().map(|target| file(target)).find(|name| name.starts_with("/comment"));
    let places = part.map(|part| values(&part, "comment", "ref")).unwrap_or_default();
    places.iter().filter_map(|name| place(name)?.0.checked_add(1)).collect()
}

/// `B3` as row and column, counted from 0.
fn place(name: &str) -> Option<(u32, u32)> {
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column_of(letters)?.into()))
}
