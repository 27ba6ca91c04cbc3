//! Broadcasting one transaction that anything may have signed.

use purser_core::{
    Address, BatchId, Decoded, Hash, Luna, Meaning, Network, Payment, Proposal, SignedTx, payer::Anchor,
    staking::StakingAction,
};
use purser_store::ledger::NewBatch;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Event, Result, Wallet,
    base::{Online, Watcher, clock::now, files::read_json},
    pay::{BatchKind, Warning, fee_warning, wrong_network},
};

#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct RawReview {
    pub network: Network,
    pub hash: Hash,
    pub sender: Address,
    pub recipient: Address,
    pub luna: Luna,
    pub fee: Luna,
    /// Null for what Purser cannot put into words, such as a contract's payout.
    pub meaning: Option<Meaning>,
    /// The batch that has this transaction already.
    pub batch: Option<BatchId>,
    pub warnings: Vec<Warning>,
}

/// A verified transaction that waits for the user's yes.
pub struct RawTransaction {
    review: RawReview,
    proposal: Proposal,
    tx: SignedTx,
}

impl RawTransaction {
    pub fn review(&self) -> &RawReview {
        &self.review
    }
}

impl Wallet {
    /// Reads hex, or a Hub result with `serializedTx`, and verifies it. It needs no network.
    pub fn review_raw(&self, text: &str) -> Result<RawTransaction> {
        let json = read_json(text.as_bytes()).unwrap_or_default();
        let decoded = Decoded::from_hex(json.get("serializedTx").and_then(|tx| tx.as_str()).unwrap_or(text))?;
        let (tx, session) = (decoded.verified()?, self.session());
        if decoded.network_id != session.network_id() {
            return Err(wrong_network(decoded.network_id, session.network));
        }
        let transfer = decoded.transfer;
        let review = RawReview {
            network: session.network,
            hash: tx.hash,
            sender: transfer.sender,
            recipient: transfer.recipient,
            luna: transfer.value,
            fee: transfer.fee,
            meaning: Meaning::of(&transfer).ok(),
            batch: session.ledger()?.batch_of(tx.hash)?,
            warnings: Vec::from_iter(fee_warning(transfer.fee)),
        };
        let owner = StakingAction::owner(&transfer);
        let proposal = Proposal::new(owner, vec![Payment { line: 1, label: String::new(), transfer }])?;
        Ok(RawTransaction { review, proposal, tx })
    }

    /// Sends and tracks it as a batch of one row. A second call finds that batch.
    pub fn broadcast_raw(&self, raw: &RawTransaction) -> Result<BatchId> {
        let road = self.road();
        let session = &road.session;
        if session.network != raw.review.network {
            return Err(Error::refused(
                "wrong_network",
                "The network has changed since the review. Nothing was sent",
            ));
        }
        let lease = session.lease()?;
        session.watch(Watcher::Proposal, vec![raw.proposal.sender()]);
        let (Online { head, params, .. }, ledger) = (session.online()?, session.ledger()?);
        if let Some(batch) = ledger.batch_of(raw.tx.hash)? {
            self.road().resume(batch)?;
            return Ok(batch);
        }
        let start = raw.tx.valid_from;
        let earliest = start.saturating_sub(params.blocks_per_batch);
        if params.expiry(start) <= head.height + 1 {
            let message = format!(
                "The transaction was valid until block {}, and the chain is at {}. Nothing was sent now; the history shows whether it was sent before",
                params.expiry(start) - 1,
                head.height
            );
            return Err(Error::refused("transaction_too_late", message));
        }
        if start > params.latest_start(head.height) {
            let message = format!(
                "The transaction is valid from block {earliest}, and the chain is at {}. Nothing was sent",
                head.height
            );
            return Err(Error::refused("transaction_too_early", message));
        }
        let new =
            NewBatch { proposal: &raw.proposal, kind: BatchKind::Cold, name: "", rate: None, now: now() };
        // Nobody knows since when these bytes exist, so only the whole history can show their absence.
        let batch = ledger.import_signed(&new, std::slice::from_ref(&raw.tx), Anchor::ORIGIN, earliest)?;
        road.engine.adopt(&road, lease);
        session.emit(Event::Batches);
        Ok(batch)
    }
}
