//! The earlier run that a draft has rows of, and what is left to pay beside it.

use purser_core::{
    Luna,
    runs::{Due, Standing, amendment},
};
use serde::Serialize;
use ts_rs::TS;

use crate::{Result, Wallet, pay::EarlierRun};

/// As last recorded. The approval asks the chain, and may find less to pay.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "DraftDifference")]
pub struct Difference {
    earlier: EarlierRun,
    /// What amending the run would pay.
    rows: u32,
    total_luna: Luna,
    /// Unpaid rows of the run for people whom the draft does not have. Amending gives them up.
    removed: u32,
}

impl Wallet {
    pub fn draft_earlier_run(&self) -> Result<Option<Difference>> {
        let (road, ledger) = (self.road(), self.session().ledger()?);
        if ledger.batches(None, 1)?.is_empty() {
            return Ok(None);
        }
        let proposal = self.desk.drafts.lock().current.as_ref().and_then(|draft| draft.proposal().ok());
        let Some(proposal) = proposal else { return Ok(None) };
        let Some(earlier) = road.earlier_run(&proposal)? else { return Ok(None) };

        let run = road.run(earlier.batch)?;
        let dues: Vec<Due> = proposal.payments().iter().map(Due::from).collect();
        let listed: std::collections::HashSet<_> = dues.iter().map(|due| due.recipient).collect();
        let recorded = ledger.run_rows(&run)?.1;
        let found =
            amendment(&dues, &recorded, &ledger.later_rows(&run, |due| listed.contains(&due.recipient))?);
        let is_due = |&at: &usize| {
            matches!(found.in_run[at], Standing::New | Standing::Owed(_)) && !found.later[at].is_covered()
        };
        let (rows, total_luna) = (0..dues.len())
            .filter(is_due)
            .fold((0, Luna::ZERO), |(rows, total), at| (rows + 1, total.saturating_add(dues[at].value)));
        let unpaid = recorded.iter().filter(|row| !row.dropped && !row.state.is_released());
        let removed = unpaid.filter(|row| !listed.contains(&row.due.recipient)).count() as u32;
        Ok(Some(Difference { earlier, rows, total_luna, removed }))
    }
}
