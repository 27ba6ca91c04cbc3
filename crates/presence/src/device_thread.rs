//! One thread for all USB work, which lives as long as the process.
//!
//! On macOS hidapi binds to the run loop of its first caller, and traps once that thread has ended.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{LazyLock, mpsc},
    thread,
};

type Job = Box<dyn FnOnce() + Send>;

static JOBS: LazyLock<mpsc::Sender<Job>> = LazyLock::new(|| {
    let (jobs, queue) = mpsc::channel::<Job>();
    // Without the thread nothing can be sent, and each caller gets `None`.
    let _ = thread::Builder::new().name("security key".into()).spawn(move || {
        for job in queue {
            let _ = catch_unwind(AssertUnwindSafe(job));
        }
    });
    jobs
});

/// Runs `work` there, after any earlier work, and waits for it. `None` if it panicked.
pub fn on_device_thread<T: Send + 'static>(work: impl FnOnce() -> T + Send + 'static) -> Option<T> {
    let (reply, answer) = mpsc::channel();
    JOBS.send(Box::new(move || drop(reply.send(work())))).ok()?;
    answer.recv().ok()
}
