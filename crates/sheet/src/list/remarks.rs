//! Comments.

use crate::{
    Purpose,
    grid::{Grid, GridRow, Kind},
    number::is_number,
    recipient::is_address_like,
    words,
};

/// Tells comments from rows whose first cell merely starts with `#`.
#[derive(Clone, Copy)]
pub struct Remarks {
    /// `#` starts a value, as in `#1`, `#2`: every row with an address has it, or this is a workbook.
    hash_is_data: bool,
    /// The list has no addresses, so an amount is what makes a row.
    by_amounts: bool,
    is_json: bool,
}

impl Remarks {
    pub fn of(grid: &Grid, purpose: Purpose) -> Remarks {
        let by_amounts = matches!(purpose, Purpose::Cashlinks);
        let remarks = Remarks { hash_is_data: false, by_amounts, is_json: grid.is_json };
        let mut listed = grid.rows().filter(|row| remarks.is_listed(row));
        let hash_is_data = grid.separator.is_none() || listed.all(|row| is_hash_value(row.first().text));
        Remarks { hash_is_data, ..remarks }
    }

    pub fn covers(self, row: &GridRow) -> bool {
        let first = row.first();
        let is_marked = first.text.starts_with('#') || first.text.starts_with("//");
        // A first heading "#" numbers the rows.
        let is_heading = || first.text == "#" && row.cells().len() > 1 && !self.is_listed(row);
        // Without addresses, `#7` may be all that a row has.
        let is_data = || self.is_listed(row) || self.by_amounts && is_hash_value(first.text);
        is_marked
            && first.column == 0
            && !self.is_json
            && !is_heading()
            && !words::is_error_value(first.text)
            && !((self.hash_is_data || first.kind == Kind::Quoted) && is_data())
    }

    /// Whether a row would be one of the list, but for its first cell.
    pub fn is_listed(self, row: &GridRow) -> bool {
        row.cells()
            .skip(1)
            .any(|cell| if self.by_amounts { is_number(cell) } else { is_address_like(cell.text) })
    }
}

pub fn is_hash_value(text: &str) -> bool {
    text.starts_with('#') && !text.starts_with("# ")
}
