//! What a review warns of, and refusals that several ways onto the road share.

use purser_core::{Luna, Network};
use serde::Serialize;
use ts_rs::TS;

use crate::Error;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Warning {
    pub code: &'static str,
    pub message: String,
}

impl Warning {
    pub fn new(code: &'static str, message: impl Into<String>) -> Warning {
        Warning { code, message: message.into() }
    }
}

pub(crate) fn wrong_network(id: u8, wallet: Network) -> Error {
    let other = match Network::with_id(id) {
        Some(Network::Practice) if wallet == Network::Practice => {
            "the other kind of practice chain".to_owned()
        }
        Some(network) => format!("the {network} network"),
        None => format!("network {id}"),
    };
    Error::refused(
        "wrong_network",
        format!("The transaction is for {other}, and Purser is on the {wallet} network"),
    )
}

/// Whoever builds a transaction chooses its fee, and could hide a large sum in it.
pub(crate) fn fee_warning(fee: Luna) -> Option<Warning> {
    let text = format!("A fee of {fee} is very high. Most payments need none.");
    (fee.get() >= Luna::PER_NIM).then(|| Warning::new("high_fee", text))
}
