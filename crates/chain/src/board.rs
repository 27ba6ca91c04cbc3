//! A chain's status, and the events that its changes cause.

use std::time::{Duration, SystemTime};

use parking_lot::Mutex;
use purser_core::{Address, Head, Network};

use crate::{ChainError, ChainEvent, ChainStatus, Listener};

/// The watched addresses. The number tells a confirmed subscription to them from one to an older set.
#[derive(Clone, Default, serde::Serialize, serde::Deserialize)]
pub struct Watched {
    pub number: u64,
    pub addresses: Vec<Address>,
}

#[derive(Default)]
struct State {
    status: ChainStatus,
    /// The status that the listener was last told of.
    announced: ChainStatus,
    watched: Watched,
    wrong_network: bool,
}

/// Anyone reads it, but only the chain's own thread publishes, so events keep their order.
pub struct Board {
    state: Mutex<State>,
    listener: Listener,
}

impl Board {
    pub fn new(listener: Listener, proofs: bool) -> Board {
        let status = ChainStatus { proofs, ..ChainStatus::default() };
        Board { state: Mutex::new(State { status, ..State::default() }), listener }
    }

    pub fn status(&self) -> ChainStatus {
        self.state.lock().status.clone()
    }

    pub fn watched(&self) -> Watched {
        self.state.lock().watched.clone()
    }

    /// Returns whether the addresses changed.
    pub fn watch(&self, mut addresses: Vec<Address>) -> bool {
        let mut seen = std::collections::HashSet::new();
        addresses.retain(|address| seen.insert(*address));
        let mut state = self.state.lock();
        if state.watched.addresses == addresses {
            return false;
        }
        state.watched = Watched { number: state.watched.number + 1, addresses };
        state.status.subscribed = false;
        true
    }

    /// `subscribed` is the number of the watched set for which activity is being sent, if any.
    pub fn publish(&self, subscribed: Option<u64>, change: impl FnOnce(&mut ChainStatus)) {
        let mut guard = self.state.lock();
        let state = &mut *guard;
        change(&mut state.status);
        state.status.subscribed = state.status.consensus && subscribed == Some(state.watched.number);
        if state.status.consensus {
            (state.status.cause, state.status.syncing) = (None, None);
        } else if let Some(cause) = state.status.cause {
            state.status.problem = Some(cause.to_string());
        }
        state.wrong_network &= !state.status.consensus;
        if state.status == state.announced {
            return;
        }
        let connected = state.status.consensus && !state.announced.consensus;
        state.announced = state.status.clone();
        drop(guard);
        // In this order, whoever a status wakes already knows that there was a gap.
        if connected {
            self.emit(ChainEvent::Connected);
        }
        self.emit(ChainEvent::Status);
    }

    pub fn offline(&self, cause: &ChainError) {
        self.state.lock().wrong_network = matches!(cause, ChainError::WrongNetwork(_));
        self.publish(None, |status| {
            status.consensus = false;
            status.peers.clear();
            status.syncing = None;
            status.problem = Some(match cause {
                ChainError::Unreachable(why) | ChainError::NoAnswer(why) => why.clone(),
                other => other.to_string(),
            });
        });
    }

    pub fn emit(&self, event: ChainEvent) {
        (self.listener)(event);
    }

    /// The error that requests fail with while there is no consensus.
    pub fn require_consensus(&self) -> Result<(), ChainError> {
        let state = self.state.lock();
        if state.status.consensus {
            return Ok(());
        }
        let why = state.status.problem.clone().unwrap_or_else(|| "still connecting".into());
        Err(if state.wrong_network { ChainError::WrongNetwork(why) } else { ChainError::Unreachable(why) })
    }
}

/// Whether the block was made within the last minute. A clock can be wrong, so a head that is seen
/// to advance counts as fresh too.
pub fn is_recent(head: Head) -> bool {
    let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
    now.saturating_sub(Duration::from_millis(head.time)) < Duration::from_secs(60)
}

/// Measures time across a computer's sleep, in which the monotonic clock may stand still.
#[derive(Clone, Copy)]
pub struct Since(std::time::Instant, SystemTime);

impl Since {
    pub fn now() -> Since {
        Since(std::time::Instant::now(), SystemTime::now())
    }

    pub fn elapsed(self) -> Duration {
        self.0.elapsed().max(self.1.elapsed().unwrap_or_default())
    }
}

/// Pauses between attempts to connect, which double until one attempt lasts.
pub struct Backoff {
    first: Duration,
    longest: Duration,
    pub failures: u32,
}

impl Backoff {
    pub fn new(network: Network) -> Backoff {
        let (first, longest) = if network == Network::Practice { (25, 1_000) } else { (500, 15_000) };
        Backoff { first: Duration::from_millis(first), longest: Duration::from_millis(longest), failures: 0 }
    }

    /// `served` is for how long the attempt had consensus, a sleep included.
    pub fn after(&mut self, served: Duration) -> Duration {
        self.failures = if served > Duration::from_secs(10) { 0 } else { self.failures.saturating_add(1) };
        (self.first * (1 << self.failures.min(8))).min(self.longest)
    }
}
