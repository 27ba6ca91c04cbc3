use purser_sheet::Options;
use serde_json::Value;

use crate::support::{errors, fixture, nim, warnings};

#[test]
fn every_fixture_gives_its_expected_result() {
    let expected: Value = serde_json::from_slice(&fixture("sheets/expected.json")).unwrap();
    for (name, case) in expected.as_object().unwrap() {
        let mut options = Options::default();
        match (case["args"][0].as_str(), case["args"][1].as_str()) {
            (Some("--amount"), Some(amount)) => options.amount = Some(nim(amount)),
            (Some("--decimal"), Some(mark)) => options.decimal = Some(mark.parse().unwrap()),
            other => assert_eq!(other, (None, None)),
        }
        let sheet = purser_sheet::read(&fixture(&format!("sheets/{name}")), &options);
        assert_eq!(sheet.is_refused(), case["refused"].is_string(), "{name}: {:?}", sheet.problems);
        if let Some(rows) = case["rows"].as_array() {
            let read = sheet.rows.iter().map(
                |row| serde_json::json!({ "address": row.address, "luna": row.luna, "message": row.message }),
            );
            assert_eq!(&read.collect::<Vec<_>>(), rows, "{name}");
        }
        for (key, found) in [("errorLines", errors(&sheet)), ("warningLines", warnings(&sheet))] {
            let lines: Value = found.iter().map(|problem| problem.0).collect();
            assert!(case[key].is_null() || case[key] == lines, "{name}: {:?}", sheet.problems);
        }
    }
}

#[test]
fn the_example_list_is_clean() {
    let sheet = purser_sheet::read(&fixture("../../examples/payroll.csv"), &Options::default());
    assert_eq!((sheet.rows.len(), sheet.total, sheet.problems), (12, nim("21801.61345"), vec![]));
}
