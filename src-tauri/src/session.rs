//! The lock, and the way out.

use std::{sync::mpsc, time::Duration};

use parking_lot::Mutex;
use purser_wallet::{PaymentState, pay::Activity};
use serde::Serialize;
use tauri::Manager;
use ts_rs::TS;

use crate::{App, Result, commands::guard::passkey::FoundPasskeys, guard::GuardTask, windows};

/// Everything is on disk before it is sent, so a wallet that is slow to close is not waited for.
const CLOSING_TIME: Duration = Duration::from_secs(3);

#[derive(Clone, Copy, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum Phase {
    Welcome,
    Locked,
    Open,
}

#[derive(Clone, Copy, Default)]
pub struct Flags {
    unlocked: bool,
    /// The user is being asked whether to quit during a batch.
    pub closing: bool,
    /// A file is held over the wallet window.
    pub dragging: bool,
}

#[derive(Default)]
pub struct Unlock(pub FoundPasskeys);

impl GuardTask for Unlock {
    const VIEW: &str = "unlock";
    const HEIGHT: f64 = 480.0;
    type Outcome = ();
}

impl App {
    pub fn flags(&self) -> Flags {
        *self.state::<Mutex<Flags>>().lock()
    }

    /// A damaged vault counts as locked: the try to unlock it says what is wrong.
    pub fn phase(&self) -> Phase {
        if !self.is_locked() {
            Phase::Open
        } else if self.wallet().has_vault() == Ok(false) {
            Phase::Welcome
        } else {
            Phase::Locked
        }
    }

    /// The lock hides the wallet's data. Keys are out of reach either way: each approval opens the vault anew.
    pub fn is_locked(&self) -> bool {
        !self.flags().unlocked
    }

    /// Also cancels what the guard window shows. Batches go on.
    pub fn lock(&self) {
        if !self.is_locked() {
            self.set_flags(|flags| flags.unlocked = false);
            self.dismiss_guard();
        }
    }

    /// For the guard command that has just made or opened the vault. Only from here on, or from a
    /// start with a vault, does the app connect.
    pub fn admit_user(&self) {
        self.wallet().go_live();
        self.set_flags(|flags| flags.unlocked = true);
    }

    /// Has the user unlock in the guard window, if the app is locked.
    pub fn ask_to_unlock(&self) -> Result<()> {
        if self.phase() == Phase::Locked { self.ask(Unlock::default()) } else { Ok(()) }
    }

    pub fn set_dragging(&self, dragging: bool) {
        self.set_flags(|flags| flags.dragging = dragging);
    }

    /// Whether quitting now would leave rows waiting that this process would otherwise pay.
    pub fn is_paying(&self) -> bool {
        use PaymentState::{Planned, Sent, Signed};
        self.wallet().road().unfinished_batches().unwrap_or_default().iter().any(|progress| {
            matches!(progress.activity, Activity::Paying | Activity::Offline | Activity::ShortOfFunds)
                && progress.batch.counts.of(&[Planned, Signed, Sent]) > 0
        })
    }

    /// Asking twice is an answer.
    pub fn must_ask_to_quit(&self) -> bool {
        !self.flags().closing && self.is_paying()
    }

    /// Quits, or during a batch first explains what that means.
    pub fn request_quit(&self) {
        self.spawn(|app| {
            if !app.must_ask_to_quit() {
                return app.quit();
            }
            app.dismiss_guard();
            app.set_flags(|flags| flags.closing = true);
            windows::raise(app, windows::WALLET);
        });
    }

    pub fn keep_open(&self) {
        self.set_flags(|flags| flags.closing = false);
    }

    pub fn quit(&self) {
        self.dismiss_guard();
        windows::remember(self);
        if let Some(window) = self.handle().get_webview_window(windows::WALLET) {
            window.hide().ok();
        }
        let (closed, waiting) = mpsc::channel();
        self.spawn(move |app| {
            app.wallet().close();
            closed.send(()).ok();
        });
        waiting.recv_timeout(CLOSING_TIME).ok();
        self.handle().exit(0);
    }

    fn set_flags(&self, change: impl FnOnce(&mut Flags)) {
        change(&mut self.state::<Mutex<Flags>>().lock());
        self.changed("shell");
    }
}
