//! A rehearsal is a second Purser on the practice network. It has a data folder of its own, so that
//! words and a password chosen for play stay apart from the real wallet's.

use std::{env, process::Command};

use purser_wallet::{DataFolder, Network};

use crate::{App, Error, Result, launch::REMOTE_CONTROL, preferences::Preferences};

const FOLDER: &str = "rehearsal";

impl App {
    /// Opens the rehearsal's window, or brings it forward.
    pub fn rehearse(&self) -> Result<()> {
        let folder = DataFolder::open(Some(&self.data_dir().join(FOLDER)))?;
        let Preferences { theme, language, shown_language, .. } = self.preferences();
        let network = Network::Practice;
        Preferences { theme, language, shown_language, network, ..Preferences::read(folder.path()) }
            .write(folder.path())?;

        let mut command = Command::new(env::current_exe().map_err(Error::io("find Purser's program"))?);
        command.args(["--network", "practice", "--data-dir"]).arg(folder.path());
        for name in REMOTE_CONTROL {
            command.env_remove(name);
        }
        let mut child = command.spawn().map_err(Error::io("start the rehearsal"))?;
        std::thread::spawn(move || child.wait());
        Ok(())
    }
}
