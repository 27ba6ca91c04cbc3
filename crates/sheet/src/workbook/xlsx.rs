//! Excel's xlsx. calamine gives the values; what it leaves out is read from the sheet's XML.

use std::{
    collections::{HashMap, HashSet},
    io::Cursor,
};

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Style, Xlsx};
use quick_xml::events::Event;

use super::{
    Picker,
    cell::{self, Shown},
    damaged,
    package::{self, Package, attribute},
};
use crate::{
    Problem,
    grid::{Grid, column_of},
    recipient::is_address_like,
};

pub fn read(bytes: &[u8], picker: &mut Picker) -> Result<(), Problem> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut package = package::open(bytes)?;
    let paths = sheet_paths(&mut package)?;
    // Sheets that share a part would multiply the size limit.
    if paths.values().collect::<HashSet<_>>().len() < paths.len() {
        return Err(damaged("two sheets have the same contents"));
    }
    let mut seen = HashSet::new();
    for tab in workbook.sheets_metadata().to_vec() {
        if tab.typ != SheetType::WorkSheet || !seen.insert(tab.name.clone()) {
            continue;
        }
        let mut grid = Grid::default();
        if picker.wants(&tab.name) {
            let path = paths.get(&tab.name).ok_or_else(|| damaged("a sheet is missing"))?;
            grid = read_sheet(&mut workbook, &tab.name, scan(&mut package, path)?)?;
        }
        picker.offer(&tab.name, tab.visible == SheetVisible::Visible, grid)?;
    }
    Ok(())
}

fn read_sheet(workbook: &mut Xlsx<Cursor<&[u8]>>, name: &str, extras: Extras) -> Result<Grid, Problem> {
    let mut reader = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let styles: Vec<_> = reader.styles().iter().map(look).collect();
    let plain = (Shown::Plain, false);
    let mut grid = Grid::default();
    let mut ordinal = 0;
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
        let (shown, struck) = styles.get(style).unwrap_or(&plain);
        let place = found.get_position();
        match found.get_value() {
            // Left empty, such a cell would take the default amount.
            DataRef::Empty if extras.uncalculated.binary_search(&ordinal).is_ok() => {
                cell::push(&mut grid, place, &DataRef::SharedString("=…"), shown)?;
            }
            value => cell::push(&mut grid, place, value, shown)?,
        }
        if *struck && calamine::DataType::get_string(found.get_value()).is_some_and(is_address_like) {
            grid.struck.push(place.0.saturating_add(1));
        }
        ordinal += 1;
    }
    grid.hidden = extras.hidden;
    cell::fill_merged(grid, &extras.merges)
}

/// How a style shows a number, and whether it strikes text through.
fn look(style: &Style) -> (Shown, bool) {
    let shown = style.number_format.as_ref().map_or(Shown::Plain, |format| {
        match (Shown::of_code(&format.format_code), format.format_id) {
            (Shown::Plain, Some(id)) => Shown::built_in(id),
            (shown, _) => shown,
        }
    });
    (shown, style.font.as_ref().is_some_and(|font| font.has_strikethrough()))
}

/// The end of each sheet's path in the package, by its name.
fn sheet_paths(package: &mut Package) -> Result<HashMap<String, String>, Problem> {
    let mut pairs = |part: &str, element: &str, key: &str, value: &str| {
        let mut reader = package::xml(package, part)?;
        let (mut buffer, mut found) = (Vec::new(), HashMap::new());
        loop {
            match reader.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(start) if start.local_name().as_ref() == element => {
                    found.extend(attribute(&start, key).zip(attribute(&start, value)));
                }
                Event::Eof => return Ok::<_, Problem>(found),
                _ => {}
            }
            buffer.clear();
        }
    };
    let targets = pairs("/workbook.xml.rels", "Relationship", "Id", "Target")?;
    let ids = pairs("/workbook.xml", "sheet", "name", "id")?;
    let path = |id: &String| Some(format!("/{}", targets.get(id)?.trim_start_matches(['.', '/'])));
    Ok(ids.into_iter().filter_map(|(name, id)| Some((name, path(&id)?))).collect())
}

#[derive(Default)]
struct Extras {
    hidden: Vec<(u32, u32)>,
    merges: Vec<Dimensions>,
    /// Which cells, counted through the sheet, have a formula and no result.
    uncalculated: Vec<u32>,
}

fn scan(package: &mut Package, path: &str) -> Result<Extras, Problem> {
    let mut reader = package::xml(package, path)?;
    let (mut buffer, mut extras) = (Vec::new(), Extras::default());
    let (mut line, mut cells) = (0u32, 0);
    let (mut is_text, mut pending, mut in_value) = (false, false, false);
    loop {
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(start) => match start.local_name().as_ref() {
                "c" => is_text = start.attributes_raw().contains("\"str\""),
                "f" => pending = true,
                "v" => (in_value, pending) = (true, pending && !is_text),
                "row" => {
                    line =
                        attribute(&start, "r").and_then(|r| r.parse().ok()).unwrap_or(line.saturating_add(1));
                    if attribute(&start, "hidden").is_some_and(|value| value == "1" || value == "true") {
                        extras.hidden.push((line, line));
                    }
                }
                "mergeCell" => extras.merges.extend(attribute(&start, "ref").and_then(|range| {
                    let (start, end) = range.split_once(':')?;
                    Some(Dimensions { start: place(start)?, end: place(end)? })
                })),
                _ => {}
            },
            Event::Text(_) if in_value => pending = false,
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

/// `B3` as row and column, counted from 0.
fn place(name: &str) -> Option<(u32, u32)> {
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column_of(letters)?.into()))
}
