//! What an error or a warning names, so that the window can word it in the user's language.

use std::collections::BTreeMap;

use serde::{Serialize, Serializer};
use ts_rs::TS;

use crate::{Address, Luna, Network};

/// By the names of the holes in the catalogue's message. `case` chooses among the messages of one code.
#[derive(Clone, Debug, Default, PartialEq, Eq, TS)]
#[ts(rename = "MessageValues")]
pub struct Values(
    // Each of a million rows may have a problem, and a map takes a kilobyte for its first entry.
    #[ts(as = "BTreeMap<String, Value>")] Vec<(&'static str, Value)>,
);

impl Values {
    pub fn new() -> Values {
        Values::default()
    }

    pub fn insert(&mut self, name: &'static str, value: Value) {
        self.0.retain(|(known, _)| *known != name);
        self.0.reserve_exact(1);
        self.0.push((name, value));
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn clear(&mut self) {
        *self = Values::default();
    }
}

impl Serialize for Values {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(untagged)]
#[ts(rename = "MessageValue")]
pub enum Value {
    Text(String),
    Number(u32),
    Amount {
        luna: Luna,
    },
    /// A number that may be finer than a luna, with a decimal point.
    Figure {
        figure: String,
    },
    /// Milliseconds since 1970.
    Time {
        #[ts(type = "number")]
        time: u64,
    },
    Network {
        network: Network,
    },
    /// A problem of a list, which has a message of its own.
    Problem {
        code: String,
        message: String,
        values: Values,
    },
}

impl Value {
    pub fn time(time: u64) -> Value {
        Value::Time { time }
    }

    pub fn figure(figure: String) -> Value {
        Value::Figure { figure }
    }

    /// The first few of `all`, with commas between them.
    pub fn list<T: ToString>(all: impl IntoIterator<Item = T>) -> Value {
        Value::few(20, all)
    }

    /// The same with at most `most` of them, for long ones such as addresses.
    pub fn few<T: ToString>(most: usize, all: impl IntoIterator<Item = T>) -> Value {
        let mut all = all.into_iter();
        let mut named: Vec<String> = all.by_ref().take(most).map(|one| one.to_string()).collect();
        named.extend(all.next().map(|_| "…".to_owned()));
        Value::Text(named.join(", "))
    }
}

impl From<String> for Value {
    fn from(text: String) -> Value {
        Value::Text(text)
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Value {
        Value::Text(text.to_owned())
    }
}

impl From<Address> for Value {
    fn from(address: Address) -> Value {
        Value::Text(address.to_string())
    }
}

impl From<u32> for Value {
    fn from(number: u32) -> Value {
        Value::Number(number)
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Value {
        Value::Number(number.try_into().unwrap_or(u32::MAX))
    }
}

impl From<Luna> for Value {
    fn from(luna: Luna) -> Value {
        Value::Amount { luna }
    }
}

impl From<Network> for Value {
    fn from(network: Network) -> Value {
        Value::Network { network }
    }
}
