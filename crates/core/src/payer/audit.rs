//! Reads a sender's history, and shows that nothing is missing from it.
//!
//! Peers can prove that a transaction is in the chain, but not that it is absent. A balance can be
//! proven, though: if an earlier balance and the proven transactions since then add up to the
//! present one, the history has left nothing out.

use std::collections::HashSet;

use super::{Anchor, Peers};
use crate::{Address, Proven, Receipt};

/// Passes the receipts above block `floor` to `visit`, newest first, a page at a time. `None` if
/// the listing broke off, went in circles, or `visit` gave up.
pub(super) fn walk<P: Peers>(
    peers: &mut P,
    address: Address,
    floor: u32,
    mut visit: impl FnMut(&mut P, &[Receipt]) -> Option<()>,
) -> Option<()> {
    let mut cursors = HashSet::new();
    let mut after = None;
    loop {
        let page = peers.receipts(address, after)?;
        let above: Vec<Receipt> =
            page.receipts.iter().copied().filter(|receipt| receipt.block > floor).collect();
        visit(peers, &above)?;
        if !page.more || above.len() < page.receipts.len() {
            return Some(());
        }
        after = Some(above.last()?.hash);
        cursors.insert(after).then_some(())?;
    }
}

/// Passes every proven transaction of `address` since `anchor` to `found`, some more than once.
/// Returns the height up to which those are certainly all, or `None` if that could not be shown.
pub fn audit(
    peers: &mut impl Peers,
    address: Address,
    anchor: Anchor,
    mut found: impl FnMut(&Proven),
) -> Option<u32> {
    if let Some(height) = reckon(peers, address, anchor, &mut found)? {
        return Some(height);
    }
    // The anchor's own block may have been reverted. Then only the whole history can agree.
    (anchor != Anchor::ORIGIN).then(|| reckon(peers, address, Anchor::ORIGIN, &mut found))??
}

/// `None` if the answers were incomplete, `Some(None)` if they were whole and do not add up.
fn reckon(
    peers: &mut impl Peers,
    address: Address,
    anchor: Anchor,
    found: &mut impl FnMut(&Proven),
) -> Option<Option<u32>> {
    let fork = peers.fork();
    let now = peers.account(address)?;
    let mut counted = HashSet::new();
    let mut balance = i128::from(anchor.balance.get());
    walk(peers, address, anchor.height, |peers, receipts| {
        let wanted: Vec<Receipt> =
            receipts.iter().copied().filter(|receipt| receipt.block <= now.height).collect();
        for proof in peers.prove(&wanted)? {
            found(&proof);
            if (anchor.height + 1..=now.height).contains(&proof.block) && counted.insert(proof.hash) {
                balance += i128::from(proof.effect_on(address));
            }
        }
        wanted.iter().all(|receipt| counted.contains(&receipt.hash)).then_some(())
    })?;
    (peers.fork() == fork).then(|| (balance == i128::from(now.balance.get())).then_some(now.height))
}
