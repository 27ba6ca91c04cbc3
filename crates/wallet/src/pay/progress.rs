//! What a batch is doing, and waiting for its end.

use std::{sync::mpsc, time::Duration};

use purser_core::{
    BatchId, Counts,
    PaymentState::{Included, Planned, Sent, Signed},
};
use serde::Serialize;
use ts_rs::TS;

use super::{Batch, Road, engine::Report, listing::INCOMPLETE};
use crate::{Error, Event, Result};

/// How long a wait goes on with nothing moving for want of funds, or of a working disk.
const PATIENCE: Duration = Duration::from_secs(15);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "BatchActivity")]
pub enum Activity {
    /// Rows are being signed, sent and proven.
    Paying,
    /// All that can be paid is in blocks, which are not all final yet.
    Finalising,
    /// It goes on by itself when the network is back.
    Offline,
    /// The balance was spent elsewhere. It goes on by itself when there are funds.
    ShortOfFunds,
    /// Only `unknown` rows are open, and the chain is being asked about them.
    Checking,
    /// Only `unknown` rows are open. They are checked again later, and never paid again.
    Undecided,
    /// Signing broke off. Resuming asks for a new approval of the unsigned rows.
    NeedsApproval,
    /// Another process is paying from this data folder.
    Elsewhere,
    /// Nothing happens until it is resumed.
    Paused,
    /// Every row is final, failed, expired or cancelled.
    Finished,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct BatchProgress {
    #[serde(flatten)]
    pub batch: Batch,
    /// The rows that its list asks for: with those that it left to the batches it amends, and without
    /// those that an amendment has taken over.
    pub listed: Counts,
    pub activity: Activity,
    /// What is in the way, such as a full disk.
    pub trouble: Option<Error>,
    /// Why the network takes it no further. Purser keeps trying, so no wait ends for this.
    pub obstacle: Option<Error>,
    /// Rows whose block the chain has replaced, until they are final in another.
    pub reverted: u32,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Until {
    Included,
    #[default]
    Final,
}

impl Road {
    pub fn progress(&self, batch: BatchId) -> Result<BatchProgress> {
        // The report comes first: read second, it could say that signing is over while the counts
        // still show unsigned rows.
        let report = self.engine.report();
        self.describe(self.batch(batch)?, &report)
    }

    /// Newest first, from below `before`.
    pub fn batches(&self, before: Option<BatchId>, limit: u32) -> Result<Vec<BatchProgress>> {
        let session = &self.session;
        let report = self.engine.report();
        session
            .ledger()?
            .batches(before, limit)?
            .into_iter()
            .map(|batch| self.describe(batch, &report))
            .collect()
    }

    /// The batches that are not finished, oldest first.
    pub fn unfinished_batches(&self) -> Result<Vec<BatchProgress>> {
        let session = &self.session;
        let report = self.engine.report();
        session
            .ledger()?
            .unsettled_batches()?
            .into_iter()
            .map(|batch| self.describe(batch, &report))
            .collect()
    }

    /// The batches that are unfinished, owe something, or have ended unreported, oldest first.
    pub fn open_batches(&self) -> Result<Vec<BatchProgress>> {
        let report = self.engine.report();
        self.session
            .ledger()?
            .open_batches()?
            .into_iter()
            .map(|batch| self.describe(batch, &report))
            .collect()
    }

    /// The lists, sends and staking steps that were approved in this process and have ended unreported.
    /// One that a command left behind is not among them, since that command may yet be retried.
    pub fn unshown_batches(&self) -> Result<Vec<BatchProgress>> {
        let (report, mut ended) = (self.engine.report(), Vec::new());
        for batch in self.session.ledger()?.unreported_batches()? {
            // The approvals are asked last: their lock is held while an approval waits for peers.
            let progress = self.describe(batch, &report)?;
            if progress.listed.of(&purser_core::PaymentState::RESERVED) == 0
                && self.was_approved_here(progress.batch.id)
            {
                ended.push(progress);
            }
        }
        Ok(ended)
    }

    fn describe(&self, batch: Batch, report: &Report) -> Result<BatchProgress> {
        let run =
            (batch.amends.is_some() && batch.amended_by.is_none()).then(|| self.run(batch.id)).transpose()?;
        let ids = run.as_ref().map_or_else(|| vec![batch.id], |run| run.batches());
        let listed = run.map_or_else(
            || self.session.ledger()?.kept_counts(&batch).map_err(Error::from),
            |run| Ok(run.counts),
        )?;
        let counts = &listed;
        let sending = ids.iter().any(|id| report.signing.contains(id)) || counts.of(&[Signed, Sent]) > 0;
        let activity = match () {
            () if counts.is_settled() => Activity::Finished,
            () if batch.held || batch.paused && counts.of(&[Planned, Signed]) > 0 => Activity::Paused,
            () if report.elsewhere && !report.paying => Activity::Elsewhere,
            () if !sending && counts.of(&[Planned]) > 0 => Activity::NeedsApproval,
            () if !report.paying && !sending && counts.of(&[Included]) == 0 => Activity::Undecided,
            () if !report.paying && !report.watching && report.signing.is_empty() => Activity::Paused,
            () if !self.session.chain_status().consensus => Activity::Offline,
            () if sending && report.short_of_funds.contains(&batch.sender) => Activity::ShortOfFunds,
            () if sending => Activity::Paying,
            () if counts.of(&[Included]) > 0 => Activity::Finalising,
            () => Activity::Checking,
        };
        let trouble = ids
            .iter()
            .find_map(|id| report.signing_errors.get(id))
            .or(report.trouble.as_ref())
            .filter(|_| !counts.is_settled())
            .cloned();
        let on_its_way = matches!(activity, Activity::Paying | Activity::Finalising | Activity::Offline);
        let obstacle = on_its_way.then(|| self.session.obstacle()).flatten();
        let reverted =
            if counts.is_settled() { 0 } else { self.session.ledger()?.reverted_rows(batch.id)? };
        Ok(BatchProgress { batch, listed, activity, trouble, obstacle, reverted })
    }

    /// Follows the run of a batch that was just approved or resumed, until its rows have come as far as
    /// `until` or can get no further without the user. It outlasts any loss of the network.
    /// `watch` sees each change, and ends the wait by returning false.
    pub fn wait(
        &self,
        batch: BatchId,
        until: Until,
        mut watch: impl FnMut(&BatchProgress) -> bool,
    ) -> Result<BatchProgress> {
        let (signal, signals) = mpsc::sync_channel(1);
        let _listening = self.session.home.events.add(move |event| {
            if *event == Event::Batches {
                let _ = signal.try_send(());
            }
        });
        let (session, batch, mut blocked) = (&self.session, self.run(batch)?.id(), None);
        loop {
            let progress = self.progress(batch)?;
            let counts = &progress.listed;
            let arrived = match progress.activity {
                Activity::Finished => true,
                Activity::Finalising | Activity::Offline if until == Until::Included => {
                    counts.of(&purser_core::PaymentState::RESERVED) == 0
                }
                _ => false,
            };
            let stuck = matches!(
                progress.activity,
                Activity::Undecided | Activity::NeedsApproval | Activity::Paused | Activity::Elsewhere
            );
            let hindered = progress.activity == Activity::ShortOfFunds
                || progress.trouble.as_ref().is_some_and(|trouble| trouble.code != INCOMPLETE);
            // A hindrance may show in one round and not the next: only movement ends it.
            blocked = blocked
                .filter(|(_, before)| before == counts)
                .or_else(|| hindered.then(|| (session.elapsed(), counts.clone())));
            let given_up =
                hindered && blocked.as_ref().is_some_and(|(since, _)| session.elapsed() - *since > PATIENCE);
            if !watch(&progress) || arrived || stuck || given_up {
                return Ok(progress);
            }
            match session.model() {
                None => drop(signals.recv_timeout(Duration::from_millis(250))),
                Some(model) => {
                    self.engine.work(self);
                    model.sleep(Duration::from_secs(1));
                }
            }
        }
    }
}
