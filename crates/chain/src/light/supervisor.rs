//! Keeps a working node process.
//!
//! A client can lose the network with no event, and Nimiq's own redialling takes minutes. So there
//! is one cure for a node that dies, hangs or falls behind: a new process.

use std::{
    sync::{Arc, mpsc},
    time::{Duration, Instant},
};

use purser_core::Network;

use super::{
    LightConfig, SyncMode,
    attempt::{Attempt, Reply},
    verified::Verified,
    wire::{Call, FromNode, Start, ToNode},
};
use crate::{
    ChainError, ChainEvent,
    board::{Backoff, Board, Since},
    node,
    process::Process,
};

const TICK: Duration = Duration::from_millis(500);
/// How often a stopped practice chain is looked for.
const PRACTICE_POLL: Duration = Duration::from_millis(100);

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
    verified: Verified,
    /// Pico sync has met a conflict, so light sync stands in for it from now on.
    fallback: bool,
    board: Arc<Board>,
    inbox: mpsc::Sender<Input>,
    inputs: mpsc::Receiver<Input>,
    backoff: Backoff,
    serial: u64,
}

impl Supervisor {
    pub fn new(
        config: LightConfig,
        board: Arc<Board>,
        inbox: mpsc::Sender<Input>,
        inputs: mpsc::Receiver<Input>,
    ) -> Supervisor {
        let many_peers = config.network == Network::Practice && !config.is_lone();
        let backoff = Backoff::new(if many_peers { Network::Test } else { config.network });
        let verified = Verified::open(config.verified_file.clone());
        Supervisor { config, verified, fallback: false, board, inbox, inputs, backoff, serial: 0 }
    }

    pub fn run(mut self) {
        while self.attempt().and_then(|pause| self.pause(pause)).is_ok() {}
    }

    /// Runs one node process for as long as it is of use, and returns the pause before the next.
    fn attempt(&mut self) -> Result<Duration, Stopped> {
        let orders = match self.config.orders() {
            Ok(orders) if self.fallback || orders.sync == SyncMode::Light => Start {
                sync: SyncMode::Light,
                verified: self.verified.election,
                fallback: self.fallback,
                ..orders
            },
            Ok(orders) => orders,
            Err(error) => {
                self.board.offline(&error);
                return Ok(PRACTICE_POLL);
            }
        };
        let (why, served) = match self.spawn(&orders) {
            Ok(mut attempt) => {
                let why = self.serve(&mut attempt)?;
                // A cause is kept over the start of the next process, and no longer.
                let cause = attempt.report.as_ref().and_then(|report| report.cause);
                self.board.publish(None, |status| (status.consensus, status.cause) = (false, cause));
                (why, attempt.connected.map(Since::elapsed))
            }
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
        Ok(Attempt::new(process, orders))
    }

    /// Returns why the process must go. Its pending calls fail when the attempt is dropped.
    fn serve(&mut self, attempt: &mut Attempt) -> Result<String, Stopped> {
        loop {
            let input = self.inputs.recv_timeout(TICK);
            if matches!(input, Ok(Input::Stop)) {
                return Err(Stopped);
            }
            // Before the input, because after a sleep it is old news.
            if let Some(why) = attempt.overdue(self.backoff.failures) {
                if attempt.is_stranded() {
                    self.verified.forget();
                }
                return Ok(why.into());
            }
            match input {
                Ok(Input::Node(serial, message)) if serial == self.serial => match message {
                    Some(FromNode::Report(report)) => {
                        // The chain has stopped, and may come back on other ports.
                        if attempt.lone && attempt.connected.is_some() && !report.established {
                            return Ok("the connection to the practice chain was lost".into());
                        }
                        if attempt.verifies && report.election.height > report.params.genesis_block {
                            self.verified.advance(report.election);
                        }
                        attempt.take_report(&self.board, report);
                    }
                    Some(FromNode::Conflict) => {
                        self.fallback = true;
                        return Ok("the peers disagree about the chain, so it is being verified".into());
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
                Ok(Input::Call(call, reply))
                    if attempt.connected.is_some()
                        || matches!(call, Call::AccountsAhead(_)) && !attempt.verifies =>
                {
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
