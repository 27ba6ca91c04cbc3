//! A stand-in for the network and for time, so that tests can play months of paying in a moment.

use std::time::Duration;

use purser_chain::Chain;

/// A wallet that has one starts no thread, child process or connection. Its background work is done
/// by whoever waits for it, so a test's seed decides everything.
pub trait Model: Chain {
    /// Milliseconds since 1970.
    fn now(&self) -> u64;

    fn sleep(&self, time: Duration);
}
