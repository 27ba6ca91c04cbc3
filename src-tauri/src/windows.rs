//! The two kinds of window, and what the system tells them.

use tauri::{
    AppHandle, DragDropEvent, Manager, Result, Url, WebviewUrl, WebviewWindow, WebviewWindowBuilder, Window,
    WindowEvent, Wry, webview::NewWindowResponse, window::Color,
};

use crate::{
    App,
    preferences::{Geometry, Theme},
};

pub const WALLET: &str = "wallet";
/// Followed by the number of the task.
pub const GUARD_PREFIX: &str = "guard-";

const USUAL_SIZE: (f64, f64) = (1180.0, 780.0);

pub fn open_wallet(app: &App) -> Result<WebviewWindow> {
    let geometry = app.preferences().geometry;
    let (width, height) = geometry.map_or(USUAL_SIZE, |geometry| geometry.size);
    let builder = confined(app, WALLET, "wallet.html", "")
        .title("Purser")
        .inner_size(width, height)
        .min_inner_size(900.0, 600.0)
        .maximized(geometry.is_some_and(|geometry| geometry.maximized));
    match geometry.and_then(|geometry| geometry.position).filter(|&corner| is_on_a_screen(app, corner)) {
        Some((x, y)) => builder.position(x, y).build(),
        None => builder.center().build(),
    }
}

/// The screen that the window was last on may have been unplugged.
fn is_on_a_screen(app: &App, (x, y): (f64, f64)) -> bool {
    app.handle().available_monitors().unwrap_or_default().iter().any(|monitor| {
        let corner = monitor.position().to_logical::<f64>(monitor.scale_factor());
        let size = monitor.size().to_logical::<f64>(monitor.scale_factor());
        (0.0..size.width - 100.0).contains(&(x - corner.x))
            && (0.0..size.height - 100.0).contains(&(y - corner.y))
    })
}

/// Notes the wallet window's place and size for the next run.
pub fn remember(app: &App) {
    let measure = |window: WebviewWindow| {
        let scale = window.scale_factor().ok()?;
        if window.is_minimized().ok()? {
            return None;
        }
        if window.is_maximized().ok()? {
            let usual = Geometry { position: None, size: USUAL_SIZE, maximized: true };
            return Some(Geometry { maximized: true, ..app.preferences().geometry.unwrap_or(usual) });
        }
        let position = window.outer_position().ok().map(|corner| corner.to_logical::<f64>(scale).into());
        Some(Geometry {
            position,
            size: window.inner_size().ok()?.to_logical::<f64>(scale).into(),
            maximized: false,
        })
    };
    if let Some(geometry) = app.handle().get_webview_window(WALLET).and_then(measure) {
        app.prefer(|preferences| preferences.geometry = Some(geometry)).ok();
    }
}

pub fn open_guard(app: &App, label: &str, view: &str, height: f64) -> Result<WebviewWindow> {
    let mut builder = confined(app, label, "guard.html", &format!("#{view}"))
        .title(app.text("lib", "native.guardTitle", &[]))
        .inner_size(540.0, height)
        .min_inner_size(480.0, 440.0)
        .center()
        .minimizable(false)
        .maximizable(false)
        .content_protected(true);
    if let Some(wallet) = app.handle().get_webview_window(WALLET) {
        wallet.unminimize().ok();
        builder = builder.parent(&wallet)?;
    }
    builder.build()
}

/// A window that shows one compiled-in page and can never leave it.
fn confined<'a>(
    app: &'a App,
    label: &str,
    page: &'static str,
    fragment: &str,
) -> WebviewWindowBuilder<'a, Wry, AppHandle> {
    let theme = app.preferences().theme;
    let builder =
        WebviewWindowBuilder::new(app.handle(), label, WebviewUrl::App(format!("{page}{fragment}").into()))
            .data_directory(app.data_dir().join("webview"))
            .on_navigation(move |url| is_page(url, page))
            .on_new_window(|_, _| NewWindowResponse::Deny)
            .on_download(|_, _| false)
            .general_autofill_enabled(false)
            // On Windows, F5 would reload a guard task, and Ctrl+P print the recovery words.
            .browser_accelerator_keys(false)
            .devtools(app.is_automated())
            .theme(theme.native())
            .prevent_overflow();
    // Shown until the page has drawn, so that a chosen theme starts without a flash of the other.
    match theme {
        Theme::System => builder,
        Theme::Light => builder.background_color(Color(0xf8, 0xf5, 0xef, 0xff)),
        Theme::Dark => builder.background_color(Color(0x17, 0x1a, 0x28, 0xff)),
    }
}

fn is_page(url: &Url, page: &str) -> bool {
    let origin = if cfg!(windows) { ("http", Some("tauri.localhost")) } else { ("tauri", Some("localhost")) };
    (url.scheme(), url.host_str()) == origin
        && url.port().is_none()
        && url.path().strip_prefix('/') == Some(page)
}

pub fn raise(app: &App, label: &str) {
    if let Some(window) = app.handle().get_webview_window(label) {
        window.unminimize().ok();
        window.set_focus().ok();
    }
}

pub fn on_event(window: &Window, event: &WindowEvent) {
    let app = App::of(window);
    match (window.label(), event) {
        (WALLET, WindowEvent::CloseRequested { api, .. }) => {
            api.prevent_close();
            app.request_quit();
        }
        (WALLET, WindowEvent::DragDrop(DragDropEvent::Enter { paths, .. })) => {
            app.set_dragging(!paths.is_empty())
        }
        (WALLET, WindowEvent::DragDrop(DragDropEvent::Leave)) => app.set_dragging(false),
        (WALLET, WindowEvent::DragDrop(DragDropEvent::Drop { paths, .. })) => {
            app.set_dragging(false);
            if let Some(path) = paths.first() {
                app.file_dropped(path.clone());
            }
        }
        (label, WindowEvent::Destroyed) => app.guard().dismiss(label),
        _ => {}
    }
}
