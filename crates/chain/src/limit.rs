//! Keeping within peers' rate limits. Beyond them a peer drops what we send, often without a word.

use std::{collections::VecDeque, time::Duration};

use nimiq_network_interface::network::Topic;
use nimiq_transaction::TransactionTopic;
use tokio::time::{Instant, sleep_until};

/// A peer counts by arrival, and the network can bunch requests together.
pub const JITTER: Duration = Duration::from_secs(1);

/// At most `count` uses in any span of time `span`.
pub struct Window {
    count: usize,
    span: Duration,
    uses: VecDeque<Instant>,
}

impl Window {
    pub fn new(count: u32, span: Duration) -> Window {
        Window { count: count as usize, span, uses: VecDeque::new() }
    }

    pub fn last_use(&self) -> Option<Instant> {
        self.uses.back().copied()
    }

    /// When the next use is free, if not now. `spare` uses are left for others.
    pub fn busy_until(&self, spare: usize) -> Option<Instant> {
        let allowed = self.count.saturating_sub(spare).max(1);
        let free = self.uses[self.uses.len().checked_sub(allowed)?] + self.span;
        (free > Instant::now()).then_some(free)
    }

    /// Takes one use, or tells when the next is free.
    pub fn take(&mut self, spare: usize) -> Result<(), Instant> {
        if let Some(free) = self.busy_until(spare) {
            return Err(free);
        }
        self.uses.push_back(Instant::now());
        if self.uses.len() > self.count {
            self.uses.pop_front();
        }
        Ok(())
    }

    async fn wait(&mut self) {
        while let Err(free) = self.take(0) {
            sleep_until(free).await;
        }
    }
}

/// The pace of transaction gossip.
pub struct GossipPace {
    rate: Window,
    /// A peer queues 1,024 transactions for its mempool and drops the rest, so it gets time to drain.
    burst: Window,
}

impl GossipPace {
    pub fn new() -> GossipPace {
        GossipPace {
            rate: Window::new(TransactionTopic::MAX_MESSAGES, TransactionTopic::TIME_WINDOW + JITTER),
            burst: Window::new(1_000, Duration::from_millis(400)),
        }
    }

    /// Waits until one more transaction may be sent.
    pub async fn wait(&mut self) {
        self.rate.wait().await;
        self.burst.wait().await;
    }
}
