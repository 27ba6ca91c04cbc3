//! Lists in another currency. Their figures are read as if they were NIM, by all the same rules, and
//! converted last.

use purser_core::{Currency, Luna, Money, Price, PriceError, Value};

use crate::{Entry, FaultyRow, Options, Problem, ProblemCode, Sheet, Topic, problem::cite, words};

impl Options {
    /// `None` for a list in NIM.
    pub fn checked_price(&self) -> Result<Option<Price>, Problem> {
        let bad = |message: &str| Problem::error(ProblemCode::BadPrice, message);
        let fault = |text: &str, error: PriceError| {
            let problem = bad(&format!("{} will not do: {error}.", cite(text)));
            match error {
                PriceError::Currency => problem.case("currency"),
                PriceError::Malformed => problem.case("malformed"),
                PriceError::Ambiguous(one, other) => {
                    problem.case("ambiguous").with("one", Value::figure(one)).with("other", other)
                }
                PriceError::Absurd(currency, least, most) => problem
                    .case("absurd")
                    .with("currency", currency.code())
                    .with("least", Value::figure(least))
                    .with("most", Value::figure(most)),
            }
        };
        let read = |text: &str| text.parse::<Currency>().map_err(|error| fault(text, error));
        match (self.currency.as_deref().map(read).transpose()?, &self.price) {
            (None, None) => Ok(None),
            (None, Some(_)) => Err(bad("Name the currency of the price (--currency CODE).").case("currency")),
            (Some(currency), None) => Err(no_price(currency)),
            (Some(currency), Some(text)) => {
                Price::read(currency, text).map(Some).map_err(|error| fault(text, error))
            }
        }
    }
}

pub fn no_price(currency: Currency) -> Problem {
    let message = format!(
        "The list is in {currency}, and Purser fetches no rates. Give the price of one NIM (--price PRICE)."
    );
    Problem::error(ProblemCode::NotNim, message).case("no_price").with("currency", currency.code())
}

/// What a row of `agreed` is paid.
pub fn convert(price: Price, agreed: Money) -> Result<Luna, Problem> {
    let problem = match price.convert(agreed) {
        Some(Luna::ZERO) => Problem::error(
            ProblemCode::NotPositive,
            format!("{agreed} rounds to zero luna at a price of {price}."),
        ),
        Some(luna) => return Ok(luna),
        None => Problem::error(
            ProblemCode::AmountTooLarge,
            format!("{agreed} is more than all NIM that exist at a price of {price}."),
        ),
    };
    Err(problem.case("converted").with("agreed", agreed.to_string()).with("price", price.to_string()))
}

/// A sum that is only shown. The rows are rounded each by itself, and may differ from it by some luna.
pub(crate) fn estimate(price: Option<Price>, figure: Luna) -> Luna {
    price.map_or(figure, |price| price.convert(Money::new(price.currency, figure)).unwrap_or(Luna::MAX))
}

/// Turns every figure of a sheet that was read in the price's currency into luna.
pub fn convert_all(price: Price, sheet: &mut Sheet<Entry>) {
    let Sheet { rows, total, problems, reading, question, faulty, left_out, fine, .. } = sheet;
    let money = |figure| Money::new(price.currency, figure);
    problems.iter_mut().for_each(|problem| reword(problem, price.currency));
    for row in faulty.iter_mut().chain(left_out) {
        row.agreed = row.luna.map(money);
        row.luna = row.agreed.and_then(|agreed| convert(price, agreed).ok());
    }
    rows.retain_mut(|row| {
        let agreed = *row.agreed.insert(money(row.luna));
        let converted = convert(price, agreed).map(|luna| row.luna = luna).map_err(|problem| {
            problems.push(problem.at(row.line));
            faulty.push(FaultyRow {
                line: row.line,
                address: row.address.map(|address| address.to_string()).unwrap_or_default(),
                amount: agreed.to_string(),
                message: row.message.clone(),
                label: row.label.clone(),
                restake: row.restake,
                ..FaultyRow::default()
            });
        });
        converted.is_ok()
    });
    faulty.sort_by_key(|row| row.line);
    *total = Luna::checked_sum(rows.iter().map(|row| row.luna)).unwrap_or_else(|| {
        let message = format!("The amounts add up to more than all NIM that exist at a price of {price}.");
        problems.push(Problem::error(ProblemCode::AmountTooLarge, message));
        Luna::MAX
    });
    reading.currency = Some(price.currency);
    reading.conversion =
        Money::sum(rows.iter().map(|row| row.agreed)).map(|sum| price.conversion(sum, *total));

    // Rounding to five decimals of the currency is no matter of luna.
    fine.clear();
    reading.rounding = None;
    question.take_if(|question| matches!(question.topic, Topic::Round { .. }));
    let shares = reading.marks.iter_mut().flat_map(|mark| &mut mark.values).map(|value| &mut value.share);
    let mut sums: Vec<&mut Luna> =
        shares.chain(&mut reading.left_out).map(|share| &mut share.total).collect();
    match question.as_mut().map(|question| &mut question.topic) {
        Some(Topic::Decimal { point, comma, .. }) => sums.extend([point, comma]),
        Some(Topic::Column { candidates, .. }) => {
            sums.extend(candidates.iter_mut().filter_map(|it| it.total.as_mut()))
        }
        _ => {}
    }
    sums.into_iter().for_each(|sum| *sum = estimate(Some(price), *sum));
}

/// The reader speaks of the list's figures as NIM.
fn reword(problem: &mut Problem, currency: Currency) {
    use ProblemCode::{
        AmbiguousDecimal, DoubtfulAmount, MissingAmount, NotNim, Rounded, RowsLeftOut, TooPrecise,
        UnusedAmount, WrongTotal,
    };
    match problem.code {
        NotNim => {
            let other = Problem::error(ProblemCode::WrongCurrency, &problem.message);
            let text = problem.message.split(['“', '”']).nth(1).unwrap_or_default();
            *problem =
                Problem { line: problem.line, ..other.with("text", text).with("currency", currency.code()) };
        }
        Rounded => problem.code = DoubtfulAmount,
        TooPrecise => {
            problem.message = problem.message.replace("the five decimals that NIM has", "five decimals")
        }
        AmbiguousDecimal | RowsLeftOut | WrongTotal | UnusedAmount | MissingAmount => {}
        _ => return,
    }
    if problem.code != ProblemCode::WrongCurrency {
        // The window would show them as NIM.
        problem.values.clear();
    }
    let part = |part: &str| {
        let (own, cited) = part.split_at(part.find('“').unwrap_or(part.len()));
        own.replace(" NIM", &format!(" {currency}")) + cited
    };
    problem.message = problem.message.split_inclusive('”').map(part).collect();
}

/// Tells of each amount in another currency how it can be paid.
pub(crate) fn advise(sheet: &mut Sheet<Entry>) {
    let is_foreign =
        |problem: &&mut Problem| problem.code == ProblemCode::NotNim && !problem.message.contains('%');
    let doubt = sheet.reading.unit_doubt.as_deref().and_then(words::currency_in);
    let mut named =
        doubt.filter(|_| matches!(sheet.question.as_ref().map(|it| &it.topic), Some(Topic::Unit { .. })));
    for (count, problem) in sheet.problems.iter_mut().filter(is_foreign).enumerate() {
        if count == 0 {
            named = problem.message.split(['“', '”']).nth(1).and_then(words::currency_in);
        }
        problem.message += &format!(
            " Write NIM, or give the list's currency and the price of one NIM (--currency {} --price PRICE).",
            named.as_ref().map_or("CODE", Currency::code)
        );
    }
    sheet.reading.currency = named;
}
