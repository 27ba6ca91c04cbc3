//! Every problem that a test of the reader meets must have its own message in the window's catalogue.

use std::sync::LazyLock;

use purser_sheet::Sheet;
use serde_json::{Value, json};

static CATALOGUE: LazyLock<Value> = LazyLock::new(|| {
    serde_json::from_str(include_str!("../../../../ui/src/lib/errors/messages/en.json")).unwrap()
});

/// Fails where the window would fall back on a general sentence, with the exact one in English.
#[track_caller]
pub fn worded<R>(sheet: Sheet<R>) -> Sheet<R> {
    for problem in sheet.problems.iter().take(100) {
        let json = json!(problem.without_flags());
        let (code, values) = (json["code"].as_str().unwrap(), &json["values"]);
        let case = values["case"].as_str();
        let key = format!("error.{code}{}", case.map(|case| format!(".{case}")).unwrap_or_default());
        let message = CATALOGUE.get(&key).unwrap_or_else(|| panic!("{key} is missing for {problem}"));
        let text = message.get("other").unwrap_or(message).as_str().unwrap();
        let holes: Vec<_> = text.split('{').skip(1).filter_map(|rest| rest.split('}').next()).collect();
        for hole in &holes {
            assert!(values.get(hole).is_some(), "{key} lacks {hole} in {problem}");
        }
        assert!(case.is_some() || !holes.is_empty() || json["message"] == text, "{key} is not {problem}");
    }
    sheet
}
