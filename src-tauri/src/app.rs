//! What every command is handed: the wallet, and the running app around it.

use std::{
    path::Path,
    sync::{Arc, OnceLock},
};

use purser_wallet::{Event, Subscription, Wallet};
use tauri::{AppHandle, Manager, Wry};

use crate::{changes::Topics, commands, guard::Guard, pulse};

/// Cheap to clone. Each module adds the methods of its own subject.
#[derive(Clone)]
pub struct App(Arc<Inner>);

struct Inner {
    handle: AppHandle,
    wallet: Arc<Wallet>,
    guard: Arc<Guard>,
    automated: bool,
    events: OnceLock<Subscription>,
}

impl App {
    pub fn install(handle: &AppHandle, wallet: Wallet, automated: bool) -> App {
        let (wallet, guard, events) = (Arc::new(wallet), Arc::default(), OnceLock::new());
        let app = App(Arc::new(Inner { handle: handle.clone(), wallet, guard, automated, events }));
        handle.manage(app.clone());

        // The wallet's threads must not wait for listeners, so those run on a thread of their own.
        let (sender, events) = std::sync::mpsc::channel();
        app.0.events.get_or_init(|| app.wallet().subscribe(move |event| drop(sender.send(event.clone()))));
        app.spawn(|app| events.into_iter().for_each(|event| app.pass_on(&event)));
        app
    }

    pub fn of(manager: &impl Manager<Wry>) -> App {
        manager.state::<App>().inner().clone()
    }

    pub fn wallet(&self) -> &Arc<Wallet> {
        &self.0.wallet
    }

    pub fn handle(&self) -> &AppHandle {
        &self.0.handle
    }

    pub fn guard(&self) -> &Arc<Guard> {
        &self.0.guard
    }

    pub fn data_dir(&self) -> &Path {
        self.wallet().folder().path()
    }

    /// Whether WebDriver drives this run.
    pub fn is_automated(&self) -> bool {
        self.0.automated
    }

    /// The app's one value of a type, made on first use: a feature's place for what it remembers.
    pub fn state<T: Default + Send + Sync + 'static>(&self) -> &T {
        if self.handle().try_state::<T>().is_none() {
            self.handle().manage(T::default());
        }
        self.handle().state::<T>().inner()
    }

    pub fn spawn(&self, work: impl FnOnce(&App) + Send + 'static) {
        let app = self.clone();
        std::thread::spawn(move || work(&app));
    }

    /// Makes the pages read again whatever they show of this topic.
    pub fn changed(&self, topic: &str) {
        self.state::<Topics>().touch(topic);
    }

    fn pass_on(&self, event: &Event) {
        if *event == Event::Network {
            self.dismiss_guard();
            self.state::<Topics>().touch_all();
            self.changed("shell");
        } else if *event == Event::Status {
            pulse::status_changed(self);
        } else if let Some(topic) = serde_json::to_value(event).unwrap_or_default()["topic"].as_str() {
            self.changed(topic);
        }
        commands::ON_EVENT.iter().for_each(|hook| hook(self, event));
    }
}
