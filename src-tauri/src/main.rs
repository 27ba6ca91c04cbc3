//! The desktop app: windows, menus, and commands that delegate to the wallet.

#![windows_subsystem = "windows"]

mod app;
mod changes;
mod commands;
mod console;
#[cfg(target_os = "macos")]
mod dock;
mod errors;
mod files;
mod guard;
mod instance;
mod ipc;
mod launch;
#[cfg(debug_assertions)]
mod live_pages;
mod menu;
mod navigation;
mod paying;
mod preferences;
mod printable;
mod pulse;
mod rehearsal;
mod session;
mod tables;
mod text;
mod windows;

use std::process::ExitCode;

use app::App;
use clap::Parser;
use instance::Instance;
use launch::Launch;
use parking_lot::Mutex;
use preferences::Preferences;
use purser_wallet::{DataFolder, Error, Options, Result, Wallet, erase::Erased};
use tauri::{AppHandle, Context, Manager, RunEvent};
use tauri_plugin_dialog::{DialogExt, MessageDialogKind};

// Tauri compiles in whatever `ui/dist` holds, even nothing. Without the pages, this fails the build.
const _: () = assert!(
    !include_bytes!("../../ui/dist/wallet.html").is_empty()
        && !include_bytes!("../../ui/dist/guard.html").is_empty()
);

/// All that is ready before the first window.
struct Opened {
    wallet: Wallet,
    instance: Instance,
    preferences: Preferences,
    erased: Option<Erased>,
}

fn main() -> ExitCode {
    purser_wallet::run_if_node_process();
    let launch = Launch::try_parse().unwrap_or_else(|usage| {
        console::attach();
        usage.exit()
    });
    let automated = launch.settle_automation();
    let outcome = if launch.bindings {
        ipc::bindings().map(|text| print!("{text}"))
    } else {
        match open(&launch) {
            Ok(Some(opened)) => run(opened, launch.link, automated),
            Ok(None) => Ok(()),
            Err(error) => explain(error),
        }
    };
    outcome.map_or_else(
        |error| {
            console::attach();
            eprintln!("{error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// `None` when another process has the data folder's window.
fn open(launch: &Launch) -> Result<Option<Opened>> {
    let erased = DataFolder::finish_erasing(launch.data_dir.as_deref())?;
    let folder = DataFolder::open(launch.data_dir.as_deref())?;
    let claim = Instance::claim(folder.path(), launch.link.as_deref());
    let Some(instance) = claim.map_err(Error::io(format!("use {}", folder.path().display())))? else {
        console::attach();
        eprintln!("Purser is already open with this data folder.");
        return Ok(None);
    };
    purser_wallet::start_logging(&folder);
    let preferences = Preferences::read(folder.path());
    let network = launch.network.unwrap_or(preferences.network);
    let options = Options { network, practice_dir: launch.practice_dir.clone(), ..Options::default() };
    Ok(Some(Opened { wallet: Wallet::open(folder, options)?, instance, preferences, erased }))
}

fn run(opened: Opened, link: Option<String>, automated: bool) -> Result<()> {
    if !launch::has_display() {
        return Err(Error::failed(
            "no_display",
            "There is no display. In a terminal, use the purser command",
        ));
    }
    let tauri = tauri::Builder::default()
        .plugin(tauri_plugin_dialog::init())
        .plugin(tauri_plugin_notification::init())
        .manage(Mutex::new(opened.preferences))
        .manage(opened.erased)
        .invoke_handler(ipc::handle)
        .on_menu_event(menu::on_event)
        .on_window_event(windows::on_event)
        .setup(move |tauri| {
            let app = App::install(tauri.handle(), opened.wallet, automated);
            let link = link.or_else(|| EARLY_LINK.lock().take());
            start(&app, opened.instance, link.as_deref()).map_err(Into::into)
        });
    tauri.build(context(automated)).map_err(errors::internal)?.run(on_run_event);
    Ok(())
}

fn start(app: &App, instance: Instance, link: Option<&str>) -> tauri::Result<()> {
    if app.wallet().has_vault() == Ok(true) {
        app.wallet().go_live();
    }
    windows::open_wallet(app)?;
    menu::install(app)?;
    #[cfg(target_os = "macos")]
    dock::ask_before_quitting(app);
    if link.is_some() {
        app.launched_with(link);
    }
    let first = app.clone();
    instance.serve(move |link| first.launched_with(link.as_deref()));
    for hook in commands::START {
        app.spawn(hook);
    }
    app.spawn(|app| drop(app.ask_to_unlock()));
    Ok(())
}

fn on_run_event(handle: &AppHandle, event: RunEvent) {
    match event {
        RunEvent::ExitRequested { code: None, api, .. } => {
            api.prevent_exit();
            App::of(handle).request_quit();
        }
        #[cfg(target_os = "macos")]
        RunEvent::Opened { urls } => open_link(handle, urls.first().map(tauri::Url::as_str)),
        _ => {}
    }
}

/// macOS delivers the link that starts the app as an event, and does so before `start` has run.
static EARLY_LINK: Mutex<Option<String>> = Mutex::new(None);

#[cfg_attr(not(target_os = "macos"), allow(dead_code))]
fn open_link(handle: &AppHandle, link: Option<&str>) {
    match handle.try_state::<App>() {
        Some(app) => app.launched_with(link),
        None => *EARLY_LINK.lock() = link.map(str::to_owned),
    }
}

/// Someone who started the app from its icon sees no standard error, so the cause goes into a dialog too.
fn explain(error: Error) -> Result<()> {
    if launch::has_display() {
        let tauri = tauri::Builder::default().plugin(tauri_plugin_dialog::init());
        let tauri = tauri.build(context(false)).map_err(|_| error.clone())?;
        let handle = tauri.handle().clone();
        let dialog = tauri.dialog().message(&error.message).title("Purser cannot start");
        dialog.kind(MessageDialogKind::Error).show(move |_| handle.exit(1));
        tauri.run_return(|_, _| {});
    }
    Err(error)
}

#[cfg_attr(not(debug_assertions), allow(unused))]
fn context(automated: bool) -> Context {
    let mut context = tauri::generate_context!();
    #[cfg(debug_assertions)]
    if automated {
        live_pages::serve(&mut context);
    }
    context
}
