//! The answers to a question, each with what the list then comes to.

use purser_core::{Currency, Luna};

use crate::{
    Answer, Choice, ColumnChoice, ColumnRole, DecimalMark, Entry, Options, Outcome, ProblemCode, Purpose,
    Question, Reading, Sheet, Topic, Totals, Unit,
    grid::letter,
    problem::{cite, excerpt},
};

/// Each trial reads the whole list again.
const MAX_TRIALS: usize = 16;

/// Tries each answer to the sheet's question, if it has one, and adds the results to the question and to
/// the error that words it.
pub fn add(
    sheet: &mut Sheet<Entry>,
    options: &Options,
    purpose: Purpose,
    trial: impl Fn(&Options) -> Option<Outcome>,
) {
    let Sheet { question: Some(question), reading, problems, .. } = sheet else { return };
    let choice = |(index, answer): (usize, Answer)| {
        let flag = apply(&answer, Options::default()).command_line(&reading.columns);
        let options = apply(&answer, options.clone());
        Choice { outcome: (index < MAX_TRIALS).then(|| trial(&options)).flatten(), answer, options, flag }
    };
    question.choices = answers(&question.topic).into_iter().enumerate().map(choice).collect();
    let (code, line) = match &question.topic {
        Topic::Sheet { .. } => (ProblemCode::AmbiguousSheet, None),
        Topic::Column { .. } => (ProblemCode::AmbiguousColumn, None),
        Topic::Unit { .. } => (ProblemCode::AmbiguousUnit, None),
        Topic::Totals { lines } => (ProblemCode::AmbiguousLine, lines.first().copied()),
        // Their errors have the figures already.
        Topic::Decimal { .. } | Topic::Amount { .. } | Topic::Round { .. } => return,
    };
    if let Some(problem) = problems.iter_mut().find(|problem| (problem.code, problem.line) == (code, line)) {
        problem.message += &in_words(question, reading, purpose);
    }
}

pub fn outcome(trial: &Sheet<Entry>, total: Luna) -> Outcome {
    let mut addresses: Vec<_> = trial.rows.iter().filter_map(|row| row.address).collect();
    addresses.sort_unstable();
    addresses.dedup();
    let errors = trial.faulty.len() as u32;
    Outcome { rows: trial.rows.len() as u32 + errors, recipients: addresses.len() as u32, total, errors }
}

fn answers(topic: &Topic) -> Vec<Answer> {
    match topic {
        Topic::Sheet { names } => names.iter().map(|name| Answer::Sheet { name: name.clone() }).collect(),
        &Topic::Column { role, ref candidates, .. } => {
            let indexes = candidates.iter().map(|candidate| Some(candidate.index));
            let none = (role == ColumnRole::Amount).then_some(None);
            indexes.chain(none).map(|index| Answer::Column { role, index }).collect()
        }
        Topic::Decimal { .. } => {
            [DecimalMark::Point, DecimalMark::Comma].map(|mark| Answer::Decimal { mark }).into()
        }
        Topic::Unit { .. } => [Unit::Nim, Unit::Luna].map(|unit| Answer::Unit { unit }).into(),
        Topic::Amount { .. } => Vec::new(),
        Topic::Round { .. } => vec![Answer::Round],
        Topic::Totals { .. } => [Totals::Skip, Totals::Pay].map(|totals| Answer::Totals { totals }).into(),
    }
}

fn apply(answer: &Answer, mut options: Options) -> Options {
    match *answer {
        Answer::Sheet { ref name } => options.sheet = Some(name.clone()),
        Answer::Column { role, index } => {
            *options.columns.slot(role) = Some(index.map_or(ColumnChoice::None, ColumnChoice::Index));
        }
        Answer::Decimal { mark } => options.decimal = Some(mark),
        Answer::Unit { unit } => options.unit = Some(unit),
        Answer::Round => options.round = true,
        Answer::Totals { totals } => options.totals = Some(totals),
    }
    options
}

/// " With column C: 2 rows, 7 NIM. With column E: … Choose one (--columns amount=C or …)."
fn in_words(question: &Question, reading: &Reading, purpose: Purpose) -> String {
    let shown = || question.choices.iter().take(MAX_TRIALS);
    let mut text = String::new();
    for Choice { answer, outcome, .. } in shown() {
        let column_total = match (&question.topic, answer) {
            (Topic::Column { candidates, .. }, Answer::Column { index, .. }) => {
                candidates.iter().find(|candidate| Some(candidate.index) == *index).and_then(|c| c.total)
            }
            _ => None,
        };
        let result = outcome.map(|outcome| result(outcome, answer, purpose));
        if let Some(result) = result.or(column_total.map(|total| total.to_string())) {
            text += &format!(" {}: {result}.", name(answer, reading));
        }
    }
    let mut flags: Vec<_> = shown().map(|choice| excerpt(&choice.flag)).collect();
    if matches!(question.topic, Topic::Unit { .. }) && matches!(purpose, Purpose::Payments(_)) {
        flags.push(format!(
            "--currency {} --price PRICE",
            reading.currency.as_ref().map_or("CODE", Currency::code)
        ));
    }
    format!("{text} {} ({}).", if flags.len() == 1 { "Confirm it" } else { "Choose one" }, flags.join(" or "))
}

fn name(answer: &Answer, reading: &Reading) -> String {
    match answer {
        Answer::Sheet { name } => format!("With {}", cite(name)),
        Answer::Column { index: Some(index), .. } => {
            let column =
                reading.columns.iter().find(|column| column.index == *index && !column.heading.is_empty());
            let heading = column.map(|column| format!(" ({})", cite(&column.heading)));
            format!("With column {}{}", letter(*index), heading.unwrap_or_default())
        }
        Answer::Column { index: None, .. } => "With the same amount for all".into(),
        Answer::Decimal { mark: DecimalMark::Point } => "With a decimal point".into(),
        Answer::Decimal { mark: DecimalMark::Comma } => "With a decimal comma".into(),
        Answer::Unit { unit: Unit::Nim } => "As NIM".into(),
        Answer::Unit { unit: Unit::Luna } => "As luna".into(),
        Answer::Round => "Rounded".into(),
        Answer::Totals { totals: Totals::Skip } => "Without such lines".into(),
        Answer::Totals { totals: Totals::Pay } => "With them".into(),
    }
}

fn result(Outcome { rows, recipients, total, errors }: Outcome, answer: &Answer, purpose: Purpose) -> String {
    let count = |n: u32, one: &str, many: &str| format!("{n} {}", if n == 1 { one } else { many });
    let mut text = count(rows, "row", "rows");
    if !matches!(purpose, Purpose::Contacts) {
        text = format!("{total} in {text}");
    }
    if matches!(answer, Answer::Column { role: ColumnRole::Address, .. }) {
        text += &format!(" for {}", count(recipients, "address", "addresses"));
    }
    if errors > 0 {
        text += &format!(", {errors} of them with an error");
    }
    text
}
