//! Times, which are milliseconds since 1970 everywhere.

use std::{
    sync::LazyLock,
    time::{Duration, Instant, SystemTime},
};

use super::Session;

const TRIES: u32 = 4;

/// Time as the payment road sees it: the system's, or a model's.
impl Session {
    pub fn now(&self) -> u64 {
        self.model().map_or_else(now, |model| model.now())
    }

    /// The time since some moment, on a clock that never goes back.
    pub fn elapsed(&self) -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        self.model().map_or_else(|| START.elapsed(), |model| Duration::from_millis(model.now()))
    }

    /// Repeats a request that a user waits for, since one peer's failure says little.
    pub fn patiently<T, E>(&self, mut ask: impl FnMut() -> Result<T, E>) -> Result<T, E> {
        for pause in (1..TRIES).map(|turn| Duration::from_millis(500) * turn) {
            match (ask(), self.model()) {
                (Err(_), Some(model)) => model.sleep(pause),
                (Err(_), None) if !self.is_closed() => std::thread::sleep(pause),
                (answer, _) => return answer,
            }
        }
        ask()
    }
}

/// Milliseconds since 1970.
pub fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_millis() as u64)
}

/// A time as files and the terminal show it, such as `2026-01-31T09:30:00Z`.
pub fn utc(millis: u64) -> String {
    jiff::Timestamp::from_second((millis / 1000).cast_signed())
        .map(|time| time.to_string())
        .unwrap_or_default()
}

/// The start in UTC of a day written as `2026-01-31`.
pub fn utc_day(text: &str) -> Result<u64, &'static str> {
    let start = format!("{text}T00:00:00Z").parse::<jiff::Timestamp>().ok();
    start.and_then(|start| start.as_millisecond().try_into().ok()).ok_or("write the day as 2026-01-31")
}

/// About when the chain reaches `block`, at a block a second from `height` at `now`.
pub(crate) fn time_of(block: u32, height: u32, now: u64) -> u64 {
    now.saturating_add_signed((i64::from(block) - i64::from(height)) * 1_000)
}
