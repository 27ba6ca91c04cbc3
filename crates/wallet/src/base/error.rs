//! Errors at the wallet's edge: a stable code, and a sentence for people.

use purser_chain::ChainError;
use purser_core::{ProposalError, TransactionError, runs::Way};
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
    #[serde(skip)]
    refusal: bool,
}

impl Error {
    /// The input was turned down, and nothing was signed.
    pub fn refused(code: &'static str, message: impl ToString) -> Error {
        Error { code, message: sentence(message.to_string()), ways: Vec::new(), refusal: true }
    }

    /// Something that should have worked did not.
    pub fn failed(code: &'static str, message: impl ToString) -> Error {
        Error { code, message: sentence(message.to_string()), ways: Vec::new(), refusal: false }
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

    pub fn with_ways(self, ways: Vec<Way>) -> Error {
        Error { ways, ..self }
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
        if error.is_refusal() {
            Error::refused(error.code(), error)
        } else {
            Error::failed(error.code(), error)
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
        };
        Error::failed(code, error)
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
