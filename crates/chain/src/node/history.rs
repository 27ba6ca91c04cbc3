//! Pages of an address's receipts.

use nimiq_consensus::messages::{
    RequestHead, RequestTransactionReceiptsByAddress, RequestTransactionsProof, ResponseTransactionProofError,
};
use nimiq_network_interface::peer_info::Services;
use nimiq_network_libp2p::PeerId;
use purser_core::{Address, Hash, Receipt, ReceiptPage};

use super::{Node, state::MAX_LAG};
use crate::{ChainError, rules::PAGE};

impl Node {
    pub(super) async fn receipts(
        &self,
        address: Address,
        after: Option<Hash>,
    ) -> Result<ReceiptPage, ChainError> {
        // A node that indexes without keeping all history would end the listing early.
        let services = Services::HISTORY | Services::TRANSACTION_INDEX;
        let peers = self.peers.candidates(services).await?;
        self.peers.first_answer(peers, |peer| self.page_from(peer, address, after)).await
    }

    pub(super) async fn seek_early_history(&self) -> bool {
        let services = Services::HISTORY | Services::TRANSACTION_INDEX | Services::PRE_GENESIS_TRANSACTIONS;
        self.peers.candidates(services).await.is_ok()
    }

    async fn page_from(
        &self,
        peer: PeerId,
        address: Address,
        after: Option<Hash>,
    ) -> Result<ReceiptPage, String> {
        let request = RequestTransactionReceiptsByAddress {
            address: address.into(),
            max: Some(PAGE),
            start_at: after.map(Into::into),
        };
        // A listing does not say at which height it begins, and callers take it to cover ours.
        let oldest = self.height().saturating_sub(MAX_LAG);
        let in_step = async {
            if after.is_none() && self.peers.request(peer, RequestHead {}).await?.block_number < oldest {
                return Err("the peer is behind".to_owned());
            }
            Ok(())
        };
        let listed = tokio::try_join!(in_step, self.peers.request(peer, request))?.1.receipts;
        // A peer that does not know where to continue, as after a revert, also answers with nothing.
        if let (true, Some(after)) = (listed.is_empty(), after) {
            let request = RequestTransactionsProof { hashes: vec![after.into()], block_number: None };
            if let Err(ResponseTransactionProofError::TransactionNotFound) =
                self.peers.request(peer, request).await?
            {
                return Err("the peer does not know the transaction that the page follows".into());
            }
        }
        let receipts: Vec<_> =
            listed.into_iter().map(|(hash, block)| Receipt { hash: hash.into(), block }).collect();
        Ok(ReceiptPage { more: receipts.len() >= PAGE.into(), receipts })
    }
}
