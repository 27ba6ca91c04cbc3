use std::path::PathBuf;

use purser_core::{Address, Luna};
use purser_sheet::{Options, ProblemCode, Severity, Sheet};

pub const A: &str = "NQ31 TFJF V946 EQ3R H59N JRGH U5UR TU8R A1X5";
pub const B: &str = "NQ37 GX71 FLEJ FEX2 NE72 XFG8 0BEJ 0YDU S5T4";
pub const C: &str = "NQ73 65BN EF44 E60N G953 63GA TJMF A0BJ R1NU";

pub fn fixture(name: &str) -> Vec<u8> {
    let path = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../tests/fixtures").join(name);
    std::fs::read(path).unwrap()
}

/// Writes the addresses for `@A`, `@B` and `@C`.
pub fn expand(text: &str) -> String {
    text.replace("@A", A).replace("@B", B).replace("@C", C)
}

pub fn read(text: &str) -> Sheet {
    read_with(text, Options::default())
}

pub fn read_with(text: &str, options: Options) -> Sheet {
    purser_sheet::read(expand(text).as_bytes(), &options)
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
    let name = |address: Address| {
        [(A, "A"), (B, "B"), (C, "C")].iter().find(|n| n.0 == address.to_string()).unwrap().1
    };
    let rows = sheet.rows.iter().map(|row| {
        let message = if row.message.is_empty() { String::new() } else { format!(" \"{}\"", row.message) };
        let label = if row.label.is_empty() { String::new() } else { format!(" ({})", row.label) };
        format!("{} {}{message}{label}", name(row.address), row.luna.to_nim())
    });
    rows.collect::<Vec<_>>().join("; ")
}

/// The line of each problem of one severity, 0 for the whole file, with its code.
pub fn problems(sheet: &Sheet, severity: Severity) -> Vec<(u32, ProblemCode)> {
    let matching = sheet.problems.iter().filter(|problem| problem.severity == severity);
    matching.map(|problem| (problem.line.unwrap_or(0), problem.code)).collect()
}

pub fn errors(sheet: &Sheet) -> Vec<(u32, ProblemCode)> {
    problems(sheet, Severity::Error)
}

pub fn warnings(sheet: &Sheet) -> Vec<(u32, ProblemCode)> {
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
