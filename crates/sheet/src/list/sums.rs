//! Rows that look like payments, but are totals of other rows. Paying them would pay those rows twice.

use std::collections::HashMap;

use purser_core::Address;

use super::{List, lines::says};
use crate::{
    Entry,
    grid::{Cell, GridRow},
    words::{self, Meaning, Meanings},
};

/// Lines, in order.
#[derive(Default)]
pub struct Found {
    /// These are asked about.
    pub likely: Vec<u32>,
    /// These get a warning: nothing but their figure speaks for a total.
    pub possible: Vec<u32>,
}

#[derive(Clone, Copy, Default)]
struct Run {
    rows: u64,
    luna: u128,
    least: u64,
}

impl Run {
    fn add(&mut self, entry: &Entry) {
        self.least = if self.rows == 0 { entry.luna.get() } else { self.least.min(entry.luna.get()) };
        self.rows += 1;
        self.luna += u128::from(entry.luna.get());
    }

    /// Whether these rows, which come to `sum`, may well do so by chance: 10, 20 and 30 are as often three
    /// gifts as two and their total.
    fn is_ladder(self, sum: &Entry) -> bool {
        self.rows == 2 && [2, 3].into_iter().any(|times| self.least * times == sum.luna.get())
    }

    /// Each row may have been rounded by itself.
    fn comes_to(self, entry: &Entry, least_rows: u64, is_rounded: bool) -> bool {
        self.rows >= least_rows
            && self.luna.abs_diff(entry.luna.get().into()) <= u128::from(self.rows) * u128::from(is_rounded)
    }
}

/// A total also sums the rows that are `left_out`.
pub fn find(list: &List, taken: &[Entry], left_out: &[Entry]) -> Found {
    let mut entries: Vec<&Entry> = taken.iter().chain(left_out).collect();
    entries.sort_by_key(|entry| entry.line);
    let (repeated, round) = (repeated_addresses(&entries), list.options.round);
    let mut found = Found::default();
    let [mut all, mut section, mut own] = [Run::default(); 3];
    // The last rows of one address's runs that are the sum of the others, and how many runs could have one.
    let (mut closing, mut long_runs) = (Vec::new(), 0);
    for (at, &entry) in entries.iter().enumerate() {
        let (previous, next) = (at.checked_sub(1).map(|at| entries[at]), entries.get(at + 1));
        let continues =
            entry.address.is_some() && previous.is_some_and(|previous| previous.address == entry.address);
        if !continues {
            own = Run::default();
        }
        let sums_own = own.comes_to(entry, 1, round);
        let sums_above = [all, section].into_iter().find(|run| run.comes_to(entry, 2, round));
        let of_address =
            entry.address.filter(|_| !repeated.is_empty()).and_then(|address| repeated.get(&address));
        let ends_run = continues && next.is_none_or(|next| next.address != entry.address);
        long_runs += usize::from(ends_run && own.rows >= 2);

        if sums_above.is_some() || of_address.is_some() || entry.address.is_none() {
            let row = list.grid.row_at(entry.line);
            let has_gap =
                || previous.is_some_and(|previous| lacks_words(list, &row, &list.grid.row_at(previous.line)));
            let is_half = of_address.is_some_and(|run| run.luna == 2 * u128::from(entry.luna.get()));
            let is_last = next.is_none() && all.comes_to(entry, 2, round);
            let is_chance =
                || all.is_ladder(entry) && !previous.is_some_and(|above| is_set_apart(entry, above));
            let is_aside =
                || entry.address.is_none() && !found.likely.is_empty() && says(&row, Meaning::OtherMoney);
            let sums_one = entry.address.is_none() && section.comes_to(entry, 1, round);
            if says_total(list, &row, sums_own || is_half, sums_above.is_some() || sums_one)
                || is_aside()
                || continues && sums_above.is_some_and(|run| !run.is_ladder(entry))
                || (sums_above.is_some() || sums_own && own.rows >= 2) && has_gap()
                || is_last && (continues && all.rows >= 3 || entry.address.is_none() && !is_chance())
            {
                found.likely.push(entry.line);
                (section, own) = Default::default();
                continue;
            } else if ends_run && sums_own {
                closing.push((entry.line, own.rows));
            } else if is_last && (all.rows >= 3 || entry.address.is_none()) {
                found.possible.push(entry.line);
            }
        }
        if previous.is_some_and(|previous| entry.line > previous.line + 1) {
            section = Run::default();
        }
        [&mut all, &mut section, &mut own].into_iter().for_each(|run| run.add(entry));
    }
    // One sum may be chance. Under most of a list's recipients it is its layout, in whatever language.
    let long = || closing.iter().filter(|run| run.1 >= 2);
    if long().count() * 2 > long_runs && (closing.len() > 1 || long().any(|run| run.1 >= 3)) {
        found.likely.extend(closing.iter().map(|run| run.0));
    } else {
        found.possible.extend(long().map(|run| run.0));
    }
    if found.likely.is_empty() {
        found.likely = match list.layout.address {
            Some(_) => of_addresses(&entries, &repeated),
            None => of_sections(&entries),
        };
    }
    found.likely.sort_unstable();
    found.possible.retain(|line| found.likely.binary_search(line).is_err());
    for lines in [&mut found.likely, &mut found.possible] {
        lines.retain(|line| taken.binary_search_by_key(line, |entry| entry.line).is_ok());
        lines.sort_unstable();
    }
    found
}

/// Whether a name stands out from the one above it as a total's does: by a gap, a colon or capitals.
fn is_set_apart(entry: &Entry, above: &Entry) -> bool {
    let is_shouted = |label: &str| !label.contains(char::is_lowercase);
    entry.line > above.line + 1
        || entry.label.ends_with(':') && !above.label.ends_with(':')
        || is_shouted(&entry.label) && !is_shouted(&above.label)
}

/// The rows that are the sum of all others of their address, wherever they stand, if most addresses with
/// several rows have one.
fn of_addresses(entries: &[&Entry], repeated: &HashMap<Address, Run>) -> Vec<u32> {
    let long = repeated.values().filter(|run| run.rows > 2).count();
    let others = |entry: &&&Entry| {
        let (run, luna) = (repeated.get(&entry.address?)?, u128::from(entry.luna.get()));
        (run.rows > 2 && run.luna == 2 * luna).then_some(Run { rows: run.rows - 1, luna, ..*run })
    };
    let sums = entries.iter().filter(|_| long > 0).filter_map(|entry| Some((entry, others(&entry)?)));
    let sums: Vec<_> = sums.collect();
    let is_layout = sums.len() * 2 > long && sums.iter().any(|(entry, others)| !others.is_ladder(entry));
    sums.iter().filter(|_| is_layout).map(|(entry, _)| entry.line).collect()
}

/// Without addresses: a first row that is the sum of the rest, or sections that each end in their sum.
fn of_sections(entries: &[&Entry]) -> Vec<u32> {
    let Some((first, rest)) = entries.split_first() else { return Vec::new() };
    let mut run = Run::default();
    rest.iter().for_each(|entry| run.add(entry));
    if run.comes_to(first, 2, false) && !run.is_ladder(first) {
        return vec![first.line];
    }
    let (mut sums, mut is_chance, mut run) = (Vec::new(), true, Run::default());
    for entry in entries {
        if run.comes_to(entry, 2, false) {
            sums.push(entry.line);
            is_chance &= std::mem::take(&mut run).is_ladder(entry);
        } else {
            run.add(entry);
        }
    }
    // One row may be left over as the grand total.
    if sums.len() > 1 && run.rows < 2 && !is_chance { sums } else { Vec::new() }
}

/// All rows of each address that has several.
fn repeated_addresses(entries: &[&Entry]) -> HashMap<Address, Run> {
    // Sorting plain integers finds the few that may repeat quickly.
    let head = |address: Address| address.0.last_chunk().map_or(0, |&bytes| u64::from_le_bytes(bytes));
    let mut heads: Vec<u64> = entries.iter().filter_map(|entry| entry.address).map(head).collect();
    heads.sort_unstable();
    let twice: Vec<u64> =
        heads.chunk_by(|a, b| a == b).filter(|same| same.len() > 1).map(|same| same[0]).collect();
    let mut runs = HashMap::<_, Run>::new();
    for entry in entries {
        if let Some(address) = entry.address.filter(|&address| twice.binary_search(&head(address)).is_ok()) {
            runs.entry(address).or_default().add(entry);
        }
    }
    runs.retain(|_, run| run.rows > 1);
    runs
}

/// "Total" alone is enough; "Total Energy" or a message needs the figure to agree too.
fn says_total(list: &List, row: &GridRow, sums_own: bool, sums_above: bool) -> bool {
    let layout = &list.layout;
    let mut cells =
        row.cells().take(32).filter(|cell| ![layout.address, layout.amount].contains(&Some(cell.column)));
    cells.any(|cell| {
        let words = Meanings::of_words(cell.text);
        // Without addresses, a budget or a rate below the list looks like one more guest.
        let figures = [Meaning::Statistic, Meaning::OtherMoney, Meaning::OtherNumber, Meaning::Foreign];
        let is_statistic = layout.address.is_none()
            && Some(cell.column) == layout.label
            && words.any(&[Meaning::Statistic, Meaning::OtherMoney])
            && !words.has(Meaning::Extreme)
            && words::says_only(cell.text, &figures);
        let is_bare = || {
            words::says_only(
                cell.text,
                &[Meaning::Total, Meaning::Statistic, Meaning::Amount, Meaning::Foreign],
            )
        };
        let is_message = Some(cell.column) == layout.message;
        words.has(Meaning::Total) && (sums_own || sums_above && !is_message)
            || words.has(Meaning::Total) && !is_message && is_bare()
            || is_statistic
    })
}

/// Whether a row has no words at all where the one above has some.
fn lacks_words(list: &List, row: &GridRow, above: &GridRow) -> bool {
    let layout = &list.layout;
    let is_words = |cell: Cell| {
        ![layout.address, layout.amount, layout.message].contains(&Some(cell.column))
            && !crate::number::is_number(cell)
    };
    let is_named = |row: &GridRow| layout.label.is_some_and(|label| row.get(label).is_some());
    let has_names = layout.label.is_some_and(|label| {
        layout.address.is_none() || list.header.heading(label).meanings.has(Meaning::Name)
    });
    has_names && is_named(above) && !is_named(row)
        || !row.cells().any(is_words) && above.cells().filter(|&cell| is_words(cell)).count() > 1
}
