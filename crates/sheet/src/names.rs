//! Names that stand for addresses.

use std::collections::HashMap;

use purser_core::Address;

use crate::{
    Problem, ProblemCode,
    problem::cite,
    words::{self, Meaning},
};

/// The wallet's contacts and named addresses. A name matches whole, in any case and spacing.
#[derive(Clone, Debug, Default)]
pub struct AddressBook(HashMap<String, Option<Address>>);

impl<S: AsRef<str>> FromIterator<(S, Address)> for AddressBook {
    fn from_iter<I: IntoIterator<Item = (S, Address)>>(names: I) -> AddressBook {
        let mut book = HashMap::new();
        for (name, address) in names {
            let known = book.entry(fold(name.as_ref())).or_insert(Some(address));
            *known = known.filter(|&known| known == address);
        }
        book.remove("");
        AddressBook(book)
    }
}

impl AddressBook {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn has(&self, name: &str) -> bool {
        !self.is_empty() && self.0.contains_key(&fold(name))
    }

    /// Whether a cell stands for an address. A contact who is called "Total" or "Wallet" must not turn a
    /// total or a header into a payment.
    pub(crate) fn stands_for(&self, text: &str) -> bool {
        use Meaning::{Address, Amount, OwnName, Total};
        self.has(text) && !words::says_only(text, &[Address, Amount, OwnName, Total])
    }

    /// `None` if nobody has this name.
    pub(crate) fn find(&self, name: &str) -> Option<Result<Address, Problem>> {
        let several = || {
            let message =
                format!("{} is the name of several addresses. Write the address itself.", cite(name));
            Problem::error(ProblemCode::AmbiguousName, message).citing("cell", name)
        };
        self.0.get(&fold(name)).filter(|_| self.stands_for(name)).map(|address| address.ok_or_else(several))
    }
}

/// A text without regard to case and spacing.
pub(crate) fn fold(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ").to_lowercase()
}
