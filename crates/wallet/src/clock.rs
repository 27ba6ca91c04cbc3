//! Times, which are milliseconds since 1970 everywhere.

use std::time::SystemTime;

pub(crate) fn now() -> u64 {
    SystemTime::UNIX_EPOCH.elapsed().map_or(0, |since| since.as_millis() as u64)
}

/// A time as files and the terminal show it, such as `2026-01-31T09:30:00Z`.
pub fn utc(millis: u64) -> String {
    jiff::Timestamp::from_second((millis / 1000).cast_signed())
        .map(|time| time.to_string())
        .unwrap_or_default()
}
