//! Passes the connection's state on to the pages, sparingly.
//!
//! There is a block every second, and drawing each one would be most of what an idle app does.

use std::time::{Duration, Instant};

use parking_lot::Mutex;
use purser_wallet::Status;

use crate::App;

const HEIGHT_EVERY: Duration = Duration::from_millis(2500);

/// What the pages were last told, heights aside, and when.
#[derive(Default)]
struct Told(Mutex<Option<(Status, Instant)>>);

/// Changes the topic `status`, and `connection` too when consensus has come or gone.
pub fn status_changed(app: &App) {
    let status = Status { height: None, final_height: None, ..app.wallet().status() };
    let mut told = app.state::<Told>().0.lock();
    if told.as_ref().is_some_and(|(last, at)| *last == status && at.elapsed() < HEIGHT_EVERY) {
        return;
    }
    if told.as_ref().is_none_or(|(last, _)| last.consensus != status.consensus) {
        app.changed("connection");
    }
    app.changed("status");
    *told = Some((status, Instant::now()));
}
