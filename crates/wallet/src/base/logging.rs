//! The log: a file a day in the data folder, kept for a week.

use tracing_appender::rolling::{RollingFileAppender, Rotation};
use tracing_subscriber::EnvFilter;

use crate::DataFolder;

const KEPT_FILES: usize = 7;

/// Sends this process's `tracing` events to the folder's log. `PURSER_LOG` sets the level, such as
/// `debug`. A log that cannot be written never stops the wallet.
pub fn start_logging(folder: &DataFolder) {
    if std::fs::create_dir_all(folder.logs()).is_err() {
        return;
    }
    let builder = RollingFileAppender::builder().rotation(Rotation::DAILY).max_log_files(KEPT_FILES);
    let Ok(file) = builder.filename_prefix("purser").filename_suffix("log").build(folder.logs()) else {
        return;
    };
    // Only our own crates get the chosen level: nobody has checked what the others say at `trace`.
    let level =
        std::env::var("PURSER_LOG").ok().and_then(|level| level.parse().ok()).unwrap_or(tracing::Level::INFO);
    let filter = EnvFilter::new(format!("warn,purser={level}"));
    let subscriber = tracing_subscriber::fmt()
        .with_env_filter(filter)
        .with_ansi(false)
        .log_internal_errors(false)
        .with_writer(file);
    // Fails only if a log has been started already.
    let _ = subscriber.try_init();
}
