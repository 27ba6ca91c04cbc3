use std::{
    io::{Cursor, Write},
    path::PathBuf,
};

use purser_core::{Address, Luna};
use purser_sheet::{
    AddressBook, Entry, Options, ProblemCode, Purpose, RowAction, RowRule, Severity, Sheet, Topic,
};

use crate::wording::worded;

pub const A: &str = "NQ31 TFJF V946 EQ3R H59N JRGH U5UR TU8R A1X5";
pub const B: &str = "NQ37 GX71 FLEJ FEX2 NE72 XFG8 0BEJ 0YDU S5T4";
pub const C: &str = "NQ73 65BN EF44 E60N G953 63GA TJMF A0BJ R1NU";
pub const D: &str = "NQ92 QCXK 3GN9 CHEK RM6H 9R3M 5349 3FF9 LLQ4";

pub fn fixture(name: &str) -> Vec<u8> {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests/fixtures").join(name);
    std::fs::read(path).unwrap()
}

/// Writes the addresses for `@A` to `@D`.
pub fn expand(text: &str) -> String {
    text.replace("@A", A).replace("@B", B).replace("@C", C).replace("@D", D)
}

pub fn read(text: &str) -> Sheet {
    read_with(text, Options::default())
}

pub fn read_with(text: &str, options: Options) -> Sheet {
    worded(purser_sheet::read(expand(text).as_bytes(), &options))
}

pub fn read_entries(text: &str) -> Sheet<Entry> {
    purser_sheet::read_as(
        expand(text).as_bytes(),
        &Options::default(),
        Purpose::Payments(&AddressBook::default()),
    )
}

/// The least that passes for an OpenDocument spreadsheet, around the XML of its styles and rows.
pub fn ods(styles: &str, rows: &str) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    zip.start_file("content.xml", stored).unwrap();
    write!(
        zip,
        r#"<document>{styles}<spreadsheet><table name="List">{rows}</table></spreadsheet></document>"#
    )
    .unwrap();
    zip.finish().unwrap().into_inner()
}

pub fn nim(text: &str) -> Luna {
    Luna::parse_nim(text).unwrap()
}

pub fn amount(text: &str) -> Options {
    Options { amount: Some(nim(text)), ..Options::default() }
}

pub fn columns(text: &str) -> Options {
    Options { columns: text.parse().unwrap(), ..Options::default() }
}

/// An accepted list as `A 1.5 "message" (label); B 2`, or a refused one as its errors.
pub fn payments(sheet: &Sheet) -> String {
    if sheet.is_refused() {
        return format!("refused: {:?}", sheet.problems);
    }
    let rows = sheet.rows.iter().map(|row| in_short(Some(row.address), row.luna, &row.message, &row.label));
    rows.collect::<Vec<_>>().join("; ")
}

fn in_short(address: Option<Address>, luna: Luna, message: &str, label: &str) -> String {
    let names = [(A, "A"), (B, "B"), (C, "C"), (D, "D")];
    let parts = [
        address.map(|address| names.iter().find(|name| name.0 == address.to_string()).unwrap().1.to_owned()),
        (luna > Luna::ZERO).then(|| luna.to_nim()),
        (!message.is_empty()).then(|| format!("\"{message}\"")),
        (!label.is_empty()).then(|| format!("({label})")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

pub fn topic<R>(sheet: &Sheet<R>) -> Option<Topic> {
    sheet.question.as_ref().map(|question| question.topic.clone())
}

/// The options for flags such as `--unit nim --skip Status=Paid`.
pub fn flags<'a>(words: impl IntoIterator<Item = &'a str>) -> Options {
    let (mut options, mut words) = (Options::default(), words.into_iter());
    while let Some(flag) = words.next() {
        options.round |= flag == "--round";
        let Some(value) = (flag != "--round").then(|| words.next().unwrap()) else { continue };
        match flag {
            "--amount" => options.amount = Some(nim(value)),
            "--decimal" => options.decimal = Some(value.parse().unwrap()),
            "--unit" => options.unit = Some(value.parse().unwrap()),
            "--totals" => options.totals = Some(value.parse().unwrap()),
            "--sheet" => options.sheet = Some(value.into()),
            "--columns" => options.columns = value.parse().unwrap(),
            "--only" => options.select.push(RowRule::parse(RowAction::Only, value).unwrap()),
            "--skip" => options.select.push(RowRule::parse(RowAction::Skip, value).unwrap()),
            _ => panic!("{flag}"),
        }
    }
    options
}

/// All that came of a list, in one line: `A 5; B 7 ! 3` with the lines that have a warning,
/// `? amount 10 | 8 | -` for a question with each choice's total, or `x 2 NotNim` for errors.
pub fn verdict(sheet: &Sheet<Entry>) -> String {
    if let Some(question) = &sheet.question {
        assert!(sheet.is_refused());
        let json = serde_json::to_value(question).unwrap();
        let kind = json["role"].as_str().or(json["kind"].as_str()).unwrap();
        let totals =
            question.choices.iter().map(|choice| choice.outcome.map_or("-".into(), |o| o.total.to_nim()));
        return format!("? {kind} {}", totals.collect::<Vec<_>>().join(" | ")).trim().to_owned();
    }
    if sheet.is_refused() {
        return errors(sheet).iter().fold("x".into(), |text, (line, code)| format!("{text} {line} {code:?}"));
    }
    let rows = sheet.rows.iter().map(|row| in_short(row.address, row.luna, &row.message, &row.label));
    let lines: String = warnings(sheet).iter().map(|warning| format!(" {}", warning.0)).collect();
    format!("{}{}{lines}", rows.collect::<Vec<_>>().join("; "), if lines.is_empty() { "" } else { " !" })
}

/// Each case is a list, with any flags after ` <= `, and its [`verdict`]. An accepted list must also
/// read the same with the flags that its reading gives.
#[track_caller]
pub fn assert_verdicts_for(purpose: Purpose, cases: &[(&str, &str)]) {
    let results = cases.iter().map(|&(case, expected)| {
        let (text, given) = case.split_once(" <= ").unwrap_or((case, ""));
        let read =
            |options: &Options| worded(purser_sheet::read_as(expand(text).as_bytes(), options, purpose));
        let sheet = read(&flags(given.split_whitespace()));
        if !sheet.is_refused() {
            let same = sheet.reading.options.flags(&sheet.reading.columns);
            assert_eq!(read(&flags(same.iter().map(String::as_str))).rows, sheet.rows, "{case}: {same:?}");
        }
        (case, expected, verdict(&sheet))
    });
    let wrong = results.filter(|(_, expected, got)| expected != got);
    let wrong: Vec<_> =
        wrong.map(|(case, expected, got)| format!("{case:?}\n  is  {got}\n  not {expected}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[track_caller]
pub fn assert_verdicts(cases: &[(&str, &str)]) {
    assert_verdicts_for(Purpose::Payments(&AddressBook::default()), cases);
}

/// The line of each problem of one severity, 0 for the whole file, with its code.
pub fn problems<R>(sheet: &Sheet<R>, severity: Severity) -> Vec<(u32, ProblemCode)> {
    let matching = sheet.problems.iter().filter(|problem| problem.severity == severity);
    matching.map(|problem| (problem.line.unwrap_or(0), problem.code)).collect()
}

pub fn errors<R>(sheet: &Sheet<R>) -> Vec<(u32, ProblemCode)> {
    problems(sheet, Severity::Error)
}

pub fn warnings<R>(sheet: &Sheet<R>) -> Vec<(u32, ProblemCode)> {
    problems(sheet, Severity::Warning)
}

#[track_caller]
pub fn assert_pays(cases: &[(&str, &str)]) {
    let results = cases.iter().map(|&(text, expected)| (text, expected, payments(&read(text))));
    let wrong: Vec<_> = results.filter(|(_, expected, got)| expected != got).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// Each list must have exactly one error: on that line, with that code.
#[track_caller]
pub fn assert_refuses(cases: &[(&str, u32, ProblemCode)]) {
    let results = cases.iter().map(|&(text, line, code)| (text, (line, code), read(text)));
    let wrong = results.filter(|(_, expected, sheet)| errors(sheet) != [*expected]);
    let wrong: Vec<_> = wrong.map(|(text, _, sheet)| (text, payments(&sheet))).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}
