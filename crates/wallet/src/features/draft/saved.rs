//! The drafts on disk, so that they survive quitting.
//!
//! Each network has a folder in `drafts/`. `draft.json` holds the user's choices, and names the bytes
//! that they apply to by their hash. Those lie beside it, and are written first and only once.

use std::{
    fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use purser_core::{Hash, Network};
use purser_sheet::{AddressBook, Options, Purpose};
use serde::{Deserialize, Serialize};

use super::{Draft, Source, Terms, changes::Changes, desk::Drafts};
use crate::{
    DataFolder, Error, Result, Wallet,
    base::files::write_private,
    tables::{Memory, Table},
};

const VERSION: u64 = 1;
const INDEX: &str = "draft.json";

#[derive(Serialize, Deserialize)]
struct Index {
    version: u64,
    current: Option<Saved>,
    displaced: Option<Saved>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Saved {
    name: String,
    source: Hash,
    is_file: bool,
    options: Options,
    memory: Memory,
    terms: Terms,
    changes: Changes,
}

/// What is to be written, taken so that the page need not wait for the disk.
pub(super) struct Snapshot {
    network: Network,
    drafts: [Option<(Arc<Source>, Saved)>; 2],
}

impl Snapshot {
    pub fn of(drafts: &Drafts) -> Option<Snapshot> {
        let save = |draft: &Draft| {
            let source = draft.source.clone()?;
            let saved = Saved {
                name: draft.name.clone(),
                source: source.hash(),
                is_file: source.is_file,
                options: draft.options.clone(),
                memory: draft.memory,
                terms: draft.terms.clone(),
                changes: draft.changes(),
            };
            Some((source, saved))
        };
        let network = drafts.network?;
        Some(Snapshot {
            network,
            drafts: [&drafts.current, &drafts.displaced].map(|it| it.as_ref().and_then(save)),
        })
    }

    pub fn write(self, data: &DataFolder) -> Result<()> {
        let folder = folder_of(data, self.network);
        let failed = || Error::io(format!("write {}", folder.display()));
        let mut wanted = Vec::new();
        if self.drafts.iter().any(Option::is_some) {
            DataFolder::open(Some(&folder))?;
            for (source, saved) in self.drafts.iter().flatten() {
                let path = folder.join(saved.source.to_string());
                if !path.exists() {
                    write_private(&path, &source.bytes)?;
                }
                wanted.push(path);
            }
            let [current, displaced] = self.drafts.map(|draft| draft.map(|(_, saved)| saved));
            let json = serde_json::to_vec(&Index { version: VERSION, current, displaced });
            write_private(&folder.join(INDEX), &json.map_err(io::Error::from).map_err(failed())?)?;
            wanted.push(folder.join(INDEX));
        } else if folder.join(INDEX).exists() {
            fs::remove_file(folder.join(INDEX)).map_err(failed())?;
        }
        let files = fs::read_dir(&folder).into_iter().flatten().flatten().map(|file| file.path());
        files.filter(|path| !wanted.contains(path)).try_for_each(fs::remove_file).map_err(failed())
    }
}

impl Wallet {
    /// The current draft and the displaced one. The inner error says that they cannot be read; then
    /// their folder has been set aside, where the Purser that wrote it may still find a use for it.
    pub(super) fn saved_drafts(&self, network: Network) -> Result<Result<[Option<Draft>; 2]>> {
        let folder = folder_of(self.folder(), network);
        if !folder.join(INDEX).exists() {
            return Ok(Ok([None, None]));
        }
        match read(&folder, &self.address_book()?) {
            Ok([current, displaced]) => {
                let review = |draft: Option<Draft>| draft.map(|draft| self.reviewed(draft)).transpose();
                Ok(Ok([review(current)?, review(displaced)?]))
            }
            Err(why) => {
                let mut names = (1..).map(|number| folder.with_extension(format!("unread-{number}")));
                let aside = names.find(|name| !name.exists()).unwrap_or_default();
                fs::rename(&folder, &aside).map_err(Error::io(format!("rename {}", folder.display())))?;
                let message = format!(
                    "The list that was open last time cannot be brought back ({why}). It is kept in {}. Open its file again",
                    aside.display()
                );
                Ok(
                    Err(Error::failed("draft_unreadable", message)
                        .with("folder", aside.display().to_string())),
                )
            }
        }
    }
}

fn folder_of(data: &DataFolder, network: Network) -> PathBuf {
    data.drafts().join(network.name())
}

type Unreadable = Box<dyn std::error::Error>;

fn read(folder: &Path, names: &AddressBook) -> std::result::Result<[Option<Draft>; 2], Unreadable> {
    let json: serde_json::Value = serde_json::from_slice(&fs::read(folder.join(INDEX))?)?;
    if json["version"] != VERSION {
        return Err("another version of Purser saved it".into());
    }
    let Index { current, displaced, .. } = serde_json::from_value(json)?;
    let restore = |saved: Saved| -> std::result::Result<Draft, Unreadable> {
        let Saved { name, source: hash, is_file, options, memory, terms, changes } = saved;
        let source = Source::new(fs::read(folder.join(hash.to_string()))?, is_file);
        if source.hash() != hash {
            return Err("its rows are damaged".into());
        }
        let mut draft = if is_file {
            let table = Table { memory, ..Table::plain(&source.bytes, options, Purpose::Payments(names)) };
            Draft::of_file(&name, source, table, terms)?
        } else {
            Draft::of_rows(&name, source, options, terms)?
        };
        draft.apply(changes);
        Ok(draft)
    };
    Ok([current.map(restore).transpose()?, displaced.map(restore).transpose()?])
}
