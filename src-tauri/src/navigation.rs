//! Screens that the menu, a link or a dropped file asks for. The request waits while the app is locked.

use std::collections::BTreeMap;

use parking_lot::Mutex;
use serde::Serialize;
use tauri_plugin_opener::open_path;
use ts_rs::TS;

use crate::{App, Result, errors, windows};

#[derive(Serialize, TS)]
pub struct Destination {
    route: String,
    params: BTreeMap<String, String>,
}

impl App {
    pub fn navigate(&self, route: &str, params: &[(&str, &str)]) {
        let params = params.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
        *self.state::<Mutex<Option<Destination>>>().lock() =
            Some(Destination { route: route.to_owned(), params });
        self.changed("navigation");
    }

    pub fn take_navigation(&self) -> Option<Destination> {
        self.state::<Mutex<Option<Destination>>>().lock().take()
    }

    /// Brings the app forward. A link only fills in the Send screen, which checks it.
    pub fn launched_with(&self, link: Option<&str>) {
        if let Some(link) = link {
            self.navigate("send", &[("link", link)]);
        }
        windows::raise(self, windows::WALLET);
        self.raise_guard();
    }

    pub fn open_log_folder(&self) -> Result<()> {
        open_path(self.wallet().folder().logs(), None::<&str>).map_err(errors::internal)
    }
}
