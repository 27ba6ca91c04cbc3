//! What a pool needs of the road. Its batches owe nothing by themselves: its next period takes over
//! the rows that they have not paid.

use std::collections::{HashMap, HashSet};

use purser_core::{
    AccountState, Address, BatchId, Hash, Luna,
    PaymentState::{Planned, Sent, Signed},
    Proven, Receipt, ReceiptPage,
    payer::{Anchor, Peers, audit},
    runs::{Due, Run},
};
use purser_store::ledger::Owner;

use super::{Batch, BatchKind, Road, listing};
use crate::{Error, Result};

/// With a reward a minute, about two days.
const RECENT_PAGES: u32 = 6;

/// All of an address's transactions and rewards in some span, shown whole by its balance.
pub(crate) struct WholeHistory {
    /// Oldest first.
    pub proofs: Vec<Proven>,
    /// Where the span ends.
    pub present: Anchor,
}

/// Another payer has paid stakers whom released rows of a pool's batch would pay again.
fn rival_refusal(batch: BatchId, luna: Luna, block: u32) -> Error {
    let message = format!(
        "Stakers of batch {batch} have got {luna} in payments that are not in this data folder's books, the last in block {block}. Another copy of the wallet has gone on with this pool, so none of the batch's rows is sent from here.\n\
         If that one still pays the pool, leave it to that one. Otherwise `purser pool start` begins anew, once these rows have expired, within two hours"
    );
    Error::refused("pool_paid_elsewhere", message).with("luna", luna).with("block", block.to_string())
}

/// Whether the books have no payout for a transaction: it is no row's, or its row went back into them.
pub(crate) fn is_unbooked(owner: Option<Owner>) -> bool {
    owner.is_none_or(|row| row.dropped)
}

/// Keeps the balance that an audit has reckoned with.
struct Noting<P> {
    peers: P,
    last: Option<AccountState>,
}

impl<P: Peers> Peers for Noting<P> {
    fn account(&mut self, address: Address) -> Option<AccountState> {
        self.last = self.peers.account(address);
        self.last
    }

    fn broadcast(&mut self, transactions: &[Vec<u8>]) {
        self.peers.broadcast(transactions);
    }

    fn receipts(&mut self, address: Address, after: Option<Hash>) -> Option<ReceiptPage> {
        self.peers.receipts(address, after)
    }

    fn prove(&mut self, receipts: &[Receipt]) -> Option<Vec<Proven>> {
        self.peers.prove(receipts)
    }

    fn fork(&mut self) -> u64 {
        self.peers.fork()
    }
}

impl Road {
    /// From `anchor` to a block that is `final_to` or later, with all up to that one proven final. What
    /// lies between `floor` and the anchor is there too, on a peer's word that nothing is missing.
    pub(crate) fn whole_history(
        &self,
        address: Address,
        anchor: Anchor,
        floor: u32,
        final_to: u32,
    ) -> Result<WholeHistory> {
        let session = &self.session;
        let mut peers = Noting { peers: listing::patient(session)?, last: None };
        let found = session.patiently(|| {
            let mut proofs = HashMap::new();
            let reach = anchor.height.saturating_sub(floor);
            let whole = audit(&mut peers, address, anchor, reach, |proof| {
                drop(proofs.insert(proof.hash, proof.clone()))
            });
            let is_new = || {
                anchor != Anchor::ORIGIN
                    && proofs.is_empty()
                    && listing::is_untouched(session, address, anchor) == Ok(true)
            };
            let account = peers.last.filter(|_| whole.is_some() || is_new()).ok_or(())?;
            let mut proofs: Vec<Proven> =
                proofs.into_values().filter(|proof| proof.block <= account.height).collect();
            proofs.sort_unstable_by_key(|proof| (proof.block, proof.hash));
            let is_final = account.height >= final_to
                && proofs.iter().all(|proof| proof.is_final || proof.block > final_to);
            let present = Anchor { height: account.height, balance: account.balance };
            is_final.then_some(WholeHistory { proofs, present }).ok_or(())
        });
        found.map_err(|()| listing::incomplete(address))
    }

    /// The newest few thousand entries of an address's history that no batch here paid, as far as a peer
    /// shows them at once.
    pub(crate) fn recent_history(&self, address: Address) -> Result<Vec<Proven>> {
        match listing::listed(&self.session, address, 0, listing::Effort::Pages(RECENT_PAGES)) {
            Err(error) if error.code == listing::INCOMPLETE => Ok(Vec::new()),
            proofs => proofs,
        }
    }

    /// Another payer of a pool works out other amounts from the same rewards. If one has paid a staker
    /// whom the batch has yet to pay, this cancels the unreleased rows. The result is a refusal if released
    /// ones remain, as all signed rows are after a restore.
    pub(super) fn stand_back_for_rival(&self, batch: &Batch, proofs: &[Proven]) -> Result<Option<Error>> {
        if batch.kind != BatchKind::Pool {
            return Ok(None);
        }
        let ledger = self.session.ledger()?;
        let (unreleased, released) =
            (ledger.payments(batch.id, &[Planned, Signed])?, ledger.payments(batch.id, &[Sent])?);
        let open: HashSet<Address> =
            unreleased.iter().chain(&released).map(|(_, row)| row.transfer.payee()).collect();
        let is_payout = |proof: &&Proven| {
            proof.executed
                && proof.sender == batch.sender
                && proof.block > batch.approved_height
                && open.contains(&Due::from(*proof).recipient)
        };
        let payouts: Vec<&Proven> = proofs.iter().filter(is_payout).collect();
        let owners = ledger.owners(payouts.iter().map(|proof| proof.hash))?;
        let foreign = payouts.into_iter().zip(owners).filter(|&(_, owner)| is_unbooked(owner));
        let (luna, block) = foreign.fold((Luna::ZERO, None), |(luna, block), (proof, _)| {
            (luna.saturating_add(proof.value), block.max(Some(proof.block)))
        });
        let Some(block) = block else { return Ok(None) };
        ledger.cancel_rows(&Vec::from_iter(unreleased.into_iter().map(|(id, _)| id)))?;
        Ok((!released.is_empty()).then(|| rival_refusal(batch.id, luna, block)))
    }

    /// Compares a batch with the chain and sends nothing, unless this process is paying it already.
    /// The caller holds the lease.
    pub(crate) fn reconcile(&self, batch: BatchId) -> Result<()> {
        let counts = self.batch(batch)?.counts;
        let is_going = self.engine.gate.is_cleared(batch) && counts.of(&[Planned, Signed, Sent]) > 0;
        if is_going || counts.paid() == counts.total() {
            return Ok(());
        }
        self.compare_wholly(batch)?.refuse_contested(batch)
    }
}

/// Paying a pool's unpaid rows again or dismissing them would put its books wrong.
pub(super) fn leave_to_pool(run: &Run) -> Result<()> {
    if run.kind != BatchKind::Pool || run.counts.of(&purser_core::PaymentState::UNPAID) == 0 {
        return Ok(());
    }
    let message = format!(
        "Batch {} pays a pool. What it has not paid stays in the pool's books, and `purser pool pay` pays it once, with the next period. Nothing was changed",
        run.id()
    );
    Err(Error::refused("pool_batch", message).with("batch", run.id()))
}
