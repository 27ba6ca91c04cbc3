//! The drafts that a window has open. They stay here, and the page fetches what is in sight.

use std::{io, sync::Arc};

use parking_lot::Mutex;
use purser_core::{Address, BatchId, Network, compare::Change};
use serde::Serialize;
use ts_rs::TS;

use super::{Draft, DraftProblem, DraftRow, Names, Options, Summary, Terms, View, checkout::Check, saved};
use crate::{Error, Event, Result, Wallet, base::Home, pay::wait_of_equal_rows};

#[derive(Default)]
pub(super) struct Drafts {
    pub current: Option<Draft>,
    /// The draft that a file with errors has displaced, for going back to it.
    pub displaced: Option<Draft>,
    /// Grows with each change, so that only what the page has shown is proposed.
    pub revision: u32,
    /// Grows with each other list that becomes the current one.
    opened: u32,
    /// Whose drafts these are. `None` until the saved ones have been fetched.
    pub network: Option<Network>,
    /// Why the drafts are not on disk as they are here.
    unsaved: Option<Error>,
    /// Why the saved ones could not be fetched.
    lost: Option<Error>,
}

pub struct Desk {
    home: Arc<Home>,
    /// Held while the disk is read or written, and taken before `drafts`.
    disk: Mutex<()>,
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
    /// About how many seconds the identical payments will take, if that is long.
    wait: Option<u32>,
    /// Why the draft would not survive quitting.
    unsaved: Option<Error>,
}

#[derive(Serialize, TS)]
pub struct DraftPage {
    count: u32,
    rows: Vec<DraftRow>,
}

impl Desk {
    pub(crate) fn new(home: Arc<Home>) -> Desk {
        Desk { home, disk: Mutex::default(), drafts: Mutex::default(), check: Mutex::default() }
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

    /// Leaves the drafts on disk, for the next time on their network.
    pub(crate) fn leave(&self) {
        self.update(|drafts| {
            *drafts = Drafts { revision: drafts.revision, opened: drafts.opened + 1, ..Drafts::default() };
        });
    }

    /// A draft is not lost to a file that cannot be paid as it is, nor are changes made to it.
    fn put(&self, draft: Draft) {
        self.update(|drafts| {
            (drafts.opened, drafts.lost) = (drafts.opened + 1, None);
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

    /// The page hears of the change before the disk has it.
    pub(super) fn update<T>(&self, work: impl FnOnce(&mut Drafts) -> T) -> T {
        let _disk = self.disk.lock();
        let (outcome, snapshot) = {
            let mut drafts = self.drafts.lock();
            let outcome = work(&mut drafts);
            drafts.revision += 1;
            (outcome, saved::Snapshot::of(&drafts))
        };
        self.home.events.emit(Event::Draft);
        let unsaved = snapshot.and_then(|snapshot| snapshot.write(&self.home.folder).err());
        if std::mem::replace(&mut self.drafts.lock().unsaved, unsaved.clone()) != unsaved {
            self.home.events.emit(Event::Draft);
        }
        outcome
    }
}

impl Wallet {
    pub fn desk(&self) -> &Desk {
        &self.desk
    }

    /// The draft on the desk, which may be one from before Purser last quit. If that one cannot be
    /// read, this fails until another list is opened.
    pub fn draft_state(&self) -> Result<Option<DraftState>> {
        self.fetch_drafts()?;
        let (status, drafts) = (self.session().chain_status(), self.desk.drafts.lock());
        let Some(draft) = &drafts.current else { return drafts.lost.clone().map_or(Ok(None), Err) };
        let summary = draft.summary();
        let chain = status.params.zip(status.head);
        Ok(Some(DraftState {
            wait: chain.and_then(|(params, head)| wait_of_equal_rows(params, head.height, summary.identical)),
            summary,
            revision: drafts.revision,
            opened: drafts.opened,
            displaced: drafts.displaced.as_ref().map(|draft| draft.name().to_owned()),
            unsaved: drafts.unsaved.clone(),
        }))
    }

    fn fetch_drafts(&self) -> Result<()> {
        if self.desk.drafts.lock().network.is_some() {
            return Ok(());
        }
        let _disk = self.desk.disk.lock();
        let network = self.network();
        if self.desk.drafts.lock().network.is_none() {
            let found = self.saved_drafts(network)?;
            let drafts = &mut *self.desk.drafts.lock();
            drafts.network = Some(network);
            match found {
                Ok(found) => [drafts.current, drafts.displaced] = found,
                Err(error) => drafts.lost = Some(error),
            }
        }
        Ok(())
    }

    /// Puts a list on the desk, to be paid by `sender` or the usual one.
    pub fn open_draft(&self, name: &str, bytes: Vec<u8>, sender: Option<Address>) -> Result<()> {
        self.fetch_drafts()?;
        let terms = Terms { sender: Some(self.sender(sender)?), ..Terms::default() };
        self.recalled_draft(name, bytes, terms).map(|draft| self.desk.put(draft))
    }

    /// Puts a batch's owed skipped rows on the desk. The batch that pays them takes them all over.
    pub fn open_skipped(&self, name: &str, id: BatchId) -> Result<()> {
        self.fetch_drafts()?;
        let road = self.road();
        let sender = self.sender(Some(road.batch(id)?.sender)).or_else(|_| self.sender(None))?;
        let terms = Terms { sender: Some(sender), mends: Some(road.newest_of(id)?), ..Terms::default() };
        self.recalled_draft(name, road.skipped_list(id)?, terms).map(|draft| self.desk.put(draft))
    }

    /// Puts the rows of a past batch on the desk.
    pub fn reuse_batch(&self, id: BatchId) -> Result<()> {
        self.fetch_drafts()?;
        self.draft_from_batch(id).map(|draft| self.desk.put(draft))
    }

    pub fn reread_draft(&self, options: Options) -> Result<()> {
        self.desk.change(|draft| self.redraft(draft, options).map(|next| *draft = next))
    }

    pub fn set_draft_terms(&self, terms: Terms) -> Result<()> {
        let sender = Some(self.sender(terms.sender)?);
        self.desk.change(|draft| draft.set_terms(Terms { sender, mends: draft.terms.mends, ..terms }))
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

    pub fn draft_row(&self, line: u32) -> Result<Option<DraftRow>> {
        let names = self.known_names()?;
        Ok(self.desk.drafts.lock().current.as_ref().and_then(|draft| draft.row_of(line, &names)))
    }

    pub fn draft_changes(&self, offset: u32, limit: u32) -> Vec<Change> {
        self.desk
            .drafts
            .lock()
            .current
            .as_ref()
            .map(|draft| draft.changes_since(offset, limit))
            .unwrap_or_default()
    }

    fn known_names(&self) -> Result<Names> {
        let mut names: Names =
            self.contacts("")?.into_iter().map(|contact| (contact.address, contact.name)).collect();
        names.extend(self.names(&self.addresses()?)?);
        Ok(names)
    }
}

pub(super) fn changed_meanwhile() -> Error {
    Error::refused("draft_changed", "The list has changed since it was shown. Nothing was signed")
}
