use purser_sheet::{Options, ProblemCode::*, Sheet, Topic};
use rust_xlsxwriter::{ExcelDateTime, Format, Formula, Workbook, Worksheet};

use crate::support::*;

fn read_book(workbook: &mut Workbook, options: Options) -> Sheet {
    crate::wording::worded(purser_sheet::read(&workbook.save_to_buffer().unwrap(), &options))
}

/// A sheet with a header and three addresses, to which `fill` adds the amounts.
fn list(fill: impl FnOnce(&mut Worksheet)) -> Workbook {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["Address", "Amount", "Message"]).unwrap();
    sheet.write_column(1, 0, [A, B, C]).unwrap();
    fill(sheet);
    workbook
}

fn with_amounts(amounts: [f64; 3]) -> Workbook {
    list(|sheet| {
        sheet.write_column(1, 1, amounts).unwrap();
    })
}

#[test]
fn numbers_are_the_fifteen_digits_that_a_spreadsheet_shows() {
    let read = |amounts| read_book(&mut with_amounts(amounts), Options::default());
    assert_eq!(payments(&read([0.1 + 0.2, 1.1 * 3.0, 1.234])), "A 0.3; B 3.3; C 1.234");
    assert_eq!(
        payments(&read([1e-5, 1_234_567_890.123_45, 4.35 * 100.0])),
        "A 0.00001; B 1234567890.12345; C 435"
    );
    assert_eq!(
        errors(&read([1.0 / 3.0, 1e-300, 1e300])),
        [(2, TooPrecise), (3, TooPrecise), (4, AmountTooLarge)]
    );
}

#[test]
fn a_number_format_can_change_what_a_number_means() {
    let formatted = |format: Format| {
        let mut workbook = list(|sheet| {
            sheet.write_column(1, 1, [1, 2]).unwrap().write_with_format(3, 1, 1500, &format).unwrap();
        });
        read_book(&mut workbook, Options::default())
    };
    let code = |code: &str| formatted(Format::new().set_num_format(code));
    for plain in
        ["#,##0.00", "0.00 \"NIM\"", "[$NIM] #,##0", "[$-407]0.0", "0.00E+00", "_-* #,##0.00\\ _€_-;[Red]-0"]
    {
        assert_eq!(payments(&code(plain)), "A 1; B 2; C 1500", "{plain}");
    }
    assert_eq!(payments(&code("0 \"luna\"")), "A 1; B 2; C 0.015");
    for foreign in [
        "$#,##0.00",
        "#,##0.00\\ \"€\"",
        "[$€-407] 0",
        "0 [$USD]",
        "0 \"CHF\"",
        "0%",
        "0 [$kr.-406]",
        "[$R-1C09] 0",
    ] {
        assert_eq!(errors(&code(foreign)), [(4, NotNim)], "{foreign}");
    }
    for built_in in [7, 9, 44] {
        assert_eq!(errors(&formatted(Format::new().set_num_format_index(built_in))), [(4, NotNim)]);
    }
    assert_eq!(errors(&code("d.m")), [(4, BadAmount)]);
}

#[test]
fn formulas_give_their_results_and_other_values_are_refused() {
    let mut workbook = list(|sheet| {
        sheet.write(1, 1, Formula::new("=2*3").set_result("6")).unwrap();
        sheet.write(2, 1, Formula::new("=1/0").set_result("#DIV/0!")).unwrap();
        sheet.write(3, 1, true).unwrap();
        let day = ExcelDateTime::from_ymd(2025, 12, 1).unwrap();
        sheet.write_with_format(1, 2, &day, &Format::new().set_num_format("yyyy-mm-dd")).unwrap();
    });
    let sheet = read_book(&mut workbook, Options::default());
    assert_eq!((sheet.rows[0].luna, sheet.rows[0].message.as_str()), (nim("6"), "2025-12-01"));
    assert_eq!(errors(&sheet), [(3, BadAmount), (4, BadAmount)]);
}

#[test]
fn a_formula_without_a_result_never_takes_the_default_amount() {
    let sheet = purser_sheet::read(&fixture("exports/uncalculated.xlsx"), &amount("2"));
    assert_eq!(errors(&sheet), [(3, BadAmount)]);
}

#[test]
fn text_beside_numbers_needs_its_own_proof_of_the_mark() {
    let mut workbook = list(|sheet| {
        sheet.write_column(1, 1, [1.5, 2.0]).unwrap().write(3, 1, "1.500").unwrap();
    });
    assert_eq!(errors(&read_book(&mut workbook, Options::default())), [(0, AmbiguousDecimal)]);
    let comma = Options { decimal: Some("comma".parse().unwrap()), ..Options::default() };
    assert_eq!(payments(&read_book(&mut workbook, comma)), "A 1.5; B 2; C 1500");
}

#[test]
fn a_merged_message_counts_for_each_row_and_a_merged_amount_is_refused() {
    let mut workbook = with_amounts([1.0, 2.0, 3.0]);
    workbook.worksheet_from_index(0).unwrap().merge_range(1, 2, 2, 2, "hi", &Format::new()).unwrap();
    assert_eq!(payments(&read_book(&mut workbook, Options::default())), r#"A 1 "hi"; B 2 "hi"; C 3"#);
    let mut workbook = list(|sheet| {
        sheet.merge_range(1, 1, 2, 1, "5", &Format::new()).unwrap();
    });
    assert_eq!(errors(&read_book(&mut workbook, amount("1"))), [(3, MergedCell)]);
}

#[test]
fn hidden_and_struck_rows_are_paid_with_a_warning() {
    let mut workbook = with_amounts([1.0, 2.0, 3.0]);
    let sheet = workbook.worksheet_from_index(0).unwrap();
    sheet
        .set_row_hidden(1)
        .unwrap()
        .write_with_format(3, 0, C, &Format::new().set_font_strikethrough())
        .unwrap();
    let sheet = read_book(&mut workbook, Options::default());
    assert_eq!((sheet.rows.len(), warnings(&sheet)), (3, vec![(2, HiddenRow), (4, HiddenRow)]));
}

#[test]
fn the_sheet_with_the_payments_is_found_and_two_are_a_question() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().set_name("Notes").unwrap().write(0, 0, "Read me").unwrap();
    workbook.add_worksheet().set_name("Contacts").unwrap().write_row(0, 0, ["Design", A]).unwrap();
    workbook.add_worksheet().set_name("May").unwrap().write_row(2, 1, [A, "1"]).unwrap();
    let sheet = read_book(&mut workbook, Options::default());
    assert_eq!(
        (payments(&sheet).as_str(), sheet.rows[0].line, warnings(&sheet)),
        ("A 1", 3, vec![(0, OtherSheets)])
    );

    workbook.add_worksheet().set_name("June").unwrap().write_row(0, 0, [B, "2"]).unwrap();
    let question = Topic::Sheet { names: vec!["May".into(), "June".into()] };
    assert_eq!(topic(&read_book(&mut workbook, Options::default())), Some(question));
    let named = |name: &str| Options { sheet: Some(name.into()), ..Options::default() };
    assert_eq!(payments(&read_book(&mut workbook, named("june"))), "B 2");
    assert_eq!(errors(&read_book(&mut workbook, named("July"))), [(0, UnknownSheet)]);
}

#[test]
fn whole_lines_in_one_column_are_cut() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write_column(1, 0, ["address,amount", &expand("@A,1.5")]).unwrap();
    let sheet = read_book(&mut workbook, Options::default());
    assert_eq!((payments(&sheet).as_str(), sheet.rows[0].line), ("A 1.5", 3));
}

/// LibreOffice 7.4 saved these from one workbook, which has a title, formulas, a comment, a merged
/// message, a hidden row, a total, and a second sheet of cells that are not NIM.
#[test]
fn the_files_of_a_real_spreadsheet_agree() {
    for name in ["payroll.xlsx", "payroll.xls", "payroll.ods"] {
        let bytes = fixture(&format!("exports/{name}"));
        let read = |name: &str| {
            purser_sheet::read(&bytes, &Options { sheet: Some(name.into()), ..Options::default() })
        };
        let sheet = read("Payroll");
        let expected =
            r#"A 1234.5 "Löhne  & März" (Design); B 0.3 "Löhne  & März" (Support); C 1.125 (Sales)"#;
        assert_eq!(payments(&sheet), expected, "{name}");
        let comment = (name != "payroll.xls").then_some((4, UnreadColumn));
        let expected = Vec::from_iter(comment.into_iter().chain([(6, HiddenRow)]));
        assert_eq!((warnings(&sheet), sheet.reading.total_line), (expected, Some(7)), "{name}");
        let faults = [(2, NotNim), (3, NotNim), (4, BadAmount), (5, BadAmount), (6, BadAmount)];
        assert_eq!(errors(&read("Faults")), faults, "{name}");
    }
}
