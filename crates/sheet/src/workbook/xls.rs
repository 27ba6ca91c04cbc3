//! Excel's old xls. calamine gives the values; styles and hidden rows and columns, which it leaves out,
//! come from a walk over the records of [MS-XLS].

use std::{
    collections::HashMap,
    io::{Cursor, Read},
};

use calamine::{Data, DataRef, Reader, SheetType, SheetVisible, Xls, XlsError, XlsOptions};

use super::{
    Picker,
    cell::{self, Look},
    damaged, encrypted,
};
use crate::{
    MAX_BYTES, Problem,
    grid::Grid,
    looks::{Looks, Oddity},
    text::{Foreign, not_a_list},
};

/// calamine holds every sheet as a full rectangle, at 32 bytes a cell.
const MAX_CELLS: usize = 8_000_000;

const FORMULA: u16 = 0x06;
const EOF: u16 = 0x0a;
const CALC_MODE: u16 = 0x0d;
const FILE_PASS: u16 = 0x2f;
const FONT: u16 = 0x31;
const CONTINUE: u16 = 0x3c;
const COL_INFO: u16 = 0x7d;
const BOUND_SHEET: u16 = 0x85;
const MUL_RK: u16 = 0xbd;
const XF: u16 = 0xe0;
const SST: u16 = 0xfc;
const LABEL_SST: u16 = 0xfd;
const NUMBER: u16 = 0x203;
const LABEL: u16 = 0x204;
const ROW: u16 = 0x208;
const RK: u16 = 0x27e;
const FORMAT: u16 = 0x41e;
const BOF: u16 = 0x809;

pub fn read(bytes: &[u8], picker: &mut Picker) -> Result<(), Problem> {
    let stream = workbook_stream(bytes)?;
    let (styles, starts) = globals(&stream)?;
    if spelled_out_size(&stream, &starts) > MAX_BYTES {
        return Err(Problem::too_large());
    }
    let mut options = XlsOptions::default();
    options.max_cells = MAX_CELLS;
    let mut workbook = Xls::new_with_options(Cursor::new(bytes), options).map_err(|error| match error {
        XlsError::CellLimitExceeded { .. } => Problem::too_large(),
        other => damaged(other),
    })?;
    for (tab, start) in workbook.sheets_metadata().to_vec().into_iter().zip(starts) {
        if tab.typ != SheetType::WorkSheet {
            continue;
        }
        let mut grid = Grid::default();
        if picker.wants(&tab.name) {
            let formats = scan(stream.get(start..).unwrap_or_default(), &styles, &mut grid.looks);
            let plain = &Look::default();
            let range = workbook.worksheet_range(&tab.name).map_err(damaged)?;
            let (top, left) = range.start().unwrap_or_default();
            for (row, column, value) in range.used_cells() {
                let place = (top + row as u32, left + column as u32);
                cell::push(&mut grid, place, &borrow(value), formats.get(&place).unwrap_or(&plain))?;
            }
            grid.looks.oddities.sort_by_key(|odd| odd.0);
            grid = cell::fill_merged(grid, &workbook.merge_cells_by_sheet_name(&tab.name).map_err(damaged)?)?;
        }
        picker.offer(&tab.name, tab.visible == SheetVisible::Visible, grid)?;
    }
    Ok(())
}

fn borrow(value: &Data) -> DataRef<'_> {
    match value {
        Data::Int(number) => DataRef::Int(*number),
        Data::Float(number) => DataRef::Float(*number),
        Data::String(text) | Data::DateTimeIso(text) | Data::DurationIso(text) => DataRef::SharedString(text),
        Data::Bool(value) => DataRef::Bool(*value),
        Data::DateTime(date) => DataRef::DateTime(*date),
        Data::Error(error) => DataRef::Error(error.clone()),
        Data::Empty => DataRef::Empty,
    }
}

fn workbook_stream(bytes: &[u8]) -> Result<Vec<u8>, Problem> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    // An xlsx with a password is wrapped in the same container.
    if file.exists("EncryptedPackage") {
        return Err(encrypted());
    }
    let name = ["Workbook", "Book"].into_iter().find(|name| file.is_stream(name));
    let stream = file.open_stream(name.ok_or_else(|| not_a_list(Foreign::Office))?);
    let mut contents = Vec::new();
    stream.and_then(|stream| stream.take(MAX_BYTES as u64).read_to_end(&mut contents)).map_err(damaged)?;
    Ok(contents)
}

fn word(data: &[u8], at: usize) -> Option<u16> {
    Some(u16::from_le_bytes(*data.get(at..)?.first_chunk()?))
}

/// The records of one substream, with those of the charts in it.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let mut depth = 0;
    std::iter::from_fn(move || {
        let (kind, length) = (word(stream, 0)?, word(stream, 2)?);
        let (data, rest) = stream[4..].split_at_checked(length.into())?;
        stream = rest;
        depth += i32::from(kind == BOF) - i32::from(kind == EOF);
        (depth > 0).then_some((kind, data))
    })
}

/// The look of each style, and where each sheet starts.
fn globals(stream: &[u8]) -> Result<(Vec<Look>, Vec<usize>), Problem> {
    let (mut formats, mut styles, mut starts) = (HashMap::new(), Vec::new(), Vec::new());
    let mut struck_fonts = Vec::new();
    let is_biff8 = word(stream, 4) == Some(0x600);
    for (kind, data) in records(stream) {
        match kind {
            FILE_PASS => return Err(encrypted()),
            FORMAT => {
                formats.extend(word(data, 0).zip(format_code(data, is_biff8).map(|c| Look::of_code(&c))))
            }
            FONT => struck_fonts.push(word(data, 2).is_some_and(|flags| flags & 8 != 0)),
            XF => styles.extend(word(data, 0).zip(word(data, 2))),
            BOUND_SHEET => starts.extend(data.first_chunk().map(|&at| u32::from_le_bytes(at) as usize)),
            _ => {}
        }
    }
    if starts.len() > super::MAX_SHEETS {
        return Err(Problem::too_large());
    }
    let look = |(font, format): (u16, u16)| Look {
        // There is no font number 4.
        struck: struck_fonts.get(usize::from(font - u16::from(font > 4))) == Some(&true),
        ..formats.get(&format).cloned().unwrap_or_else(|| Look::built_in(format.into()))
    };
    Ok((styles.into_iter().map(look).collect(), starts))
}

/// How many characters the cells hold. calamine copies a shared string for each cell that names it,
/// so a small file could otherwise fill the memory.
fn spelled_out_size(stream: &[u8], starts: &[usize]) -> usize {
    let table = records(stream).skip_while(|record| record.0 != SST).enumerate();
    let parts = table.take_while(|&(index, (kind, _))| index == 0 || kind == CONTINUE);
    let mut strings = SharedStrings { parts: parts.map(|(_, (_, data))| data), rest: &[] };
    strings.skip(8);
    let lengths: Vec<u16> = std::iter::from_fn(|| strings.next_length()).collect();
    let cells = starts.iter().flat_map(|&start| records(stream.get(start..).unwrap_or_default()));
    let length =
        |data: &[u8]| lengths.get(u32::from_le_bytes(*data.get(6..)?.first_chunk()?) as usize).copied();
    cells
        .filter(|record| record.0 == LABEL_SST)
        .map(|(_, data)| usize::from(length(data).unwrap_or(u16::MAX)))
        .sum()
}

/// The table of shared strings, which runs on through several records.
struct SharedStrings<'a, Parts> {
    parts: Parts,
    rest: &'a [u8],
}

impl<'a, Parts: Iterator<Item = &'a [u8]>> SharedStrings<'a, Parts> {
    fn byte(&mut self) -> Option<usize> {
        while self.rest.is_empty() {
            self.rest = self.parts.next()?;
        }
        self.rest.split_off_first().map(|&byte| byte.into())
    }

    fn number(&mut self, bytes: usize) -> Option<usize> {
        (0..bytes).try_fold(0, |number, index| Some(number | self.byte()? << (8 * index)))
    }

    fn skip(&mut self, bytes: usize) -> Option<()> {
        (0..bytes).try_for_each(|_| self.byte().map(drop))
    }

    fn next_length(&mut self) -> Option<u16> {
        let (length, mut flags) = (self.number(2)?, self.byte()?);
        let runs = self.number(if flags & 8 == 0 { 0 } else { 2 })?;
        let phonetics = self.number(if flags & 4 == 0 { 0 } else { 4 })?;
        for _ in 0..length {
            // Each further record says anew whether its characters take one byte or two.
            if self.rest.is_empty() {
                flags = self.byte()?;
            }
            self.skip(1 + (flags & 1))?;
        }
        self.skip(4 * runs + phonetics)?;
        Some(length as u16)
    }
}

fn format_code(data: &[u8], is_biff8: bool) -> Option<String> {
    let (encoding, text) = match is_biff8 {
        true if data.get(4)? & 1 == 1 => (encoding_rs::UTF_16LE, data.get(5..)?),
        true => (encoding_rs::WINDOWS_1252, data.get(5..)?),
        false => (encoding_rs::WINDOWS_1252, data.get(3..)?),
    };
    Some(encoding.decode_without_bom_handling(text).0.into_owned())
}

/// The places of the cells that do not look plain. Also notes what is hidden, and stale formulas.
fn scan<'a>(sheet: &[u8], styles: &'a [Look], looks: &mut Looks) -> HashMap<(u32, u32), &'a Look> {
    let (mut formats, mut is_manual) = (HashMap::new(), false);
    for (kind, data) in records(sheet) {
        is_manual |= kind == CALC_MODE && word(data, 0) == Some(0);
        let (Some(row), Some(column)) = (word(data, 0).map(u32::from), word(data, 2).map(u32::from)) else {
            continue;
        };
        let has_flag = |at: usize, flag: u16| word(data, at).is_some_and(|flags| flags & flag != 0);
        match kind {
            FORMULA if is_manual => looks.oddities.push((row + 1, column as u16, Oddity::Stale)),
            ROW if has_flag(12, 0x20) => looks.hidden_lines.push((row + 1, row + 1)),
            // This record begins with its first and last column.
            COL_INFO if has_flag(8, 1) || word(data, 4) == Some(0) => looks.hide_columns(Some((row, column))),
            _ => {}
        }
        let cells = match kind {
            NUMBER | RK | FORMULA | LABEL | LABEL_SST => 1,
            MUL_RK => data.len().saturating_sub(6) / 6,
            _ => 0,
        };
        for index in 0..cells {
            let look = word(data, 4 + 6 * index).and_then(|style| styles.get(usize::from(style)));
            let look = look.filter(|&look| *look != Look::default());
            formats.extend(look.map(|look| ((row, column + index as u32), look)));
        }
    }
    formats
}
