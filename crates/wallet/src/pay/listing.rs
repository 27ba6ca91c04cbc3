//! Reading a sender's history from peers, for comparing it with the ledger.

use std::collections::{HashMap, HashSet};

use purser_core::{
    AccountState, Address, Hash, Proven, Receipt, ReceiptPage,
    payer::{Anchor, Peers, audit, walk},
};

use super::peers::ChainPeers;
use crate::{Error, Result, base::Session};

/// A long listing must not start over for one lost answer.
pub(super) struct Patient<'a>(ChainPeers<'a>);

impl Peers for Patient<'_> {
    fn account(&mut self, address: Address) -> Option<AccountState> {
        self.0.session.patiently(|| self.0.account(address).ok_or(())).ok()
    }

    fn broadcast(&mut self, transactions: &[Vec<u8>]) {
        self.0.broadcast(transactions);
    }

    fn receipts(&mut self, address: Address, after: Option<Hash>) -> Option<ReceiptPage> {
        self.0.session.patiently(|| self.0.receipts(address, after).ok_or(())).ok()
    }

    /// A proof in the current batch of blocks fails if the head moves meanwhile.
    fn prove(&mut self, receipts: &[Receipt]) -> Option<Vec<Proven>> {
        let (mut missing, mut proofs) = (receipts.to_vec(), Vec::new());
        let _ = self.0.session.patiently(|| {
            let more = if missing.is_empty() { Vec::new() } else { self.0.prove(&missing).ok_or(())? };
            let proven: HashSet<Hash> = more.iter().map(|proof| proof.hash).collect();
            missing.retain(|receipt| !proven.contains(&receipt.hash));
            proofs.extend(more);
            missing.is_empty().then_some(()).ok_or(())
        });
        Some(proofs)
    }

    fn fork(&mut self) -> u64 {
        self.0.fork()
    }
}

pub(super) fn patient(session: &Session) -> Result<Patient<'_>> {
    Ok(Patient(ChainPeers { session, chain: session.online()?.chain, background: None }))
}

/// A sender's proven transactions since an anchor.
pub(super) struct Audited {
    pub proofs: Vec<Proven>,
    /// Up to this block they add up to the balance, so that they are all.
    pub complete_to: Option<u32>,
}

pub(super) fn audited(session: &Session, sender: Address, anchor: Anchor) -> Result<Audited> {
    let (mut peers, reach) = (patient(session)?, session.online()?.params.blocks_per_batch);
    let mut proofs = HashMap::new();
    // A connection that has only just come up counts as a possible fork, and spoils the first try.
    let complete_to = (0..2).find_map(|_| {
        proofs.clear();
        audit(&mut peers, sender, anchor, reach, |proof| drop(proofs.insert(proof.hash, proof.clone())))
    });
    Ok(Audited { proofs: proofs.into_values().collect(), complete_to })
}

/// Whether peers know of no transaction of the sender at all, and its balance is still the anchor's.
pub(super) fn is_untouched(session: &Session, sender: Address, anchor: Anchor) -> Result<bool> {
    let mut peers = patient(session)?;
    Ok(peers.receipts(sender, None).is_some_and(|page| page.receipts.is_empty())
        && peers.account(sender).is_some_and(|account| account.balance == anchor.balance))
}

/// How much a listing may cost.
#[derive(Clone, Copy)]
pub(super) enum Effort {
    /// All of it, or an error.
    Full,
    /// One try at this many pages, which are then taken for all.
    Pages(u32),
}

/// The proofs of a sender's transactions above block `floor`, on a peer's word that those are all.
/// Those that the ledger has as paid are left out.
pub(super) fn listed(session: &Session, sender: Address, floor: u32, effort: Effort) -> Result<Vec<Proven>> {
    let peers = patient(session)?;
    match effort {
        Effort::Full => list(session, peers, sender, floor, u32::MAX),
        Effort::Pages(pages) => list(session, peers.0, sender, floor, pages),
    }
}

fn list(
    session: &Session,
    mut peers: impl Peers,
    sender: Address,
    floor: u32,
    mut pages: u32,
) -> Result<Vec<Proven>> {
    let (ledger, mut proofs, mut failure) = (session.ledger()?, Vec::new(), None);
    let walked = walk(&mut peers, sender, floor, |peers, receipts| {
        let owners = ledger.owners(receipts.iter().map(|receipt| receipt.hash));
        let owners = owners.map_err(|error| failure = Some(error)).ok()?;
        let (mut wanted, mut needed) = (Vec::new(), HashSet::new());
        for (receipt, owner) in receipts.iter().zip(owners) {
            let state = owner.filter(|owner| owner.is_live).map(|owner| owner.state);
            wanted.extend(state.is_none_or(|state| !state.is_paid()).then_some(*receipt));
            // The payer goes on asking about a released row's own transaction.
            needed.extend(state.is_none_or(|state| !state.is_released()).then_some(receipt.hash));
        }
        for proof in if wanted.is_empty() { Vec::new() } else { peers.prove(&wanted)? } {
            needed.remove(&proof.hash);
            proofs.push(proof);
        }
        needed.is_empty().then_some(())?;
        pages -= 1;
        (pages > 0).then_some(())
    });
    match failure {
        Some(error) => Err(error.into()),
        None if walked.is_none() && pages > 0 => Err(incomplete(sender)),
        None => Ok(proofs),
    }
}

pub(super) const INCOMPLETE: &str = "history_incomplete";

pub(super) fn incomplete(sender: Address) -> Error {
    let message =
        format!("Peers have not shown the whole history of {sender}, which tells what has been paid already");
    Error::failed(INCOMPLETE, message).and("Nothing new was sent or signed. Try again later.")
}
