//! The guard window's tasks: one at a time, held by Rust, each in a window of its own.
//!
//! The window's label names its task, so a page can only ever answer what it was opened to show.
//! The window ends with the task, and takes along whatever was typed into it.

use std::{any::Any, ops::Deref, sync::Arc};

use parking_lot::{Condvar, Mutex};
use tauri::Manager;

use crate::{App, Error, Result, errors, windows};

/// Something that only the user, in the guard window, can settle.
pub trait GuardTask: Any + Send + Sync {
    /// The page shows `ui/src/features/*/guard/VIEW.view.svelte`.
    const VIEW: &str;
    /// Of the window, in logical pixels.
    const HEIGHT: f64 = 730.0;
    type Outcome: Send + 'static;
}

/// The task in hand, as a guard command receives it in its parameter `task`.
pub struct Task<T> {
    task: Arc<T>,
    guard: Arc<Guard>,
}

#[derive(Default)]
pub struct Guard {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    opened: u64,
    current: Option<Current>,
}

struct Current {
    window: String,
    task: Arc<dyn Any + Send + Sync>,
    outcome: Option<Box<dyn Any + Send>>,
    dismissed: bool,
    running_commands: usize,
}

/// Keeps the task in hand while one of its commands runs. Closing the window during an approval
/// therefore cannot report "cancelled" for money that then moves.
pub struct Working<'a>(&'a Guard);

impl App {
    /// Shows the task in the guard window and waits for its outcome. Never call it on the main thread.
    ///
    /// Fails with `cancelled` when the user closes the window, and with `guard_busy` during another task.
    pub fn ask<T: GuardTask>(&self, task: T) -> Result<T::Outcome> {
        let guard = self.guard();
        let Some(label) = guard.begin(Arc::new(task)) else {
            self.raise_guard();
            return Err(Error::refused("guard_busy", "finish or cancel what the guard window shows first"));
        };
        self.changed("shell");
        let opened = windows::open_guard(self, &label, T::VIEW, T::HEIGHT);
        if opened.is_err() {
            guard.dismiss(&label);
        }
        let outcome = guard.wait();
        self.changed("shell");
        opened.map_err(errors::internal)?.destroy().ok();
        outcome
            .and_then(|outcome| outcome.downcast().ok())
            .map(|outcome| *outcome)
            .ok_or_else(errors::cancelled)
    }

    /// Cancels the task in hand, if there is one.
    pub fn dismiss_guard(&self) {
        if let Some(label) = self.guard().window() {
            self.guard().dismiss(&label);
            if let Some(window) = self.handle().get_webview_window(&label) {
                window.hide().ok();
            }
        }
    }

    pub fn raise_guard(&self) {
        if let Some(label) = self.guard().window() {
            windows::raise(self, &label);
        }
    }
}

impl Guard {
    /// The label of the open guard window.
    pub fn window(&self) -> Option<String> {
        self.state.lock().current.as_ref().map(|current| current.window.clone())
    }

    /// Admits a command from the window of the task in hand, unless that task is over.
    pub fn enter(&self, window: &str) -> Result<Working<'_>> {
        let mut state = self.state.lock();
        let current =
            state.current.as_mut().filter(|current| current.window == window).ok_or_else(errors::denied)?;
        if current.is_over() {
            return Err(errors::cancelled());
        }
        current.running_commands += 1;
        Ok(Working(self))
    }

    pub fn task<T: GuardTask>(self: &Arc<Guard>, window: &str) -> Result<Task<T>> {
        let state = self.state.lock();
        let current = state.current.as_ref().filter(|current| current.window == window);
        let task = current.and_then(|current| current.task.clone().downcast().ok());
        let task =
            task.ok_or_else(|| Error::refused("other_task", "the guard window shows something else"))?;
        Ok(Task { task, guard: self.clone() })
    }

    pub fn dismiss(&self, window: &str) {
        self.update(|current| current.dismissed |= current.window == window);
    }

    fn begin(&self, task: Arc<dyn Any + Send + Sync>) -> Option<String> {
        let mut state = self.state.lock();
        if state.current.is_some() {
            return None;
        }
        state.opened += 1;
        let window = format!("{}{}", windows::GUARD_PREFIX, state.opened);
        state.current = Some(Current {
            window: window.clone(),
            task,
            outcome: None,
            dismissed: false,
            running_commands: 0,
        });
        Some(window)
    }

    fn wait(&self) -> Option<Box<dyn Any + Send>> {
        let mut state = self.state.lock();
        self.changed.wait_while(&mut state, |state| {
            state.current.as_ref().is_some_and(|current| !current.is_over() || current.running_commands > 0)
        });
        state.current.take()?.outcome
    }

    fn update(&self, change: impl FnOnce(&mut Current)) {
        if let Some(current) = &mut self.state.lock().current {
            change(current);
        }
        self.changed.notify_all();
    }
}

impl Current {
    fn is_over(&self) -> bool {
        self.dismissed || self.outcome.is_some()
    }
}

impl Drop for Working<'_> {
    fn drop(&mut self) {
        self.0.update(|current| current.running_commands -= 1);
    }
}

impl<T: GuardTask> Task<T> {
    /// Closes the guard window once this command returns, and gives `outcome` to whoever asked.
    pub fn finish(self, outcome: T::Outcome) {
        self.guard.update(|current| {
            current.outcome.get_or_insert(Box::new(outcome));
        });
    }
}

impl<T> Deref for Task<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.task
    }
}
