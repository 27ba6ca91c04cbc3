//! Colours and comments, with which people mark rows in a spreadsheet.

use purser_sheet::{Options, read};
use rust_xlsxwriter::{Color, Format, Note, Workbook};

use crate::support::*;

const ADDRESSES: [&str; 4] = [A, B, C, D];

fn warned(bytes: &[u8]) -> Vec<u32> {
    let sheet = crate::wording::worded(read(bytes, &Options::default()));
    assert_eq!(payments(&sheet), "A 5; B 5; C 5; D 5");
    warnings(&sheet).iter().map(|warning| warning.0).collect()
}

fn xlsx(format: &Format, lines: &[u32], comment: Option<u32>) -> Vec<u8> {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write_row_with_format(0, 0, ["Address", "Amount"], format).unwrap();
    for (row, address) in (1..).zip(ADDRESSES) {
        let format = if lines.contains(&(row + 1)) { format } else { &Format::new() };
        sheet.write(row, 0, address).unwrap().write_with_format(row, 1, 5, format).unwrap();
    }
    if let Some(line) = comment {
        sheet.insert_note(line - 1, 1, &Note::new("Wait for the invoice")).unwrap();
    }
    book.save_to_buffer().unwrap()
}

#[test]
fn a_row_in_another_colour_has_a_warning_but_bands_have_none() {
    let formats = [
        Format::new().set_background_color(Color::Green),
        Format::new().set_background_color(Color::Theme(5, 2)),
        Format::new().set_font_color(Color::Red),
    ];
    for format in formats {
        assert_eq!(warned(&xlsx(&format, &[3], None)), [3]);
        assert_eq!(warned(&xlsx(&format, &[2, 3, 4], None)), [2, 3, 4]);
        assert_eq!(warned(&xlsx(&format, &[2, 4], None)), [0; 0]);
        assert_eq!(warned(&xlsx(&format, &[2, 3, 4, 5], None)), [0; 0]);
    }
    let plain = Format::new().set_bold().set_background_color(Color::White).set_font_color(Color::Black);
    assert_eq!(warned(&xlsx(&plain, &[3], None)), [0; 0]);
}

#[test]
fn a_row_with_a_comment_has_a_warning() {
    assert_eq!(warned(&xlsx(&Format::new(), &[], Some(4))), [4]);
    assert_eq!(warned(&xlsx(&Format::new(), &[], Some(1))), [0; 0]);
}

#[test]
fn the_same_holds_in_ods() {
    let styles = r##"<style name="green"><table-cell-properties background-color="#00ff00"/></style>
        <style name="red"><text-properties color="#ff0000"/></style>"##;
    let amounts = [("", ""), ("green", ""), ("red", ""), ("", "<annotation><p>Wait</p></annotation>")];
    let rows = ADDRESSES.iter().zip(amounts).map(|(address, (style, comment))| {
        let amount = format!(r#"<table-cell style-name="{style}">{comment}<p>5</p></table-cell>"#);
        format!("<table-row><table-cell><p>{address}</p></table-cell>{amount}</table-row>")
    });
    assert_eq!(warned(&ods(styles, &rows.collect::<String>())), [2, 3, 4]);
}
