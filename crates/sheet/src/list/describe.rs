//! The account of a reading that is shown to the user.

use super::{List, table::Table, titles::Hint};
use crate::{
    Column, ColumnChoice, Columns, Options, PreviewRow, Reading,
    grid::{GridRow, letter},
    names::fold,
    problem::excerpt,
};

const MAX_COLUMNS: usize = 256;
const PREVIEW_ROWS: usize = 8;

/// What is known before any column has a role.
pub fn table(table: &Table, hint: Option<&Hint>, reading: &mut Reading) {
    let Table { grid, header, .. } = table;
    let mut samples = vec![""; header.headings.len()];
    let is_listed = |row: &GridRow| table.is_for_cashlinks() || table.keys.in_row(row);
    for cell in table.body().filter(is_listed).take(1000).flat_map(|row| row.cells()) {
        let sample = &mut samples[usize::from(cell.column)];
        *sample = if sample.is_empty() { cell.text } else { sample };
    }
    let columns = (0..)
        .zip(samples)
        .filter(|&(index, sample)| !(sample.is_empty() && header.heading(index).text.is_empty()));
    let column = |(index, sample)| Column {
        index,
        letter: letter(index),
        heading: excerpt(&header.heading(index).text),
        sample: excerpt(sample),
        role: None,
        unread: None,
        hidden: grid.looks.hides_column(index),
    };
    reading.header_line = header.line.filter(|_| !grid.is_json);
    reading.columns = columns.take(MAX_COLUMNS).map(column).collect();
    let preview = |row: GridRow| PreviewRow {
        line: row.line,
        cells: reading.columns.iter().map(|column| excerpt(row.text(column.index))).collect(),
    };
    reading.preview = table.body().take(PREVIEW_ROWS).map(preview).collect();

    // An answer about the unit must not outlive the words that it was given for.
    let headings = reading.columns.iter().map(|column| {
        let heading: String = header.heading(column.index).text.chars().take(200).collect();
        format!("{}{} {:?}", column.letter, if column.hidden { " hidden" } else { "" }, fold(&heading))
    });
    let parts: Vec<_> = headings.chain(hint.map(|hint| format!("in {:?}", excerpt(&hint.word)))).collect();
    reading.layout = table.has_header().then(|| parts.join(", "));
}

/// Spells out what was found, so that the same file is read in the same way without any guess.
pub fn flags(list: &List, reading: &mut Reading) {
    let (table, layout) = (list.table, &list.layout);
    // A heading still fits when a script's file gains a column.
    let choice = |column: Option<u16>| {
        let Some(index) = column else { return Some(ColumnChoice::None) };
        let text = &list.header.heading(index).text;
        let is_plain = excerpt(text) == *text
            && !text.contains([',', '='])
            && !["", "none"].contains(&fold(text).as_str());
        let alike =
            list.header.headings.iter().filter(|other| other.text.to_lowercase() == text.to_lowercase());
        Some(if is_plain && alike.count() == 1 {
            ColumnChoice::Name(text.clone())
        } else {
            ColumnChoice::Index(index)
        })
    };
    let columns = Columns {
        address: choice(layout.address).filter(|_| !table.is_for_cashlinks()),
        amount: choice(layout.amount).filter(|_| !table.is_for_contacts()),
        message: choice(layout.message).filter(|_| !table.is_for_contacts()),
        label: choice(layout.label),
        restake: choice(layout.restake).filter(|_| layout.restake.is_some() || layout.could_restake),
    };
    reading.options = Options {
        columns,
        decimal: reading.decimal,
        sheet: reading.sheet.clone().filter(|_| reading.sheets.len() > 1),
        ..list.options.clone()
    };
    reading.flags = reading.options.command_line(&reading.columns);
}
