//! Broadcasting one transaction that anything may have signed.

use purser_core::{
    Address, BatchId, Decoded, Hash, Luna, Meaning, Network, Payment, Proposal, SignedTx,
    staking::StakingAction,
};
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Result, Wallet,
    base::files::read_json,
    pay::{RunKey, Warning, fee_warning, wrong_network},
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
        let proposal = Proposal::new(owner, vec![Payment::new(1, String::new(), transfer)])?;
        Ok(RawTransaction { review, proposal, tx })
    }

    /// Sends and follows it as a batch of one row. Also says whether that batch was there before.
    pub fn broadcast_raw(&self, raw: &RawTransaction, key: Option<&RunKey>) -> Result<(BatchId, bool)> {
        if self.network() != raw.review.network {
            return Err(Error::refused(
                "wrong_network",
                "The network has changed since the review. Nothing was sent",
            ));
        }
        self.road().send_signed(&raw.proposal, &raw.tx, key)
    }
}
