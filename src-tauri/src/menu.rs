//! The native menu and its shortcuts.

use tauri::{
    AppHandle, Manager, Wry,
    menu::{AboutMetadata, Menu, MenuEvent, MenuItem, Submenu, SubmenuBuilder},
};

use crate::{App, windows};

/// The screens in the sidebar's order.
const SCREENS: [&str; 8] =
    ["overview", "send", "receive", "pay", "batches", "history", "staking", "contacts"];

const SHORTCUTS: [(&str, &str); 13] = [
    ("settings", "CmdOrCtrl+,"),
    ("balances", "CmdOrCtrl+Shift+H"),
    ("lock", "CmdOrCtrl+L"),
    ("quit", "CmdOrCtrl+Q"),
    ("overview", "CmdOrCtrl+1"),
    ("send", "CmdOrCtrl+2"),
    ("receive", "CmdOrCtrl+3"),
    ("pay", "CmdOrCtrl+4"),
    ("batches", "CmdOrCtrl+5"),
    ("history", "CmdOrCtrl+6"),
    ("staking", "CmdOrCtrl+7"),
    ("contacts", "CmdOrCtrl+8"),
    ("manual", "F1"),
];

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
    let item = |id: &str| {
        let keys = SHORTCUTS.into_iter().find_map(|(item, keys)| (item == id).then_some(keys));
        MenuItem::with_id(handle, id, text(id), true, keys)
    };
    let submenu = |id: &str| SubmenuBuilder::new(handle, text(id));

    let mut wallet =
        submenu("wallet").item(&item("settings")?).item(&item("balances")?).item(&item("lock")?).separator();
    if cfg!(target_os = "macos") {
        wallet = wallet.hide().hide_others().separator();
    }
    let mut menus: Vec<Submenu<Wry>> = vec![wallet.item(&item("quit")?).build()?];

    // On macOS, text fields get their shortcuts only from this menu. Elsewhere they have their own.
    if cfg!(target_os = "macos") {
        menus.push(submenu("edit").undo().redo().separator().cut().copy().paste().select_all().build()?);
    }

    let mut go = submenu("go");
    for screen in SCREENS {
        go = go.item(&item(screen)?);
    }
    menus.push(go.build()?);

    // Cmd+M and Cmd+W, too, come only from a menu.
    if cfg!(target_os = "macos") {
        menus.push(submenu("window").minimize().maximize().separator().close_window().build()?);
    }

    let about = AboutMetadata {
        name: Some("Purser".into()),
        version: Some(env!("CARGO_PKG_VERSION").into()),
        comments: Some(text("tagline")),
        license: Some(env!("CARGO_PKG_LICENSE").into()),
        icon: handle.default_window_icon().cloned(),
        ..AboutMetadata::default()
    };
    menus.push(
        submenu("help")
            .item(&item("manual")?)
            .item(&item("logs")?)
            .about_with_text(text("about"), Some(about))
            .build()?,
    );

    let menu = Menu::new(handle)?;
    menus.iter().try_for_each(|submenu| menu.append(submenu))?;
    Ok(menu)
}

pub fn on_event(handle: &AppHandle, event: MenuEvent) {
    choose(&App::of(handle), event.id().as_ref());
}

/// Chooses the item that has this shortcut, if there is one.
pub fn press(app: &App, keys: &str) {
    if let Some((id, _)) = SHORTCUTS.into_iter().find(|&(_, shortcut)| shortcut == keys) {
        choose(app, id);
    }
}

fn choose(app: &App, id: &str) {
    match id {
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
