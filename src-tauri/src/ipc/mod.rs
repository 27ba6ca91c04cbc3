//! The one gate between the pages and Rust.
//!
//! Tauri's capabilities have let a call through before it arrives here. The gate checks the
//! window's label again, refuses wallet data while locked, and leaves the main thread.

mod bindings;

use std::{
    ops::Deref,
    panic::{AssertUnwindSafe, catch_unwind},
};

pub use bindings::{Bindings, bindings};
use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value};
use tauri::ipc::{Invoke, InvokeBody, Response};
use ts_rs::TS;
use zeroize::Zeroizing;

use crate::{
    App, Error, Result, commands, errors,
    guard::{GuardTask, Task},
    windows,
};

/// Who may call a command: the name of its folder in `commands/`.
#[derive(Clone, Copy, Debug)]
pub enum Audience {
    /// Either window, also while locked.
    Shared,
    /// The wallet window, while unlocked.
    Wallet,
    /// The guard window of the task in hand.
    Guard,
}

pub struct Command {
    pub name: &'static str,
    pub audience: Audience,
    pub run: fn(&App, &mut Call) -> Result<String>,
    pub describe: fn(&mut Bindings),
}

/// A password or words, on the way to or from the guard window. Rust's copy is wiped when dropped.
#[derive(Serialize, Deserialize, TS)]
pub struct Hidden(#[ts(type = "string")] pub Zeroizing<String>);

impl Deref for Hidden {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0
    }
}

/// One call from a page.
pub struct Call {
    window: String,
    arguments: Map<String, Value>,
}

impl Call {
    /// An argument that was left out reads as `null`.
    pub fn argument<T: DeserializeOwned>(&mut self, name: &str) -> Result<T> {
        serde_json::from_value(self.arguments.remove(name).unwrap_or_default())
            .map_err(|error| Error::refused("bad_argument", format!("{name} is not valid: {error}")))
    }

    pub fn task<T: GuardTask>(&self, app: &App) -> Result<Task<T>> {
        app.guard().task(&self.window)
    }
}

pub fn encode(result: impl Serialize) -> Result<String> {
    serde_json::to_string(&result).map_err(errors::internal)
}

pub fn handle(Invoke { message, resolver, .. }: Invoke) -> bool {
    let Some(command) = commands::ALL.iter().find(|command| command.name == message.command()) else {
        return false;
    };
    let app = App::of(message.webview_ref());
    let arguments = match message.payload() {
        InvokeBody::Json(Value::Object(arguments)) => arguments.clone(),
        _ => Map::new(),
    };
    let mut call = Call { window: message.webview_ref().label().to_owned(), arguments };
    tauri::async_runtime::spawn_blocking(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| admit(&app, command, &mut call)));
        match outcome.unwrap_or_else(|_| Err(errors::internal(format!("{} stopped halfway", command.name)))) {
            Ok(json) => resolver.resolve(Response::new(json)),
            Err(failure) => resolver.reject(failure),
        }
    });
    true
}

fn admit(app: &App, command: &Command, call: &mut Call) -> Result<String> {
    match command.audience {
        Audience::Shared => (command.run)(app, call),
        Audience::Wallet if call.window != windows::WALLET => Err(errors::denied()),
        Audience::Wallet if app.is_locked() => Err(errors::locked()),
        Audience::Wallet => (command.run)(app, call),
        Audience::Guard => {
            let _working = app.guard().enter(&call.window)?;
            (command.run)(app, call)
        }
    }
}
