//! Locking by itself: when idle, on sleep, and with the screen.

use std::time::{Duration, Instant};

use parking_lot::Mutex;
use purser_wallet::keys::{forbid_core_dumps, watch_absence};

use crate::{App, Result};

const TICK: Duration = Duration::from_secs(1);
/// Copying 24 words or reading a long list touches neither mouse nor keyboard.
const LEAST_IN_GUARD: Duration = Duration::from_secs(15 * 60);

#[derive(Default)]
struct LastSeen(Mutex<Option<Instant>>);

pub fn start(app: &App) {
    forbid_core_dumps();
    let watched = app.clone();
    watch_absence(move || watched.lock());
    let mut shown = None;
    loop {
        std::thread::sleep(TICK);
        // Unlocking, and the opening or closing of a guard window, are signs of life too.
        let guard = app.guard().window();
        let fresh = app.is_locked() || guard != shown;
        let idle = {
            let mut seen = app.state::<LastSeen>().0.lock();
            seen.take_if(|_| fresh);
            seen.get_or_insert_with(Instant::now).elapsed()
        };
        // A limit that cannot be read must not leave the window open for good.
        let limit =
            app.wallet().lock_after().map_or(LEAST_IN_GUARD, |seconds| Duration::from_secs(seconds.into()));
        if !limit.is_zero() && idle >= if guard.is_some() { limit.max(LEAST_IN_GUARD) } else { limit } {
            app.lock();
        }
        shown = guard;
    }
}

pub fn note_activity(app: &App) -> Result<()> {
    *app.state::<LastSeen>().0.lock() = Some(Instant::now());
    Ok(())
}
