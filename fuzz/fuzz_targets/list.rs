//! Any bytes must give a consistent result, without a panic. docs/payment-lists.md has the command.

#![no_main]

use std::io::{Cursor, Write};

use libfuzzer_sys::fuzz_target;
use purser_core::{Address, Luna, MAX_MESSAGE_BYTES};
use purser_sheet::{
    AddressBook, CsvWriter, DecimalMark, Entry, Options, Purpose, RowAction, RowRule, Sheet, Totals, read,
    read_as,
};
use zip::{ZipWriter, write::SimpleFileOptions};

fuzz_target!(|bytes: &[u8]| {
    // Checksums would stop every changed zip file at the door, so XML is packed after the change.
    let packed = bytes.starts_with(b"<").then(|| pack(bytes));
    let bytes = packed.as_deref().unwrap_or(bytes);
    let choice = bytes.len();
    let options = Options {
        amount: Luna::new(250_000).ok().filter(|_| choice % 2 == 1),
        round: choice % 3 == 1,
        decimal: [None, None, None, Some(DecimalMark::Point), Some(DecimalMark::Comma)][choice % 5],
        select: RowRule::parse(RowAction::Skip, "C=*").into_iter().filter(|_| choice % 11 == 1).collect(),
        ..Options::default()
    };
    let book = AddressBook::from_iter([("One", Address([1; 20])), ("Two", Address([2; 20]))]);
    let nobody = AddressBook::default();
    let purpose = match choice % 7 {
        0 => Purpose::Cashlinks,
        1 => Purpose::Contacts,
        2 => Purpose::Payments(&book),
        _ => Purpose::Payments(&nobody),
    };
    let sheet = read_as(bytes, &options, purpose);
    check(&sheet);
    if !sheet.is_refused() {
        let again = read_as(bytes, &sheet.reading.options, purpose);
        assert_eq!(again.rows, sheet.rows, "the printed flags give another reading");
        if matches!(purpose, Purpose::Payments(_)) {
            check_payments(&sheet.into_payments());
        }
    } else if let Some(answer) = sheet.question.as_ref().and_then(|question| question.choices.first()) {
        check(&read_as(bytes, &answer.options, purpose));
    }
});

fn check(sheet: &Sheet<Entry>) {
    for problem in sheet.problems.iter().filter(|problem| problem.is_error()) {
        let is_kept = |line| sheet.faulty.iter().any(|row| row.line == line);
        assert!(problem.line.is_none_or(is_kept), "a bad line cannot be shown");
    }
    if sheet.is_refused() {
        return;
    }
    assert!(!sheet.rows.is_empty() && sheet.question.is_none() && sheet.faulty.is_empty());
    assert_eq!(Luna::checked_sum(sheet.rows.iter().map(|row| row.luna)), Some(sheet.total));
    assert!(sheet.rows.is_sorted_by(|a, b| a.line < b.line));
}

fn check_payments(sheet: &Sheet) {
    assert!(sheet.rows.iter().all(|row| row.luna > Luna::ZERO && row.message.len() <= MAX_MESSAGE_BYTES));

    let mut written = Vec::new();
    let mut writer = CsvWriter::new(&mut written).unwrap();
    for row in &sheet.rows {
        writer.row(&[&row.address.to_string(), &row.luna.to_nim()]).unwrap();
    }
    writer.finish().unwrap();
    let payments = |sheet: &Sheet| sheet.rows.iter().map(|row| (row.address, row.luna)).collect::<Vec<_>>();
    let options = Options { totals: Some(Totals::Pay), ..Options::default() };
    assert_eq!(payments(&read(&written, &options)), payments(sheet));
}

/// The XML as the sheet of an xlsx workbook if it looks like one, else as the contents of an ods.
fn pack(xml: &[u8]) -> Vec<u8> {
    const OFFICE: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link = |kind: &str, target: &str| {
        format!(
            r#"<Relationships><Relationship Id="a" Type="{OFFICE}/{kind}" Target="{target}"/></Relationships>"#
        )
    };
    let (root, links) =
        (link("officeDocument", "xl/workbook.xml"), link("worksheet", "worksheets/sheet1.xml"));
    let workbook =
        format!(r#"<workbook xmlns:r="{OFFICE}"><sheets><sheet name="A" r:id="a"/></sheets></workbook>"#);
    let parts: &[(&str, &[u8])] = if xml.starts_with(b"<worksheet") {
        &[
            ("_rels/.rels", root.as_bytes()),
            ("xl/workbook.xml", workbook.as_bytes()),
            ("xl/_rels/workbook.xml.rels", links.as_bytes()),
            ("xl/worksheets/sheet1.xml", xml),
        ]
    } else {
        &[("content.xml", xml)]
    };
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, contents) in parts {
        let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
        zip.start_file(name, stored).unwrap();
        zip.write_all(contents).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
