//! The results that come from the wallet's records.

use std::time::{Duration, Instant};

use purser_core::{Address, BatchId, Colour, PaymentState, hub::transaction_result};
use serde_json::{Value, json};

use super::review::label;
use crate::{
    Error, Result, Wallet,
    cashlinks::{CashlinkState, Selection},
    pay::{BatchKind, Until},
};

/// How long a web site waits for a sent payment to be proven, and for one to be sent at all.
const PROOF_LIMIT: Duration = Duration::from_secs(20);
const SENDING_LIMIT: Duration = Duration::from_secs(120);
/// What the Hub calls the theme of a link that has none.
const STANDARD_THEME: u8 = 1;

pub enum Answer {
    /// The Hub's result, with binary fields as hex.
    Ready(Value),
    /// A checkout or a Cashlink is being paid: [`Wallet::paid_result`] gives its result.
    Paying(BatchId),
}

impl Wallet {
    /// The result of a batch that is in a block or on its way to one. It never holds a Cashlink's link.
    pub fn paid_result(&self, batch: BatchId) -> Result<Value> {
        let stored = self.road().batch(batch)?;
        let counts = &stored.counts;
        let unpaid = || Error::failed("not_paid", format!("The payment has not been made ({counts})"));
        let released = self.session().ledger()?.released_transactions(batch)?;
        let tx = released.first().filter(|_| counts.of(&PaymentState::UNPAID) == 0).ok_or_else(unpaid)?;
        if stored.kind != BatchKind::Cashlink {
            return Ok(transaction_result(tx)?);
        }
        let link =
            self.cashlinks(Selection { batch: Some(batch), address: None })?.pop().ok_or_else(unpaid)?;
        // The Hub's `CashlinkState`.
        let status = match link.state {
            CashlinkState::Unfunded => return Err(unpaid()),
            CashlinkState::Funding => 1,
            CashlinkState::Unclaimed => 2,
            CashlinkState::Returning => 3,
            CashlinkState::Claimed | CashlinkState::Returned => 4,
        };
        let (address, theme) = (link.address, link.theme.max(STANDARD_THEME));
        Ok(
            json!({ "address": address, "message": link.message, "value": link.luna, "status": status, "theme": theme }),
        )
    }

    /// The result for a site. A payment that cannot be sent in time is stopped, so that it is never
    /// made after the site has been told otherwise. Unless the site `is_listening` at the end, nobody has been told.
    pub fn await_answer(&self, answer: Answer, is_listening: impl FnOnce() -> bool) -> Result<Value> {
        let batch = match answer {
            Answer::Ready(result) => return Ok(result),
            Answer::Paying(batch) => batch,
        };
        let started = Instant::now();
        let waited = self.road().wait(batch, Until::Included, |progress| {
            let sent = progress.batch.counts.of(&[PaymentState::Sent]) > 0;
            started.elapsed() < if sent { PROOF_LIMIT } else { SENDING_LIMIT }
        });
        self.road().stop(batch)?;
        waited?;
        let result = self.paid_result(batch)?;
        // The site is owed its answer in any case. Unreported, the payment only stands in the way of its like.
        if is_listening()
            && let Err(error) = self.road().mark_reported(&[batch])
        {
            tracing::warn!(batch, %error, "not marked as reported");
        }
        Ok(result)
    }

    /// The `meta` of a chosen address. As in the Hub, an account has the colour of its first address.
    pub(super) fn account_meta(&self, member: Address) -> Result<Value> {
        let book = self.home.book()?;
        let account = book.account(Some(member))?;
        let id = account.keys.id;
        let place = book.accounts.iter().take_while(|other| other.keys.id != id).count() + 1;
        let label = label(account.record.name.clone(), "Account", place);
        Ok(json!({ "account": { "label": label, "color": Colour::of(id).name.to_lowercase() } }))
    }
}
