use std::io::{Cursor, Write};

use purser_sheet::{MAX_BYTES, Options, ProblemCode::*, read};
use zip::{ZipWriter, write::SimpleFileOptions};

use crate::support::{A, errors, fixture};

fn ods(rows: &str) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    zip.start_file("content.xml", SimpleFileOptions::default()).unwrap();
    write!(zip, "<document><table name='List'>{rows}</table></document>").unwrap();
    zip.finish().unwrap().into_inner()
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    assert_eq!(errors(&read(&vec![0; MAX_BYTES + 1], &Options::default())), [(0, TooLarge)]);
}

#[test]
fn repeated_cells_count_as_if_written_out() {
    let cell = |repeats: u32, text: &str| {
        format!("<table-cell number-columns-repeated='{repeats}'><p>{text}</p></table-cell>")
    };
    let row = |repeats: u32, cells: &str| {
        format!("<table-row number-rows-repeated='{repeats}'>{cells}</table-row>")
    };
    let read = |rows: &str| read(&ods(rows), &Options::default());
    assert_eq!(errors(&read(&row(1, &cell(4_000_000_000, "x")))), [(0, TooLarge)]);
    assert_eq!(errors(&read(&row(4_000_000_000, &cell(1, "x")))), [(0, TooManyRows)]);
    let sheet =
        read(&(row(3, &(cell(1, A) + &cell(1, "5"))) + &row(4_000_000_000, &cell(4_000_000_000, ""))));
    assert_eq!((sheet.rows.len(), sheet.is_refused()), (3, false));
}

#[test]
fn shared_strings_count_for_each_cell_that_names_them() {
    let record =
        |kind: u16, data: &[u8]| [&kind.to_le_bytes(), &(data.len() as u16).to_le_bytes(), data].concat();
    let (begin, end) = (record(0x809, &[0, 6, 5, 0]), record(0x0a, &[]));
    // One string of 60,000 characters, in two records.
    let first = record(0xfc, &[&[1, 0, 0, 0, 1, 0, 0, 0, 0x60, 0xea, 0][..], &[b'x'; 30_000]].concat());
    let strings = [first, record(0x3c, &[&[0][..], &[b'x'; 30_000]].concat())].concat();
    let start = (begin.len() + 13 + strings.len() + end.len()) as u32;
    let tab = record(0x85, &[&start.to_le_bytes()[..], &[0, 0, 1, 0, b'A']].concat());
    let cells = record(0xfd, &[0; 10]).repeat(100_000);
    let mut file = cfb::CompoundFile::create(Cursor::new(Vec::new())).unwrap();
    let stream = [&begin[..], &tab, &strings, &end, &begin, &cells, &end].concat();
    file.create_stream("Workbook").unwrap().write_all(&stream).unwrap();
    assert_eq!(errors(&read(file.into_inner().get_ref(), &Options::default())), [(0, TooLarge)]);
}

#[test]
fn damaged_files_end_in_a_problem_never_a_panic() {
    let mut random = fastrand::Rng::with_seed(4);
    for name in ["sheets/floats.xlsx", "exports/payroll.xls", "exports/payroll.ods", "sheets/german.csv"] {
        let whole = fixture(name);
        assert!(read(&whole[..whole.len() / 2], &Options::default()).is_refused(), "{name}");
        for _ in 0..60 {
            let mut bytes = whole.clone();
            for _ in 0..random.usize(1..4) {
                bytes[random.usize(..whole.len())] = random.u8(..);
            }
            let sheet = crate::wording::worded(read(&bytes, &Options::default()));
            assert!(sheet.is_refused() || !sheet.rows.is_empty());
        }
    }
}
