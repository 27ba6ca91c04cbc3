//! The earlier run that a list has rows of, and what is left to pay beside it.

use purser_core::{
    BatchId, Hash, Luna, Payment,
    runs::{Due, Fate, Overlap, Recorded, Run, overlap},
};
use serde::Serialize;
use ts_rs::TS;

use super::{
    BatchKind, Road, SkippedRow,
    repeats::due,
    withdrawn::{Withdrawn, amendment_beside},
};
use crate::Result;

/// How many of the newest batches are looked through for a recent one like a list.
pub(crate) const LOOKED_THROUGH: u32 = 200;

/// The earlier run that a list has rows of, and could amend.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct EarlierRun {
    pub batch: BatchId,
    pub name: String,
    #[ts(type = "number")]
    pub approved_at: u64,
    /// How many of the list's rows it has paid, is paying, and still owes.
    pub paid: u32,
    pub on_their_way: u32,
    pub owed: u32,
    /// How many go to someone who gets another amount there.
    pub other_amounts: u32,
    /// The list cannot be paid in full unless the user says that it is a new run.
    pub open: bool,
}

/// As last recorded. The approval asks the chain, and may find less to pay.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftDifference")]
pub struct Difference {
    pub earlier: EarlierRun,
    /// What amending the run would pay.
    pub rows: u32,
    pub total_luna: Luna,
    /// Rows of the list that later batches have paid or are paying.
    pub paid_later: u32,
    /// Unpaid and skipped rows of the run for people whom the list does not have. Amending gives them up.
    pub removed: u32,
}

struct Shared {
    run: Run,
    rows: Vec<Recorded>,
    overlap: Overlap,
}

impl Road {
    /// What amending would do, if an earlier run has rows of the list.
    pub fn difference(&self, list: &[Payment], skipped: &[SkippedRow]) -> Result<Option<Difference>> {
        let dues: Vec<Due> = list.iter().map(|row| due(row, BatchKind::List)).collect();
        let Some(best) = self.earlier_run(&dues)? else { return Ok(None) };
        let Shared { run, rows: recorded, overlap } = self.first_part(&dues, best)?;

        let (later, mut skipped) = (self.later_rows(&run, &dues, &[])?, skipped.to_vec());
        let (found, taken_back) = amendment_beside(&mut skipped, &dues, &recorded, &later);
        let (mut rows, mut total_luna, mut paid_later) = (0, Luna::ZERO, 0);
        for (due, fate) in dues.iter().zip(found.fates()) {
            match fate {
                Fate::Pay => (rows, total_luna) = (rows + 1, total_luna.saturating_add(due.value)),
                Fate::PaidLater(_) => paid_later += 1,
                Fate::Paid | Fate::OnItsWay | Fate::OtherAmount(_) => {}
            }
        }
        let removed = Withdrawn::of(self, &run, &recorded, list, &skipped, &taken_back, &found)?.unpaid();
        let Overlap { batch, paid, on_their_way, owed, other_amounts, .. } = overlap;
        let (name, approved_at, open) =
            (self.batch(batch)?.name, run.approved_at, run.is_open(self.session.now()));
        let earlier = EarlierRun { batch, name, approved_at, paid, on_their_way, owed, other_amounts, open };
        Ok(Some(Difference { earlier, rows, total_luna, paid_later, removed }))
    }

    /// The oldest open run that shares rows with a list, or else the one that shares most, of those that
    /// are recent or were cut short.
    fn earlier_run(&self, list: &[Due]) -> Result<Option<Shared>> {
        let (ledger, now) = (self.session.ledger()?, self.session.now());
        let mut runs = ledger.runs_to_judge(BatchKind::List, Hash([0; 32]), None, None, now)?;
        runs.retain(|run| run.is_open(now));
        for batch in ledger.batches(None, LOOKED_THROUGH)? {
            if batch.kind.is_list() && batch.amended_by.is_none() {
                let owes = |run: &Run| {
                    run.counts.paid() > 0 && (!run.is_paid() || run.skipped > 0) && !run.dismissed
                };
                let run = ledger.run_of(batch.id)?;
                runs.extend(run.filter(|run| (run.is_recent(now) || owes(run)) && !run.is_open(now)));
            }
        }
        let mut best: Option<Shared> = None;
        for run in runs.into_iter().filter(|run| run.kind.is_amendable()) {
            let found = self.shared(list, run)?;
            let (shared, is_open) = (found.overlap.shared(), found.run.is_open(now));
            if shared > best.as_ref().map_or(0, |best| best.overlap.shared()) {
                best = Some(found);
                if is_open || shared as usize == list.len() {
                    break;
                }
            }
        }
        Ok(best)
    }

    /// A run that paid another's skipped rows is only its second part. Amending it would pay the first again.
    fn first_part(&self, list: &[Due], mut part: Shared) -> Result<Shared> {
        while let Some(mended) = self.session.ledger()?.mended_by(part.run.first())? {
            let earlier = self.shared(list, self.run(mended)?)?;
            if earlier.overlap.shared() == 0 || earlier.run.first() >= part.run.first() {
                break;
            }
            part = earlier;
        }
        Ok(part)
    }

    fn shared(&self, list: &[Due], run: Run) -> Result<Shared> {
        let rows = self.session.ledger()?.run_rows(&run)?.1;
        Ok(Shared { overlap: overlap(list, &run, &rows), run, rows })
    }
}
