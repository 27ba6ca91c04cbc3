//! Reads the fields of a request, with errors that name them.

use serde_json::{Map, Value};

use crate::{Address, Luna};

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

    pub fn bytes(self, name: &str) -> Result<Option<Vec<u8>>> {
        self.read(name, r#"text, a list of bytes or {"hex": "…"}"#, bytes_of)
    }

    pub fn address(self, name: &str) -> Result<Option<Address>> {
        let parse = |text: &str| text.parse().or_else(|error| invalid(format!("{name}: {error}")));
        self.text(name)?.map(parse).transpose()
    }
}
