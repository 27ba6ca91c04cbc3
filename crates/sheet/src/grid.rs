//! The cells of a file, whatever its format. Empty cells and rows take no room.

use purser_core::{Address, Currency};

use crate::{MAX_BYTES, Problem, ProblemCode, Separator, looks::Looks};

/// A spreadsheet's own limits, which leave room for titles and totals beside a full list.
pub const MAX_LINES: usize = 1 << 20;
pub const MAX_COLUMNS: usize = 1 << 14;
const MAX_CELLS: usize = 32_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Text,
    /// Text that stood in quotes.
    Quoted,
    /// A workbook's number, written with a decimal point, and with its unit if its format shows one.
    Number,
    /// A workbook's date or time.
    Date,
    /// A truth value, an array or an object in JSON, as it is written.
    Literal,
    /// A copy of the cell above, with which this one is merged.
    Merged,
}

#[derive(Clone, Copy, Debug)]
pub struct Cell<'a> {
    pub column: u16,
    pub kind: Kind,
    /// Trimmed, and never empty.
    pub text: &'a str,
    /// That of its grid.
    pub currency: Option<Currency>,
}

struct Slot {
    end: u32,
    column: u16,
    kind: Kind,
}

struct Line {
    line: u32,
    first_slot: u32,
    width: u16,
}

#[derive(Default)]
pub struct Grid {
    text: String,
    slots: Vec<Slot>,
    lines: Vec<Line>,
    columns: u16,
    /// `None` for a workbook.
    pub separator: Option<Separator>,
    /// The text is in a code page that the file does not name.
    pub guessed_encoding: bool,
    /// The rows are the entries of a JSON list. Their keys, if they have any, are a row on line 0.
    pub is_json: bool,
    /// What the file says of the list outside its cells, such as the name of the sheet.
    pub titles: Vec<String>,
    pub looks: Looks,
    /// What the figures are in, if not NIM.
    pub currency: Option<Currency>,
}

impl Grid {
    /// Adds a cell. The cells of a line must come together.
    pub fn push(&mut self, line: u32, column: usize, kind: Kind, text: &str) -> Result<(), Problem> {
        let text = trim(text);
        if text.is_empty() {
            return Ok(());
        }
        if self.text.len() + text.len() > MAX_BYTES {
            return Err(Problem::too_large());
        }
        if column >= MAX_COLUMNS || self.slots.len() >= MAX_CELLS {
            let message = "The list has more than 16,384 columns or 32,000,000 cells. \
                           Remove the columns that the payments do not need.";
            return Err(Problem::error(ProblemCode::TooLarge, message).case("cells"));
        }
        if self.lines.last().is_none_or(|last| last.line != line) {
            if self.lines.len() >= MAX_LINES {
                return Err(Problem::too_many_rows());
            }
            self.lines.push(Line { line, first_slot: self.slots.len() as u32, width: 0 });
        }
        self.text.push_str(text);
        self.slots.push(Slot { end: self.text.len() as u32, column: column as u16, kind });
        self.columns = self.columns.max(column as u16 + 1);
        Ok(())
    }

    /// Notes how many fields a line of text had, counting the empty ones.
    pub fn set_width(&mut self, line: u32, width: usize) {
        if let Some(last) = self.lines.last_mut().filter(|last| last.line == line) {
            last.width = width.min(MAX_COLUMNS) as u16;
        }
    }

    pub fn columns(&self) -> u16 {
        self.columns
    }

    pub fn is_empty(&self) -> bool {
        self.lines.is_empty()
    }

    pub fn rows(&self) -> impl DoubleEndedIterator<Item = GridRow<'_>> + ExactSizeIterator + Clone {
        (0..self.lines.len()).map(|index| self.row(index))
    }

    pub fn row(&self, index: usize) -> GridRow<'_> {
        let Line { line, first_slot, width } = self.lines[index];
        let end = self.lines.get(index + 1).map_or(self.slots.len(), |next| next.first_slot as usize);
        GridRow { grid: self, first: first_slot as usize, end, index, line, width }
    }

    /// The row that begins on a line, which must have one.
    pub fn row_at(&self, line: u32) -> GridRow<'_> {
        self.row(self.lines.partition_point(|row| row.line < line).min(self.lines.len() - 1))
    }

    fn cell(&self, slot: usize) -> Cell<'_> {
        let start = slot.checked_sub(1).map_or(0, |before| self.slots[before].end);
        let Slot { end, column, kind } = self.slots[slot];
        Cell { column, kind, text: &self.text[start as usize..end as usize], currency: self.currency }
    }
}

/// A row with at least one cell.
#[derive(Clone, Copy)]
pub struct GridRow<'a> {
    grid: &'a Grid,
    first: usize,
    end: usize,
    pub index: usize,
    pub line: u32,
    /// The number of fields in a line of delimited text; otherwise 0.
    pub width: u16,
}

impl<'a> GridRow<'a> {
    pub fn cells(&self) -> impl ExactSizeIterator<Item = Cell<'a>> + Clone + use<'a> {
        let grid = self.grid;
        (self.first..self.end).map(move |slot| grid.cell(slot))
    }

    pub fn first(&self) -> Cell<'a> {
        self.grid.cell(self.first)
    }

    pub fn get(&self, column: u16) -> Option<Cell<'a>> {
        (self.first..self.end).find(|&slot| self.grid.slots[slot].column == column).map(|s| self.grid.cell(s))
    }

    pub fn text(&self, column: u16) -> &'a str {
        self.get(column).map_or("", |cell| cell.text)
    }

    /// The row's first cells as one text, for messages.
    pub fn summary(&self) -> String {
        self.cells().take(8).map(|cell| crate::problem::excerpt(cell.text)).collect::<Vec<_>>().join(", ")
    }
}

/// Drops spacing, invisible marks, and the NUL and Ctrl-Z with which old programs pad text.
pub fn trim(text: &str) -> &str {
    text.trim_matches(|c: char| !c.is_ascii_graphic() && (Address::is_filler(c) || c == '\0' || c == '\x1a'))
}

/// A column's name in a spreadsheet: A, B, … Z, AA.
pub fn letter(column: u16) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 { last.to_string() } else { format!("{}{last}", letter(column / 26 - 1)) }
}

/// The reverse of [`letter`].
pub fn column_of(letters: &str) -> Option<u16> {
    let number = letters.bytes().try_fold(0u16, |number, byte| {
        let digit = byte.is_ascii_alphabetic().then(|| byte.to_ascii_uppercase() - b'A' + 1)?;
        number.checked_mul(26)?.checked_add(digit.into())
    });
    number?.checked_sub(1)
}
