//! Saying that a command waits for a sync, and how far that has come.

use std::{
    sync::Mutex,
    time::{Duration, Instant},
};

use purser_wallet::{Event, Subscription, Wallet};

use crate::output::note;

/// A sync that is over sooner says nothing.
const LINE_EVERY: Duration = Duration::from_secs(3);

pub fn show(wallet: &Wallet) -> Subscription {
    let last = Mutex::new(None);
    wallet.subscribe(move |event| {
        if let Event::Syncing { percent } = event
            && let Ok(mut last) = last.lock()
            && last.get_or_insert_with(Instant::now).elapsed() >= LINE_EVERY
        {
            *last = Some(Instant::now());
            note(&format!(
                "Verifying the chain: {percent}%. The next start goes on from where this one ends."
            ));
        }
    })
}
