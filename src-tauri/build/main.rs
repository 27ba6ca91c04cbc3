mod commands;
mod ui;

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::ExitCode,
};

use tauri_build::{AppManifest, Attributes};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> ExitCode {
    match build() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error:#}");
            ExitCode::FAILURE
        }
    }
}

fn build() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo:rerun-if-changed={}", commands::SOURCE);
    commands::generate(&out)?;
    ui::build_pages()?;
    ui::gather_messages(&out)?;
    // Windows gives the main thread 1 MiB of stack. The node runs on it, and is tested with 8.
    if env::var("CARGO_CFG_TARGET_ENV")? == "msvc" {
        println!("cargo:rustc-link-arg-bins=/STACK:8388608");
    }

    // Tauri takes glob patterns here.
    let pattern = |file| &*out.join(file).display().to_string().replace('[', "[[]").leak();
    let manifest = AppManifest::new().permissions_path_pattern(pattern("app-permissions.json"));
    let attributes =
        Attributes::new().app_manifest(manifest).capabilities_path_pattern(pattern("app-capabilities.json"));
    Ok(tauri_build::try_build(attributes)?)
}

/// The stem and path of each entry with this extension, sorted.
fn files_in(folder: &Path, extension: &str) -> Result<Vec<(String, PathBuf)>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.extension().unwrap_or_default() == extension {
            files.push((path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), path));
        }
    }
    files.sort();
    Ok(files)
}
