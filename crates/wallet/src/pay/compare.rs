//! Compares a run with the chain, before any of its rows is sent, called unpaid or signed again.
//!
//! A copy of the data folder, or the wallet that a backup came from, may have gone on with the run:
//! by the transactions stored here, or by ones that this copy has never seen. So a proven payment
//! that no row accounts for, with a row's recipient, amount and message, is that row's payment. With
//! another message it may be a correction of the row. An unreleased row is then cancelled and left to
//! the user; a released one cannot be, and takes it for its payment, so that it is not sent again.

use std::collections::{BTreeSet, HashMap, HashSet};

use purser_core::{
    Address, BatchId, Luna,
    PaymentState::{Cancelled, Expired, Failed, Planned, Sent, Signed, Unknown},
    Proven,
    payer::Change,
    runs::{Due, Recorded, Way, standings},
};
use purser_store::ledger::{PaymentId, Sighting};

use super::{
    Batch, BatchKind, Road, Warning,
    listing::{self, Effort},
    rest::repriced,
};
use crate::{Error, Event, Result, base::Online};

/// Peers can be this far behind our head without being at fault.
const LAG_BLOCKS: u32 = 2;
/// A copy that paid a row so few blocks ago may be paying still.
const BUSY_BLOCKS: u32 = 10;

/// What a comparison found, beyond what it has recorded.
#[derive(Default)]
pub(super) struct Compared {
    /// The senders' payments since the run began that no batch here made or could take for its own.
    pub elsewhere: Vec<Recorded>,
    /// Set if the history could not be shown whole, and the user's word has to do.
    pub warning: Option<Warning>,
    /// Another copy has paid one of the run's rows within the last few blocks.
    is_contested: bool,
    /// Why the run's released rows must not be sent: another copy has paid them in a way of its own.
    rival: Option<Error>,
}

impl Compared {
    /// To be asked before any row of the run is sent.
    pub fn refuse_rival(&self) -> Result<()> {
        self.rival.clone().map_or(Ok(()), Err)
    }

    /// To be asked before new transactions are made for the run.
    pub fn refuse_contested(&self, batch: BatchId) -> Result<()> {
        if !self.is_contested {
            return Ok(());
        }
        let message = format!(
            "Another copy of this wallet paid rows of batch {batch} seconds ago, and may be paying still. Nothing was signed; let it finish or stop it, and try again"
        );
        Err(Error::failed("other_copy_paying", message)
            .with("batch", batch)
            .with_ways(vec![Way::Resume(batch)]))
    }
}

impl Road {
    /// Enough for sending rows that are signed already, which the chain takes once: it reads the
    /// history since this ledger last released a row.
    pub(super) fn compare_lately(&self, batch: BatchId) -> Result<()> {
        let ledger = self.session.ledger()?;
        let (batches, mut floors) = (ledger.run_batches(batch)?, HashMap::<Address, u32>::new());
        for batch in &batches {
            let counts = ledger.kept_counts(batch)?;
            if counts.paid() < counts.total() || batch.counts.of(&[Sent, Unknown]) > 0 {
                let floor = ledger.unwatched_since(batch.id)?.unwrap_or(batch.approved_height);
                floors.entry(batch.sender).and_modify(|lowest| *lowest = floor.min(*lowest)).or_insert(floor);
            }
        }
        let mut proofs = Vec::new();
        for (sender, floor) in floors {
            proofs.extend(listing::listed(
                &self.session,
                sender,
                floor.saturating_sub(LAG_BLOCKS),
                Effort::Full,
            )?);
        }
        self.record_proofs(&batches, proofs)?.refuse_rival()
    }

    /// What signing needs: the whole history since the run began, checked against the balance. It
    /// also ends the rows whose validity is over.
    pub(super) fn compare_wholly(&self, batch: BatchId) -> Result<Compared> {
        let (session, ledger) = (&self.session, self.session.ledger()?);
        let (batches, Online { head, params, .. }) = (ledger.run_batches(batch)?, session.online()?);
        let (mut proofs, mut shown, mut unshown) = (Vec::new(), BTreeSet::new(), None);
        for sender in batches.iter().map(|batch| batch.sender).collect::<BTreeSet<_>>() {
            let own = || batches.iter().filter(|batch| batch.sender == sender);
            let Some(anchor) = own().map(|batch| batch.anchor).min() else { continue };
            let audited = listing::audited(session, sender, anchor)?;
            proofs.extend(audited.proofs);
            match audited.complete_to {
                Some(height) => shown.extend((height >= head.final_height).then_some(sender)),
                None if own().all(|batch| batch.counts.paid() == 0)
                    && listing::is_untouched(session, sender, anchor)? => {}
                None => unshown = Some(sender),
            }
        }
        let mut compared = self.record_proofs(&batches, proofs)?;
        if let Some(last_start) = head.final_height.checked_sub(params.validity_blocks) {
            for batch in batches.iter().filter(|batch| shown.contains(&batch.sender)) {
                ledger.close_overdue(batch.id, last_start)?;
            }
        }
        if ledger.run_batches(batch)?.iter().all(|batch| batch.counts.of(&[Sent, Unknown]) == 0) {
            compared.rival = None;
        }
        if let Some(sender) = unshown {
            let vouched = batches.iter().map(|batch| ledger.has_vouched_rows(batch.id));
            if !vouched.collect::<std::result::Result<Vec<_>, _>>()?.contains(&true) {
                return Err(listing::incomplete(sender));
            }
            let message = "Peers have not shown the sender's whole history, so only your word says that these rows are unpaid.";
            compared.warning = Some(Warning::new("history_unshown", message));
        }
        Ok(compared)
    }

    fn record_proofs(&self, batches: &[Batch], mut proofs: Vec<Proven>) -> Result<Compared> {
        let ledger = self.session.ledger()?;
        // A recipient may have shown itself to be a contract since the approval.
        ledger.note_contracts(&proofs)?;
        for batch in batches.iter().filter(|batch| batch.counts.of(&[Signed]) > 0) {
            ledger.cancel_rows_to_contracts(batch.id)?;
        }
        let Some(first) = batches.first().filter(|_| !proofs.is_empty()) else {
            return Ok(Compared::default());
        };
        let Online { head, params, .. } = self.session.online()?;
        proofs.sort_unstable_by_key(|proof| (proof.block, proof.hash.0));
        proofs.dedup_by_key(|proof| proof.hash);
        let paid = |payment: PaymentId, change: Change| {
            let latest_start = params.latest_start(change.place.map_or(0, |(block, _)| block));
            Sighting::Paid { payment, change, latest_start }
        };
        let (mut own, mut loose) = (Vec::new(), Vec::new());
        for (proof, owner) in proofs.iter().zip(ledger.owners(proofs.iter().map(|proof| proof.hash))?) {
            let Some(change) = Change::proven(proof) else { continue };
            let is_since = proof.block > first.approved_height
                && batches.iter().any(|batch| batch.sender == proof.sender);
            match owner {
                Some(owner) if owner.is_live && owner.state.is_released() => own.push(Sighting::Own(change)),
                _ if !proof.executed => {}
                // A dropped row's payment is better given to the row that took its place.
                Some(owner) if !owner.state.is_paid() && owner.dropped && is_since => {
                    loose.push((proof, change, Some(owner.payment)));
                }
                Some(owner) if !owner.state.is_paid() => own.push(paid(owner.payment, change)),
                _ if is_since => loose.push((proof, change, None)),
                _ => {}
            }
        }
        // Rows that their own transaction has paid must not be taken for unpaid ones below.
        ledger.record_sightings(&own)?;

        let mut free: HashMap<Due, Vec<(Change, Option<PaymentId>)>> = HashMap::new();
        for (proof, change, owner) in loose.into_iter().rev() {
            free.entry(Due::from(proof)).or_default().push((change, owner));
        }
        let mut adopted = Vec::new();
        for states in [&[Planned, Signed, Cancelled, Expired, Failed][..], &[Sent, Unknown]] {
            for batch in batches.iter().filter(|_| !free.is_empty()).collect::<Vec<_>>() {
                for (id, row) in ledger.payments(batch.id, states)? {
                    let found = free.get_mut(&Due::from(&row.transfer)).and_then(Vec::pop);
                    adopted.extend(found.map(|(change, _)| paid(id, change)));
                }
            }
        }
        let mut spare: HashMap<(Address, Luna), Vec<(Due, Change)>> = HashMap::new();
        for (due, (change, owner)) in
            free.iter().flat_map(|(due, all)| all.iter().map(move |one| (due, *one)))
        {
            match owner {
                Some(dropped) => adopted.push(paid(dropped, change)),
                None => spare.entry((due.recipient, due.value)).or_default().push((due.clone(), change)),
            }
        }
        ledger.record_sightings(&adopted)?;
        let mut corrected = Vec::new();
        for batch in batches.iter().filter(|_| !spare.is_empty()).collect::<Vec<_>>() {
            for (id, row) in ledger.payments(batch.id, &[Sent, Unknown])? {
                let found = spare.get_mut(&(row.transfer.payee(), row.transfer.value)).and_then(Vec::pop);
                corrected.extend(found.map(|(_, change)| paid(id, change)));
            }
        }
        ledger.record_sightings(&corrected)?;
        adopted.extend(corrected);
        let restakes: HashSet<_> =
            proofs.iter().filter(|it| it.staker().is_some()).map(|it| it.hash).collect();
        let forms = own.iter().chain(&adopted).filter_map(|sighting| match *sighting {
            Sighting::Paid { payment, change, .. } => Some((payment, restakes.contains(&change.hash))),
            Sighting::Own(_) => None,
        });
        ledger.record_forms(&Vec::from_iter(forms))?;
        let recorded =
            |(due, change): (Due, Change)| Recorded { due, batch: None, state: change.to, dropped: false };
        let elsewhere: Vec<Recorded> = spare.into_values().flatten().map(recorded).collect();
        let rival = self.stand_back(batches, &elsewhere)?.or(self.stand_back_for_rival(first, &proofs)?);
        self.session.emit(Event::Batches);

        let by_another = own.iter().chain(&adopted).filter_map(|sighting| match sighting {
            Sighting::Paid { change, .. } => change.place.map(|(block, _)| block),
            Sighting::Own(_) => None,
        });
        let (rows, last) = by_another.fold((0, 0), |(rows, last), block| (rows + 1, block.max(last)));
        tracing::info!(batch = first.id, paid_by_another_copy = rows, "compared with the chain");
        Ok(Compared {
            elsewhere,
            warning: None,
            rival,
            is_contested: rows > 0 && last + BUSY_BLOCKS > head.height,
        })
    }

    /// Cancels the unreleased rows that payments from elsewhere have paid merged, split or at another price.
    /// A restore takes all signed rows for released, and those cannot be cancelled: then the result is a refusal.
    fn stand_back(&self, batches: &[Batch], elsewhere: &[Recorded]) -> Result<Option<Error>> {
        let Some(newest) = batches.last().filter(|_| !elsewhere.is_empty()) else { return Ok(None) };
        let (ledger, mut rows) = (self.session.ledger()?, Vec::new());
        for batch in batches {
            rows.extend(ledger.payments(batch.id, &[Planned, Signed])?.into_iter().map(|row| (row, false)));
            if batch.held && batch.kind != BatchKind::Pool {
                rows.extend(ledger.payments(batch.id, &[Sent])?.into_iter().map(|row| (row, true)));
            }
        }
        let dues = Vec::from_iter(rows.iter().map(|((_, payment), _)| Due::from(payment)));
        let found = standings(&dues, &repriced(&dues, elsewhere.to_vec()));
        let covered = rows.iter().zip(found).filter(|(_, standing)| standing.is_covered());
        let (released, unreleased): (Vec<_>, Vec<_>) = covered.map(|(row, _)| row).partition(|row| row.1);
        ledger.cancel_rows(&Vec::from_iter(unreleased.iter().map(|((id, _), _)| *id)))?;
        Ok((!released.is_empty()).then(|| {
            let (batch, count) = (newest.id, released.len());
            let message = format!(
                "Another copy of this wallet has paid {} of batch {batch} merged, split or at another price, so none of its rows is sent from here. They expire within two hours; then `purser batch pay-rest {batch}` pays what is still missing",
                super::warning::rows(count)
            );
            Error::refused("rows_paid_elsewhere", message).with("batch", batch)
        }))
    }
}
