//! The columns of messages and of labels.

use super::{Chosen, ask, survey::Survey};
use crate::{
    ColumnRole, Entry, Problem, ProblemCode, Purpose, Sheet,
    words::{self, Meaning},
};

/// Under a header only a heading makes a message, since a message is public for ever.
/// Without one it is the column after the address and the amount.
pub fn find_message(survey: &Survey, amount: Option<u16>, free: &[u16]) -> Option<u16> {
    if !survey.table.has_header() {
        // A Cashlink's name takes the place of the address.
        let key = survey.address.or_else(|| free.iter().copied().find(|&column| is_words(survey, column)))?;
        let next = amount?.max(key) + 1;
        return (free.contains(&next) && survey.of(next).is_text()).then_some(next);
    }
    let named = free.iter().copied().filter(|&column| {
        let words = survey.heading(column).meanings;
        words.has(Meaning::Message)
            && !words.any(&[Meaning::Private, Meaning::OtherNumber, Meaning::Date, Meaning::Name])
    });
    named.min_by_key(|&column| {
        let is_vague = words::split(&survey.heading(column).text).iter().any(|word| word.starts_with("ref"));
        (survey.of(column).filled == 0, is_vague)
    })
}

/// The column of labels. For contacts they are the names, so it must be there, and must be plain.
pub fn label(
    survey: &Survey,
    chosen: Chosen,
    amount: Option<u16>,
    free: &[u16],
    sheet: &mut Sheet<Entry>,
) -> Result<Option<u16>, Problem> {
    let table = survey.table;
    let rank = |column: u16| match table.purpose {
        Purpose::Payments(_) => label_rank(survey, column),
        _ => name_rank(survey, column),
    };
    let ranked: Vec<_> = free.iter().filter_map(|&column| Some((rank(column)?, column))).collect();
    let best = ranked.iter().min();
    let label = chosen.unwrap_or(best.map(|best| best.1));
    let refuse = |case, message: &str| Err(Problem::error(ProblemCode::NotAList, message).case(case));
    match table.purpose {
        Purpose::Contacts if label.is_none() => refuse("no_names", "The list has no column of names."),
        Purpose::Contacts if chosen.is_none() => {
            let equals = ranked.iter().filter(|other| Some(other.0) == best.map(|best| best.0));
            let equals: Vec<_> = equals.map(|other| other.1).collect();
            // Beside one address, any of its names is right. Beside two, one may be the other's.
            let has_other_addresses = free.iter().any(|&column| survey.of(column).addresses > 0);
            let are_names = best.is_some_and(|best| best.0 <= 2) || !table.has_header();
            if equals.len() > 1 && (has_other_addresses || !are_names) {
                Err(ask(table, ColumnRole::Label, equals, sheet))
            } else {
                Ok(label)
            }
        }
        // Any text would pass for a list of names.
        Purpose::Cashlinks
            if !table.has_header() && amount.is_none() && chosen.is_none() && !table.grid.is_json =>
        {
            refuse(
                "no_header",
                "The list's first line must name its columns: name, amount and, if wanted, message. \
             If it has names alone, say so (--columns label=A).",
            )
        }
        _ => Ok(label),
    }
}

fn is_words(survey: &Survey, column: u16) -> bool {
    let contents = survey.of(column);
    contents.is_text() && contents.dates == 0 && contents.addresses == 0
}

fn label_rank(survey: &Survey, column: u16) -> Option<u8> {
    let (heading, is_words) = (survey.heading(column), is_words(survey, column));
    match heading.meanings {
        _ if survey.of(column).filled == 0 => None,
        _ if heading.text.eq_ignore_ascii_case("label") => Some(0),
        words if words.any(&[Meaning::OtherNumber, Meaning::Date, Meaning::Status, Meaning::Sender]) => None,
        words if words.has(Meaning::Name) => Some(1),
        words if words.has(Meaning::Address) && !words.has(Meaning::Contact) && is_words => Some(2),
        words if words.any(&[Meaning::Note, Meaning::Private]) => Some(3),
        _ => (is_words && !survey.table.has_header()).then_some(4),
    }
}

/// Where the label is all that tells the rows apart, any words are better than none.
fn name_rank(survey: &Survey, column: u16) -> Option<u8> {
    let (heading, contents) = (survey.heading(column), survey.of(column));
    let is_name = words::says_only(&heading.text, &[Meaning::OwnName]);
    let is_email =
        contents.sample.split_once('@').is_some_and(|(user, host)| !user.is_empty() && host.contains('.'));
    match heading.meanings {
        _ if contents.filled == 0 || contents.addresses * 2 > contents.filled => None,
        _ if heading.text.eq_ignore_ascii_case("name") => Some(0),
        _ if heading.text.eq_ignore_ascii_case("label") => Some(1),
        _ if is_name => Some(2),
        words if words.any(&[Meaning::Date, Meaning::Status, Meaning::Sender, Meaning::Party]) => None,
        words if words.has(Meaning::Name) && !words.any(&[Meaning::Group, Meaning::OtherNumber]) => Some(3),
        _ if !is_words(survey, column) || contents.is_ticks() => None,
        words if is_email || words.has(Meaning::Contact) => Some(7),
        words if words.any(&[Meaning::Address, Meaning::OwnName]) => Some(4),
        words if words.any(&[Meaning::Group, Meaning::Note, Meaning::Message, Meaning::OtherNumber]) => {
            Some(6)
        }
        // What repeats is a kind of person, and no name.
        _ if usize::from(contents.kinds) < contents.filled.min(3) => Some(6),
        _ => Some(5),
    }
}
