//! How a run stands when a command ends, and what leads on from there.

use std::fmt;

use purser_core::{
    BatchId,
    PaymentState::{Planned, Sent, Signed, Unknown},
    runs::{Run, Standing, Way},
};
use serde::Serialize;
use ts_rs::TS;

use super::{
    BatchKind, Road,
    rest::Owed,
    warning::{rows, some_of},
};
use crate::{Error, Event, Result};

/// A shortfall names this many of its lines.
const NAMED_LINES: usize = 1_000;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Ending {
    /// Empty if every row that the run's list asks for is in a block.
    pub shortfalls: Vec<Shortfall>,
    /// Other batches with rows that nothing is sending.
    pub waiting: Vec<BatchId>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum ShortfallKind {
    /// Not proven yet.
    Open,
    /// Not paid, and free to be paid.
    Owed,
    /// Not paid by this run, but a later batch has made the same payment.
    PaidLater,
    /// Not paid, since an earlier list of the run gave the recipient another amount.
    OtherAmount,
    /// Not paid, since the recipient is a contract.
    Contract,
    Unknown,
}

/// Rows that are not paid, for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Shortfall {
    pub kind: ShortfallKind,
    pub rows: u32,
    /// The first of their lines, for the kinds that the user has to look at.
    pub lines: Vec<u32>,
    pub ways: Vec<Way>,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = rows(self.rows);
        let lines = some_of(
            (0..self.rows as usize).map(|at| self.lines.get(at).map(u32::to_string).unwrap_or_default()),
        );
        match self.kind {
            ShortfallKind::Open => write!(f, "{count} not proven yet."),
            ShortfallKind::Owed => write!(f, "{count} not paid."),
            ShortfallKind::PaidLater => {
                write!(f, "{count} left out, because the same payment was made later (line {lines}).")
            }
            ShortfallKind::OtherAmount => write!(
                f,
                "{count} not paid, because the recipient has been sent another amount already (line {lines}). Once the receipt shows that as final, send any difference yourself, unless it comes only from another price."
            ),
            ShortfallKind::Contract => write!(
                f,
                "{count} not paid, because the recipient is a contract or was one, so that the payment would fail or be lost (line {lines}). Correct the list."
            ),
            ShortfallKind::Unknown => write!(
                f,
                "{count} unknown: no longer valid, but peers have not shown whether they were paid. Purser never pays them again by itself."
            ),
        }
    }
}

impl Road {
    /// As last recorded. It needs no network.
    pub fn ending(&self, batch: BatchId) -> Result<Ending> {
        let (run, ledger) = (self.run(batch)?, self.session.ledger()?);
        let mut waiting = Vec::new();
        for other in ledger.unsettled_batches()? {
            let is_idle =
                !run.batches().contains(&other.id) && (other.held || !self.engine.gate.is_wanted(other.id));
            // A cold batch's unsigned rows wait for their file, and not for a command.
            let open = if other.kind == BatchKind::Cold { &[Sent][..] } else { &[Planned, Signed, Sent] };
            waiting.extend((is_idle && ledger.kept_counts(&other)?.of(open) > 0).then_some(other.id));
        }
        Ok(Ending { shortfalls: shortfalls(&run, &self.owed(&run, &[])?), waiting })
    }

    /// To be called last of all by a command that exits 0 for these batches. Until then the same
    /// command means them, and from then on it is a new run.
    pub fn mark_reported(&self, batches: &[BatchId]) -> Result<()> {
        let newest = batches.iter().map(|&batch| Ok(self.run(batch)?.id())).collect::<Result<Vec<_>>>()?;
        Ok(self.session.ledger()?.mark_reported(&newest)?)
    }

    pub fn was_approved_here(&self, batch: BatchId) -> bool {
        self.engine.approving.lock().contains(&batch)
    }

    /// The window has shown the batch. That reports it, if it has ended and was paid from here.
    pub fn mark_shown(&self, batch: BatchId) -> Result<()> {
        let run = self.run(batch)?;
        if run.id() == batch && !run.reported && !run.found && !run.is_unfinished() {
            self.mark_reported(&[batch])?;
            self.session.emit(Event::Batches);
        }
        Ok(())
    }

    /// The user's word that a run which has ended needs nothing more. It counts as reported, and what
    /// it has not paid can still be paid.
    pub fn dismiss(&self, batch: BatchId) -> Result<()> {
        let run = self.run(batch)?;
        if run.is_unfinished() {
            let message = format!("Batch {} is not finished ({})", run.id(), run.counts);
            let mut ways = vec![Way::Resume(run.id())];
            ways.extend((run.counts.of(&[Planned, Signed]) > 0).then_some(Way::Stop(run.id())));
            ways.extend((run.counts.of(&[Unknown]) > 0).then_some(Way::Settle(run.id())));
            return Err(Error::refused("batch_unfinished", message).with("batch", run.id()).with_ways(ways));
        }
        super::pools::leave_to_pool(&run)?;
        self.session.ledger()?.dismiss(batch)?;
        self.session.emit(Event::Batches);
        Ok(())
    }
}

pub(super) fn shortfalls(run: &Run, owed: &[Owed]) -> Vec<Shortfall> {
    let batch = run.id();
    let counted =
        |kind, states: &[_], ways| Shortfall { kind, rows: run.counts.of(states), lines: Vec::new(), ways };
    let kind_of = |row: &Owed| match row.standing {
        _ if row.to_contract => ShortfallKind::Contract,
        Standing::New | Standing::Owed(_) => ShortfallKind::Owed,
        Standing::Paid(by) | Standing::OnItsWay(by) if by.is_none_or(|by| !run.batches().contains(&by)) => {
            ShortfallKind::PaidLater
        }
        _ => ShortfallKind::OtherAmount,
    };
    let unpaid = |kind| {
        let rows: Vec<&Owed> = owed.iter().filter(|row| kind_of(row) == kind).collect();
        let mut ways = match (kind, rows.first().map(|row| row.kind)) {
            (_, Some(BatchKind::Staking | BatchKind::Pool | BatchKind::Contract)) => Vec::new(),
            (ShortfallKind::Owed, Some(BatchKind::Cold)) => vec![Way::ExportRest(batch), Way::Dismiss(batch)],
            (ShortfallKind::Owed, _) => vec![Way::PayRest(batch), Way::Dismiss(batch)],
            (ShortfallKind::PaidLater, Some(kind)) if kind != BatchKind::Cold => {
                vec![Way::Dismiss(batch), Way::PayRestAgain(batch)]
            }
            (ShortfallKind::Contract, _) => vec![Way::Amend(batch), Way::Dismiss(batch)],
            _ => vec![Way::Dismiss(batch)],
        };
        ways.retain(|way| !run.dismissed || matches!(way, Way::PayRest(_) | Way::ExportRest(_)));
        let named = if kind == ShortfallKind::Owed { 0 } else { NAMED_LINES };
        let lines = rows.iter().take(named).map(|row| row.payment.line).collect();
        Shortfall { kind, rows: rows.len() as u32, lines, ways }
    };
    let is_unsigned_file = run.kind == BatchKind::Cold && run.counts.of(&[Planned]) > 0;
    let go_on = if is_unsigned_file { Way::ExportRest(batch) } else { Way::Resume(batch) };
    let all = [
        counted(ShortfallKind::Open, &[Planned, Signed, Sent], vec![go_on]),
        counted(ShortfallKind::Unknown, &[Unknown], vec![Way::Resume(batch), Way::Settle(batch)]),
        unpaid(ShortfallKind::Owed),
        unpaid(ShortfallKind::PaidLater),
        unpaid(ShortfallKind::OtherAmount),
        unpaid(ShortfallKind::Contract),
    ];
    all.into_iter().filter(|shortfall| shortfall.rows > 0).collect()
}
