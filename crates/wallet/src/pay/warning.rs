//! What a review warns of, and refusals that several ways onto the road share.

use purser_core::{
    Luna, Network, Tally,
    runs::{Intent, Repeat},
};
use serde::Serialize;
use ts_rs::TS;

use crate::{Error, Result, Value, Values};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Warning {
    pub code: &'static str,
    pub message: String,
    #[serde(skip_serializing_if = "Values::is_empty")]
    #[ts(as = "Option<Values>", optional)]
    pub values: Values,
}

impl Warning {
    pub fn new(code: &'static str, message: impl Into<String>) -> Warning {
        Warning { code, message: message.into(), values: Values::new() }
    }

    /// As [`Error::with`].
    pub fn with(mut self, name: &'static str, value: impl Into<Value>) -> Warning {
        self.values.insert(name, value.into());
        self
    }

    /// As [`Error::case`].
    pub fn case(self, case: &'static str) -> Warning {
        self.with("case", case)
    }
}

/// With `strict`, turns warnings into a refusal. A key, or the word to pay again, has answered
/// those that only say that the same was paid before. Paying plainly is the user's own choice.
pub fn refuse_warnings(intent: &Intent, warnings: &[Warning]) -> Result<()> {
    let is_answered = |warning: &&Warning| {
        warning.code == "paid_plainly"
            || (intent.key.is_some() || intent.repeat != Repeat::Never)
                && matches!(warning.code, "repeats_batch" | "recently_paid")
    };
    let open: Vec<&str> = warnings
        .iter()
        .filter(|warning| intent.strict && !is_answered(warning))
        .map(|warning| &*warning.message)
        .collect();
    if open.is_empty() {
        return Ok(());
    }
    let message = format!(
        "The review has warnings, so nothing was signed.\n{}\nMend their cause, or read them and run it once without --strict",
        open.join("\n")
    );
    Err(Error::refused("review_has_warnings", message))
}

/// "1 row", "2 rows".
pub(super) fn rows(count: impl TryInto<u32>) -> String {
    match count.try_into().unwrap_or(u32::MAX) {
        1 => "1 row".to_owned(),
        count => format!("{count} rows"),
    }
}

/// The first few of `all`, and how many more there are.
pub(super) fn some_of(mut all: impl Iterator<Item = String>) -> String {
    const NAMED: usize = 20;
    let named = all.by_ref().take(NAMED).collect::<Vec<_>>().join(", ");
    match all.count() {
        0 => named,
        more => format!("{named} and {more} more"),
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
    (fee.get() >= Luna::PER_NIM).then(|| Warning::new("high_fee", text).with("fee", fee))
}

/// For the review of any payments: a very high fee, or fees that are a large part of the whole.
pub(super) fn fees_warning(tally: &Tally, highest: Luna) -> Option<Warning> {
    let Tally { rows, total, fees, .. } = *tally;
    if rows <= 1 {
        return fee_warning(highest);
    }
    let is_large_part = fees.get() >= Luna::PER_NIM && fees.get() > total.get() / 10;
    (is_large_part || fee_warning(highest).is_some()).then(|| {
        let text = format!(
            "The fees are very high: {fees} in all, at up to {highest} a payment. Most payments need none."
        );
        Warning::new("high_fee", text).case("batch").with("fees", fees).with("fee", highest)
    })
}
