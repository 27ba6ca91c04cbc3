//! What a user needs to see, or to pass on, when something does not work.

use std::path::PathBuf;

use purser_store::DatabaseHealth;
use serde::Serialize;
use ts_rs::TS;

use crate::{Event, Result, Status, Wallet};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct Diagnostics {
    pub version: &'static str,
    pub status: Status,
    /// The connected peers' addresses.
    pub peers: Vec<String>,
    /// Whether a peer tells of incoming payments. If none does, the wallet asks every few seconds.
    pub subscribed: bool,
    /// The network's database, then the one that all networks share.
    pub databases: Vec<DatabaseHealth>,
    pub data_folder: PathBuf,
    pub log_folder: PathBuf,
}

impl Wallet {
    /// Never connects. With `check` it reads both databases whole.
    pub fn diagnostics(&self, check: bool) -> Result<Diagnostics> {
        let session = self.session();
        let databases = vec![session.ledger()?.health(check)?, self.home.profile.health(check)?];
        let chain = session.chain_status();
        Ok(Diagnostics {
            version: env!("CARGO_PKG_VERSION"),
            status: self.status(),
            peers: chain.peers,
            subscribed: chain.subscribed,
            databases,
            data_folder: self.folder().path().to_owned(),
            log_folder: self.folder().logs(),
        })
    }

    /// Whether contacts, names, notes and settings went with a damaged or deleted file. It stays so
    /// until [`Wallet::accept_profile_loss`].
    pub fn profile_was_lost(&self) -> Result<bool> {
        Ok(self.home.profile.was_lost()?)
    }

    pub fn accept_profile_loss(&self) -> Result<()> {
        self.home.profile.accept_loss()?;
        self.home.events.emit(Event::Settings);
        Ok(())
    }

    /// Connects, and waits a bounded time for consensus.
    pub fn connect(&self) -> Result<()> {
        self.session().online().map(drop)
    }
}
