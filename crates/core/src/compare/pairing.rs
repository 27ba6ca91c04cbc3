//! Finds each row's partner in the earlier list. Order and messages play no part.

use std::{collections::HashMap, hash::Hash, sync::OnceLock};

use super::{Change, Kind, Likeness, Row};
use crate::{Address, Luna};

/// The earlier list, made ready to be compared with again after each edit.
pub struct Baseline {
    rows: Vec<Row<String>>,
    /// Places in `rows`, by address, name and amount.
    sorted: OnceLock<Vec<usize>>,
    /// A row of each name that has one address only.
    sole: OnceLock<HashMap<String, Option<usize>>>,
    /// The same for the names of older lists, each from the newest that has it.
    former: HashMap<String, Option<Row<String>>>,
}

struct Pairing<'a> {
    earlier: &'a Baseline,
    taken: Vec<bool>,
    /// The list's rows that have no partner yet.
    open: Vec<Row<&'a str>>,
    changes: Vec<Change>,
}

impl Baseline {
    pub fn new(rows: Vec<Row<String>>) -> Baseline {
        Baseline { rows, sorted: OnceLock::new(), sole: OnceLock::new(), former: HashMap::new() }
    }

    /// Keeps the names of a list before this one known, or skipping a doubtful row once would let its
    /// address in as a newcomer's the next time. Newer lists go first.
    pub fn remember(&mut self, older: &Baseline) {
        for (name, at) in older.sole() {
            self.former.entry(name.clone()).or_insert_with(|| at.map(|at| older.rows[at].clone()));
        }
    }

    pub fn remembers_any(&self) -> bool {
        !self.former.is_empty()
    }

    pub fn rows(&self) -> usize {
        self.rows.len()
    }

    pub fn total(&self) -> Luna {
        self.rows.iter().fold(Luna::ZERO, |sum, row| sum.saturating_add(row.luna))
    }

    pub fn is_like(&self, other: &Baseline) -> bool {
        let is_as_long = 2 * self.rows().min(other.rows()) > self.rows().max(other.rows());
        is_as_long
            && Likeness::of(other.rows(), self.rows(), &self.changes(other.rows.iter().map(Row::borrowed)))
                == Likeness::Like
    }

    /// By kind, and within that by line.
    pub fn changes<'a>(&'a self, list: impl Iterator<Item = Row<&'a str>>) -> Vec<Change> {
        let taken = vec![false; self.rows.len()];
        let mut pairing = Pairing { earlier: self, taken, open: list.collect(), changes: Vec::new() };
        pairing.pair_sorted(|row| (row.address, row.name, row.luna));
        pairing.pair_sorted(|row| (row.address, row.name));
        // Before addresses alone, or two names could trade their addresses unseen.
        pairing.find_moved_names();
        pairing.pair_all(|row| (row.address, row.luna));
        pairing.pair_all(|row| row.address);
        // A name that many share, such as a department's, is not one payee: people come and go under it.
        pairing.pair_lone(|row| Some((fold(row.name)?, row.luna)));
        pairing.pair_lone(|row| fold(row.name));
        pairing.finish()
    }

    fn sorted(&self) -> &[usize] {
        self.sorted.get_or_init(|| {
            let mut places: Vec<usize> = (0..self.rows.len()).collect();
            places.sort_by_key(|&at| (self.rows[at].address, &self.rows[at].name, self.rows[at].luna));
            places
        })
    }

    fn sole_row_of(&self, name: &str) -> Option<usize> {
        let name = fold(name)?;
        *self.sole().get(&name)?
    }

    fn former_row_of(&self, name: &str) -> Option<&Row<String>> {
        let name = fold(name)?;
        self.former.get(&name).filter(|_| !self.sole().contains_key(&name))?.as_ref()
    }

    fn sole(&self) -> &HashMap<String, Option<usize>> {
        self.sole.get_or_init(|| {
            let mut sole = HashMap::new();
            for (at, name) in
                self.rows.iter().enumerate().filter_map(|(at, row)| Some((at, fold(&row.name)?)))
            {
                let first = sole.entry(name).or_insert(Some(at));
                *first = first.filter(|&first| self.rows[first].address == self.rows[at].address);
            }
            sole
        })
    }
}

impl<'a> Pairing<'a> {
    /// Gives each open row the partner that `find` names, if it names one.
    fn pair(&mut self, mut find: impl FnMut(Row<&'a str>, &[bool]) -> Option<usize>) {
        let Pairing { earlier, taken, open, changes } = self;
        open.retain(|&row| {
            let Some(at) = find(row, taken) else { return true };
            taken[at] = true;
            let before = &earlier.rows[at];
            let kind = match () {
                () if before.address != row.address => Kind::ChangedAddress,
                () if before.luna != row.luna => Kind::ChangedAmount,
                () => return false,
            };
            changes.push(Change { kind, now: Some(row.owned()), before: Some(before.clone()) });
            false
        });
    }

    /// For keys in the order of [`Baseline::sorted`]. It is the quick way, which most rows take.
    fn pair_sorted<K: Ord>(&mut self, key: impl Fn(Row<&'a str>) -> K) {
        let earlier = self.earlier;
        let key_at = |at: usize| key(earlier.rows[at].borrowed());
        // For each group of equal keys, how many of its rows are known to be taken.
        let (mut next, mut passed) = (0, vec![0; earlier.rows.len()]);
        self.pair(|row, taken| {
            let wanted = key(row);
            while taken.get(next) == Some(&true) {
                next += 1;
            }
            if next < taken.len() && key_at(next) == wanted {
                return Some(next);
            }
            let sorted = earlier.sorted();
            let start = sorted.partition_point(|&at| key_at(at) < wanted);
            let passed = passed.get_mut(start)?;
            loop {
                let at = *sorted.get(start + *passed).filter(|&&at| key_at(at) == wanted)?;
                *passed += 1;
                if !taken[at] {
                    next = at;
                    return Some(at);
                }
            }
        });
    }

    /// A name's other address counts also beside its old one, which is how a second payment is slipped in.
    fn find_moved_names(&mut self) {
        let earlier = self.earlier;
        self.pair(|row, _| {
            earlier.sole_row_of(row.name).filter(|&at| earlier.rows[at].address != row.address)
        });
    }

    fn pair_all<K: Hash + Eq>(&mut self, key: impl Fn(Row<&'a str>) -> K) {
        let mut free = self.free(|row| Some(key(row)));
        self.pair(|row, _| free.get_mut(&key(row))?.pop());
    }

    /// Pairs only where one row is left on each side.
    fn pair_lone<K: Hash + Eq>(&mut self, key: impl Fn(Row<&'a str>) -> Option<K>) {
        let free = self.free(&key);
        if free.is_empty() {
            return;
        }
        let mut wanted: HashMap<K, u32> = HashMap::new();
        self.open.iter().filter_map(|&row| key(row)).for_each(|key| *wanted.entry(key).or_default() += 1);
        self.pair(|row, _| {
            let key = key(row)?;
            free.get(&key).filter(|free| free.len() == 1 && wanted.get(&key) == Some(&1))?.first().copied()
        });
    }

    /// The earlier rows without a partner, last first.
    fn free<K: Hash + Eq>(&self, key: impl Fn(Row<&'a str>) -> Option<K>) -> HashMap<K, Vec<usize>> {
        let (earlier, mut free) = (self.earlier, HashMap::<K, Vec<usize>>::new());
        if !self.open.is_empty() {
            let places = (0..self.taken.len()).rev().filter(|&at| !self.taken[at]);
            for (at, key) in places.filter_map(|at| Some((at, key(earlier.rows[at].borrowed())?))) {
                free.entry(key).or_default().push(at);
            }
        }
        free
    }

    fn finish(self) -> Vec<Change> {
        let Pairing { earlier, taken, open, mut changes } = self;
        changes.extend(open.iter().map(|row| {
            let before =
                earlier.former_row_of(row.name).filter(|before| before.address != row.address).cloned();
            let kind = if before.is_some() { Kind::ChangedAddress } else { Kind::Added };
            Change { kind, now: Some(row.owned()), before }
        }));
        let gone = earlier.rows.iter().zip(taken).filter(|(_, taken)| !taken);
        changes.extend(gone.map(|(row, _)| Change {
            kind: Kind::Removed,
            now: None,
            before: Some(row.clone()),
        }));
        changes.sort_by_key(|change| (change.kind, change.line()));
        changes
    }
}

/// A name without regard to case, spacing and invisible characters.
pub(super) fn fold(name: &str) -> Option<String> {
    let folded: String =
        name.chars().filter(|&c| !Address::is_filler(c)).flat_map(char::to_lowercase).collect();
    (!folded.is_empty()).then_some(folded)
}
