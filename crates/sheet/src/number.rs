//! Amounts as people write them, read with integers only.

use std::borrow::Cow;

use purser_core::{Address, Currency, Luna, Value};

use crate::{
    DecimalMark, Problem, ProblemCode, Unit,
    grid::{Cell, Kind},
    problem::cite,
    words,
};

/// Amounts are held to 18 decimals of a NIM, so that what rounding changes can be told.
const SCALE: i64 = 18;
const PER_LUNA: u128 = 10u128.pow(SCALE as u32 - Luna::DECIMALS as u32);

/// An amount that may be finer than a luna, in 10^-18 NIM.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Exact(pub u128);

impl Exact {
    pub const NIM: Exact = Exact(10u128.pow(SCALE as u32));

    pub fn of(luna: Luna) -> Exact {
        Exact(u128::from(luna.get()) * PER_LUNA)
    }

    pub fn is_whole(self) -> bool {
        self.0.is_multiple_of(PER_LUNA)
    }

    /// To the nearest luna, halves up.
    pub fn rounded(self) -> Exact {
        Exact((self.0 + PER_LUNA / 2) / PER_LUNA * PER_LUNA)
    }

    /// Rounded, and no more than the total supply.
    pub fn to_luna(self) -> Luna {
        let luna = u64::try_from((self.0 + PER_LUNA / 2) / PER_LUNA).ok();
        luna.and_then(|luna| Luna::new(luna).ok()).unwrap_or(Luna::MAX)
    }

    pub fn to_nim(self) -> String {
        let one = Exact::NIM.0;
        let text = format!("{}.{:018}", self.0 / one, self.0 % one);
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NotANumber,
    /// Another currency, or a percentage.
    Foreign,
    Negative,
    TooLarge,
    /// The cell says NIM in a column of luna, or the reverse.
    OtherUnit,
}

impl Fault {
    pub fn problem(self, text: &str) -> Problem {
        let (code, case, reason) = match self {
            Fault::NotANumber if words::is_error_value(text) => (
                ProblemCode::BadAmount,
                "failed_formula",
                "is a formula's error, not an amount. Mend it in the spreadsheet",
            ),
            Fault::NotANumber if text.starts_with('=') => (
                ProblemCode::BadAmount,
                "empty_formula",
                "is a formula without a result. Open the file in a spreadsheet and save it again",
            ),
            Fault::NotANumber => (ProblemCode::BadAmount, "cell", "is not an amount"),
            Fault::Foreign => (ProblemCode::NotNim, "cell", "is not in NIM"),
            Fault::Negative => {
                (ProblemCode::NotPositive, "negative", "is negative. An amount must be above zero")
            }
            Fault::TooLarge => (ProblemCode::AmountTooLarge, "cell", "is more than all NIM that exist"),
            Fault::OtherUnit => {
                (ProblemCode::AmbiguousUnit, "cell", "names another unit than its column does")
            }
        };
        Problem::error(code, format!("{} {reason}.", cite(text))).citing(case, text)
    }
}

/// Reads a cell. A workbook's own numbers do not depend on `mark`. `unit` is that of the column, if known.
pub fn of_cell(cell: Cell, mark: DecimalMark, unit: Option<Unit>) -> Result<Exact, Fault> {
    match cell.kind {
        Kind::Number => parse(cell.text, DecimalMark::Point, unit, cell.currency),
        Kind::Date | Kind::Literal => Err(Fault::NotANumber),
        Kind::Text | Kind::Quoted | Kind::Merged => parse(cell.text, mark, unit, cell.currency),
    }
}

/// Reads a cell with whichever decimal mark makes a number of it.
pub fn with_any_mark(cell: Cell) -> Result<Exact, Fault> {
    let may_have_mark = || cell.text.bytes().any(|byte| matches!(byte, b'.' | b',' | 0x80..));
    match of_cell(cell, DecimalMark::Point, None) {
        Err(Fault::NotANumber) if may_have_mark() => of_cell(cell, DecimalMark::Comma, None),
        other => other,
    }
}

/// Whether a cell holds a number of any kind, payable or not.
pub fn is_number(cell: Cell) -> bool {
    with_any_mark(cell) != Err(Fault::NotANumber)
}

/// Reads one amount of NIM that the user typed, with either decimal mark. `1,500` is refused;
/// `1.500` is one and a half, as Purser itself writes amounts for editing.
pub fn read_amount(text: &str) -> Result<Luna, Problem> {
    let text = crate::grid::trim(text);
    if text.is_empty() {
        return Err(missing());
    }
    let exact =
        match (parse(text, DecimalMark::Point, None, None), parse(text, DecimalMark::Comma, None, None)) {
            (Ok(point), Ok(comma)) if point != comma && text.contains(',') => {
                let (point, comma) = (point.to_nim(), comma.to_nim());
                let message = format!("{} can be {point} or {comma}. Write one of those.", cite(text));
                return Err(Problem::error(ProblemCode::AmbiguousDecimal, message)
                    .citing("typed", text)
                    .with("point", Value::figure(point))
                    .with("comma", Value::figure(comma)));
            }
            (Err(Fault::NotANumber), other) | (other, _) => other.map_err(|fault| fault.problem(text))?,
        };
    if !exact.is_whole() {
        let message = format!("{} has more than the five decimals that NIM has.", cite(text));
        return Err(Problem::error(ProblemCode::TooPrecise, message).citing("typed", text));
    }
    if exact.0 == 0 { Err(zero()) } else { Ok(exact.to_luna()) }
}

pub fn missing() -> Problem {
    Problem::error(ProblemCode::MissingAmount, "The amount is missing.")
}

pub fn zero() -> Problem {
    Problem::error(ProblemCode::NotPositive, "The amount is zero. An amount must be above zero.").case("zero")
}

fn parse(
    text: &str,
    mark: DecimalMark,
    column_unit: Option<Unit>,
    currency: Option<Currency>,
) -> Result<Exact, Fault> {
    // A comment may follow the amount.
    let text =
        plain(text.split_once('#').and_then(|(kept, _)| kept.strip_suffix(' ')).map_or(text, str::trim_end));
    let (mark, other) = if mark == DecimalMark::Point { ('.', ',') } else { (',', '.') };
    let first = text.find(|c: char| c.is_ascii_digit()).ok_or(Fault::NotANumber)?;
    let end = text.rfind(|c: char| c.is_ascii_digit()).map_or(first, |last| last + 1);
    // The point of `Fr.5` ends a word; that of `.5` begins the number.
    let bare_fraction =
        text[..first].strip_suffix(mark).is_some_and(|rest| !rest.ends_with(char::is_alphabetic));
    let start = first - usize::from(bare_fraction);
    let (before, figure, mut after) = (&text[..start], &text[start..end], &text[end..]);
    if let Some(rest) = after.strip_prefix(mark).filter(|_| !figure.contains(mark)) {
        // `5.` and `5,-` are whole amounts.
        after = rest.trim_start_matches('-');
    }

    let (mantissa, exponent) = match figure.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => {
            (mantissa, Some(exponent.parse::<i16>().map_err(|_| Fault::NotANumber)?))
        }
        None => (figure, None),
    };
    let (whole, fraction) = mantissa.split_once(mark).unwrap_or((mantissa, ""));
    if !is_digits(fraction) || !(is_digits(whole) || exponent.is_none() && is_grouped(whole, other)) {
        return Err(Fault::NotANumber);
    }

    let unit = match (affixes(before, after, currency)?, column_unit) {
        (Some(own), Some(column)) if own != column => return Err(Fault::OtherUnit),
        (own, column) => own.or(column).unwrap_or_default(),
    };
    let scale = if unit == Unit::Luna { SCALE - Luna::DECIMALS as i64 } else { SCALE };
    let shift = scale + i64::from(exponent.unwrap_or(0)) - fraction.len() as i64;
    scaled(mantissa, shift).filter(|exact| exact.0 <= Exact::of(Luna::MAX).0).ok_or(Fault::TooLarge)
}

/// The digits of `mantissa` times ten to the `shift`.
fn scaled(mantissa: &str, shift: i64) -> Option<Exact> {
    let digits = mantissa.bytes().filter(u8::is_ascii_digit).map(|byte| u128::from(byte - b'0'));
    let kept = usize::try_from(digits.clone().count() as i64 + shift.min(0)).unwrap_or(0);
    let value =
        digits.clone().take(kept).try_fold(0u128, |sum, digit| sum.checked_mul(10)?.checked_add(digit))?;
    if shift < 0 {
        // Digits too fine to keep must still stop the amount from counting as whole.
        let lost = digits.skip(kept).any(|digit| digit != 0);
        return Some(Exact(value | u128::from(lost)));
    }
    if value == 0 {
        return Some(Exact(0));
    }
    value.checked_mul(10u128.checked_pow(u32::try_from(shift).ok()?)?).map(Exact)
}

/// The unit that the text around a figure names. The list's `currency` takes the place of NIM.
fn affixes(before: &str, after: &str, currency: Option<Currency>) -> Result<Option<Unit>, Fault> {
    if before.is_empty() && after.is_empty() {
        return Ok(None);
    }
    let mut unit = None;
    for affix in [before, after] {
        let word = affix.trim_matches([' ', '+', '-', '(', ')', '\'']);
        match words::unit(word) {
            _ if word.is_empty() => {}
            // A workbook's format may say no more than "some currency".
            None if currency.is_some_and(|own| word == "¤" || words::is_name_of(own, word)) => {}
            // The other decimal mark, as in `5,- €`.
            None if currency.is_some() && word.starts_with([',', '.']) => return Err(Fault::NotANumber),
            Some(_) if currency.is_some() => return Err(Fault::Foreign),
            Some(named) if unit.is_none() => unit = Some(named),
            None if words::is_foreign_unit(word) => return Err(Fault::Foreign),
            _ => return Err(Fault::NotANumber),
        }
    }
    let brackets = before.contains('(') && !before.contains(')');
    if before.contains('-') || after.contains('-') || brackets {
        return Err(Fault::Negative);
    }
    if after.contains('+') { Err(Fault::NotANumber) } else { Ok(unit) }
}

pub fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Groups of three under one separator, or the Indian `12,34,567`.
fn is_grouped(whole: &str, mark: char) -> bool {
    let Some(separator) = whole.chars().find(|c| [mark, ' ', '\'', '_'].contains(c)) else { return false };
    let mut groups = whole.split(separator);
    let (Some(first), Some(last)) = (groups.next(), groups.next_back()) else { return false };
    let all =
        |size: usize| groups.clone().all(|group| group.len() == size) && (1..=size).contains(&first.len());
    whole.split(separator).all(is_digits)
        && !first.starts_with('0')
        && last.len() == 3
        && (all(3) || separator == ',' && all(2))
}

/// Typographic and full-width characters as their ASCII kin, and invisible ones dropped.
fn plain(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let ascii = |c: char| match c {
        '\u{ff01}'..='\u{ff5e}' => char::from_u32(u32::from(c) - 0xfee0),
        '’' | '‘' | 'ʼ' | '´' => Some('\''),
        '−' | '–' | '—' | '‐' | '‑' => Some('-'),
        _ if c.is_whitespace() => Some(' '),
        _ if Address::is_filler(c) => None,
        _ => Some(c),
    };
    Cow::Owned(text.chars().filter_map(ascii).collect())
}
