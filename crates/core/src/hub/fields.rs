//! Reads the fields of a request, with errors that name them.

use serde_json::{Map, Value};

use crate::{Address, Luna};

/// A time below this is in seconds: as milliseconds it would lie before 1974.
const FIRST_MILLIS: f64 = 1e11;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RequestError {
    #[error("{0} is not supported by Purser")]
    Unsupported(String),
    #[error("the request is not valid: {0}")]
    Invalid(String),
}

pub(super) type Result<T> = std::result::Result<T, RequestError>;

pub(super) fn invalid<T>(what: impl ToString) -> Result<T> {
    Err(RequestError::Invalid(what.to_string()))
}

/// Bytes, written as text (which stands for its UTF-8), `{"hex": "…"}`, a list of numbers, or the
/// object that `JSON.stringify` makes of a `Uint8Array`. Text is never taken for hex.
pub fn bytes_of(value: &Value) -> Option<Vec<u8>> {
    let byte = |value: &Value| u8::try_from(value.as_u64()?).ok();
    match value {
        Value::String(text) => Some(text.clone().into_bytes()),
        Value::Array(items) => items.iter().map(byte).collect(),
        Value::Object(object) => match object.get("hex") {
            Some(digits) if object.len() == 1 => hex::decode(digits.as_str()?).ok(),
            _ => (0..object.len()).map(|index| byte(object.get(&index.to_string())?)).collect(),
        },
        _ => None,
    }
}

/// A decimal such as `150000`, `0.5` or `1.5e5`, as a number or as text: its numerator and denominator.
fn fraction_of(value: &Value) -> Option<(u128, u128)> {
    let text = value.as_str().map(str::to_owned).or_else(|| Some(value.as_number()?.to_string()))?;
    let (digits, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
    let (whole, decimals) = digits.split_once('.').unwrap_or((digits, ""));
    let digits = [whole, decimals].concat();
    let number: u128 = digits.parse().ok().filter(|_| !digits.starts_with('+'))?;
    let shift = exponent.parse::<i32>().ok()?.checked_sub(decimals.len().try_into().ok()?)?;
    let power = 10u128.checked_pow(shift.unsigned_abs())?;
    Some(if shift < 0 { (number, power) } else { (number.checked_mul(power)?, 1) })
}

/// A field that is `null` counts as left out.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(pub &'a Map<String, Value>);

impl<'a> Fields<'a> {
    pub fn get(self, name: &str) -> Option<&'a Value> {
        self.0.get(name).filter(|value| !value.is_null())
    }

    fn read<T>(
        self,
        name: &str,
        shape: &str,
        read: impl FnOnce(&'a Value) -> Option<T>,
    ) -> Result<Option<T>> {
        let wrong = || RequestError::Invalid(format!("{name} must be {shape}"));
        self.get(name).map(|value| read(value).ok_or_else(wrong)).transpose()
    }

    pub fn require<T>(self, name: &str, read: impl FnOnce(Self, &str) -> Result<Option<T>>) -> Result<T> {
        read(self, name)?.map_or_else(|| invalid(format!("{name} is missing")), Ok)
    }

    pub fn text(self, name: &str) -> Result<Option<&'a str>> {
        self.read(name, "text", Value::as_str)
    }

    pub fn flag(self, name: &str) -> Result<bool> {
        Ok(self.read(name, "true or false", Value::as_bool)?.unwrap_or(false))
    }

    pub fn number(self, name: &str) -> Result<Option<u32>> {
        self.read(name, "a whole number from 0 to 4294967295", |value| value.as_u64()?.try_into().ok())
    }

    pub fn luna(self, name: &str) -> Result<Option<Luna>> {
        self.read(name, "a whole number of luna, within the supply", |value| Luna::new(value.as_u64()?).ok())
    }

    /// Version 2 of the checkout writes its amounts as text.
    pub fn written_luna(self, name: &str) -> Result<Option<Luna>> {
        self.read(name, "a whole number of luna, within the supply", |value| {
            let (above, below) = fraction_of(value).filter(|(above, below)| above % below == 0)?;
            Luna::new((above / below).try_into().ok()?).ok()
        })
    }

    pub fn fraction(self, name: &str) -> Result<Option<(u128, u128)>> {
        self.read(name, "a number that is not negative", fraction_of)
    }

    /// Milliseconds since 1970, from those or from seconds. Zero is no time.
    pub fn time(self, name: &str) -> Result<Option<u64>> {
        let millis = self.read(name, "a time in seconds or milliseconds since 1970", |value| {
            let time = value.as_f64().filter(|time| (0.0..FIRST_MILLIS * 1000.0).contains(time))?;
            Some(if time < FIRST_MILLIS { time * 1000.0 } else { time } as u64)
        })?;
        Ok(millis.filter(|&millis| millis > 0))
    }

    pub fn object(self, name: &str) -> Result<Option<Fields<'a>>> {
        self.read(name, "an object", |value| value.as_object().map(Fields))
    }

    pub fn bytes(self, name: &str) -> Result<Option<Vec<u8>>> {
        self.read(name, r#"text, a list of bytes or {"hex": "…"}"#, bytes_of)
    }

    /// Also as 40 hex digits. Only requests may use that form: it has no check digits for what people type.
    pub fn address(self, name: &str) -> Result<Option<Address>> {
        let parse = |text: &str| match hex::FromHex::from_hex(text) {
            Ok(bytes) => Ok(Address(bytes)),
            Err(_) => text.parse().or_else(|error| invalid(format!("{name}: {error}"))),
        };
        self.text(name)?.map(parse).transpose()
    }
}
