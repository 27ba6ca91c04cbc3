//! Text that the system draws: menus, titles and notifications.

use std::{collections::HashMap, sync::LazyLock};

use purser_wallet::Luna;
use serde_json::Value;
use tauri_plugin_notification::NotificationExt;

use crate::App;

static MESSAGES: LazyLock<HashMap<String, Value>> = LazyLock::new(|| {
    serde_json::from_str(include_str!(concat!(env!("OUT_DIR"), "/messages.json"))).unwrap_or_default()
});

impl App {
    /// A message whose key begins with `native.`, from the catalogue in `ui/src/features/FEATURE`.
    pub fn text(&self, feature: &str, key: &str, values: &[(&str, &str)]) -> String {
        let find = |language: &str| MESSAGES.get(&format!("{language}/{feature}/{key}"));
        let form = if values.contains(&("count", "1")) { "one" } else { "other" };
        let message = find(self.preferences().menu_language()).or_else(|| find("en"));
        let template =
            message.and_then(|message| message.get(form).unwrap_or(message).as_str()).unwrap_or(key);

        // One pass, so that braces in a value stay as they are.
        let mut pieces = template.split('{');
        let start = pieces.next().unwrap_or_default().to_owned();
        pieces.fold(start, |text, piece| {
            let (name, rest) = piece.split_once('}').unwrap_or(("", piece));
            text + values.iter().find(|(known, _)| *known == name).map_or(name, |(_, value)| value) + rest
        })
    }

    /// An amount as the window writes it.
    pub fn nim(&self, luna: Luna) -> String {
        let (plain, mark) = (luna.to_nim(), |key| self.text("lib", key, &[]));
        let (whole, fraction) = plain.split_once('.').unwrap_or((&plain, ""));
        let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
        let decimal = if fraction.is_empty() { String::new() } else { mark("native.decimal") };
        format!("{}{decimal}{fraction} NIM", groups.join(&mark("native.thousands")))
    }

    /// Shows an OS notification. While locked it has only the title, so keep amounts and names out of that.
    pub fn notify(&self, title: &str, body: &str) {
        let mut notification = self.handle().notification().builder().title(title);
        if !self.is_locked() {
            notification = notification.body(as_plain_text(body));
        }
        if let Err(error) = notification.show() {
            tracing::warn!(%error, "could not show a notification");
        }
    }
}

/// Notification servers on Linux read the body as markup.
fn as_plain_text(body: &str) -> String {
    if cfg!(target_os = "linux") {
        body.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
    } else {
        body.to_owned()
    }
}
