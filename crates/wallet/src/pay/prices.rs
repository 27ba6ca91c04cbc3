//! What a list's price, or the lack of one, says of it beside the earlier batches.

use std::collections::{BTreeSet, HashSet};

use purser_core::{
    Address, BatchId, Payment, PaymentState, Price,
    runs::{Ask, RECENT_MILLIS, Recorded, Repeat, Run, Standing, Way, same_figures},
};

use super::{
    BatchKind, Road, Warning,
    earlier::LOOKED_THROUGH,
    warning::{rows, some_of},
};
use crate::{Error, Result, Value};

/// So many recipients are many in a list of any length.
const MANY: usize = 10;

impl Road {
    /// The batch that a command means, unless the command's price says that the batch's own was mistyped.
    pub(super) fn at_its_price(&self, id: BatchId, given: Option<Price>) -> Result<BatchId> {
        let Some((given, kept)) = given.zip(self.price_of(id)?) else { return Ok(id) };
        let run = self.run(id)?;
        let unreleased = run.counts.of(&[PaymentState::Planned, PaymentState::Signed]);
        if !given.is_far_from(kept) || run.id() != id || unreleased == 0 {
            return Ok(id);
        }
        let message = format!(
            "These rows are those of batch {id}, which keeps its price of {kept} and would not pay at {given}. It has not released {}: amend it to pay those at the new price, or go on at the old one. Nothing was signed",
            rows(unreleased)
        );
        let go_on = if run.kind == BatchKind::Cold { Way::ExportRest(id) } else { Way::Resume(id) };
        Err(Error::refused("other_price", message)
            .with("batch", id)
            .with("kept", kept.to_string())
            .with("price", given.to_string())
            .with_ways(vec![Way::Amend(id), Way::Stop(id), go_on]))
    }

    /// Says that an earlier batch does not take the given price.
    pub(crate) fn kept_price_warning(&self, id: BatchId, given: Option<Price>) -> Result<Option<Warning>> {
        Ok(self.price_of(id)?.filter(|&kept| Some(kept) != given).map(|kept| {
            Warning::new("price_kept", format!("Batch {id} keeps its price of {kept} for one NIM."))
                .with("batch", id)
                .with("kept", kept.to_string())
        }))
    }

    /// A file that is read once in a currency and once as NIM has the same figures, and no row in common.
    /// While the earlier run is open that is refused, unless the list is to be a new run.
    pub(super) fn other_unit_warnings(&self, ask: &Ask<'_>, price: Option<Price>) -> Result<Vec<Warning>> {
        let (ledger, mut warnings) = (self.session.ledger()?, Vec::new());
        let unit = |price: Option<Price>| price.map(|price| price.currency);
        let name = |price| unit(price).map_or("NIM".to_owned(), |currency| currency.to_string());
        let mut seen = BTreeSet::new();
        for batch in if ask.kind.is_list() { ledger.batches(None, LOOKED_THROUGH)? } else { Vec::new() } {
            if !batch.kind.is_list() || unit(batch.price) == unit(price) {
                continue;
            }
            let run = self.run(batch.id)?;
            let (id, is_open) = (run.id(), run.is_open(ask.now) && !run.dismissed);
            if !(is_open || run.is_recent(ask.now)) || !seen.insert(id) {
                continue;
            }
            let mut earlier = ledger.run_rows(&run)?.1;
            earlier.retain(|row| is_open || !PaymentState::UNPAID.contains(&row.state));
            let (count, then, now) = (same_figures(ask.rows, &earlier), name(batch.price), name(price));
            if count == 0 {
                continue;
            }
            let message = format!(
                "Batch {id} has the very figures of {} for the same addresses, but in {then}, and this list is read in {now}. Check the currency and the price.",
                rows(count)
            );
            if is_open && ask.intent.key.is_none() && ask.intent.repeat != Repeat::Always {
                return Err(Error::refused("other_currency", format!("{message} Nothing was signed"))
                    .with("batch", id)
                    .with("then", then)
                    .with("now", now)
                    .with_ways(vec![Way::Amend(id), Way::NewRun]));
            }
            warnings.push(
                Warning::new("other_currency", format!("{message} This is paid on top."))
                    .with("batch", id)
                    .with("then", then)
                    .with("now", now),
            );
        }
        Ok(warnings)
    }

    /// For a new list in a currency: payments from another folder that fit no price may still be its own.
    pub(super) fn unpriced_warning(&self, ask: &Ask<'_>) -> Result<Option<Warning>> {
        let priced = ask.rows.iter().filter(|due| due.agreed.is_some());
        let listed: HashSet<Address> = priced.map(|due| due.recipient).collect();
        if listed.is_empty() || ask.intent.repeat == Repeat::Always {
            return Ok(None);
        }
        let strays = self.session.ledger()?.strays(ask.sender)?;
        let recent = strays.iter().filter(|stray| ask.now.saturating_sub(stray.time) <= RECENT_MILLIS);
        Ok(elsewhere_warning(listed, recent.map(|stray| stray.due.recipient)))
    }

    /// Names the rows that an amendment leaves out, though they were paid at a price far from its own.
    pub(super) fn far_price_warning(
        &self,
        run: &Run,
        price: Option<Price>,
        list: &[Payment],
        in_run: &[Standing],
    ) -> Result<Option<Warning>> {
        let Some(price) = price else { return Ok(None) };
        let mut far = Vec::new();
        for batch in run.batches() {
            let kept = self.price_of(batch)?.filter(|kept| kept.currency == price.currency);
            far.extend(kept.filter(|&kept| price.is_far_from(kept)).map(|kept| (Some(batch), kept)));
        }
        let paid = list.iter().zip(in_run).filter_map(|(row, standing)| match standing {
            Standing::Paid(by) | Standing::OnItsWay(by) => {
                far.iter().find(|(batch, _)| batch == by).map(|&(_, kept)| (row.line, kept))
            }
            _ => None,
        });
        let paid: Vec<(u32, Price)> = paid.collect();
        Ok((!paid.is_empty()).then(|| {
            let message = format!(
                "Paid at a price far from {price}, and not paid again: {}. If that price was wrong, settle the difference yourself.",
                some_of(paid.iter().map(|(line, kept)| format!("line {line} (at {kept})")))
            );
            Warning::new("paid_at_far_price", message).with("lines", Value::list(paid.iter().map(|row| row.0)))
        }))
    }

    fn price_of(&self, id: BatchId) -> Result<Option<Price>> {
        Ok(self.batch(id)?.price)
    }
}

/// The same doubt for rows that a run still owes. `elsewhere` are payments on chain that no batch here made.
pub(super) fn unpriced_rest_warning<'a>(
    rows: impl Iterator<Item = &'a Payment>,
    elsewhere: &[Recorded],
) -> Option<Warning> {
    let listed = rows.filter(|row| row.agreed.is_some()).map(|row| row.transfer.payee());
    elsewhere_warning(listed.collect(), elsewhere.iter().map(|row| row.due.recipient))
}

fn elsewhere_warning(listed: HashSet<Address>, paid: impl Iterator<Item = Address>) -> Option<Warning> {
    let count = paid.filter(|to| listed.contains(to)).collect::<HashSet<_>>().len();
    (count >= MANY || count > 0 && 4 * count >= listed.len()).then(|| {
        let message = format!(
            "The chain shows recent payments to {count} of these recipients, which no batch here made. They may be these rows at other prices, so look at the history. This is paid on top."
        );
        Warning::new("recipients_paid_elsewhere", message).with("recipients", count as u32)
    })
}
