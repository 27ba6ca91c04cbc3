//! What every command gets: the global flags, and the wallet once it asks for it.

use std::{
    cell::{OnceCell, RefCell},
    time::Duration,
};

use purser_wallet::{
    BatchId, Credential, DataFolder, Error, Network, Options, Result, Subscription, Wallet, keys::OpenVault,
    pay::Hold,
};
use serde::Serialize;

use crate::{
    args::Globals,
    output::{self, Exit},
};

const PROFILE_LOST: &str = "warning: Contacts, names, notes and connection settings were lost with a damaged \
    file; keys and payments were not. A backup has them. `purser diagnostics` ends this warning.";

pub struct Context {
    pub globals: Globals,
    wallet: OnceCell<Wallet>,
    syncs: OnceCell<Subscription>,
    /// The batches that exiting with 0 reports.
    paid: RefCell<Vec<BatchId>>,
    hold: RefCell<Option<Hold>>,
}

impl Context {
    pub fn new(globals: Globals) -> Context {
        purser_wallet::keys::forbid_core_dumps();
        Context {
            globals,
            wallet: OnceCell::new(),
            syncs: OnceCell::new(),
            paid: RefCell::default(),
            hold: RefCell::default(),
        }
    }

    pub fn json(&self) -> bool {
        self.globals.json
    }

    /// Opens the data folder at the first call, so a command that needs none makes none.
    pub fn wallet(&self) -> Result<&Wallet> {
        if let Some(wallet) = self.wallet.get() {
            return Ok(wallet);
        }
        let globals = &self.globals;
        let network = globals.network.unwrap_or_default();
        if globals.practice_dir.is_some() && network != Network::Practice {
            return Err(Error::failed(
                output::USAGE,
                format!("--practice-dir needs --network practice, and this would run on {network}"),
            ));
        }
        let folder = DataFolder::open(globals.data_dir.as_deref())?;
        purser_wallet::start_logging(&folder);
        let options = Options {
            network,
            practice_dir: globals.practice_dir.clone(),
            peers: globals.peers.clone(),
            connect_timeout: globals.connect_timeout.map(|seconds| Duration::from_secs(seconds.into())),
            model: None,
        };
        let wallet = Wallet::open(folder, options)?;
        self.syncs.get_or_init(|| crate::syncing::show(&wallet));
        if wallet.profile_was_lost() == Ok(true) {
            output::note(PROFILE_LOST);
        }
        Ok(self.wallet.get_or_init(|| wallet))
    }

    /// What the user unlocks with: by default the password, from `--password-file` or a hidden prompt.
    pub fn credential(&self) -> Result<Credential> {
        self.globals.unlock.credential(self.globals.password_file.as_deref())
    }

    /// Asks for the credential only if there is a sound vault to open with it.
    pub fn open_vault(&self) -> Result<OpenVault> {
        let wallet = self.wallet()?;
        if !wallet.has_vault()? {
            return Err(Error::failed(
                "no_wallet",
                "There is no wallet in this data folder yet; make one with init or import",
            ));
        }
        wallet.open_vault(&self.credential()?)
    }

    /// Keeps other processes from paying until this one has ended, so that none takes a batch for
    /// unreported in the moment before it is.
    pub fn hold(&self) -> Result<()> {
        self.hold.replace(self.wallet()?.road().hold());
        Ok(())
    }

    pub fn report_on_success(&self, batch: BatchId) {
        self.paid.borrow_mut().push(batch);
    }

    /// The process's last step. Until it, a signal or a kill leaves the batches unreported, and the
    /// same command will mean them again.
    pub fn end(&self, exit: Exit) -> Exit {
        let paid = self.paid.take();
        if let Some(wallet) = self.wallet.get().filter(|_| exit == Exit::Done && !paid.is_empty()) {
            wallet.close();
            if let Err(error) = wallet.road().mark_reported(&paid) {
                output::note(&format!(
                    "warning: All is paid, but the same command will be taken for a retry once more. {error}"
                ));
            }
        }
        exit
    }

    /// Prints the command's result: `value` with `--json`, else the text.
    pub fn done(&self, value: &impl Serialize, text: impl FnOnce() -> String) -> Result<Exit> {
        if self.json() { output::json(value) } else { output::text(&text()) }.map(|()| Exit::Done)
    }
}
