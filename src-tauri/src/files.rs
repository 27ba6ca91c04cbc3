//! Files that the user chooses. Dialogs run from Rust, so a page never names a path.

use std::{fs, path::PathBuf};

use parking_lot::Mutex;
use tauri::{Manager, Wry};
use tauri_plugin_dialog::{DialogExt, FileDialogBuilder, FilePath};

use crate::{App, Result, errors, windows};

/// A name for a kind of file, and its extensions without the dot.
pub type FileKind<'a> = (&'a str, &'a [&'a str]);

#[derive(Default)]
struct Dropped(Mutex<Option<PathBuf>>);

/// A file's name for what came of a list: `payroll.xlsx` and `unsigned.json` give `payroll-unsigned.json`.
pub fn named_after(list: &str, ending: &str) -> String {
    const LISTS: [&str; 8] = ["csv", "tsv", "txt", "json", "xlsx", "xlsm", "xls", "ods"];
    const LONGEST: usize = 50;
    let stem = list.rsplit_once('.').filter(|(_, kind)| LISTS.contains(&&*kind.to_lowercase()));
    let stem: String = stem.map_or(list, |(stem, _)| stem).chars().take(LONGEST).collect();
    let words = stem.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
    words.chain([ending]).collect::<Vec<_>>().join("-")
}

impl App {
    /// Asks for a file to read. Fails with `cancelled` when the user chooses none.
    pub fn choose_file(&self, kinds: &[FileKind]) -> Result<PathBuf> {
        self.choose(kinds, |dialog| dialog.blocking_pick_file())
    }

    /// Asks where to save; the dialog has warned of any overwriting. Fails with `cancelled` likewise.
    pub fn choose_save_path(&self, name: &str, kinds: &[FileKind]) -> Result<PathBuf> {
        let path = self.choose(kinds, |dialog| dialog.set_file_name(name).blocking_save_file())?;
        // A test that answers with a folder takes the name that was offered.
        Ok(if self.is_automated() && path.is_dir() { path.join(name) } else { path })
    }

    /// The file last dropped on the wallet window, once.
    pub fn take_dropped_file(&self) -> Option<PathBuf> {
        self.state::<Dropped>().0.lock().take()
    }

    pub fn file_dropped(&self, path: PathBuf) {
        if !self.is_locked() {
            *self.state::<Dropped>().0.lock() = Some(path);
            self.navigate("pay", &[]);
            self.changed("dropped");
        }
    }

    fn choose(
        &self,
        kinds: &[FileKind],
        show: impl FnOnce(FileDialogBuilder<Wry>) -> Option<FilePath>,
    ) -> Result<PathBuf> {
        if self.is_automated() {
            return self.scripted_choice().ok_or_else(errors::cancelled);
        }
        let mut dialog = self.handle().dialog().file();
        for (name, extensions) in kinds {
            dialog = dialog.add_filter(*name, extensions);
        }
        let front = self.guard().window().unwrap_or_else(|| windows::WALLET.to_owned());
        if let Some(window) = self.handle().get_webview_window(&front) {
            dialog = dialog.set_parent(&window);
        }
        show(dialog).ok_or_else(errors::cancelled)?.into_path().map_err(errors::internal)
    }

    /// WebDriver cannot reach a native dialog, so a test leaves its answer in the data folder.
    fn scripted_choice(&self) -> Option<PathBuf> {
        let answer = self.data_dir().join("next-file");
        let path = fs::read_to_string(&answer).ok()?;
        fs::remove_file(answer).ok()?;
        Some(path.into())
    }
}
