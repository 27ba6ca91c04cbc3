//! Errors at the wallet's edge: a stable code, and a sentence for people.

use purser_chain::ChainError;
use purser_core::{AddressError, ProposalError, TransactionError, Value, Values, runs::Way};
use purser_sheet::Problem;
use purser_store::StoreError;
use purser_vault::VaultError;
use serde::Serialize;
use ts_rs::TS;

pub type Result<T> = std::result::Result<T, Error>;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS, thiserror::Error)]
#[ts(rename = "WalletError")]
#[error("{message}")]
pub struct Error {
    /// In snake_case. Later releases keep it.
    pub code: &'static str,
    pub message: String,
    /// What the user can do about it, the safest first.
    #[serde(skip_serializing_if = "<[Way]>::is_empty")]
    #[ts(as = "Option<Vec<Way>>", optional)]
    pub ways: Vec<Way>,
    #[serde(skip_serializing_if = "Values::is_empty")]
    #[ts(as = "Option<Values>", optional)]
    pub values: Values,
    #[serde(skip)]
    refusal: bool,
}

impl Error {
    /// The input was turned down, and nothing was signed.
    pub fn refused(code: &'static str, message: impl ToString) -> Error {
        Error { refusal: true, ..Error::failed(code, message) }
    }

    /// Something that should have worked did not.
    pub fn failed(code: &'static str, message: impl ToString) -> Error {
        let message = sentence(message.to_string());
        Error { code, message, ways: Vec::new(), values: Values::new(), refusal: false }
    }

    /// For `map_err`. `action` completes "Cannot …", as in `write report.csv`.
    pub fn io(action: impl std::fmt::Display) -> impl FnOnce(std::io::Error) -> Error {
        move |error| {
            let full =
                matches!(error.kind(), std::io::ErrorKind::StorageFull | std::io::ErrorKind::QuotaExceeded);
            Error::failed(if full { "disk_full" } else { "io" }, format!("Cannot {action}: {error}"))
        }
    }

    /// Adds a sentence, such as what happened to the money or what to do next.
    pub fn and(mut self, more: &str) -> Error {
        self.message = format!("{} {more}", self.message);
        self
    }

    /// Fills the hole `name` of the window's message for this code.
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Error {
        self.values.insert(name, value.into());
        self
    }

    /// Has the window use the message `error.CODE.CASE`, or else `error.CASE`.
    pub fn case(self, case: &'static str) -> Error {
        self.with("case", case)
    }

    pub fn with_ways(self, ways: Vec<Way>) -> Error {
        Error { ways, ..self }
    }

    /// Names what is wrong with an address.
    pub(crate) fn mistyped(self, fault: AddressError) -> Error {
        match fault {
            AddressError::Prefix => self.case("prefix"),
            AddressError::Length(count) => self.case("length").with("count", count),
            AddressError::Character(character) => {
                self.case("character").with("character", character.to_string())
            }
            AddressError::Checksum => self.case("checksum"),
        }
    }

    /// Has the window word it as this problem of a list.
    pub fn of_list(self, problem: &Problem) -> Error {
        let error = self.case("of_list").with("problem", problem);
        match problem.line {
            Some(line) => error.case("on_line").with("line", line),
            None => error,
        }
    }

    pub fn is_refusal(&self) -> bool {
        self.refusal
    }
}

fn sentence(mut text: String) -> String {
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    if !text.ends_with(['.', '?', '!']) {
        text.push('.');
    }
    text
}

impl From<StoreError> for Error {
    fn from(error: StoreError) -> Error {
        Error::failed(error.code(), error)
    }
}

impl From<VaultError> for Error {
    fn from(error: VaultError) -> Error {
        let plain = Error { refusal: error.is_refusal(), ..Error::failed(error.code(), &error) };
        match error {
            VaultError::WordCount(count) | VaultError::NoLoginFile(count) => plain.with("count", count),
            VaultError::FewWordsChecksum(count) => plain.case("few").with("count", count),
            VaultError::UnknownWord { position, .. } => plain.with("position", position),
            _ => plain,
        }
    }
}

impl From<ChainError> for Error {
    fn from(error: ChainError) -> Error {
        let code = match error {
            ChainError::Unreachable(_) => "network_unreachable",
            ChainError::NoAnswer(_) => "no_answer",
            ChainError::WrongNetwork(_) => "wrong_network",
            ChainError::Practice(_) => "practice_chain",
            ChainError::Refused(_) => "node_refuses",
        };
        Error::failed(code, error)
    }
}

impl From<AddressError> for Error {
    fn from(error: AddressError) -> Error {
        Error::refused("invalid_address", error).mistyped(error)
    }
}

impl From<ProposalError> for Error {
    fn from(error: ProposalError) -> Error {
        Error::refused("invalid_payment", error)
    }
}

impl From<TransactionError> for Error {
    fn from(error: TransactionError) -> Error {
        match error {
            TransactionError::Signer(_) => Error::failed("signing_failed", error),
            _ => Error::refused("invalid_transaction", error),
        }
    }
}
