use purser_sheet::{AddressBook, Options, Purpose, read_as};
use serde_json::{Value, json};

use crate::support::{errors, fixture, flags, nim, warnings};

fn check_folder(folder: &str, purpose: Purpose) {
    let expected: Value = serde_json::from_slice(&fixture(&format!("{folder}/expected.json"))).unwrap();
    for (name, case) in expected.as_object().unwrap() {
        let args = case["args"].as_array().into_iter().flatten().filter_map(Value::as_str);
        let sheet =
            crate::wording::worded(read_as(&fixture(&format!("{folder}/{name}")), &flags(args), purpose));
        // A bad contact is left out with a warning, and does not stop the others.
        let is_contacts = matches!(purpose, Purpose::Contacts);
        let is_refused = if is_contacts { sheet.rows.is_empty() } else { sheet.is_refused() };
        assert_eq!(is_refused, case["refused"].is_string(), "{name}: {:?}", sheet.problems);
        let rows = sheet.rows.iter().map(|row| match purpose {
            Purpose::Payments(_) => {
                json!({ "address": row.address, "luna": row.luna, "message": row.message })
            }
            Purpose::Cashlinks => json!({ "label": row.label, "luna": row.luna }),
            Purpose::Contacts => json!({ "name": row.label, "address": row.address }),
        });
        assert!(is_refused || case["rows"] == rows.collect::<Value>(), "{name}: {:?}", sheet.rows);
        let left_out = if is_contacts { errors(&sheet) } else { warnings(&sheet) };
        for (key, found) in [("errorLines", errors(&sheet)), ("warningLines", left_out)] {
            let lines: Value = found.iter().map(|problem| problem.0).collect();
            assert!(case[key].is_null() || case[key] == lines, "{name}: {:?}", sheet.problems);
        }
        let reason = case["refused"].as_str().unwrap_or_default();
        for flag in reason.split([' ', ';', '.']).filter(|word| word.starts_with("--")) {
            assert!(sheet.problems.iter().any(|problem| problem.message.contains(flag)), "{name}: {flag}");
        }
        if reason.contains("both totals") {
            let choices = sheet.question.iter().flat_map(|question| &question.choices);
            let totals: Vec<_> =
                choices.filter_map(|choice| Some(choice.outcome?.total.to_string())).collect();
            let is_shown = |total: &String| sheet.problems[0].message.contains(total);
            assert!(totals.len() == 2 && totals.iter().all(is_shown), "{name}: {:?}", sheet.problems);
        }
        assert!(!reason.to_lowercase().contains("asks") || sheet.question.is_some(), "{name}");
    }
}

#[test]
fn every_payment_list_gives_its_expected_result() {
    for folder in ["sheets", "guesses"] {
        check_folder(folder, Purpose::Payments(&AddressBook::default()));
    }
}

#[test]
fn every_list_of_cashlinks_or_contacts_gives_its_expected_result() {
    check_folder("guesses/cashlinks", Purpose::Cashlinks);
    check_folder("guesses/contacts", Purpose::Contacts);
}

#[test]
fn the_example_list_is_clean() {
    let sheet = purser_sheet::read(&fixture("../../examples/payroll.csv"), &Options::default());
    assert_eq!((sheet.rows.len(), sheet.total, sheet.problems), (12, nim("21801.61345"), vec![]));
}
