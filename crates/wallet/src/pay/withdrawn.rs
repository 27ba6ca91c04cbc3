//! What a run has that its corrected list does not.

use std::collections::HashSet;

use purser_core::{
    Address, BatchId, Payment,
    runs::{Amendment, Due, Recorded, Run, Standing, amendment},
};

use super::{
    Road, Skipped, SkippedRow, Warning,
    warning::{rows, some_of},
};
use crate::{Result, Value};

pub(super) struct Withdrawn<'a> {
    batch: BatchId,
    /// The run's rows for people whom the list does not have.
    unlisted: Vec<&'a Recorded>,
    /// The same among its skipped rows that are owed.
    skipped: Vec<SkippedRow>,
    /// How many of the unpaid `unlisted` ones the file still has, outside the selection that was read.
    left_out: usize,
}

impl<'a> Withdrawn<'a> {
    /// `skipped` are the list's own. The last two are from [`amendment_beside`].
    pub fn of(
        road: &Road,
        run: &Run,
        recorded: &'a [Recorded],
        list: &[Payment],
        skipped: &[SkippedRow],
        taken_back: &[(Due, Standing)],
        found: &Amendment,
    ) -> Result<Withdrawn<'a>> {
        let recipients = list.iter().map(|row| row.transfer.payee());
        let mut listed: HashSet<Address> =
            recipients.chain(taken_back.iter().map(|(due, _)| due.recipient)).collect();
        let still_owed = || skipped.iter().filter(|row| row.owed);
        let mut unlisted: Vec<_> =
            recorded.iter().filter(|row| !row.dropped && !listed.contains(&row.due.recipient)).collect();
        listed.extend(still_owed().filter_map(|row| row.address.parse::<Address>().ok()));
        unlisted.retain(|row| row.state.is_released() || !listed.contains(&row.due.recipient));

        let mut owed = if run.skipped > 0 { road.receipt_skipped(run.id())? } else { Vec::new() };
        owed.retain(Skipped::is_owed);
        if !owed.is_empty() {
            // A faulty row may come back under its name with a mended address, or be skipped once more.
            let added = list.iter().zip(&found.in_run).filter(|(_, standing)| **standing == Standing::New);
            let mut names: HashSet<&str> = added.map(|(row, _)| &*row.label).collect();
            names.extend(still_owed().flat_map(|row| [&*row.label, &*row.address]));
            names.remove("");
            owed.retain(|Skipped { row, .. }| {
                let is_listed = row.address.parse().is_ok_and(|address: Address| listed.contains(&address));
                !is_listed && !names.contains(&*row.label) && !names.contains(&*row.address)
            });
        }
        let outside = Vec::from_iter(skipped.iter().filter_map(unowed));
        let is_outside = Due::is_among(&outside);
        let left_out = unlisted.iter().filter(|row| !row.state.is_released() && is_outside(&row.due)).count();
        let skipped = owed.into_iter().map(|owed| owed.row).collect();
        Ok(Withdrawn { batch: run.id(), unlisted, skipped, left_out })
    }

    /// How many rows nobody will pay.
    pub fn unpaid(&self) -> u32 {
        (self.unlisted.iter().filter(|row| !row.state.is_released()).count() + self.skipped.len()) as u32
    }

    pub fn warnings(&self) -> impl Iterator<Item = Warning> {
        self.paid_warning().into_iter().chain(self.skipped_warning()).chain(self.left_out_warning())
    }

    fn left_out_warning(&self) -> Option<Warning> {
        let (batch, count) = (self.batch, self.left_out);
        (count > 0).then(|| {
            let message = format!(
                "Batch {batch} has not paid {} that this file has and your selection leaves out. Nobody will pay them. If this is another part of the file, do not amend that batch.",
                rows(count)
            );
            Warning::new("unpaid_left_out", message).with("batch", batch).with("count", count)
        })
    }

    fn paid_warning(&self) -> Option<Warning> {
        let (batch, paid) = (self.batch, self.unlisted.iter().filter(|row| row.state.is_released()));
        let count = paid.clone().count();
        (count > 0).then(|| {
            let payments = Value::few(3, paid.clone().map(|row| row.due.recipient));
            let named = some_of(paid.map(|row| format!("{} to {}", row.due.value, row.due.recipient)));
            let message = format!(
                "Batch {batch} has sent {} that this list no longer has, beyond recall: {named}.",
                rows(count)
            );
            Warning::new("paid_not_listed", message)
                .with("batch", batch)
                .with("count", count)
                .with("payments", payments)
        })
    }

    fn skipped_warning(&self) -> Option<Warning> {
        let (batch, count) = (self.batch, self.skipped.len());
        let names =
            || self.skipped.iter().map(|row| if row.label.is_empty() { &row.address } else { &row.label });
        (count > 0).then(|| {
            let message = format!(
                "Batch {batch} skipped {} that this list no longer has, and that will no longer count as owed: {}.",
                rows(count),
                some_of(names().cloned())
            );
            Warning::new("skipped_not_listed", message)
                .with("batch", batch)
                .with("count", count)
                .with("names", Value::few(5, names()))
        })
    }
}

/// A row that the list leaves out without owing it.
fn unowed(row: &SkippedRow) -> Option<Due> {
    let (recipient, value) = row.address.parse().ok().zip(row.luna).filter(|_| !row.owed)?;
    Some(Due { recipient, value, data: row.message.clone().into_bytes(), agreed: row.agreed })
}

/// The amendment, and the rows that are taken out of `skipped`: one that was skipped because the run has
/// paid it, or is paying it, is still on the list. Not so if the list gives its recipient another amount:
/// the skipped row may be last month's, and the run's row the one that is being corrected.
pub(super) fn amendment_beside(
    skipped: &mut Vec<SkippedRow>,
    list: &[Due],
    run: &[Recorded],
    later: &[Recorded],
) -> (Amendment, Vec<(Due, Standing)>) {
    let mut found = amendment(list, run, later);
    let dues: Vec<Due> = skipped.iter().filter_map(unowed).collect();
    let changed = list.iter().zip(&found.in_run).filter(|(_, it)| matches!(it, Standing::OtherAmount(..)));
    let changed: HashSet<Address> = changed.map(|(due, _)| due.recipient).collect();
    let is_free =
        |&at: &usize| !dues.is_empty() && !found.kept[at] && !changed.contains(&run[at].due.recipient);
    let free: Vec<usize> = (0..run.len()).filter(is_free).collect();
    let beside = amendment(&dues, &Vec::from_iter(free.iter().map(|&at| run[at].clone())), &[]);
    free.into_iter().zip(beside.kept).for_each(|(at, is_kept)| found.kept[at] = is_kept);
    let mut standings = beside.in_run.iter();
    skipped.retain(|row| unowed(row).and_then(|_| standings.next()).is_none_or(|it| !it.is_covered()));
    (found, dues.into_iter().zip(beside.in_run).filter(|(_, standing)| standing.is_covered()).collect())
}
