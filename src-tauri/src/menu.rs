//! The native menu and its shortcuts.

use tauri::{
    AppHandle, Manager, Wry,
    menu::{AboutMetadata, Menu, MenuEvent, MenuItem, Submenu, SubmenuBuilder},
};

use crate::{App, windows};

/// The screens in the sidebar's order. Their shortcuts are the digits from 1.
const SCREENS: [&str; 8] =
    ["overview", "send", "receive", "pay", "batches", "history", "staking", "contacts"];

/// Sets the menu, in the current language.
pub fn install(app: &App) -> tauri::Result<()> {
    let menu = build(app)?;
    match app.handle().get_webview_window(windows::WALLET) {
        Some(wallet) if !cfg!(target_os = "macos") => wallet.set_menu(menu).map(drop),
        _ => app.handle().set_menu(menu).map(drop),
    }
}

fn build(app: &App) -> tauri::Result<Menu<Wry>> {
    let handle = app.handle();
    let text = |id: &str| app.text("lib", &format!("native.menu.{id}"), &[]);
    let item = |id: &str, keys: Option<&str>| {
        MenuItem::with_id(handle, id, text(id), true, keys.map(|keys| format!("CmdOrCtrl+{keys}")))
    };
    let submenu = |id: &str| SubmenuBuilder::new(handle, text(id));

    let mut wallet = submenu("wallet")
        .item(&item("settings", Some(","))?)
        .item(&item("balances", Some("Shift+H"))?)
        .item(&item("lock", Some("L"))?)
        .separator();
    if cfg!(target_os = "macos") {
        wallet = wallet.hide().hide_others().separator();
    }
    let mut menus: Vec<Submenu<Wry>> = vec![wallet.item(&item("quit", Some("Q"))?).build()?];

    // On macOS, text fields get their shortcuts only from this menu. Elsewhere they have their own.
    if cfg!(target_os = "macos") {
        menus.push(submenu("edit").undo().redo().separator().cut().copy().paste().select_all().build()?);
    }

    let mut go = submenu("go");
    for (screen, digit) in SCREENS.into_iter().zip(1..) {
        go = go.item(&item(screen, Some(&digit.to_string()))?);
    }
    menus.push(go.build()?);

    let about = AboutMetadata {
        name: Some("Purser".into()),
        version: Some(env!("CARGO_PKG_VERSION").into()),
        comments: Some(text("tagline")),
        license: Some(env!("CARGO_PKG_LICENSE").into()),
        icon: handle.default_window_icon().cloned(),
        ..AboutMetadata::default()
    };
    let manual = MenuItem::with_id(handle, "manual", text("manual"), true, Some("F1"))?;
    menus.push(
        submenu("help")
            .item(&manual)
            .item(&item("logs", None)?)
            .about_with_text(text("about"), Some(about))
            .build()?,
    );

    let menu = Menu::new(handle)?;
    menus.iter().try_for_each(|submenu| menu.append(submenu))?;
    Ok(menu)
}

pub fn on_event(handle: &AppHandle, event: MenuEvent) {
    let app = App::of(handle);
    match event.id().as_ref() {
        "lock" => app.lock(),
        "quit" => app.request_quit(),
        "balances" if !app.is_locked() => {
            app.prefer(|preferences| preferences.hide_balances ^= true).ok();
        }
        "manual" => app.changed("manual"),
        "logs" => {
            if let Err(failure) = app.open_log_folder() {
                tracing::warn!(%failure, "could not open the log folder");
            }
        }
        screen if screen == "settings" || SCREENS.contains(&screen) => app.navigate(screen, &[]),
        _ => {}
    }
}
