//! One window for each data folder. A second launch leaves a note for the first, and ends.
//!
//! Notes are files in the private data folder: that works alike on every system, needs no session
//! bus and opens no socket.

use std::{
    fs::{self, File, TryLockError},
    io,
    path::{Path, PathBuf},
    process, thread,
    time::Duration,
};

const LOOK_EVERY: Duration = Duration::from_millis(400);

pub struct Instance {
    _lock: File,
    inbox: PathBuf,
}

impl Instance {
    /// `None` when another process has the folder. It was then asked to come forward, with `link`.
    pub fn claim(data_dir: &Path, link: Option<&str>) -> io::Result<Option<Instance>> {
        let inbox = data_dir.join("inbox");
        fs::create_dir_all(&inbox)?;
        let lock =
            File::options().create(true).truncate(false).write(true).open(data_dir.join("window.lock"))?;
        match lock.try_lock() {
            Ok(()) => Ok(Some(Instance { _lock: lock, inbox })),
            Err(TryLockError::Error(error)) => Err(error),
            Err(TryLockError::WouldBlock) => {
                let draft = inbox.join(process::id().to_string());
                fs::write(&draft, link.unwrap_or_default())?;
                fs::rename(&draft, draft.with_extension("note")).map(|()| None)
            }
        }
    }

    /// Keeps the claim for the life of the process, and reports each later launch with its link.
    pub fn serve(self, launched: impl Fn(Option<String>) + Send + 'static) {
        thread::spawn(move || {
            loop {
                for note in self.take_notes() {
                    launched(Some(note).filter(|link| !link.is_empty()));
                }
                thread::sleep(LOOK_EVERY);
            }
        });
    }

    fn take_notes(&self) -> Vec<String> {
        let paths = fs::read_dir(&self.inbox).into_iter().flatten().flatten().map(|entry| entry.path());
        let take = |path: PathBuf| {
            let note = fs::read_to_string(&path).ok();
            fs::remove_file(path).ok().and(note)
        };
        paths
            .filter(|path| path.extension().is_some_and(|extension| extension == "note"))
            .filter_map(take)
            .collect()
    }
}
