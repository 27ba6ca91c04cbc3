//! The rows that a list has and does not pay, told apart from those that are gone.

use std::{collections::HashSet, ops::Deref};

use super::{Change, Kind, Row, pairing::fold};
use crate::Address;

/// The changes of a list, by kind and then by line. Skipping rows pairs nothing anew, so it is quick.
#[derive(Default)]
pub struct Changes {
    shown: Vec<Change>,
    /// What the skipped rows would show if they were paid.
    aside: Vec<Change>,
}

impl Changes {
    /// `paired` is what [`super::Baseline::changes`] gave for the list with its skipped rows. `others`
    /// are the address, if it can be read, and the name of each row that took no part in that.
    pub fn new<'a>(
        mut paired: Vec<Change>,
        others: impl Iterator<Item = (Option<Address>, &'a str)>,
    ) -> Changes {
        let (mut addresses, mut names) = (HashSet::new(), HashSet::new());
        for (address, name) in others {
            addresses.extend(address);
            names.extend(address.map_or_else(|| fold(name), |_| None));
        }
        let is_there = |row: &Row<String>| {
            addresses.contains(&row.address)
                || !names.is_empty() && fold(&row.name).is_some_and(|name| names.contains(&name))
        };
        for change in paired.iter_mut().filter(|change| change.kind == Kind::Removed) {
            if change.before.as_ref().is_some_and(is_there) {
                change.kind = Kind::Skipped;
            }
        }
        paired.sort_by_key(place);
        Changes { shown: paired, aside: Vec::new() }
    }

    /// Takes `rows`, in the order of their lines, for all that are skipped. A new one is no change.
    pub fn skip(&mut self, rows: &[Row<&str>]) {
        let Changes { shown, aside } = self;
        let index = |change: &Change| {
            let line = change.now.as_ref()?.line;
            rows.binary_search_by_key(&line, |row| row.line).ok()
        };
        shown.retain(|change| change.kind != Kind::Skipped || change.now.is_none());
        shown.append(aside);
        aside.extend(shown.extract_if(.., |change| index(change).is_some()));
        let mut own = vec![None; rows.len()];
        for change in aside.iter() {
            index(change).into_iter().for_each(|at| own[at] = Some(change));
        }
        let known = rows.iter().zip(own).filter(|(_, own)| own.is_none_or(|own| own.kind != Kind::Added));
        shown.extend(known.map(|(row, own)| Change {
            kind: Kind::Skipped,
            now: Some(row.owned()),
            before: own.and_then(|own| own.before.clone()),
        }));
        shown.sort_by_key(place);
    }
}

impl Deref for Changes {
    type Target = [Change];

    fn deref(&self) -> &[Change] {
        &self.shown
    }
}

fn place(change: &Change) -> (Kind, u32) {
    (change.kind, change.line())
}
