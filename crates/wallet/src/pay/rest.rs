//! What a run still owes, and paying that with a new approval.

use std::{collections::HashSet, sync::Arc};

use purser_core::{
    BatchId, Luna, Payment,
    PaymentState::{self, Planned, Sent, Signed},
    runs::{Due, Recorded, Run, Standing, reprice, rest},
};
use purser_store::ledger::PaymentId;
use serde::Deserialize;
use ts_rs::TS;

use super::{
    Approval, BatchKind, Intent, Order, Proposed, Road, Warning, Way,
    approval::Rows,
    batches::order_of,
    ending::shortfalls,
    repeats::due,
    warning::{rows, some_of},
};
use crate::{Error, Result, base::Watcher};

#[derive(Clone, Copy, Debug, Default, Deserialize, TS)]
pub struct RestOptions {
    /// Also pay the rows whose payment a later batch has made.
    pub again: bool,
    /// Pay plainly the rows that can no longer be restaked.
    #[serde(default, rename = "elsePay")]
    #[ts(as = "Option<bool>", optional)]
    pub else_pay: bool,
    #[serde(skip)]
    pub strict: bool,
}

/// A row that is expired, failed or cancelled, and still on its run's list.
pub(super) struct Owed {
    pub batch: BatchId,
    pub kind: BatchKind,
    pub id: PaymentId,
    pub payment: Payment,
    /// `New` if nothing speaks against paying it.
    pub standing: Standing,
    /// It was cancelled just before its release, and would fail.
    pub to_contract: bool,
}

/// The rows of one batch that are to be signed again.
pub(super) struct Payable {
    pub batch: BatchId,
    pub rows: Vec<(PaymentId, Payment)>,
    pub warnings: Vec<Warning>,
}

impl Payable {
    pub fn cost(&self) -> Luna {
        self.rows
            .iter()
            .fold(Luna::ZERO, |sum, (_, row)| sum.saturating_add(row.transfer.cost_to(row.transfer.sender)))
    }
}

impl Road {
    /// A new approval for the run's expired, failed and cancelled rows, as far as neither the chain
    /// nor a later batch shows their payment. It never covers an `unknown` row, which may have been
    /// paid. If an earlier call was cut off, the result is the batch to go on with.
    pub fn pay_the_rest(self: &Arc<Road>, batch: BatchId, options: RestOptions) -> Result<Proposed> {
        let (session, run) = (&self.session, self.run(batch)?);
        let lease = session.lease()?;
        if run.kind == BatchKind::Staking && run.counts.of(&PaymentState::UNPAID) > 0 {
            return Err(Error::refused(
                "staking_step",
                "A staking step depends on the stake as it is now, so it is not repeated. Start the step again",
            ));
        }
        if run.kind == BatchKind::Contract && run.counts.of(&PaymentState::UNPAID) > 0 {
            let message =
                "A reclaim depends on the contract as it is now, so it is not repeated. Reclaim again";
            return Err(Error::refused("contract_changed", message).case("repeat"));
        }
        session.watch(Watcher::Proposal, vec![run.sender]);
        let approvals = self.engine.approvals();
        let Some(mut payable) = self.payable(&run, options.again, |kind| kind != BatchKind::Cold)? else {
            return Ok(Proposed::Same(run.id()));
        };
        let stored = self.batch(payable.batch)?;
        let funds = self.funds(stored.sender, payable.cost(), &[])?;
        let checked = self.check_stakers(stored.kind, payable.rows.iter().map(|(_, row)| row).enumerate())?;
        let plain = checked
            .plain(options.else_pay)
            .map_err(|error| error.with_ways(vec![Way::PayRestPlainly(run.id())]))?;
        for &at in &plain {
            let transfer = &mut payable.rows[at].1.transfer;
            *transfer = transfer.in_form(false);
        }
        let (plain, rows) = plain.into_iter().map(|at| payable.rows[at].clone()).unzip();
        self.check_plain(stored.sender, rows)?;
        payable.warnings.extend(checked.warnings());
        let intent = Intent { strict: options.strict, ..Intent::default() };
        let order = Order { intent, warnings: payable.warnings, ..order_of(&stored) };
        let approval = Approval::new(
            self,
            lease,
            stored.id,
            Rows::Unpaid(payable.rows, plain),
            order,
            funds,
            approvals,
        )?;
        Ok(Proposed::New(Box::new(approval)))
    }

    /// Compares the run with the chain, and gives what can be signed again of one of its batches, of
    /// a kind that `is_preferred` if there is one. `None` if the run only needs going on with.
    pub(super) fn payable(
        &self,
        run: &Run,
        again: bool,
        is_preferred: impl Fn(BatchKind) -> bool,
    ) -> Result<Option<Payable>> {
        super::pools::leave_to_pool(run)?;
        // Only the chain shows that a restored batch's rows have expired.
        let owes = run.counts.of(&PaymentState::UNPAID) > 0 || self.batch(run.id())?.held;
        let compared = if owes { self.compare_wholly(run.id())? } else { Default::default() };
        compared.refuse_rival()?;
        let run = self.run(run.id())?;
        let owed = self.owed(&run, &compared.elsewhere)?;
        let may_pay = |row: &Owed| match row.standing {
            _ if row.to_contract => false,
            Standing::New => true,
            Standing::Paid(by) | Standing::OnItsWay(by) => {
                again && by.is_none_or(|by| !run.batches().contains(&by))
            }
            Standing::Owed(_) | Standing::OtherAmount(..) => false,
        };
        let Some(batch) = owed
            .iter()
            .filter(|row| may_pay(row))
            .min_by_key(|row| !is_preferred(row.kind))
            .map(|row| row.batch)
        else {
            if run.counts.of(&[Planned, Signed, Sent]) > 0 || run.is_paid() && !run.reported {
                return Ok(None);
            }
            return Err(nothing_to_pay(&run, &owed));
        };
        compared.refuse_contested(batch)?;
        let (rows, left): (Vec<Owed>, Vec<Owed>) = owed.into_iter().partition(may_pay);
        let signed_again = rows.iter().filter(|row| row.batch == batch).map(|row| &row.payment);
        self.refuse_former_contracts_again(&[batch], &Vec::from_iter(signed_again))?;
        let covered = |rows: &[Owed]| {
            let covered = rows.iter().filter(|row| row.standing.is_covered());
            covered.map(|row| (row.payment.line, row.standing)).collect::<Vec<_>>()
        };
        let mut warnings = Vec::from_iter(compared.warning);
        warnings.extend(later_warning(&covered(&left)));
        let new = rows.iter().filter(|row| row.standing == Standing::New).map(|row| &row.payment);
        warnings.extend(super::prices::unpriced_rest_warning(new, &compared.elsewhere));
        warnings.extend(Some(covered(&rows)).filter(|rows| !rows.is_empty()).map(|repeated| {
            Warning::new(
                "repeats_batch",
                format!("This pays once more what was paid later: {}.", later(&repeated)),
            )
            .case("later")
            .with("lines", lines_of(&repeated))
        }));
        let rows =
            rows.into_iter().filter(|row| row.batch == batch).map(|row| (row.id, row.payment)).collect();
        Ok(Some(Payable { batch, rows, warnings }))
    }

    /// `elsewhere` are payments on chain that no batch here made.
    pub(super) fn owed(&self, run: &Run, elsewhere: &[Recorded]) -> Result<Vec<Owed>> {
        let (ledger, mut owed) = (self.session.ledger()?, Vec::new());
        for batch in ledger.run_batches(run.id())? {
            let to_contracts: HashSet<PaymentId> = ledger.contract_rows(batch.id)?.into_iter().collect();
            let row = |(id, payment)| Owed {
                batch: batch.id,
                kind: batch.kind,
                id,
                payment,
                standing: Standing::New,
                to_contract: to_contracts.contains(&id),
            };
            owed.extend(ledger.payments(batch.id, &PaymentState::UNPAID)?.into_iter().map(row));
        }
        let may_repeat =
            |row: &Owed| run.kind.is_amendable() || Due::from(&row.payment.transfer).fills_cashlink(run.kind);
        if owed.first().is_some_and(may_repeat) {
            let dues: Vec<Due> = owed.iter().map(|row| due(&row.payment, row.kind)).collect();
            let own = if run.amended.is_empty() { Vec::new() } else { ledger.run_rows(run)?.1 };
            let standings = rest(&dues, &own, &self.later_rows(run, &dues, elsewhere)?);
            owed.iter_mut().zip(standings).for_each(|(row, standing)| row.standing = standing);
        }
        Ok(owed)
    }

    /// The payments to the recipients of `dues` that were made since the run began, and not by it.
    pub(super) fn later_rows(
        &self,
        run: &Run,
        dues: &[Due],
        elsewhere: &[Recorded],
    ) -> Result<Vec<Recorded>> {
        let recipients: HashSet<_> = dues.iter().map(|due| due.recipient).collect();
        let mut later = self.session.ledger()?.later_rows(run, |due| recipients.contains(&due.recipient))?;
        later.extend(repriced(dues, elsewhere.to_vec()));
        Ok(later)
    }
}

/// Another copy of the wallet may have paid `dues` at another price.
pub(super) fn repriced(dues: &[Due], mut elsewhere: Vec<Recorded>) -> Vec<Recorded> {
    reprice(dues, &mut Vec::from_iter(elsewhere.iter_mut().map(|row| (&mut row.due, 0))), true);
    elsewhere
}

fn nothing_to_pay(run: &Run, owed: &[Owed]) -> Error {
    let shortfalls = shortfalls(run, owed);
    let (batch, counts) = (run.id(), &run.counts);
    let message = match (owed.len(), run.amended.first()) {
        (0, None) => format!("Batch {batch} has no expired, failed or cancelled row ({counts})"),
        (0, Some(first)) => {
            format!("Batch {batch} has corrected batch {}, and neither owes anything ({counts})", first.batch)
        }
        (count, _) if owed.iter().any(|row| row.to_contract) => {
            format!("Batch {batch} has not paid {}, and cannot", rows(count))
        }
        (count, _) => {
            format!("Batch {batch} has not paid {}, and other payments stand for each", rows(count))
        }
    };
    let mut error = Error::refused("nothing_to_pay", message);
    if run.skipped > 0 {
        error = error.and(&format!(
            "It has skipped {}: mend the list, and pay it with `--amend {batch}`.",
            rows(run.skipped)
        ));
    }
    for shortfall in shortfalls {
        error = error.and(&shortfall.to_string());
        error
            .ways
            .extend(shortfall.ways.into_iter().filter(|way| !error.ways.contains(way)).collect::<Vec<_>>());
    }
    error
}

/// For the lines that are left out because they are covered by later payments.
pub(super) fn later_warning(lines: &[(u32, Standing)]) -> Option<Warning> {
    (!lines.is_empty()).then(|| {
        Warning::new(
            "paid_later",
            format!("Left out, because the same payment was made later: {}.", later(lines)),
        )
        .with("lines", lines_of(lines))
    })
}

fn lines_of(lines: &[(u32, Standing)]) -> crate::Value {
    crate::Value::list(lines.iter().map(|(line, _)| line))
}

fn later(lines: &[(u32, Standing)]) -> String {
    some_of(lines.iter().map(|(line, standing)| match standing {
        Standing::Paid(Some(batch)) | Standing::OnItsWay(Some(batch)) => {
            format!("line {line} (batch {batch})")
        }
        _ => format!("line {line} (on chain)"),
    }))
}
