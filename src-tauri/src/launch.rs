//! The command line and the environment that the app starts with.

use std::{env, path::PathBuf};

use clap::Parser;
use purser_wallet::Network;

const AUTOMATION: &str = "TAURI_WEBVIEW_AUTOMATION";

/// Each lets another program look into the pages or drive them, also in a release build.
pub const REMOTE_CONTROL: [&str; 7] = [
    AUTOMATION,
    "WEBKIT_INSPECTOR_SERVER",
    "WEBKIT_INSPECTOR_HTTP_SERVER",
    "WEBKIT_INJECTED_BUNDLE_PATH",
    "WEBVIEW2_ADDITIONAL_BROWSER_ARGUMENTS",
    "WEBVIEW2_PIPE_FOR_SCRIPT_DEBUGGER",
    "WEBVIEW2_WAIT_FOR_SCRIPT_DEBUGGER",
];

/// A native Nimiq wallet that pays every row of a spreadsheet exactly once.
#[derive(Parser)]
#[command(name = "purser-desktop", version)]
pub struct Launch {
    /// The folder that holds the vault, the databases and the logs
    #[arg(long, value_name = "DIR")]
    pub data_dir: Option<PathBuf>,
    /// main, test or practice [default: the one used last, at first main]
    #[arg(long)]
    pub network: Option<Network>,
    /// Use the practice chain of another data folder
    #[arg(long, value_name = "DIR")]
    pub practice_dir: Option<PathBuf>,
    /// A nimiq: payment request to open
    pub link: Option<String>,
    /// Print the TypeScript declarations of the commands
    #[arg(long, hide = true, exclusive = true)]
    pub bindings: bool,
}

impl Launch {
    /// Whether WebDriver drives this run. That is allowed only on the practice network with a data
    /// folder named for it; any other run has remote control taken out of its environment.
    ///
    /// Call it before the first thread starts.
    pub fn settle_automation(&self) -> bool {
        if self.network == Some(Network::Practice) && self.data_dir.is_some() {
            return env::var_os(AUTOMATION).is_some_and(|value| value == "true");
        }
        for name in REMOTE_CONTROL {
            // SAFETY: there is no other thread yet that could read the environment.
            #[allow(unsafe_code)]
            unsafe {
                env::remove_var(name);
            }
        }
        false
    }
}

pub fn has_display() -> bool {
    !cfg!(target_os = "linux")
        || ["DISPLAY", "WAYLAND_DISPLAY"]
            .iter()
            .any(|name| env::var_os(name).is_some_and(|value| !value.is_empty()))
}
