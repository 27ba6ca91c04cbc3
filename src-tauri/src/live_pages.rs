//! Pages from a folder, so that work on a screen needs no Rust build. Debug builds under WebDriver only.

use std::{borrow::Cow, env, fs, path::PathBuf};

use tauri::{
    Assets, Context, Wry,
    utils::assets::{AssetKey, AssetsIter, CspHash},
};

struct Folder(PathBuf);

/// Serves the folder that `PURSER_UI_DIR` names, if it is set.
pub fn serve(context: &mut Context) {
    if let Some(folder) = env::var_os("PURSER_UI_DIR") {
        context.set_assets(Box::new(Folder(folder.into())));
    }
}

impl Assets<Wry> for Folder {
    fn get(&self, key: &AssetKey) -> Option<Cow<'_, [u8]>> {
        let path =
            key.as_ref().strip_prefix('/').filter(|path| !path.contains("..") && !path.starts_with('/'))?;
        fs::read(self.0.join(path)).ok().map(Cow::Owned)
    }

    fn iter(&self) -> Box<AssetsIter<'_>> {
        Box::new(std::iter::empty())
    }

    fn csp_hashes(&self, _page: &AssetKey) -> Box<dyn Iterator<Item = CspHash<'_>> + '_> {
        Box::new(std::iter::empty())
    }
}
