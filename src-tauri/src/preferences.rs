//! What the window remembers between runs, in `window.json`. Losing the file loses nothing else.

use std::{fs, path::Path};

use parking_lot::Mutex;
use purser_wallet::Network;
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{App, Error, Result, errors};

const FILE: &str = "window.json";

#[derive(Clone, Copy, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Theme {
    #[default]
    System,
    Light,
    Dark,
}

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Preferences {
    pub theme: Theme,
    /// The user's choice; without one, the system's language is used.
    pub language: Option<String>,
    /// What the pages last made of that. The menu is built in it before any page has loaded.
    pub shown_language: Option<String>,
    pub network: Network,
    pub hide_balances: bool,
    pub geometry: Option<Geometry>,
}

/// The wallet window's place and size when not maximised, in logical pixels.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Geometry {
    /// Wayland does not tell.
    pub position: Option<(f64, f64)>,
    pub size: (f64, f64),
    pub maximized: bool,
}

impl Theme {
    pub fn native(self) -> Option<tauri::Theme> {
        match self {
            Theme::System => None,
            Theme::Light => Some(tauri::Theme::Light),
            Theme::Dark => Some(tauri::Theme::Dark),
        }
    }
}

impl Preferences {
    pub fn menu_language(&self) -> &str {
        self.shown_language.as_deref().unwrap_or("en")
    }

    pub fn read(data_dir: &Path) -> Preferences {
        fs::read(data_dir.join(FILE))
            .ok()
            .and_then(|json| serde_json::from_slice(&json).ok())
            .unwrap_or_default()
    }

    pub fn write(&self, data_dir: &Path) -> Result<()> {
        let (path, draft) = (data_dir.join(FILE), data_dir.join(FILE).with_extension("new"));
        let json = serde_json::to_vec_pretty(self).map_err(errors::internal)?;
        fs::write(&draft, json)
            .and_then(|()| fs::rename(draft, path))
            .map_err(Error::io("save the preferences"))
    }
}

impl App {
    pub fn preferences(&self) -> Preferences {
        self.state::<Mutex<Preferences>>().lock().clone()
    }

    /// The change holds for this run even if it cannot be saved.
    pub fn prefer(&self, change: impl FnOnce(&mut Preferences)) -> Result<()> {
        let mut preferences = self.state::<Mutex<Preferences>>().lock();
        let before = preferences.clone();
        change(&mut preferences);
        if *preferences == before {
            return Ok(());
        }
        self.changed("shell");
        preferences.write(self.data_dir())
    }
}
