//! The last election block that a light sync verified, kept so that the next begins there.

use std::{fs, path::PathBuf};

use purser_core::Hash;
use serde::{Deserialize, Serialize};

const FORMAT: u32 = 1;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Election {
    pub height: u32,
    pub hash: Hash,
}

#[derive(Serialize, Deserialize)]
struct Stored {
    format: u32,
    election: Election,
}

/// Losing the file costs only time, so one that cannot be read or written is no error.
pub struct Verified {
    path: Option<PathBuf>,
    pub election: Option<Election>,
}

impl Verified {
    pub fn open(path: Option<PathBuf>) -> Verified {
        let stored =
            path.as_ref().and_then(|path| serde_json::from_slice::<Stored>(&fs::read(path).ok()?).ok());
        let election = stored.filter(|stored| stored.format == FORMAT).map(|stored| stored.election);
        Verified { path, election }
    }

    pub fn advance(&mut self, election: Election) {
        if self.election.is_some_and(|known| known.height >= election.height) {
            return;
        }
        self.election = Some(election);
        let Some(path) = &self.path else { return };
        // Several processes may be syncing.
        let draft = path.with_extension(format!("{}.new", std::process::id()));
        let written = serde_json::to_vec(&Stored { format: FORMAT, election })
            .map_err(std::io::Error::other)
            .and_then(|json| fs::write(&draft, json))
            .and_then(|()| fs::rename(&draft, path));
        if let Err(error) = written {
            tracing::debug!(%error, "the verified election block was not stored");
            let _ = fs::remove_file(draft);
        }
    }

    pub fn forget(&mut self) {
        self.election = None;
        if let Some(path) = &self.path {
            let _ = fs::remove_file(path);
        }
    }
}
