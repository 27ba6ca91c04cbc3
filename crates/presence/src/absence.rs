//! Noticing that the user has left: the machine sleeps, or its screen is locked.

use std::{
    sync::Arc,
    thread,
    time::{Duration, Instant, SystemTime},
};

const TICK: Duration = Duration::from_secs(1);
/// On Linux and macOS the monotonic clock stands still in sleep, and the wall clock does not.
const DRIFT: Duration = Duration::from_secs(5);
/// On Windows both run on, so sleep shows only as a tick that comes far too late.
const GAP: Duration = Duration::from_secs(30);

/// Calls `left`, from threads of its own and for as long as the process runs.
pub fn watch_absence(left: impl Fn() + Send + Sync + 'static) {
    let left = Arc::new(left);
    #[cfg(target_os = "linux")]
    crate::logind::watch(left.clone());
    thread::spawn(move || {
        let mut was_locked = false;
        let mut last = (SystemTime::now(), Instant::now());
        loop {
            thread::sleep(TICK);
            let (wall, awake) = (last.0.elapsed().unwrap_or_default(), last.1.elapsed());
            last = (SystemTime::now(), Instant::now());
            let locked = is_screen_locked();
            if wall > awake + DRIFT || cfg!(windows) && awake > GAP || locked && !was_locked {
                left();
            }
            was_locked = locked;
        }
    });
}

/// Linux need not be asked: it tells.
fn is_screen_locked() -> bool {
    #[cfg(windows)]
    return crate::windows::is_screen_locked();
    #[cfg(target_os = "macos")]
    return crate::macos::is_screen_locked();
    #[cfg(target_os = "linux")]
    return false;
}
