//! Keeps a working node process.
//!
//! A client can lose the network with no event, and Nimiq's own redialling takes minutes. So there
//! is one cure for a node that dies, hangs or falls behind: a new process.

use std::{
    collections::BTreeMap,
    sync::{Arc, mpsc},
    time::{Duration, Instant},
};

use purser_core::Network;

use super::{
    LightConfig,
    wire::{Answer, Call, FromNode, Report, Start, ToNode},
};
use crate::{
    ChainError, ChainEvent,
    board::{Backoff, Board, Since, is_recent},
    node,
    process::Process,
};

const TICK: Duration = Duration::from_millis(500);
/// How often a stopped practice chain is looked for.
const PRACTICE_POLL: Duration = Duration::from_millis(100);
/// The node ends each call itself well before this.
const CALL_LIMIT: Duration = node::CALL_LIMIT.saturating_add(Duration::from_secs(15));

type Reply = mpsc::Sender<Result<Answer, ChainError>>;

pub enum Input {
    /// From the node process with this serial number; `None` at its end.
    Node(u64, Option<FromNode>),
    Call(Call, Reply),
    Watch,
    Stop,
}

struct Stopped;

pub struct Supervisor {
    config: LightConfig,
    practice: bool,
    board: Arc<Board>,
    inbox: mpsc::Sender<Input>,
    inputs: mpsc::Receiver<Input>,
    backoff: Backoff,
    serial: u64,
}

/// What is known of one node process.
struct Attempt {
    process: Process,
    report: Option<Report>,
    /// When it last got anywhere: started, found its first peer, or adopted a block.
    progress: Since,
    advanced_live: bool,
    connected: Option<Since>,
    calls: BTreeMap<u64, (Instant, Reply)>,
    next_call: u64,
}

impl Supervisor {
    pub fn new(
        config: LightConfig,
        board: Arc<Board>,
        inbox: mpsc::Sender<Input>,
        inputs: mpsc::Receiver<Input>,
    ) -> Supervisor {
        let practice = config.network == Network::Practice;
        let backoff = Backoff::new(config.network);
        Supervisor { config, practice, board, inbox, inputs, backoff, serial: 0 }
    }

    pub fn run(mut self) {
        while self.attempt().and_then(|pause| self.pause(pause)).is_ok() {}
    }

    /// Runs one node process for as long as it is of use, and returns the pause before the next.
    fn attempt(&mut self) -> Result<Duration, Stopped> {
        let orders = match self.config.orders() {
            Ok(orders) => orders,
            Err(error) => {
                self.board.offline(&error);
                return Ok(PRACTICE_POLL);
            }
        };
        let (why, served) = match self.spawn(&orders) {
            Ok(mut attempt) => (self.serve(&mut attempt)?, attempt.connected.map(Since::elapsed)),
            Err(error) => (format!("the node process could not be started: {error}"), None),
        };
        tracing::warn!("replacing the node process: {why}");
        self.board.offline(&ChainError::Unreachable(why));
        Ok(self.backoff.after(served.unwrap_or_default()))
    }

    fn spawn(&mut self, orders: &Start) -> std::io::Result<Attempt> {
        self.serial += 1;
        let (serial, inbox) = (self.serial, self.inbox.clone());
        let process = Process::spawn(node::MARKER, move |message| {
            let _ = inbox.send(Input::Node(serial, message));
        })?;
        process.send(orders);
        process.send(&ToNode::Watch(self.board.watched()));
        Ok(Attempt {
            process,
            report: None,
            progress: Since::now(),
            advanced_live: false,
            connected: None,
            calls: BTreeMap::new(),
            next_call: 0,
        })
    }

    /// Returns why the process must go. Its pending calls fail when the attempt is dropped.
    fn serve(&self, attempt: &mut Attempt) -> Result<String, Stopped> {
        loop {
            let input = self.inputs.recv_timeout(TICK);
            if matches!(input, Ok(Input::Stop)) {
                return Err(Stopped);
            }
            // Before the input, because after a sleep it is old news.
            if let Some(why) = self.overdue(attempt) {
                return Ok(why.into());
            }
            match input {
                Ok(Input::Node(serial, message)) if serial == self.serial => match message {
                    Some(FromNode::Report(report)) => {
                        // The chain has stopped, and may come back on other ports.
                        if self.practice && attempt.connected.is_some() && !report.established {
                            return Ok("the connection to the practice chain was lost".into());
                        }
                        self.take_report(attempt, report);
                    }
                    Some(FromNode::Activity(receipts)) => self.board.emit(ChainEvent::Activity(receipts)),
                    Some(FromNode::Reverted(from)) => self.board.emit(ChainEvent::Reverted { from }),
                    Some(FromNode::Answer(id, answer)) => {
                        if let Some((_, reply)) = attempt.calls.remove(&id) {
                            let _ = reply.send(answer);
                        }
                    }
                    None if attempt.report.is_some() => return Ok("the node process ended".into()),
                    None => {
                        return Ok(format!(
                            "the node process did not start. {}",
                            attempt.process.last_words()
                        ));
                    }
                },
                Ok(Input::Call(call, reply)) if attempt.connected.is_some() => {
                    attempt.next_call += 1;
                    attempt.calls.insert(attempt.next_call, (Instant::now(), reply));
                    attempt.process.send(&ToNode::Call(attempt.next_call, call));
                }
                Ok(Input::Watch) => {
                    attempt.process.send(&ToNode::Watch(self.board.watched()));
                    self.board.publish(attempt.report.as_ref().and_then(|report| report.subscribed), |_| {});
                }
                _ => {}
            }
        }
    }

    fn take_report(&self, attempt: &mut Attempt, report: Report) {
        let before = attempt.report.as_ref();
        let advanced = before.is_some_and(|before| report.head.height > before.head.height);
        let first_peer = before.is_none_or(|before| before.peers.is_empty() && !report.peers.is_empty());
        if advanced || first_peer {
            attempt.progress = Since::now();
        }
        attempt.advanced_live |= advanced && before.is_some_and(|before| before.established);
        let consensus = report.established && (attempt.advanced_live || is_recent(report.head));
        if consensus {
            attempt.connected.get_or_insert_with(Since::now);
        }
        self.board.publish(report.subscribed, |status| {
            status.consensus = consensus;
            status.params = Some(report.params);
            status.peers.clone_from(&report.peers);
            if consensus {
                // A node that is still syncing passes through old blocks, which are not the head.
                status.head = Some(report.head);
                status.problem = None;
            } else if report.established {
                status.problem = Some("the peers' newest block is old".into());
            } else if attempt.connected.is_some() {
                status.problem = Some("too few peers are connected".into());
            }
        });
        attempt.report = Some(report);
    }

    fn overdue(&self, attempt: &Attempt) -> Option<&'static str> {
        if attempt.calls.first_key_value().is_some_and(|(_, (sent, _))| sent.elapsed() > CALL_LIMIT) {
            return Some("the node process stopped answering");
        }
        // Seconds without progress, on the practice network and on a public one. Those for finding a
        // peer grow with each failure, so that a slow machine or line gets there in the end.
        let slack = u64::from(self.backoff.failures.min(5));
        let (practice, public, why) = match &attempt.report {
            None => (60, 60, "the node process did not start in time"),
            Some(_) if attempt.connected.is_some() => (10, 30, "no new block has arrived"),
            Some(report) if report.peers.is_empty() => {
                (3 + 2 * slack, 15 + 3 * slack, "no peer could be reached")
            }
            Some(_) => (20, 120, "the peers did not lead to a current block"),
        };
        let patience = Duration::from_secs(if self.practice { practice } else { public });
        (attempt.progress.elapsed() > patience).then_some(why)
    }

    /// Calls that come meanwhile are dropped, which fails them.
    fn pause(&self, length: Duration) -> Result<(), Stopped> {
        let end = Instant::now() + length;
        while let Ok(input) = self.inputs.recv_timeout(end.saturating_duration_since(Instant::now())) {
            if matches!(input, Input::Stop) {
                return Err(Stopped);
            }
        }
        Ok(())
    }
}
