//! Compares a new list with the sender's payments on chain that no batch here made.
//!
//! Those that the list would repeat become a batch of their own, found and unreported, so that the
//! usual rules refuse the list and `amend` pays what is missing.

use std::collections::HashMap;

use purser_core::{
    AccountKind, Address, Luna, Payment, Proposal, Transfer,
    runs::{Ask, Due, RECENT_MILLIS, RETRY_MILLIS, RunKey, last_run, reprice},
};
use purser_store::ledger::{NewBatch, RecordGap, Stray};

use super::{
    BatchKind, Road,
    listing::{self, Effort},
};
use crate::{Error, Event, Result, base::Online};

/// Where the record has a gap, payments this old still count against a list that has only some of them.
const GAP_MILLIS: u64 = 45 * 24 * 3600 * 1000;
/// Without a gap, no more is read than peers serve at once.
const PAGES_WITHOUT_GAP: u32 = 6;

impl Road {
    /// Returns whether it has made such a batch. The caller holds the lease.
    pub(super) fn adopt_strays(&self, ask: &Ask<'_>, proposal: &Proposal, name: &str) -> Result<bool> {
        let (ledger, sender) = (self.session.ledger()?, ask.sender);
        let gap = ledger.record_gap()?;
        if !ask.kind.is_amendable() || gap.is_none() && !ask.kind.is_list() {
            return Ok(false);
        }
        self.search_strays(sender, gap)?;
        let known = || Ok::<_, Error>(repriced(ask, gap, ledger.strays(sender)?));
        if repeated(ask, gap, &known()?).is_empty() {
            return Ok(false);
        }
        // They may be the payments of a batch that is unfinished here.
        self.reconcile_holders(sender)?;
        let strays = known()?;
        let repeated = repeated(ask, gap, &strays);
        let Some(newest) = repeated.first().map(|stray| stray.time) else { return Ok(false) };

        let listed: HashMap<Address, &Payment> =
            proposal.payments().iter().rev().map(|payment| (payment.transfer.payee(), payment)).collect();
        let mut rows: Vec<(&Stray, Payment)> = Vec::new();
        for &stray in &repeated {
            let Due { recipient, value, data, agreed } = stray.due.clone();
            let transfer =
                Transfer::payment(sender, recipient, value, stray.fee, data).in_form(stray.restake);
            rows.extend(
                listed.get(&recipient).map(|&row| (stray, Payment { transfer, agreed, ..row.clone() })),
            );
        }
        rows.sort_by_key(|(_, payment)| payment.line);
        let (adopted, payments): (Vec<&Stray>, Vec<Payment>) = rows.into_iter().unzip();
        let is_alike = Due::is_among(adopted.iter().map(|stray| &stray.due));
        let superseded = strays.iter().filter(|stray| is_alike(&stray.due));

        let found = Proposal::new(sender, payments)?;
        let kind = if ask.kind.is_list() { BatchKind::List } else { ask.kind };
        let key = ask.intent.key.as_ref().map(RunKey::as_str);
        let batch = ledger.adopt_strays(
            &NewBatch { key, ..NewBatch::of(&found, kind, name, newest.min(ask.now)) },
            &adopted,
            &superseded.map(|stray| stray.hash).collect::<Vec<_>>(),
            self.funds(sender, Luna::ZERO, &[])?.anchor(),
            self.session.online()?.params.blocks_per_batch,
        )?;
        tracing::info!(batch, rows = adopted.len(), "found on chain");
        self.session.emit(Event::Batches);
        Ok(true)
    }

    /// With a gap in the record the search must succeed. Without one it is a second line of defence,
    /// against a copy of the data folder, and must not keep anyone from paying.
    fn search_strays(&self, sender: Address, gap: Option<RecordGap>) -> Result<()> {
        let (session, ledger) = (&self.session, self.session.ledger()?);
        let Online { head, params, .. } = session.online()?;
        let searched = ledger.strays_searched_to(sender)?;
        let (floor, effort) = match gap {
            Some(RecordGap::Lost) => (searched.unwrap_or(0), Effort::Full),
            Some(RecordGap::Restored) => (searched.unwrap_or(ledger.restored_height()?), Effort::Full),
            None => {
                let recent = head.height.saturating_sub((RECENT_MILLIS / 1000) as u32);
                (recent.max(searched.unwrap_or(0)), Effort::Pages(PAGES_WITHOUT_GAP))
            }
        };
        let mut proofs = match listing::listed(session, sender, floor, effort) {
            Err(error) if gap.is_none() && error.code == listing::INCOMPLETE => return Ok(()),
            proofs => proofs?,
        };
        ledger.note_contracts(&proofs)?;
        proofs.retain(|proof| {
            let pays = proof.recipient_kind == AccountKind::Basic || proof.staker().is_some();
            proof.sender == sender && proof.executed && pays
        });
        let owners = ledger.owners(proofs.iter().map(|proof| proof.hash))?;
        let strays =
            proofs.into_iter().zip(owners).filter(|(_, owner)| owner.is_none()).map(|(proof, _)| Stray {
                hash: proof.hash,
                due: Due::from(&proof),
                restake: proof.staker().is_some(),
                fee: proof.fee,
                block: proof.block,
                time: proof.time,
                is_final: proof.is_final,
            });
        // The peer may not have had the last final block yet.
        let height =
            floor.max(head.final_height.min(head.height.saturating_sub(params.blocks_per_batch / 4)));
        Ok(ledger.record_strays(sender, floor, height, &strays.collect::<Vec<_>>())?)
    }
}

/// Where the record is whole, one payment at no known price is more likely a payment of its own.
fn repriced(ask: &Ask<'_>, gap: Option<RecordGap>, mut strays: Vec<Stray>) -> Vec<Stray> {
    let mut found = Vec::from_iter(strays.iter_mut().map(|stray| (&mut stray.due, stray.time)));
    reprice(ask.rows, &mut found, gap.is_some() || ask.rows.len() == 1);
    // The list's own price needs no guess.
    let priced = ask.rows.iter().filter_map(|due| Some(((due.recipient, due.value), due.agreed?)));
    let priced: HashMap<_, _> = priced.collect();
    for (due, _) in found {
        due.agreed = due.agreed.or(priced.get(&(due.recipient, due.value)).copied());
    }
    strays
}

/// The strays, which are newest first, that the ask would repeat.
fn repeated<'a>(ask: &Ask<'_>, gap: Option<RecordGap>, strays: &'a [Stray]) -> Vec<&'a Stray> {
    let matching = |age: u64| {
        let young: Vec<&Stray> =
            strays.iter().filter(|stray| ask.now.saturating_sub(stray.time) <= age).collect();
        let (places, is_whole) =
            last_run(ask.rows, &Vec::from_iter(young.iter().map(|stray| (&stray.due, stray.time))));
        (places.into_iter().map(|at| young[at]).collect(), is_whole)
    };
    match gap {
        _ if strays.is_empty() => Vec::new(),
        None => matching(RECENT_MILLIS).0,
        Some(_) if !ask.kind.is_list() => matching(RETRY_MILLIS).0,
        Some(_) => match matching(u64::MAX) {
            (all, true) => all,
            _ => matching(GAP_MILLIS).0,
        },
    }
}
