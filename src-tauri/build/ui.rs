//! What the binary takes from `ui/`: the built pages, and the messages that Rust shows.

use std::{env, fs, path::Path, process::Command};

use serde_json::{Map, Value};

use crate::{Result, files_in};

/// A release always builds the pages afresh. A debug build takes those that `npm run build` left,
/// so that changing Rust does not cost a UI build.
pub fn build_pages() -> Result<()> {
    for source in ["ui/src", "ui/wallet.html", "ui/guard.html", "ui/vite.config.js", "package-lock.json"] {
        println!("cargo:rerun-if-changed={source}");
    }
    let release = env::var("PROFILE")? == "release";
    if release {
        println!("cargo:rerun-if-changed=docs");
        println!("cargo:rerun-if-changed=ui/manual.js");
    } else {
        println!("cargo:rerun-if-changed=ui/dist");
    }
    if release || !Path::new("ui/dist/wallet.html").exists() {
        // npm writes this file last, so an installation that was cut short is done again.
        if !Path::new("node_modules/.package-lock.json").exists() {
            // The build tools are development packages, which NODE_ENV=production would leave out.
            npm(&["ci", "--include=dev", "--ignore-scripts"])?;
        }
        npm(&["run", "build"])?;
    }
    Ok(())
}

fn npm(arguments: &[&str]) -> Result<()> {
    let status = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
        .args(arguments)
        .status()
        .map_err(|error| format!("building the window needs Node.js and npm: {error}"))?;
    if status.success() { Ok(()) } else { Err(format!("npm {} failed", arguments.join(" ")).into()) }
}

/// Writes every catalogue's `native.` messages into one table, keyed `language/feature/key`.
pub fn gather_messages(out: &Path) -> Result<()> {
    let mut table = Map::new();
    let lib = ("lib".to_owned(), "ui/src/lib".into());
    for (feature, folder) in files_in(Path::new("ui/src/features"), "")?.into_iter().chain([lib]) {
        for (language, file) in files_in(&folder.join("messages"), "json").unwrap_or_default() {
            let messages: Map<String, Value> = serde_json::from_slice(&fs::read(&file)?)
                .map_err(|error| format!("{}: {error}", file.display()))?;
            let native = messages.into_iter().filter(|(key, _)| key.starts_with("native."));
            table.extend(native.map(|(key, message)| (format!("{language}/{feature}/{key}"), message)));
        }
    }
    Ok(fs::write(out.join("messages.json"), Value::Object(table).to_string())?)
}
