//! The unit of the amounts. A word in the place of a unit is never passed over, known or not.

use super::{
    MAX_CANDIDATES,
    amounts::{Claim, claim},
    rivals,
    survey::Survey,
};
use crate::{
    DecimalMark, Entry, Problem, ProblemCode, Sheet, Topic, Unit,
    grid::GridRow,
    list::{
        asides,
        heading::{Heading, without_remark},
        titles::{self, Hint},
    },
    looks::Oddity,
    number,
    problem::{cite, excerpt},
    words::{self, Meaning, Mentions},
};

/// The columns that name each row's currency or token.
pub fn currency_columns(survey: &Survey, amount: Option<u16>, free: &[u16]) -> Vec<u16> {
    let names_currency = |&column: &u16| {
        let (heading, contents) = (survey.heading(column), survey.of(column));
        let is_in = |names: &[&str]| is_one_of(heading, names);
        // A "Unit" may also be a department, and a "Token" a voucher's code.
        let is_code = contents.tickers > 0 || contents.sample.len() == 2;
        let is_sure =
            !is_in(&["unit", "einheit", "token", "symbol"]) || is_in(&["token", "symbol"]) && is_code;
        let by_heading = heading.meanings.has(Meaning::Currency)
            && !contents.is_numeric()
            && (is_sure || contents.currencies > 0);
        let by_contents = contents.currencies * 2 > contents.filled
            || contents.currencies > 0 && contents.tickers == contents.filled && heading.meanings.is_empty();
        // A guest may be called Luna.
        let is_first_name =
            survey.address.is_none() && column == 0 && amount != Some(0) && heading.meanings.is_empty();
        by_heading
            || by_contents && !is_first_name && !heading.meanings.any(&[Meaning::Message, Meaning::Name])
    };
    let columns = free.iter().copied().filter(|_| !survey.table.is_for_contacts());
    columns.filter(names_currency).take(MAX_CANDIDATES).collect()
}

fn is_one_of(heading: &Heading, names: &[&str]) -> bool {
    words::split(&heading.text).iter().all(|word| names.contains(&word.as_str()))
}

/// Whether a column of currencies is about other figures than the amounts, which have a unit of their own.
pub fn are_of_other_amounts(survey: &Survey, amount: Option<u16>) -> bool {
    let has_figures = |&column: &u16| survey.of(column).is_numeric() || survey.of(column).foreign > 0;
    // A payroll in a currency may well have some rows in another, so it takes a second column of money.
    let is_money =
        |column| matches!(claim(survey, column), Some(Claim::Named | Claim::Qualified | Claim::Foreign));
    let has_figures =
        |column: &u16| has_figures(column) && (survey.table.grid.currency.is_none() || is_money(*column));
    amount.is_none_or(|amount| survey.heading(amount).unit.is_some())
        && survey.free(&[]).into_iter().filter(has_figures).count() > 1
}

/// The unit that the user or the heading names. Another currency is refused, whoever chose the column.
pub fn find(
    survey: &Survey,
    amount: Option<u16>,
    currencies: &[u16],
    free: &[u16],
    title: Option<Hint>,
    sheet: &mut Sheet<Entry>,
) -> Result<Option<Unit>, Problem> {
    let Some(column) = amount else { return Ok(None) };
    let (table, heading) = (survey.table, survey.heading(column));
    let is_foreign = heading.meanings.has(Meaning::Foreign);
    if is_foreign && (heading.unit.is_none() || heading.meanings.has(Meaning::Multiple)) {
        let message = format!("The amounts in {} are not in NIM.", table.header.describe(column));
        return Err(Problem::error(ProblemCode::NotNim, message)
            .case("column")
            .with("column", table.header.cited(column)));
    }
    // A title changes from month to month, and its word for the unit does not.
    let word = title.as_ref().map(|title| title.word.clone());
    let names_unit = |row: GridRow| {
        row.get(column).is_none()
            || currencies.iter().chain([&column]).any(|&column| words::unit_in(row.text(column)).is_some())
    };
    let doubt = if is_foreign || heading.unit.is_some() && is_scaled(heading) {
        Some(("heading", heading.text.clone()))
    } else if heading.unit.is_some() {
        // A title that says what the amounts are in may be about a column in that currency.
        let is_foreign = |&column: &u16| {
            survey.heading(column).meanings.has(Meaning::Foreign) || survey.of(column).foreign > 0
        };
        let contradicts = |title: &Hint| match title.is_luna() {
            true => heading.unit == Some(Unit::Nim),
            false => title.is_of_amounts && !free.iter().any(is_foreign),
        };
        title.filter(contradicts).map(|title| ("title", title.text))
    } else if survey.listed().all(names_unit) {
        None
    } else if has_unknown_unit(heading) || table.grid.is_json && heading.text == "value" {
        // Nimiq's own JSON has luna under "value".
        Some(("heading", heading.text.clone()))
    } else {
        (title.map(|title| ("title", title.text)))
            .or_else(|| foreign_total(survey, column).map(|text| ("total", text)))
            .or_else(|| {
                rivals::foreign_source(survey, column)
                    .map(|source| ("column", survey.table.header.name(source)))
            })
            .or_else(|| unknown_code(survey, column, free).map(|text| ("cell", text)))
            .or_else(|| suffix(survey, column).map(|text| ("number format", text)))
    };
    if let Some(currency) = table.grid.currency {
        // Naming the currency has answered every doubt but that of a word which is known to be another.
        let contradicts =
            |(_, text): &(&str, String)| is_scaled(heading) || Mentions::of(currency, text).other;
        let in_nim = || Some(("title", titles::in_nim(table, currency).filter(|_| heading.unit.is_none())?));
        let Some((place, text)) = doubt.filter(contradicts).or_else(in_nim) else { return Ok(None) };
        let message = format!(
            "The {place} {} suggests that the amounts are not in NIM. If they are, head their column “Amount ({currency})”.",
            cite(&text)
        );
        return Err(Problem::error(ProblemCode::NotNim, message));
    }
    sheet.reading.unit_doubt = doubt
        .as_ref()
        .map(|(place, text)| excerpt(word.as_ref().filter(|_| *place == "title").unwrap_or(text)));
    let Some((place, text)) = doubt.filter(|_| table.options.unit.is_none()) else {
        return Ok(table.options.unit.or(heading.unit));
    };
    let message = format!(
        "The {place} {} suggests that the amounts are not in NIM. Another currency needs the price of one NIM. \
         If they are NIM or luna, say so.",
        cite(&text)
    );
    sheet.question = Some(Topic::Unit { title: excerpt(&text) }.into());
    Err(Problem::error(ProblemCode::AmbiguousUnit, message).citing("hint", &text))
}

/// "Belopp (kr)", "Amount in tokens of X", "amount_uni": an unknown word where a unit would stand.
fn has_unknown_unit(heading: &Heading) -> bool {
    let (text, _) = without_remark(&heading.text);
    let has = |word: &str, meaning| words::of_word(word).has(meaning);
    let is_unknown = |word: &String| words::is_strange(word) || has(word, Meaning::Measure);
    let is_money = |word: &str| has(word, Meaning::Amount) || has(word, Meaning::Money);
    let is_short = |word: &String| words::is_strange(word) && (2..=4).contains(&word.chars().count());
    let mut set_off = text.split(['(', '[', '（', '/', ',']).skip(1);
    let is_unit = |rest: &str| {
        let part = rest.split([')', ']', '）']).next().unwrap_or(rest).trim();
        let all = words::split(part);
        all.iter().any(is_unknown) && all.iter().all(|word| is_unknown(word) || has(word, Meaning::In))
            || is_factor(part)
    };
    let all = words::split(text);
    let is_placed =
        |pair: &[String]| is_unknown(&pair[1]) && has(&pair[0], Meaning::In) && heading.names_amount();
    let is_code = |word: &str| words::is_ticker(word) && words::is_strange(&word.to_lowercase());
    set_off.any(is_unit)
        || all.windows(2).any(is_placed)
        || heading.names_amount() && is_scaled(heading)
        // `amount_lovelace`, "Amount Lempiras".
        || matches!(&all[..], [.., before, last] if has(before, Meaning::Amount) && words::is_strange(last)
            && (!text.contains(' ') || last.ends_with('s')))
        || matches!(&all[..], [.., before, last] if is_short(last) && is_money(before))
        || matches!(&all[..], [first, last] if is_short(first) && is_money(last) && !text.contains(' '))
        || text.contains(char::is_lowercase) && text.split(|c: char| !c.is_alphanumeric()).any(is_code)
        || heading.text.split([' ', '_', ',', '(', ')']).any(words::is_short_sign)
}

/// "Milli NIM", "Amount in points", `amount_e5`.
fn is_scaled(heading: &Heading) -> bool {
    let (text, _) = without_remark(&heading.text);
    heading.meanings.has(Meaning::Measure) && !heading.meanings.has(Meaning::Per)
        || text.split([' ', '_', '(', ')']).any(is_factor)
}

/// `x100`, `1e5`, `10^-5`.
fn is_factor(text: &str) -> bool {
    let Some((base, power)) = text.split_once(['x', '×', '*', '÷', 'e', 'E', '^']) else { return false };
    let power = power.trim_start_matches([' ', '-']);
    number::is_digits(base.trim()) && !power.is_empty() && number::is_digits(power)
}

/// "Total (EUR)" with the very sum of the amounts.
fn foreign_total(survey: &Survey, column: u16) -> Option<String> {
    let others = survey.table.body().filter(|row| !survey.listed[row.index] || survey.address.is_none());
    let mut converted = others.take(1000).filter(asides::is_converted_total).take(8);
    let is_sum = |total: &GridRow| {
        [DecimalMark::Point, DecimalMark::Comma].into_iter().any(|mark| {
            let value =
                |row: &GridRow| number::of_cell(row.get(column)?, mark, None).ok().map(|exact| exact.0);
            let rows = survey.listed().filter(|row| row.index != total.index);
            value(total) == Some(rows.filter_map(|row| value(&row)).sum())
        })
    };
    converted.find(is_sum).map(|row| row.summary())
}

/// A column that may name tokens or measures: codes beside the amounts, or short words under "Unit".
fn unknown_code(survey: &Survey, amount: u16, free: &[u16]) -> Option<String> {
    let could_name_unit = |&column: &u16| {
        let (words, contents) = (survey.heading(column).meanings, survey.of(column));
        let is_codes = contents.tickers * 2 > contents.filled
            && contents.sample.len() <= 5
            && words::of_word(&contents.sample.to_lowercase()).is_empty();
        if survey.heading(column).text.eq_ignore_ascii_case("decimals") {
            contents.filled > 0
        } else if words::is_token(contents.sample)
            && !words.any(&[Meaning::Message, Meaning::Name, Meaning::Note])
        {
            true
        } else if words.has(Meaning::Currency) {
            let is_measure = contents.sample.starts_with(char::is_lowercase) && contents.sample.len() <= 8;
            let is_token = !is_one_of(survey.heading(column), &["unit", "einheit"])
                && !contents.sample.contains(|c: char| c.is_ascii_digit());
            contents.is_text() && (is_codes || is_measure || is_token) && contents.sample != "native"
        } else {
            let is_free = words.is_unknown() && !words.any(&[Meaning::Group, Meaning::Stop, Meaning::Party]);
            let is_label = survey.address.is_none() && column == 0;
            let is_headed = survey.table.has_header() && words.is_empty();
            is_codes && is_free && !is_label && (is_headed || column.abs_diff(amount) == 1)
        }
    };
    let code = free.iter().copied().find(could_name_unit).map(|column| survey.of(column).sample);
    code.or_else(|| free.iter().find_map(|&column| survey.of(column).unit_remark)).map(str::to_owned)
}

fn suffix(survey: &Survey, column: u16) -> Option<String> {
    survey.table.grid.looks.oddities.iter().find_map(|(_, at, oddity)| match oddity {
        Oddity::Suffix(word) if *at == column => Some(word.to_string()),
        _ => None,
    })
}
