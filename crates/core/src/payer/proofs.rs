//! Proving rows, in their block and again when that is final. Only a proof or an audit changes a
//! released row's state.

use std::{collections::HashMap, sync::mpsc::Receiver};

use super::{Change, Errands, Journal, Now, Payer, ended, flight::Row};
use crate::{Hash, PaymentState, Proven, Receipt};

/// Nearly three blocks' worth: proofs keep up on a slow link, and storing them does not delay a refill.
const PROOFS_AT_ONCE: usize = 2_040;
/// How many answers may leave a row out before its block is doubted.
const MISSES: u8 = 3;

struct Request {
    receipts: Vec<Receipt>,
    answer: Receiver<Vec<Proven>>,
}

/// `None` if the request has failed.
type Answer = Option<HashMap<Hash, Proven>>;

#[derive(Default)]
pub(super) struct Proofs {
    hinted: Option<Request>,
    included: Option<Request>,
    /// For `included` rows: the height of the last answer that left them out, and how many did.
    unproven: HashMap<Hash, (u32, u8)>,
    /// The height at which a request for `included` rows last failed.
    failed_at: Option<u32>,
    /// The highest block in which a row was proven.
    pub newest: u32,
}

impl Proofs {
    /// Forgets the requests under way, whose answers may speak of blocks that have been replaced since.
    pub fn abandon(&mut self) {
        (self.hinted, self.included, self.newest) = (None, None, 0);
    }
}

fn ask(peers: &mut impl Errands, receipts: Vec<Receipt>) -> Option<Request> {
    (!receipts.is_empty()).then(|| Request { answer: peers.prove_later(&receipts), receipts })
}

/// Takes the request out if it has ended.
fn collect(request: &mut Option<Request>) -> Option<(Vec<Receipt>, Answer)> {
    let answer = ended(&request.as_ref()?.answer)?;
    let by_hash = |proofs: Vec<Proven>| proofs.into_iter().map(|proof| (proof.hash, proof)).collect();
    Some((request.take()?.receipts, answer.map(by_hash)))
}

impl Payer {
    pub(super) fn prove_hints<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        peers: &mut impl Errands,
    ) -> Result<(), J::Error> {
        let height = now.head.height;
        let due = |row: &Row| {
            row.answered_at != Some(height)
                && row.hint.is_some_and(|block| !row.failing || block <= now.head.final_height)
        };
        if self.proofs.hinted.is_none() {
            let mut rows = self.flight.select(due);
            // Rows that cannot be proven must not keep the others from being asked about.
            rows.sort_by_key(|row| row.answered_at);
            let receipt = |row: &&Row| Some(Receipt { hash: row.released.hash, block: row.hint? });
            self.proofs.hinted = ask(peers, rows.iter().filter_map(receipt).take(PROOFS_AT_ONCE).collect());
        }
        let Some((asked, answer)) = collect(&mut self.proofs.hinted) else { return Ok(()) };
        let mut changes = Vec::new();
        for Receipt { hash, block } in asked {
            let Some(row) = self.flight.rows.get_mut(&hash).filter(|row| row.hint == Some(block)) else {
                continue;
            };
            row.answered_at = Some(height);
            let Some(proofs) = &answer else { continue };
            if let Some(proof) = proofs.get(&hash) {
                if !row.failing {
                    self.window.arrived(proof.block);
                }
                (row.hint, row.failing) = (Some(proof.block), !proof.executed);
                self.proofs.newest = self.proofs.newest.max(proof.block);
                changes.extend(Change::proven(proof));
            } else {
                row.misses += 1;
                if row.misses >= MISSES {
                    self.flight.unhint(hash);
                }
            }
        }
        self.outcome.again |=
            self.flight.count(|row| due(row) && (answer.is_some() || row.answered_at.is_none())) > 0;
        self.record(journal, &changes)
    }

    /// Proves `included` rows again once their block is final. It may have been replaced unseen.
    pub(super) fn finalise<J: Journal>(
        &mut self,
        now: &Now,
        journal: &mut J,
        peers: &mut impl Errands,
    ) -> Result<(), J::Error> {
        let (height, proofs) = (now.head.height, &mut self.proofs);
        if proofs.included.is_none() && proofs.failed_at != Some(height) {
            let mut rows = journal.included(0..=now.head.final_height, PROOFS_AT_ONCE)?;
            rows.retain(|row| proofs.unproven.get(&row.hash).is_none_or(|&(at, _)| at != height));
            proofs.included = ask(peers, rows);
        }
        let Some((asked, answer)) = collect(&mut proofs.included) else { return Ok(()) };
        let Some(answer) = answer else {
            proofs.failed_at = Some(height);
            return Ok(());
        };
        let mut changes = Vec::new();
        for Receipt { hash, .. } in asked {
            let misses = proofs.unproven.remove(&hash).map_or(1, |(_, misses)| misses + 1);
            match answer.get(&hash).filter(|proof| proof.is_final) {
                Some(proof) => changes.extend(Change::proven(proof)),
                None if misses >= MISSES => changes.push(Change::to(PaymentState::Sent, hash)),
                None => {
                    proofs.unproven.insert(hash, (height, misses));
                }
            }
        }
        self.record(journal, &changes)?;
        self.outcome.again |=
            !changes.is_empty() && !journal.included(0..=now.head.final_height, 1)?.is_empty();
        Ok(())
    }
}
