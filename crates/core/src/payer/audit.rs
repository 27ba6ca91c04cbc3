//! Reads a sender's history, and shows that nothing is missing from it.
//!
//! Peers can prove that a transaction is in the chain, but not that it is absent. A balance can be
//! proven, though: if an earlier balance and the proven transactions since then add up to the
//! present one, the history has left nothing out.

use std::collections::HashSet;

use super::{Anchor, Peers};
use crate::{Address, Luna, Proven, Receipt};

/// Passes the receipts above block `floor` to `visit`, newest first, a page at a time. Returns
/// whether the peer listed anything at all, or `None` if the listing broke off, went in circles, or
/// `visit` gave up.
pub fn walk<P: Peers>(
    peers: &mut P,
    address: Address,
    floor: u32,
    mut visit: impl FnMut(&mut P, &[Receipt]) -> Option<()>,
) -> Option<bool> {
    let mut cursors = HashSet::new();
    let mut after = None;
    loop {
        let page = peers.receipts(address, after)?;
        let above: Vec<Receipt> =
            page.receipts.iter().copied().filter(|receipt| receipt.block > floor).collect();
        visit(peers, &above)?;
        if !page.more || above.len() < page.receipts.len() {
            return Some(after.is_some() || !page.receipts.is_empty());
        }
        after = Some(above.last()?.hash);
        cursors.insert(after).then_some(())?;
    }
}

/// Passes every proven transaction of `address` since `anchor` to `found`, some more than once.
/// Returns the height up to which those are certainly all, or `None` if that could not be shown.
///
/// It also passes those of the `reach` blocks up to the anchor. A revert can put a later payment
/// there, and beside an equal receipt of funds the balance would not show it.
pub fn audit(
    peers: &mut impl Peers,
    address: Address,
    anchor: Anchor,
    reach: u32,
    mut found: impl FnMut(&Proven),
) -> Option<u32> {
    let mut reckoning = reckon(peers, address, anchor, reach, &mut found)?;
    // The anchor's own block may have been reverted. Then only the whole history can agree.
    if !reckoning.agrees && anchor != Anchor::ORIGIN {
        reckoning = reckon(peers, address, Anchor::ORIGIN, reach, &mut found)?;
    }
    reckoning.agrees.then_some(reckoning.height)
}

struct Reckoning {
    height: u32,
    agrees: bool,
}

/// `None` if the answers were not whole.
fn reckon(
    peers: &mut impl Peers,
    address: Address,
    anchor: Anchor,
    reach: u32,
    found: &mut impl FnMut(&Proven),
) -> Option<Reckoning> {
    let fork = peers.fork();
    let now = peers.account(address)?;
    let mut counted = HashSet::new();
    let mut balance = i128::from(anchor.balance.get());
    let listed = walk(peers, address, anchor.height.saturating_sub(reach), |peers, receipts| {
        let wanted: Vec<Receipt> =
            receipts.iter().copied().filter(|receipt| receipt.block <= now.height).collect();
        for proof in peers.prove(&wanted)? {
            found(&proof);
            if proof.block <= now.height && counted.insert(proof.hash) && proof.block > anchor.height {
                balance += i128::from(proof.effect_on(address));
            }
        }
        wanted.iter().all(|receipt| counted.contains(&receipt.hash)).then_some(())
    })?;
    // An address that is funded for one list and then emptied by it comes back to the same balance
    // time and again. So an empty listing shows nothing, and nor does a way from zero to zero.
    let trivial = anchor == Anchor::ORIGIN && now.balance == Luna::ZERO;
    let agrees = !trivial && balance == i128::from(now.balance.get());
    (listed && peers.fork() == fork).then_some(Reckoning { height: now.height, agrees })
}
