//! The loopback server for web sites, which runs only while the user has turned it on.

use std::sync::atomic::{AtomicBool, Ordering};

use parking_lot::Mutex;
use purser_wallet::{
    Event,
    hub::{Host, HubRequest, HubServer, HubSettings, Request, Site},
};
use serde::Serialize;
use serde_json::Value;
use ts_rs::TS;

use crate::{
    App, Error, Result,
    commands::guard::{cashlinks::Work, hub::Asked},
};

#[derive(Default)]
struct Listening(Mutex<Option<Result<HubServer>>>);

#[derive(Serialize, TS)]
pub struct HubServerState {
    settings: HubSettings,
    url: Option<String>,
    /// Why it is on and not listening.
    problem: Option<Error>,
}

struct Window {
    app: App,
    /// The page that asks has been closed.
    abandoned: AtomicBool,
}

impl Window {
    fn of(app: &App) -> Window {
        Window { app: app.clone(), abandoned: AtomicBool::new(false) }
    }
}

impl Host for Window {
    fn answer(&self, request: Request, site: Site) -> Result<Option<Value>> {
        let Window { app, abandoned } = self;
        abandoned.store(false, Ordering::SeqCst);
        // Asking the guard while it is busy would let a site raise it at will.
        if app.guard().window().is_some() {
            return Err(Error::refused("busy", "Purser is busy with another request"));
        }
        if app.ask_to_unlock().is_err() || app.is_locked() {
            return Ok(None);
        }
        let asked = Asked::new(HubRequest::new(app.wallet(), request, Some(site)));
        let Ok((answer, links)) = app.ask(asked) else { return Ok(None) };
        let result = app.wallet().await_answer(answer, || !abandoned.load(Ordering::SeqCst))?;
        // The link is in the list of Cashlinks too, so the site has its result however this ends.
        if let Some(links) = links.filter(|_| !app.is_locked()) {
            app.ask(Work::showing(links)).ok();
        }
        Ok(Some(result))
    }

    fn abandon(&self) {
        self.abandoned.store(true, Ordering::SeqCst);
        let guard = self.app.guard();
        if let Some(window) = guard.window()
            && guard.task::<Asked>(&window).is_ok_and(|task| task.is_from_site)
        {
            guard.dismiss(&window);
        }
    }
}

pub fn hub_server(app: &App) -> Result<HubServerState> {
    let listening = app.state::<Listening>().0.lock();
    Ok(HubServerState {
        settings: app.wallet().hub_settings()?,
        url: listening.as_ref().and_then(|server| server.as_ref().ok()).map(HubServer::url),
        problem: listening.as_ref().and_then(|server| server.as_ref().err()).cloned(),
    })
}

/// Port 0 takes a free one, which is then kept.
pub fn set_hub_server(app: &App, settings: HubSettings) -> Result<()> {
    let port = listen(app, settings).unwrap_or(settings.port);
    app.wallet().set_hub_settings(HubSettings { port, ..settings })
}

pub fn start(app: &App) {
    if let Ok(settings) = app.wallet().hub_settings() {
        listen(app, settings);
    }
}

pub fn on_event(app: &App, event: &Event) {
    // What the guard shows was checked on the network that has just been left.
    if *event == Event::Network {
        Window::of(app).abandon();
    }
}

/// Gives the port that it listens on.
fn listen(app: &App, settings: HubSettings) -> Option<u16> {
    let mut listening = app.state::<Listening>().0.lock();
    *listening = None;
    *listening = settings.enabled.then(|| HubServer::start(settings.port, Window::of(app)));
    app.changed("settings");
    listening.as_ref()?.as_ref().ok().map(HubServer::port)
}
