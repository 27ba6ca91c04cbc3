//! Columns that mark rows as paid or not wanted. They select nothing by themselves, but never go unnoticed.

mod cells;

pub use cells::{has_sign, says_stop, stops, tick};

use super::{List, columns::Survey, heading::Heading, lines::Line, rows, select::Rules};
use crate::{
    ColumnChoice, DecimalMark, Entry, MarkColumn, MarkValue, Options, Problem, ProblemCode, RowAction,
    RowRule, Share, Sheet,
    names::fold,
    number::Exact,
    problem::{cite, excerpt},
    words::{self, Meaning},
};

const MAX_MARKERS: usize = 12;
/// Beyond so many different cells, the others count as one.
const MAX_VALUES: usize = 16;

pub struct Marker {
    pub column: u16,
    sense: Sense,
}

/// How a column's cells are to be taken.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Sense {
    /// "Paid on", "Skip": whatever is filled in marks its row, unless it says no.
    Stops,
    /// "Pay?", "Approved": a no marks its row, and so does a gap among yeses.
    Goes,
    /// The same where some rows say yes, so that anything else marks its row too.
    Yeses,
    /// "Status": any word that is not known to mean "pay".
    Status,
    /// Yes and no under a heading that is not known, so either may be the mark.
    Ticks { has_no: bool },
    /// Notes, of which some say "paid" or hold a transaction's hash.
    Notes,
    /// A word or a date in some rows only, under a heading that is not known.
    Filled,
    /// Two kinds of rows, in words that are not known.
    Groups,
}

impl Sense {
    fn marks(self, text: &str) -> bool {
        let is_open = || tick(text) == Some(false) || cells::goes(text) || cells::is_nothing(text);
        match self {
            Sense::Stops => !is_open(),
            Sense::Goes => text.is_empty() || tick(text) == Some(false) || stops(text),
            Sense::Yeses => tick(text) != Some(true) && !cells::goes(text),
            Sense::Status => !text.is_empty() && !cells::goes(text),
            Sense::Ticks { has_no } => tick(text) == Some(!has_no),
            Sense::Notes => stops(text) || has_sign(text),
            Sense::Filled => !text.is_empty(),
            Sense::Groups => false,
        }
    }

    fn is_plain(self) -> bool {
        !matches!(self, Sense::Ticks { .. } | Sense::Filled | Sense::Groups)
    }
}

pub fn find(survey: &Survey, columns: &[u16], message: Option<u16>) -> Vec<Marker> {
    let sense = |column: u16| {
        let (heading, contents) = (survey.heading(column), survey.of(column));
        let words = heading.meanings;
        let is_open = words.is_unknown() && !words.has(Meaning::Group);
        let texts = || survey.listed().map(move |row| row.text(column));
        let differs = contents.kinds > 1 || contents.filled < survey.rows;
        let is_about_other =
            words.any(&[Meaning::OtherMoney, Meaning::Sender, Meaning::Contact, Meaning::Name]);
        if contents.filled == 0 || contents.addresses > 0 {
            None
        } else if Some(column) == message {
            // Without a header, the cell after the amount may be a status that was taken for the message.
            let is_status = |text: &str| {
                Sense::Notes.marks(text)
                    && (!survey.table.has_header()
                        || !text.contains(' ')
                        || words::says_only(text, &[Meaning::Stop, Meaning::Go, Meaning::Not]))
            };
            (contents.stops && texts().any(is_status)).then_some(Sense::Notes)
        } else if !is_about_other && (says_stop(words) || is_of_hashes(heading)) {
            Some(Sense::Stops)
        } else if !is_about_other && cells::says_go(words) && texts().any(|text| tick(text) == Some(true)) {
            Some(Sense::Yeses)
        } else if !is_about_other
            && cells::says_go(words)
            && (contents.is_ticks() || words.has(Meaning::Status))
        {
            Some(Sense::Goes)
        } else if !is_about_other && words.has(Meaning::Status) {
            Some(Sense::Status)
        } else if differs && is_open && contents.is_ticks() {
            Some(Sense::Ticks { has_no: texts().any(|text| tick(text) == Some(false)) })
        } else if contents.stops && texts().any(|text| Sense::Notes.marks(text)) {
            Some(Sense::Notes)
        } else if !(differs && is_open && survey.table.has_header() && contents.is_text()) {
            None
        } else if contents.filled < survey.rows {
            let is_sparse = contents.filled * 2 <= survey.rows || heading.is_question();
            (contents.kinds == 1 || contents.dates == contents.filled || is_sparse).then_some(Sense::Filled)
        } else {
            (contents.kinds == 2 && survey.rows > 2 || heading.is_question()).then_some(Sense::Groups)
        }
    };
    let columns = columns.iter().filter(|_| !survey.table.is_for_contacts());
    columns.filter_map(|&column| Some(Marker { column, sense: sense(column)? })).take(MAX_MARKERS).collect()
}

fn is_of_hashes(heading: &Heading) -> bool {
    let all = words::split(&heading.text);
    let is_in = |word: &String| ["transaction", "transaktion", "txn", "hash"].contains(&word.as_str());
    all.iter().any(is_in) && all.iter().all(|word| is_in(word) || ["id", "link"].contains(&word.as_str()))
}

/// Describes each marking column, and warns once of each marked row that is still to be paid.
pub fn report(list: &List, rules: &Rules, mark: DecimalMark, sheet: &mut Sheet<Entry>) {
    let mut warned = vec![false; if list.layout.markers.is_empty() { 0 } else { list.lines.len() }];
    for &Marker { column, sense } in &list.layout.markers {
        let rows =
            || list.grid.rows().filter(|row| matches!(list.lines[row.index], Line::Payment | Line::LeftOut));
        let mut values = Vec::new();
        for row in rows() {
            let luna = rows::amount(list, mark, &row, None).ok().map(Exact::to_luna);
            count(&mut values, row.text(column), sense.marks(row.text(column))).add(luna);
        }
        let values = join_if_all_marked(values, sense);
        let suggestion = if sense.is_plain() { suggest(column, &values) } else { Vec::new() };
        let flags =
            Options { select: suggestion.clone(), ..Options::default() }.command_line(&sheet.reading.columns);
        let flags =
            if flags.is_empty() || excerpt(&flags) != flags { "--only or --skip".to_owned() } else { flags };
        sheet.reading.marks.push(MarkColumn { index: column, values, suggestion });

        let (name, cited) = (list.header.describe(column), list.header.cited(column));
        if rules.want_by(column) || rules.use_column(column) && !sense.is_plain() {
            continue;
        } else if sense == Sense::Groups {
            let message =
                format!("Every row is paid, whatever {name} says of it. It can select rows ({flags}).");
            sheet.problems.push(
                Problem::warning(ProblemCode::UnreadColumn, message).case("groups").with("column", &*cited),
            );
        }
        for row in
            rows().filter(|row| list.lines[row.index] == Line::Payment && sense.marks(row.text(column)))
        {
            if !std::mem::replace(&mut warned[row.index], true) {
                let says =
                    Some(row.text(column)).filter(|text| !text.is_empty()).map_or("nothing".to_owned(), cite);
                let message = format!(
                    "This row has {says} in {name}. It is paid unless such rows are left out ({flags})."
                );
                let problem =
                    Problem::warning(ProblemCode::UnreadColumn, message).with("column", &*cited).at(row.line);
                sheet.problems.push(match row.text(column) {
                    "" => problem.case("unmarked"),
                    text => problem.citing("marked", text),
                });
            }
        }
    }
}

/// The share of the rows that have this cell.
fn count<'a>(values: &'a mut Vec<MarkValue>, text: &str, marked: bool) -> &'a mut Share {
    let is_same = |known: &MarkValue| {
        known.value.as_deref().is_some_and(|value| value == text || fold(value) == fold(text))
    };
    let fits = text.is_empty() || values.len() < MAX_VALUES && excerpt(text) == text;
    let rest = || values.iter().position(|known| !fits && known.value.is_none() && known.marked == marked);
    let at = values.iter().position(is_same).or_else(rest).unwrap_or(values.len());
    if at == values.len() {
        values.push(MarkValue { value: fits.then(|| text.to_owned()), marked, share: Share::default() });
    }
    &mut values[at].share
}

/// Dates and hashes differ from row to row and from file to file, and all say the same.
fn join_if_all_marked(values: Vec<MarkValue>, sense: Sense) -> Vec<MarkValue> {
    let is_filled = |value: &MarkValue| value.value.as_deref() != Some("");
    let is_word = |value: &MarkValue| {
        value.value.as_ref().is_some_and(|text| !text.contains(|c: char| c.is_ascii_digit()))
    };
    let filled = || values.iter().filter(|value| is_filled(value));
    if !sense.is_plain() || filled().any(|value| !value.marked) || filled().all(is_word) {
        return values;
    }
    let share = filled().fold(Share::default(), |sum, value| Share {
        rows: sum.rows + value.share.rows,
        total: sum.total.saturating_add(value.share.total),
    });
    let empty = values.iter().filter(|value| !is_filled(value)).cloned();
    std::iter::once(MarkValue { value: None, marked: true, share }).chain(empty).collect()
}

fn suggest(column: u16, values: &[MarkValue]) -> Vec<RowRule> {
    let marked = || values.iter().filter(|value| value.marked);
    // "Any filled cell" would also take those that say "pay".
    let takes_others = marked().any(|value| value.value.is_none())
        && values.iter().any(|value| !value.marked && value.value.as_deref() != Some(""));
    let rule = |value: &MarkValue| RowRule {
        action: RowAction::Skip,
        column: ColumnChoice::Index(column),
        value: value.value.clone(),
    };
    marked().filter(|_| !takes_others).map(rule).collect()
}
