//! The drafts that a window has open. They stay here, and the page fetches what is in sight.

use std::{io, sync::Arc};

use parking_lot::Mutex;
use purser_core::{Address, BatchId};
use serde::Serialize;
use ts_rs::TS;

use super::{Draft, DraftProblem, DraftRow, Names, Options, Summary, Terms, View, checkout::Check};
use crate::{Error, Event, Result, Wallet, base::Home};

#[derive(Default)]
pub(super) struct Drafts {
    pub current: Option<Draft>,
    /// The draft that a file with errors has displaced, for going back to it.
    pub displaced: Option<Draft>,
    /// Grows with each change, so that only what the page has shown is proposed.
    pub revision: u32,
    /// Grows with each other list that becomes the current one.
    opened: u32,
}

pub struct Desk {
    home: Arc<Home>,
    pub(super) drafts: Mutex<Drafts>,
    pub(super) check: Mutex<Check>,
}

#[derive(Serialize, TS)]
pub struct DraftState {
    summary: Summary,
    revision: u32,
    opened: u32,
    /// The name of the list to go back to.
    displaced: Option<String>,
}

#[derive(Serialize, TS)]
pub struct DraftPage {
    count: u32,
    rows: Vec<DraftRow>,
}

impl Desk {
    pub(crate) fn new(home: Arc<Home>) -> Desk {
        Desk { home, drafts: Mutex::default(), check: Mutex::default() }
    }

    pub fn state(&self) -> Option<DraftState> {
        let drafts = self.drafts.lock();
        let displaced = drafts.displaced.as_ref().map(|draft| draft.name().to_owned());
        let Drafts { revision, opened, .. } = *drafts;
        drafts.current.as_ref().map(|draft| DraftState {
            summary: draft.summary(),
            revision,
            opened,
            displaced,
        })
    }

    /// Changes the current draft.
    pub fn change(&self, work: impl FnOnce(&mut Draft) -> Result<()>) -> Result<()> {
        self.update(|drafts| work(drafts.current.as_mut().ok_or_else(changed_meanwhile)?))
    }

    /// Goes back to the displaced draft, if there is one. A second click does not discard that too.
    pub fn discard(&self, opened: u32) {
        self.update(|drafts| {
            if drafts.opened == opened {
                (drafts.current, drafts.opened) = (drafts.displaced.take(), opened + 1);
            }
        });
    }

    /// Writes the current draft as a list.
    pub fn write(&self, out: impl io::Write) -> io::Result<()> {
        self.drafts.lock().current.as_ref().map_or(Ok(()), |draft| draft.write(out))
    }

    pub(crate) fn clear(&self) {
        self.update(|drafts| (drafts.current, drafts.displaced) = (None, None));
    }

    /// A draft is not lost to a file that cannot be paid as it is, nor are changes made to it.
    fn put(&self, draft: Draft) {
        self.update(|drafts| {
            drafts.opened += 1;
            let is_refused = draft.has_errors();
            match drafts.current.replace(draft) {
                Some(old) if old.has_changes() || is_refused && !old.has_errors() => {
                    drafts.displaced = Some(old)
                }
                _ if is_refused => {}
                _ => drafts.displaced = None,
            }
        });
    }

    pub(super) fn update<T>(&self, work: impl FnOnce(&mut Drafts) -> T) -> T {
        let mut drafts = self.drafts.lock();
        let outcome = work(&mut drafts);
        drafts.revision += 1;
        self.home.events.emit(Event::Draft);
        outcome
    }
}

impl Wallet {
    pub fn desk(&self) -> &Desk {
        &self.desk
    }

    /// Puts a list on the desk, to be paid by `sender` or the usual one.
    pub fn open_draft(&self, name: &str, bytes: Vec<u8>, sender: Option<Address>) -> Result<()> {
        let terms = Terms { sender: Some(self.sender(sender)?), ..Terms::default() };
        self.draft(name, bytes, terms).map(|draft| self.desk.put(draft))
    }

    /// Puts the rows of a past batch on the desk.
    pub fn reuse_batch(&self, id: BatchId) -> Result<()> {
        self.draft_from_batch(id).map(|draft| self.desk.put(draft))
    }

    pub fn reread_draft(&self, options: Options) -> Result<()> {
        self.desk.change(|draft| self.redraft(draft, options).map(|next| *draft = next))
    }

    pub fn set_draft_terms(&self, terms: Terms) -> Result<()> {
        let sender = Some(self.sender(terms.sender)?);
        self.desk.change(|draft| draft.set_terms(Terms { sender, ..terms }))
    }

    pub fn draft_rows(&self, view: &View, offset: u32, limit: u32) -> Result<DraftPage> {
        let names = self.known_names()?;
        let page =
            self.desk.drafts.lock().current.as_mut().map(|draft| draft.rows(view, &names, offset, limit));
        let (count, rows) = page.unwrap_or_default();
        Ok(DraftPage { count, rows })
    }

    pub fn draft_problems(&self, offset: u32, limit: u32) -> Result<Vec<DraftProblem>> {
        let names = self.known_names()?;
        let drafts = self.desk.drafts.lock();
        Ok(drafts.current.as_ref().map(|draft| draft.problems(&names, offset, limit)).unwrap_or_default())
    }

    /// What the user calls each address that can pay.
    pub fn sender_names(&self) -> Result<Names> {
        self.names(&self.addresses()?)
    }

    fn known_names(&self) -> Result<Names> {
        let mut names: Names =
            self.contacts("")?.into_iter().map(|contact| (contact.address, contact.name)).collect();
        names.extend(self.sender_names()?);
        Ok(names)
    }
}

pub(super) fn changed_meanwhile() -> Error {
    Error::refused("draft_changed", "The list has changed since it was shown. Nothing was signed")
}
