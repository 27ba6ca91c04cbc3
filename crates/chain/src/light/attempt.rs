//! What is known of one node process: the status that its reports give, and whether it gets anywhere.

use std::{
    collections::BTreeMap,
    sync::mpsc,
    time::{Duration, Instant},
};

use super::{
    SyncMode,
    wire::{Answer, Report, Start},
};
use crate::{
    Cause, ChainError, Syncing,
    board::{Board, Since, is_recent},
    node,
    process::Process,
};

/// The node ends each call itself well before this.
const CALL_LIMIT: Duration = node::CALL_LIMIT.saturating_add(Duration::from_secs(15));

pub type Reply = mpsc::Sender<Result<Answer, ChainError>>;

pub struct Attempt {
    pub process: Process,
    pub lone: bool,
    /// It takes no election block on a peer's word.
    pub verifies: bool,
    quorum: usize,
    /// The height of the stored election block that it was told to begin at.
    begins_at: Option<u32>,
    pub report: Option<Report>,
    /// When it last got anywhere: started, found its first peer, or adopted a block.
    progress: Since,
    advanced_live: bool,
    pub connected: Option<Since>,
    pub calls: BTreeMap<u64, (Instant, Reply)>,
    pub next_call: u64,
}

impl Attempt {
    pub fn new(process: Process, orders: &Start) -> Attempt {
        Attempt {
            process,
            lone: orders.is_lone(),
            verifies: orders.sync == SyncMode::Light,
            quorum: orders.min_peers,
            begins_at: orders.verified.map(|election| election.height),
            report: None,
            progress: Since::now(),
            advanced_live: false,
            connected: None,
            calls: BTreeMap::new(),
            next_call: 0,
        }
    }

    pub fn take_report(&mut self, board: &Board, report: Report) {
        let before = self.report.as_ref();
        let advanced = before.is_some_and(|before| report.head.height > before.head.height);
        let first_peer = before.is_none_or(|before| before.peers.is_empty() && !report.peers.is_empty());
        // Too few peers still send blocks, and only a new process looks for others from the seeds on.
        let is_of_use = report.peers.len() >= self.quorum || syncing(&report).is_some();
        if advanced && is_of_use || first_peer {
            self.progress = Since::now();
        }
        self.advanced_live |= advanced && before.is_some_and(|before| before.established);
        let current = self.advanced_live || is_recent(report.head);
        let consensus = report.established && current && report.cause != Some(Cause::UpdateNeeded);
        if consensus {
            self.connected.get_or_insert_with(Since::now);
        }
        let syncing = syncing(&report).filter(|_| self.verifies);
        board.publish(report.subscribed, |status| {
            status.consensus = consensus;
            status.params = Some(report.params);
            status.peers.clone_from(&report.peers);
            status.syncing = syncing;
            status.cause = report.cause.or(status.cause.filter(|_| report.peers.len() < self.quorum));
            let (peers, quorum) = (report.peers.len(), self.quorum);
            if consensus {
                // A node that is still syncing passes through old blocks, which are not the head.
                status.head = Some(report.head);
                status.problem = None;
            } else if let Some(Syncing { percent, .. }) = syncing {
                status.problem = Some(format!("the chain is only {percent}% verified"));
            } else if report.established {
                status.problem = Some("the peers' newest block is old".into());
            } else if peers < quorum && (peers > 0 || self.connected.is_some()) {
                status.problem = Some(format!("too few peers are connected: {peers} of {quorum}"));
            } else if self.connected.is_some() {
                status.problem = Some("too few peers are in step with the chain".into());
            } else if peers > 0 {
                status.problem = None;
            }
        });
        self.report = Some(report);
    }

    /// It has peers, and none has given it the stored election block: that may be of another chain.
    pub fn is_stranded(&self) -> bool {
        self.report.as_ref().is_some_and(|report| {
            report.target.is_some() && !report.peers.is_empty() && Some(report.head.height) < self.begins_at
        })
    }

    /// Why the process must go, if it must. `failures` counts those that went just before it.
    pub fn overdue(&self, failures: u32) -> Option<&'static str> {
        if self.calls.first_key_value().is_some_and(|(_, (sent, _))| sent.elapsed() > CALL_LIMIT) {
            return Some("the node process stopped answering");
        }
        // Seconds without progress, on the practice chain and on a public network. Those for finding a
        // peer grow with each failure, so that a slow machine or line gets there in the end.
        let slack = u64::from(failures.min(5));
        let (lone, public, why) = match &self.report {
            None => (60, 60, "the node process did not start in time"),
            Some(report) if self.connected.is_some() && report.peers.len() < self.quorum => {
                (10, 30, "too few peers are connected")
            }
            Some(_) if self.connected.is_some() => (10, 30, "no new block has arrived"),
            Some(report) if report.peers.is_empty() => {
                (3 + 2 * slack, 15 + 3 * slack, "no peer could be reached")
            }
            Some(_) if self.is_stranded() => (10, 25, "the peers do not know the block verified last"),
            Some(_) => (20, 120, "the peers did not lead to a current block"),
        };
        (self.progress.elapsed() > Duration::from_secs(if self.lone { lone } else { public })).then_some(why)
    }
}

/// The target stands still, so blocks that merely arrive are no progress.
fn syncing(report: &Report) -> Option<Syncing> {
    let (height, first) = (report.head.height, report.params.genesis_block);
    let target =
        report.target.filter(|&target| target > height.saturating_add(report.params.blocks_per_batch))?;
    let percent =
        u64::from(height.saturating_sub(first)) * 100 / u64::from(target.saturating_sub(first).max(1));
    Some(Syncing { height, percent: percent.min(99) as u8 })
}
