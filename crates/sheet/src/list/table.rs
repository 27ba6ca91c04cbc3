//! A grid with its header, and which of its cells name a recipient.

use super::{header::Header, remarks::Remarks};
use crate::{
    AddressBook, Options, Purpose,
    grid::{Cell, Grid, GridRow},
    recipient::is_address_like,
};

pub struct Table<'a> {
    pub grid: &'a Grid,
    pub options: &'a Options,
    pub purpose: Purpose<'a>,
    pub remarks: Remarks,
    pub keys: Keys<'a>,
    pub header: Header,
}

impl<'a> Table<'a> {
    pub fn of(grid: &'a Grid, options: &'a Options, purpose: Purpose<'a>) -> Table<'a> {
        let (remarks, keys) = (Remarks::of(grid, purpose), Keys::of(grid, purpose));
        let header = Header::find(grid, purpose, remarks, &keys);
        Table { grid, options, purpose, remarks, keys, header }
    }

    /// The rows below the header that are no comments.
    pub fn body(&self) -> impl Iterator<Item = GridRow<'a>> + Clone + use<'a> {
        let remarks = self.remarks;
        self.grid.rows().skip(self.header.body).filter(move |row| !remarks.covers(row))
    }

    pub fn has_header(&self) -> bool {
        self.header.line.is_some()
    }

    pub fn is_for_cashlinks(&self) -> bool {
        matches!(self.purpose, Purpose::Cashlinks)
    }

    pub fn is_for_contacts(&self) -> bool {
        matches!(self.purpose, Purpose::Contacts)
    }
}

/// Tells the cells around which a list is built: addresses, and names that stand for them.
pub struct Keys<'a> {
    pub book: Option<&'a AddressBook>,
    /// For each column, whether it holds an address. Empty if none does, or without a book.
    beside_addresses: Vec<bool>,
}

impl<'a> Keys<'a> {
    fn of(grid: &Grid, purpose: Purpose<'a>) -> Keys<'a> {
        let book = match purpose {
            Purpose::Payments(book) if !book.is_empty() => book,
            _ => return Keys { book: None, beside_addresses: Vec::new() },
        };
        let mut beside_addresses = Vec::new();
        for cell in grid.rows().flat_map(|row| row.cells()).filter(|cell| is_address_like(cell.text)) {
            beside_addresses.resize(grid.columns().into(), false);
            beside_addresses[usize::from(cell.column)] = true;
        }
        Keys { book: Some(book), beside_addresses }
    }

    pub fn is_name(&self, text: &str) -> bool {
        self.book.is_some_and(|book| book.stands_for(text))
    }

    /// In a list with addresses a name counts only in their columns, since elsewhere it is a label, and
    /// not alone on its line, where it may head a section.
    pub fn holds(&self, row: &GridRow, cell: Cell) -> bool {
        let may_be_name = || {
            self.beside_addresses
                .get(usize::from(cell.column))
                .is_none_or(|&beside| beside && row.cells().len() > 1)
        };
        is_address_like(cell.text) || self.book.is_some() && may_be_name() && self.is_name(cell.text)
    }

    pub fn at(&self, row: &GridRow, column: u16) -> bool {
        row.get(column).is_some_and(|cell| self.holds(row, cell))
    }

    pub fn in_row(&self, row: &GridRow) -> bool {
        row.cells().any(|cell| self.holds(row, cell))
    }
}
