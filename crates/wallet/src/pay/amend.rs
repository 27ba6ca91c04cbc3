//! Paying the difference between a corrected list and the run that it corrects.

use std::{collections::HashMap, sync::Arc};

use purser_core::{
    Address, BatchId, Luna, Money, Payment, PaymentState, Proposal,
    runs::{Due, Fate, RECENT_MILLIS, Run, Standing},
};
use purser_store::ledger::PaymentId;
use serde::Serialize;
use ts_rs::TS;

use super::{
    BatchKind, Order, Road, Warning,
    warning::{rows, some_of},
    withdrawn::{Withdrawn, amendment_beside},
};
use crate::Result;

/// What an amendment does beside paying its own rows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct AmendmentReview {
    /// The batch that is amended.
    pub batch: BatchId,
    /// Rows of the list that are left out, since the run has paid them or is paying them.
    pub paid: u32,
    pub on_their_way: u32,
    /// Rows of the list that are recorded and not paid. The warnings name them.
    pub withheld: u32,
    /// Unpaid and skipped rows of the run that the list no longer has. Nobody will pay them.
    pub removed: u32,
}

/// A row of a corrected list that is not paid, since its recipient has got another amount.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct OtherAmount {
    pub line: u32,
    pub label: String,
    pub address: Address,
    pub listed_luna: Luna,
    pub got_luna: Luna,
    /// What the list says and what was got, if both were agreed in one currency: their luna differ by the price too.
    pub agreed: Option<(Money, Money)>,
}

/// While it exists, the run that it amends releases nothing.
pub(super) struct Amendment {
    pause: Pause,
    pub review: AmendmentReview,
    pub other_amounts: Vec<OtherAmount>,
    pub kept: Vec<PaymentId>,
    /// Places in the amendment's proposal.
    pub withheld: Vec<usize>,
    /// Of the rows that are paid.
    pub cost: Luna,
}

struct Pause(Arc<Road>, Vec<BatchId>);

impl Drop for Pause {
    fn drop(&mut self) {
        self.0.engine.gate.unpause(&self.1);
    }
}

impl Amendment {
    /// The run's batches, oldest first.
    pub fn earlier(&self) -> &[BatchId] {
        &self.pause.1
    }
}

impl Road {
    /// Gives the rows of `list` that the run has neither paid nor on their way. It changes nothing
    /// of the run but what the chain shows. `dues` are the list's.
    pub(super) fn amend(
        self: &Arc<Road>,
        run: &Run,
        list: Proposal,
        dues: &[Due],
        order: &mut Order,
    ) -> Result<(Proposal, Amendment)> {
        let Order { warnings, skipped, price, .. } = order;
        self.engine.pause(&run.batches());
        let pause = Pause(self.clone(), run.batches());
        let (compared, ledger) = (self.compare_wholly(run.id())?, self.session.ledger()?);
        compared.refuse_rival()?;
        let (ids, recorded) = ledger.run_rows(run)?;
        let later = self.later_rows(run, dues, &compared.elsewhere)?;
        let (found, taken_back) = amendment_beside(skipped, dues, &recorded, &later);

        let mut unmatched: HashMap<Address, Vec<Option<Money>>> = HashMap::new();
        for (row, _) in
            recorded.iter().zip(&found.kept).filter(|(row, kept)| !**kept && row.state.is_released())
        {
            unmatched.entry(row.due.recipient).or_default().push(row.due.agreed);
        }
        let got_agreed = |address| Money::sum(unmatched.get(&address)?.iter().copied());
        let mut review =
            AmendmentReview { batch: run.id(), paid: 0, on_their_way: 0, withheld: 0, removed: 0 };
        let (mut withheld, mut cost, mut place) = (Vec::new(), Luna::ZERO, 0);
        let (mut other_amounts, mut paid_later, mut payable) = (Vec::new(), Vec::new(), Vec::new());
        for (payment, fate) in list.payments().iter().zip(found.fates()) {
            let (line, transfer) = (payment.line, &payment.transfer);
            match fate {
                Fate::Paid => review.paid += 1,
                Fate::OnItsWay => review.on_their_way += 1,
                Fate::OtherAmount(got) => {
                    let (label, address) = (payment.label.clone(), transfer.payee());
                    other_amounts.push(OtherAmount {
                        line,
                        label,
                        address,
                        listed_luna: transfer.value,
                        got_luna: got,
                        agreed: payment
                            .agreed
                            .zip(got_agreed(address))
                            .filter(|(listed, got)| listed.currency == got.currency),
                    });
                    withheld.push(place);
                }
                Fate::PaidLater(later) => {
                    paid_later.push((line, later));
                    withheld.push(place);
                }
                Fate::Pay => {
                    cost = cost.saturating_add(transfer.cost_to(list.sender()));
                    payable.push(payment);
                }
            }
            place += usize::from(!matches!(fate, Fate::Paid | Fate::OnItsWay));
        }
        review.withheld = withheld.len() as u32;
        if place > withheld.len() {
            compared.refuse_contested(run.id())?;
        }
        if !payable.is_empty() {
            self.refuse_former_contracts_again(&run.batches(), &payable)?;
        }
        let paid = taken_back.iter().filter(|(_, standing)| matches!(standing, Standing::Paid(_))).count();
        review.paid += paid as u32;
        review.on_their_way += (taken_back.len() - paid) as u32;
        let withdrawn = Withdrawn::of(self, run, &recorded, list.payments(), skipped, &taken_back, &found)?;
        review.removed = withdrawn.unpaid();

        // The amendment answers for what the run has paid, and not for what others have.
        warnings.retain(|warning| warning.code != "recently_paid");
        let since = self.session.now().saturating_sub(RECENT_MILLIS);
        warnings.extend(recent_warning(&payable, ledger.recent_payments(since, *price, Some(run.first()))?));
        warnings.extend(old_warning(run, review.paid).filter(|_| !run.is_recent(self.session.now())));
        warnings.extend(self.far_price_warning(run, *price, list.payments(), &found.in_run)?);
        warnings.extend(compared.warning);
        warnings.extend(other_amount_warning(&other_amounts, price.is_some()));
        warnings.extend(super::rest::later_warning(&paid_later));
        warnings.extend(withdrawn.warnings());
        let unreleased = [PaymentState::Planned, PaymentState::Cancelled];
        warnings.extend((run.kind == BatchKind::Cold && run.counts.of(&unreleased) > 0).then(|| {
            let message = format!(
                "A signed file of batch {} can still be sent by other software until it runs out. Delete it, if there is one.",
                run.id()
            );
            Warning::new("cold_file_valid", message).with("batch", run.id())
        }));

        let kept = ids.into_iter().zip(&found.kept).filter_map(|(id, &kept)| kept.then_some(id)).collect();
        let difference = list.only(|at| !found.in_run[at].is_covered())?;
        Ok((difference, Amendment { pause, review, other_amounts, kept, withheld, cost }))
    }
}

fn recent_warning(payable: &[&Payment], earlier: Vec<(Address, Luna, BatchId)>) -> Option<Warning> {
    let earlier: HashMap<_, _> =
        earlier.into_iter().map(|(address, luna, batch)| ((address, luna), batch)).collect();
    let paid_by =
        |row: &&Payment| Some((row.line, earlier.get(&(row.transfer.payee(), row.transfer.value))?));
    let found: Vec<_> = payable.iter().filter_map(paid_by).collect();
    (!found.is_empty()).then(|| {
        let named = some_of(found.iter().map(|(line, batch)| format!("line {line} (batch {batch})")));
        Warning::new(
            "recently_paid",
            format!("A recent batch has the same amount for the same address: {named}."),
        )
        .case("lines")
        .with("lines", crate::Value::list(found.iter().map(|&(line, _)| line)))
    })
}

/// The next month's list looks like a correction of the last.
fn old_warning(run: &Run, paid: u32) -> Option<Warning> {
    (paid > 0).then(|| {
        let message = format!(
            "Batch {} is from {}. What it paid then ({}) is not paid now. If this list is the next run, do not amend that batch.",
            run.id(),
            crate::utc(run.approved_at),
            rows(paid)
        );
        Warning::new("amends_old_batch", message).with("batch", run.id()).with("time", crate::Value::time(run.approved_at))
    })
}

fn other_amount_warning(named: &[OtherAmount], is_priced: bool) -> Option<Warning> {
    let name = |row: &OtherAmount| {
        let amounts = match row.agreed {
            Some((listed, got)) => format!("{got}, not {listed}"),
            None => format!("{}, not {}", row.got_luna, row.listed_luna),
        };
        format!("line {} ({}: {amounts})", row.line, row.address)
    };
    let advice = match is_priced && named.iter().any(|row| row.agreed.is_none()) {
        true => {
            "An amount in NIM may be the whole row at another price, so check that before you send a difference."
        }
        false => "Once the receipt shows that as final, send any difference yourself.",
    };
    (!named.is_empty()).then(|| {
        let message = format!(
            "Not paid, because the recipient has been sent another amount already: {}. {advice}",
            some_of(named.iter().map(name))
        );
        Warning::new("other_amount_paid", message)
            .with("lines", crate::Value::list(named.iter().map(|row| row.line)))
    })
}
