//! Asks `core::runs` how a command stands to the earlier batches, and puts its answer into words.

use purser_core::{
    Address, BatchId, Hash, Payment, Proposal,
    runs::{
        Ask, Due, Overlap, RECENT_MILLIS, Recorded, Refusal, Repeat, Run, RunKey, Verdict, judge, overlap,
    },
};
use purser_store::Ledger;

use super::{BatchKind, Intent, Order, Road, Warning, earlier::LOOKED_THROUGH, warning::rows};
use crate::{Error, Result, Value, base::Lessor, utc};

pub(crate) enum Judged {
    New(Vec<Warning>),
    /// The command means this batch.
    Same(BatchId),
    Amend(Box<Run>),
}

impl Road {
    /// What [`Road::propose`] would say of earlier batches: the one that the proposal means, or a refusal.
    pub fn recall(&self, proposal: &Proposal, order: &Order) -> Result<Option<BatchId>> {
        let rows = dues(proposal, order.kind);
        Ok(self.judge(&self.ask(proposal, order, &rows))?.same())
    }

    /// The same for a command whose rows follow from its `terms`, and are not known yet.
    pub(crate) fn recall_terms(
        &self,
        kind: BatchKind,
        sender: Address,
        terms: Hash,
        intent: &Intent,
    ) -> Result<Option<BatchId>> {
        let ask = Ask { kind, sender, fingerprint: terms, rows: &[], intent, now: self.session.now() };
        Ok(self.judge(&ask)?.same())
    }

    pub(super) fn ask<'a>(&self, proposal: &Proposal, order: &'a Order, rows: &'a [Due]) -> Ask<'a> {
        let (sender, fingerprint) = (proposal.sender(), proposal.fingerprint());
        Ask { kind: order.kind, sender, fingerprint, rows, intent: &order.intent, now: self.session.now() }
    }

    /// It needs the network only for a retry that is so late that it could be the next run.
    pub(crate) fn judge(&self, ask: &Ask<'_>) -> Result<Judged> {
        if let Some(batch) = ask.intent.amend
            && !(ask.kind.is_list() && self.batch(batch)?.kind.is_amendable())
        {
            return Err(Error::refused(
                "not_a_list",
                format!("Batch {batch} is not a list of plain payments"),
            ));
        }
        let ledger = self.session.ledger()?;
        let key = ask.intent.key.as_ref().map(RunKey::as_str);
        let runs = ledger.runs_to_judge(ask.kind, ask.fingerprint, key, ask.intent.amend, ask.now)?;
        match judge(ask, &runs, |run| rows_of(&ledger, run))? {
            Verdict::New { repeats, touches } => {
                let repeats = repeats.filter(|&batch| touches.iter().all(|touch| touch.batch != batch));
                let repeats = repeats.filter(|_| ask.kind != BatchKind::Staking).map(|batch| {
                    Ok(Warning::new(
                        "repeats_batch",
                        format!("This repeats batch {batch} ({}).", self.run(batch)?.counts),
                    )
                    .with("batch", batch))
                });
                let warnings = touches
                    .iter()
                    .map(|touch| Ok(touch_warning(touch, &self.run(touch.batch)?, ask.now)))
                    .chain(repeats);
                warnings.collect::<Result<_>>().map(Judged::New)
            }
            Verdict::Same(batch) if key.is_none() && ask.intent.amend.is_none() => self.retry(ask, batch),
            Verdict::Same(batch) => Ok(Judged::Same(batch)),
            Verdict::Amend(batch) => Ok(Judged::Amend(Box::new(self.run(batch)?))),
            Verdict::Refused(refusal) => Err(self.refusal(ask, refusal)?),
        }
    }

    /// A list loses its messages when it is restaked, and gets them back when it is not, and so has another
    /// fingerprint. It is refused as the same list if a recent batch has paid just its rows, and either restakes.
    pub(super) fn refuse_other_form(&self, ask: &Ask<'_>, proposal: &Proposal) -> Result<()> {
        if !ask.kind.is_list() || ask.intent.key.is_some() || ask.intent.repeat != Repeat::Never {
            return Ok(());
        }
        let (ledger, rows) = (self.session.ledger()?, proposal.tally().rows);
        let restakes = proposal.payments().iter().any(|row| row.transfer.staker().is_some());
        let since = ask.now.saturating_sub(RECENT_MILLIS);
        for batch in ledger.batches(None, LOOKED_THROUGH)? {
            if !batch.kind.is_list() || batch.amended_by.is_some() || batch.renewed_at < since {
                continue;
            }
            let run = self.run(batch.id)?;
            if (run.counts.paid(), run.counts.total()) != (rows, rows) {
                continue;
            }
            let mut either = restakes;
            for part in run.batches() {
                either = either || ledger.restakes_and_converts(part)?.0;
            }
            if either && overlap(ask.rows, &run, &rows_of(&ledger, &run)?).paid == rows {
                return Err(self.refusal(ask, Refusal::AlreadyPaid(run.id()))?);
            }
        }
        Ok(())
    }

    /// Makes sure that the batch is still the one that a command without a key means.
    fn retry(&self, ask: &Ask<'_>, batch: BatchId) -> Result<Judged> {
        let _lease = self.session.lease()?;
        let run = self.run(batch)?;
        if run.reported {
            let message = format!(
                "Another Purser process has just paid the same rows, as batch {batch}. Nothing was signed here"
            );
            return Err(Error::failed(Lessor::BUSY, message));
        }
        // What the ledger has as sent may have been paid weeks ago.
        if run.is_unfinished() && run.is_past_retrying(ask.now) {
            self.compare_lately(batch)?;
            if self.run(batch)?.is_paid() {
                return Err(self.refusal(ask, Refusal::RetryOrNext(batch))?);
            }
        }
        Ok(Judged::Same(batch))
    }

    fn refusal(&self, ask: &Ask<'_>, refusal: Refusal) -> Result<Error> {
        let run = self.run(refusal.batch())?;
        let (batch, counts, time) = (run.id(), &run.counts, utc(run.approved_at));
        let (code, message) = match refusal {
            Refusal::KeyTaken(_) => {
                let key = ask.intent.key.as_ref().map_or("", RunKey::as_str);
                (
                    "id_conflict",
                    format!("The key {key:?} names batch {batch} of {time}, which has other rows ({counts})"),
                )
            }
            Refusal::AlreadyPaid(_) => (
                "already_paid",
                format!("These rows are those of batch {batch} of {time}, which has finished ({counts})"),
            ),
            Refusal::RetryOrNext(_) => (
                // A list without the word to pay again is refused after its run in any case.
                if ask.intent.repeat == Repeat::Never { "already_paid" } else { "retry_or_new_run" },
                format!(
                    "Batch {batch} of {time} has paid these rows, and nobody was told. That is over 12 hours ago, so this could be its retry or the next run"
                ),
            ),
            Refusal::PartlyPaid(_) => (
                "partly_paid",
                format!(
                    "These rows are those of batch {batch} of {time}, which has not paid them all ({counts})"
                ),
            ),
            Refusal::Amended(old, _) => (
                "overlaps_batch",
                format!(
                    "These rows are those of batch {old}, which batch {batch} has corrected since ({counts}). To go back to them, amend batch {batch}"
                ),
            ),
            Refusal::Found(overlap) => (
                if overlap.paid as usize == ask.rows.len() { "already_paid" } else { "overlaps_batch" },
                format!(
                    "The chain shows that {} paid {} of this by {time}, from another data folder or before the record was lost. Those payments are now batch {batch}",
                    run.sender,
                    rows(overlap.paid)
                ),
            ),
            Refusal::Overlaps(overlap) if ask.kind == BatchKind::Cashlink => (
                "overlaps_batch",
                format!(
                    "{} Cashlinks cannot be amended: finish that batch, and then give only the new rows",
                    shared(&overlap, &run)
                ),
            ),
            Refusal::Overlaps(overlap) if run.kind == BatchKind::Pool => (
                "overlaps_batch",
                format!(
                    "{} It pays a pool, and `purser pool pay` pays what it has left",
                    shared(&overlap, &run)
                ),
            ),
            Refusal::Overlaps(overlap) => ("overlaps_batch", shared(&overlap, &run)),
            Refusal::FirstPart(overlap) => (
                "overlaps_batch",
                format!(
                    "{} The correction would pay them again, so leave them out of it. Those that are due once more need a list of their own, with a new key",
                    shared(&overlap, &run)
                ),
            ),
        };
        let error =
            Error::refused(code, message).with("batch", batch).with("time", Value::time(run.approved_at));
        let error = match refusal {
            Refusal::RetryOrNext(_) => error.case("paid_unseen"),
            Refusal::PartlyPaid(_) => {
                error.case("paid_in_part").with("paid", counts.paid()).with("rows", counts.total())
            }
            Refusal::Amended(..) => error.case("corrected_since"),
            Refusal::Found(overlap) => error.case("paid_elsewhere").with("paid", overlap.paid),
            Refusal::Overlaps(_) if run.kind == BatchKind::Pool => error.case("pool_batch"),
            Refusal::Overlaps(Overlap { paid, on_their_way, owed, .. })
            | Refusal::FirstPart(Overlap { paid, on_their_way, owed, .. }) => {
                error.case("shared_rows").with("paid", paid).with("sent", on_their_way).with("owed", owed)
            }
            Refusal::KeyTaken(_) | Refusal::AlreadyPaid(_) => error,
        };
        // Amending the first part instead would leave the second as it is.
        let second = ask.intent.amend.filter(|_| matches!(refusal, Refusal::FirstPart(_)));
        let is_owing = second.map(|batch| self.run(batch)).transpose()?.is_some_and(|run| !run.is_paid());
        let ways = if is_owing { Vec::new() } else { refusal.ways(ask.kind, &run) };
        Ok(error.and("Nothing was signed.").with_ways(ways))
    }
}

impl Judged {
    fn same(&self) -> Option<BatchId> {
        if let Judged::Same(batch) = *self { Some(batch) } else { None }
    }
}

/// A staking step follows from the stake as it is, and a pool's period from rewards of its own, so their
/// rows are never those of another.
pub(super) fn dues(proposal: &Proposal, kind: BatchKind) -> Vec<Due> {
    let rows = proposal.payments().iter().filter(|_| !matches!(kind, BatchKind::Staking | BatchKind::Pool));
    rows.map(|row| due(row, kind)).collect()
}

pub(super) fn due(row: &Payment, kind: BatchKind) -> Due {
    Due::from(row).in_batch(kind, &row.label)
}

fn rows_of(ledger: &Ledger, run: &Run) -> Result<Vec<Recorded>> {
    Ok(ledger.run_rows(run)?.1)
}

fn shared(overlap: &Overlap, run: &Run) -> String {
    let parts = [(overlap.paid, "paid"), (overlap.on_their_way, "on the way"), (overlap.owed, "still owed")];
    let parts: Vec<String> =
        parts.iter().filter(|part| part.0 > 0).map(|(count, how)| format!("{count} {how}")).collect();
    let state = match run {
        run if run.is_unfinished() => ", which is not finished,",
        run if run.skipped > 0 => ", which has skipped some rows,",
        run if run.is_paid() && run.reported => ", which is recent,",
        run if run.is_paid() => ", whose end nobody was told of,",
        _ => ", which has not paid all its rows,",
    };
    format!(
        "Batch {} of {}{state} has {} of this too: {}.",
        overlap.batch,
        utc(run.approved_at),
        rows(overlap.shared()),
        parts.join(", ")
    )
}

fn touch_warning(overlap: &Overlap, run: &Run, now: u64) -> Warning {
    if !run.is_open(now) {
        let message = format!("{} These links are made on top.", shared(overlap, run));
        return Warning::new("recently_paid", message).case("links").with("batch", overlap.batch);
    }
    if run.kind == BatchKind::Pool && overlap.other_amounts > 0 {
        let message = format!(
            "Batch {} pays a pool, which has yet to pay the recipients of {}. `purser pool pay` does that, whatever they get here.",
            overlap.batch,
            rows(overlap.other_amounts)
        );
        return Warning::new("stakers_of_open_pool", message)
            .with("batch", overlap.batch)
            .with("count", overlap.other_amounts);
    }
    if overlap.shared() > 0 {
        return Warning::new(
            "overlaps_batch",
            format!(
                "{} This is paid on top; finish or dismiss that batch, and this warning ends.",
                shared(overlap, run)
            ),
        )
        .case("on_top")
        .with("batch", overlap.batch)
        .with("count", overlap.shared());
    }
    let message = format!(
        "Batch {} is still open, and pays the recipients of {} another amount. This is paid on top; if it corrects that batch, amend it instead.",
        overlap.batch,
        rows(overlap.other_amounts)
    );
    Warning::new("recipients_of_open_batch", message)
        .with("batch", overlap.batch)
        .with("count", overlap.other_amounts)
}
