//! Amounts that were agreed in another currency, and their exact conversion at a price that the user gives.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::Luna;

const PRICE_DECIMALS: usize = 12;
const PRICE_ONE: u64 = 10u64.pow(PRICE_DECIMALS as u32);
/// Currencies whose unit is worth about a dollar, so that a price upside down can be told.
const DOLLAR_SIZED: [&str; 8] = ["USD", "EUR", "GBP", "CHF", "CAD", "AUD", "NZD", "SGD"];

/// Three capital letters, as in ISO 4217.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(try_from = "String", into = "String")]
pub struct Currency(#[ts(type = "string")] [u8; 3]);

/// An amount of a currency, to five decimals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(try_from = "Written", into = "Written")]
#[ts(as = "Written")]
pub struct Money {
    pub currency: Currency,
    /// In hundred-thousandths, which is to the currency what a luna is to NIM.
    figure: Luna,
}

#[derive(Serialize, Deserialize, TS)]
#[ts(rename = "WrittenMoney")]
struct Written {
    currency: Currency,
    /// With a decimal point, and at least two decimals.
    amount: String,
}

/// What one NIM costs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Price {
    pub currency: Currency,
    /// In 10^-12 of the currency, and above zero.
    scaled: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PriceError {
    #[error("a currency is a code of three letters other than NIM, such as EUR or USD")]
    Currency,
    #[error(
        "write the price of one NIM with digits and one decimal mark, like 0.0012, and {PRICE_DECIMALS} decimals at most"
    )]
    Malformed,
    #[error("the price can be {0} or {1}; write one of those")]
    Ambiguous(String, String),
    #[error(
        "one NIM cannot cost that; the price is that of one NIM in {0}, from {1} to {2}, and not how many NIM one {0} buys"
    )]
    Absurd(Currency, String, String),
}

/// How some rows came from a currency to NIM.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Conversion {
    /// The sum of the rows.
    pub agreed: Money,
    /// Of one NIM, with a decimal point.
    pub price: String,
    /// What rounding each row has added to the total, in NIM with a sign, to nine decimals.
    pub rounding: String,
}

impl Currency {
    pub fn code(&self) -> &str {
        str::from_utf8(&self.0).unwrap_or_default()
    }
}

impl Money {
    /// `figure` is the amount as if it were NIM.
    pub fn new(currency: Currency, figure: Luna) -> Money {
        Money { currency, figure }
    }

    pub fn figure(self) -> Luna {
        self.figure
    }

    /// Without the currency.
    pub fn amount(self) -> String {
        let text = self.figure.to_nim();
        let (whole, fraction) = text.split_once('.').unwrap_or((&text, ""));
        format!("{whole}.{fraction:0<2}")
    }

    /// `None` unless there are amounts, all in one currency, and their sum can be held.
    pub fn sum(amounts: impl IntoIterator<Item = Option<Money>>) -> Option<Money> {
        let mut amounts = amounts.into_iter();
        let first = amounts.next()??;
        amounts.try_fold(first, |sum, next| {
            let next = next.filter(|next| next.currency == sum.currency)?;
            Some(Money { figure: sum.figure.checked_add(next.figure)?, ..sum })
        })
    }
}

impl Price {
    /// Reads what a user typed, with either decimal mark. `1,200` and `1.200` are refused, and so is a
    /// price that NIM cannot have.
    pub fn read(currency: Currency, text: &str) -> Result<Price, PriceError> {
        let text = text.trim().replacen(',', ".", 1);
        let scaled = scaled(&text).ok_or(PriceError::Malformed)?;
        if let Some((whole, fraction)) = text.split_once('.')
            && (1..=3).contains(&whole.len())
            && !whole.starts_with('0')
            && fraction.len() == 3
        {
            return Err(PriceError::Ambiguous(format!("{text}0"), format!("{whole}{fraction}")));
        }
        let (least, most) = match DOLLAR_SIZED.contains(&currency.code()) {
            true => (PRICE_ONE / 1_000_000, PRICE_ONE * 50),
            false => (1, PRICE_ONE * 1_000_000),
        };
        if !(least..=most).contains(&scaled) {
            let [least, most] = [least, most].map(|scaled| Price { currency, scaled }.amount());
            return Err(PriceError::Absurd(currency, least, most));
        }
        Ok(Price { currency, scaled })
    }

    /// Without the currency. [`Price::read`] reads it back.
    pub fn amount(self) -> String {
        let text = decimal(self.scaled.into(), PRICE_DECIMALS);
        let is_ambiguous = self.scaled > PRICE_ONE && text.split_once('.').is_some_and(|it| it.1.len() == 3);
        if is_ambiguous { text + "0" } else { text }
    }

    /// To the nearest luna, halves up. `None` for another currency, or more than all NIM.
    pub fn convert(self, money: Money) -> Option<Luna> {
        let luna = self.divide(money, 1);
        Luna::new(luna.try_into().ok()?).ok().filter(|_| money.currency == self.currency)
    }

    /// What a row of an earlier batch would be paid today: a new price alone changes no amount.
    pub fn revalue(price: Option<Price>, luna: Luna, agreed: Option<Money>) -> Luna {
        price.zip(agreed).and_then(|(price, agreed)| price.convert(agreed)).unwrap_or(luna)
    }

    /// Whether one is more than twice the other.
    pub fn is_far_from(self, other: Price) -> bool {
        self.scaled.max(other.scaled) > 2 * self.scaled.min(other.scaled)
    }

    /// Of rows that were agreed as `agreed` in all, and come to `total`.
    pub fn conversion(self, agreed: Money, total: Luna) -> Conversion {
        const PARTS: u128 = 10_000;
        let (paid, exact) = (u128::from(total.get()) * PARTS, self.divide(agreed, PARTS));
        let sign = if paid < exact { '-' } else { '+' };
        let rounding = format!("{sign}{}", decimal(paid.abs_diff(exact), Luna::DECIMALS + 4));
        Conversion { agreed, price: self.amount(), rounding }
    }

    /// In so many parts of a luna, halves up.
    fn divide(self, money: Money, parts: u128) -> u128 {
        let (worth, price) =
            (u128::from(money.figure.get()) * u128::from(PRICE_ONE), u128::from(self.scaled));
        (2 * worth * parts + price) / (2 * price)
    }
}

/// One that is too large to hold is as good as the largest.
fn scaled(text: &str) -> Option<u64> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    let all = || whole.bytes().chain(fraction.bytes());
    all().next().filter(|_| all().all(|byte| byte.is_ascii_digit()))?;
    let fraction = fraction.trim_end_matches('0');
    let padding = std::iter::repeat_n(b'0', PRICE_DECIMALS.checked_sub(fraction.len())?);
    let digits = whole.bytes().chain(fraction.bytes()).chain(padding);
    Some(digits.fold(0u64, |sum, digit| sum.saturating_mul(10).saturating_add((digit - b'0').into())))
}

fn decimal(scaled: u128, decimals: usize) -> String {
    let one = 10u128.pow(decimals as u32);
    let text = format!("{}.{:0decimals$}", scaled / one, scaled % one);
    text.trim_end_matches('0').trim_end_matches('.').to_owned()
}

impl FromStr for Currency {
    type Err = PriceError;

    fn from_str(text: &str) -> Result<Currency, PriceError> {
        let code = <[u8; 3]>::try_from(text.trim().to_ascii_uppercase().as_bytes()).ok();
        let code = code.filter(|code| code.iter().all(u8::is_ascii_uppercase) && code != b"NIM");
        code.map(Currency).ok_or(PriceError::Currency)
    }
}

/// Reads what [`fmt::Display`] writes.
impl FromStr for Money {
    type Err = PriceError;

    fn from_str(text: &str) -> Result<Money, PriceError> {
        let (amount, currency) = text.split_once(' ').ok_or(PriceError::Malformed)?;
        Written { currency: currency.parse()?, amount: amount.to_owned() }.try_into()
    }
}

/// Reads what [`fmt::Display`] writes, whatever a later release may find absurd.
impl FromStr for Price {
    type Err = PriceError;

    fn from_str(text: &str) -> Result<Price, PriceError> {
        let (amount, currency) = text.split_once(' ').ok_or(PriceError::Malformed)?;
        let scaled = scaled(amount).filter(|scaled| (1..u64::MAX / 2).contains(scaled));
        Ok(Price { currency: currency.parse()?, scaled: scaled.ok_or(PriceError::Malformed)? })
    }
}

impl fmt::Display for Currency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.code())
    }
}

impl fmt::Display for Money {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", self.amount(), self.currency))
    }
}

impl fmt::Display for Price {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{} {}", self.amount(), self.currency))
    }
}

impl fmt::Display for Conversion {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Conversion { agreed, price, rounding } = self;
        write!(f, "{agreed} at {price} {} for one NIM; ", agreed.currency)?;
        match rounding.as_str() {
            "+0" => f.write_str("rounding each row to the nearest luna leaves the total as it is"),
            _ => write!(f, "rounding each row to the nearest luna changes the total by {rounding} NIM"),
        }
    }
}

impl TryFrom<String> for Currency {
    type Error = PriceError;

    fn try_from(text: String) -> Result<Currency, PriceError> {
        text.parse()
    }
}

impl From<Currency> for String {
    fn from(currency: Currency) -> String {
        currency.code().to_owned()
    }
}

impl TryFrom<Written> for Money {
    type Error = PriceError;

    fn try_from(Written { currency, amount }: Written) -> Result<Money, PriceError> {
        Ok(Money { currency, figure: Luna::parse_nim(&amount).map_err(|_| PriceError::Malformed)? })
    }
}

impl From<Money> for Written {
    fn from(money: Money) -> Written {
        Written { currency: money.currency, amount: money.amount() }
    }
}
