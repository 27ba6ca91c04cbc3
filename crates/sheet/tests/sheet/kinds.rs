//! The lists in `tests/fixtures/kinds`, each as text, as xlsx and as ods.
//!
//! A line is `EXPECTED | LIST`, with `\n` for the list's line ends and `@A` for an address. EXPECTED is
//! `= TOTAL` (for contacts, the first name), `stops`, or `warns` with the lines that must have a warning.

use purser_sheet::{AddressBook, Entry, Options, Purpose, Sheet, read_as};
use rust_xlsxwriter::Workbook;

use crate::support::*;

fn holds(expected: &str, sheet: &Sheet<Entry>, purpose: Purpose) -> bool {
    let first = sheet.rows.first().filter(|_| !sheet.is_refused());
    let first = first.filter(|row| row.address.is_none_or(|address| address.to_string() == A));
    match expected.split_once(' ') {
        Some(("=", name)) if matches!(purpose, Purpose::Contacts) => {
            first.is_some_and(|row| row.label == name)
        }
        Some(("=", total)) => first.is_some() && sheet.total == nim(total),
        Some(("warns", lines)) => {
            let warned: Vec<_> = warnings(sheet).iter().map(|warning| warning.0.to_string()).collect();
            first.is_some() && warned.join(" ") == lines
        }
        _ => expected == "stops" && sheet.is_refused(),
    }
}

/// The list's cells, unless its point is how its text is written.
fn cells(list: &str) -> Option<Vec<Vec<&str>>> {
    let separator = [';', ','].into_iter().find(|&separator| list.contains(separator))?;
    let is_table = !list.contains(".500") && !list.starts_with(['[', '{']);
    is_table.then(|| list.lines().map(|line| line.split(separator).collect()).collect())
}

fn number(cell: &str) -> Option<f64> {
    cell.parse::<f64>().ok().filter(|number| number.to_string() == cell)
}

fn as_xlsx(rows: &[Vec<&str>]) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    for (row, cells) in (0..).zip(rows) {
        for (column, &cell) in (0..).zip(cells).filter(|cell| !cell.1.is_empty()) {
            match number(cell) {
                Some(number) => sheet.write(row, column, number).unwrap(),
                None => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    book.save_to_buffer().unwrap()
}

fn as_ods(rows: &[Vec<&str>]) -> Vec<u8> {
    let cell = |text: &&str| {
        let value = number(text).map(|number| format!(r#" value-type="float" value="{number}""#));
        format!("<table-cell{}><p>{text}</p></table-cell>", value.unwrap_or_default())
    };
    let row =
        |cells: &Vec<&str>| format!("<table-row>{}</table-row>", String::from_iter(cells.iter().map(cell)));
    ods("", &String::from_iter(rows.iter().map(row)))
}

fn check(file: &str, purpose: Purpose) {
    let cases = String::from_utf8(fixture(&format!("kinds/{file}.txt"))).unwrap();
    let mut wrong = Vec::new();
    for case in cases.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (expected, list) = case.split_once(" | ").unwrap();
        let list = expand(&list.replace("\\n", "\n"));
        let rows = cells(&list);
        let forms = [
            ("text", Some(list.clone().into_bytes())),
            ("xlsx", rows.as_deref().map(as_xlsx)),
            ("ods", rows.as_deref().map(as_ods)),
        ];
        wrong.extend(forms.into_iter().find_map(|(form, bytes)| {
            let sheet = crate::wording::worded(read_as(&bytes?, &Options::default(), purpose));
            (!holds(expected, &sheet, purpose)).then(|| format!("{case}\n    as {form}: {}", verdict(&sheet)))
        }));
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn ordinary_lists_are_read_without_a_question() {
    check("ordinary", Purpose::Payments(&AddressBook::default()));
}

#[test]
fn no_second_reading_passes_in_silence() {
    check("doubtful", Purpose::Payments(&AddressBook::default()));
}

#[test]
fn the_same_holds_for_cashlinks() {
    check("cashlinks", Purpose::Cashlinks);
}

#[test]
fn a_contact_gets_its_own_name_and_address() {
    check("contacts", Purpose::Contacts);
}
