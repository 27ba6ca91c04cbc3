//! Paying the difference between a corrected list and the run that it corrects.

use std::{
    collections::{HashMap, HashSet},
    sync::Arc,
};

use purser_core::{
    Address, BatchId, Luna, Payment, PaymentState, Proposal,
    runs::{Due, RECENT_MILLIS, Recorded, Run, Standing, amendment},
};
use purser_store::ledger::PaymentId;
use serde::Serialize;
use ts_rs::TS;

use super::{
    BatchKind, Order, Road, SkippedRow, Warning,
    warning::{rows, some_of},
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
    /// Unpaid rows of the run that the list no longer has. Nobody will pay them.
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
        let (ids, recorded) = ledger.run_rows(run)?;
        let later = self.later_rows(run, dues, &compared.elsewhere)?;
        let mut found = amendment(dues, &recorded, &later);

        let mut review =
            AmendmentReview { batch: run.id(), paid: 0, on_their_way: 0, withheld: 0, removed: 0 };
        let (mut withheld, mut cost, mut place) = (Vec::new(), Luna::ZERO, 0);
        let (mut other_amounts, mut paid_later, mut payable) = (Vec::new(), Vec::new(), Vec::new());
        for ((payment, in_run), later) in list.payments().iter().zip(&found.in_run).zip(&found.later) {
            let (line, transfer) = (payment.line, &payment.transfer);
            match (*in_run, *later) {
                (Standing::Paid(_), _) => review.paid += 1,
                (Standing::OnItsWay(_), _) => review.on_their_way += 1,
                (Standing::OtherAmount(_, got), _) | (_, Standing::OtherAmount(_, got)) => {
                    let (label, address) = (payment.label.clone(), transfer.payee());
                    other_amounts.push(OtherAmount {
                        line,
                        label,
                        address,
                        listed_luna: transfer.value,
                        got_luna: got,
                    });
                    withheld.push(place);
                }
                (_, later) if later.is_covered() => {
                    paid_later.push((line, later));
                    withheld.push(place);
                }
                _ => {
                    cost = cost.saturating_add(transfer.cost_to(list.sender()));
                    payable.push(payment);
                }
            }
            place += usize::from(!in_run.is_covered());
        }
        review.withheld = withheld.len() as u32;
        if place > withheld.len() {
            compared.refuse_contested(run.id())?;
        }
        let mut listed: HashSet<_> = dues.iter().map(|due| due.recipient).collect();
        for (due, standing) in take_back(skipped, &recorded, &mut found.kept) {
            listed.insert(due.recipient);
            *if matches!(standing, Standing::Paid(_)) {
                &mut review.paid
            } else {
                &mut review.on_their_way
            } += 1;
        }
        let unlisted = || recorded.iter().filter(|row| !row.dropped && !listed.contains(&row.due.recipient));
        review.removed = unlisted().filter(|row| !row.state.is_released()).count() as u32;

        // The amendment answers for what the run has paid, and not for what others have.
        warnings.retain(|warning| warning.code != "recently_paid");
        let recent = ledger.recent_payments(self.session.now().saturating_sub(RECENT_MILLIS), *price)?;
        warnings.extend(recent_warning(run, &payable, recent));
        warnings.extend(old_warning(run, review.paid).filter(|_| !run.is_recent(self.session.now())));
        warnings.extend(compared.warning);
        warnings.extend(other_amount_warning(&other_amounts));
        warnings.extend(super::rest::later_warning(&paid_later));
        warnings.extend(unlisted_warning(run.id(), unlisted().filter(|row| row.state.is_released())));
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

/// A row that was skipped because the run has paid it is still on the list. Takes those out of
/// `skipped`, and keeps the run's rows for them, of those that no row of the list has taken.
fn take_back(skipped: &mut Vec<SkippedRow>, run: &[Recorded], kept: &mut [bool]) -> Vec<(Due, Standing)> {
    let due = |row: &SkippedRow| {
        let (recipient, value) = row.address.parse().ok().zip(row.luna).filter(|_| !row.owed)?;
        Some(Due { recipient, value, data: row.message.clone().into_bytes(), agreed: row.agreed })
    };
    let dues: Vec<Due> = skipped.iter().filter_map(due).collect();
    let free: Vec<usize> = (0..run.len()).filter(|&at| !dues.is_empty() && !kept[at]).collect();
    let found = amendment(&dues, &Vec::from_iter(free.iter().map(|&at| run[at].clone())), &[]);
    free.into_iter().zip(found.kept).for_each(|(at, is_kept)| kept[at] = is_kept);
    let mut standings = found.in_run.iter();
    skipped.retain(|row| due(row).and_then(|_| standings.next()).is_none_or(|it| !it.is_covered()));
    dues.into_iter().zip(found.in_run).filter(|(_, standing)| standing.is_covered()).collect()
}

fn recent_warning(run: &Run, payable: &[&Payment], recent: Vec<(Address, Luna, BatchId)>) -> Option<Warning> {
    let earlier = recent.into_iter().filter(|&(.., batch)| batch < run.first());
    let earlier: HashMap<_, _> = earlier.map(|(address, luna, batch)| ((address, luna), batch)).collect();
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

fn other_amount_warning(named: &[OtherAmount]) -> Option<Warning> {
    let name = |row: &OtherAmount| {
        format!("line {} ({}: {}, not {})", row.line, row.address, row.got_luna, row.listed_luna)
    };
    (!named.is_empty()).then(|| {
        let message = format!(
            "Not paid, because the recipient has been sent another amount already: {}. Once the receipt shows that as final, send any difference yourself.",
            some_of(named.iter().map(name))
        );
        Warning::new("other_amount_paid", message).with("lines", crate::Value::list(named.iter().map(|row| row.line)))
    })
}

fn unlisted_warning<'a>(batch: BatchId, paid: impl Iterator<Item = &'a Recorded> + Clone) -> Option<Warning> {
    let count = paid.clone().count();
    (count > 0).then(|| {
        let payments = crate::Value::few(3, paid.clone().map(|row| row.due.recipient));
        let named = some_of(paid.map(|row| format!("{} to {}", row.due.value, row.due.recipient)));
        let message = format!(
            "Batch {batch} has sent {} that this list no longer has, beyond recall: {named}.",
            rows(count)
        );
        Warning::new("paid_not_listed", message)
            .with("batch", batch)
            .with("count", count)
            .with("payments", payments)
    })
}
