//! The payer's view of the chain.

use std::sync::Arc;

use purser_chain::{Chain, ChainError};
use purser_core::{AccountState, Address, Hash, Proven, Receipt, ReceiptPage, payer::Peers};

use crate::base::Session;

pub(super) struct ChainPeers<'a> {
    pub session: &'a Session,
    pub chain: Arc<dyn Chain>,
}

impl ChainPeers<'_> {
    /// A closed session answers nothing, which ends even a long audit at once.
    fn ask<T>(&self, request: &str, ask: impl FnOnce(&dyn Chain) -> Result<T, ChainError>) -> Option<T> {
        if self.session.is_closed() {
            return None;
        }
        ask(&*self.chain).inspect_err(|error| tracing::warn!(request, %error, "no answer")).ok()
    }
}

impl Peers for ChainPeers<'_> {
    fn account(&mut self, address: Address) -> Option<AccountState> {
        self.ask("account", |chain| chain.accounts(&[address]))?.pop()
    }

    fn broadcast(&mut self, transactions: &[Vec<u8>]) {
        tracing::info!(transactions = transactions.len(), "broadcasting");
        self.ask("broadcast", |chain| chain.broadcast(transactions));
    }

    fn receipts(&mut self, address: Address, after: Option<Hash>) -> Option<ReceiptPage> {
        self.ask("receipts", |chain| chain.receipts(address, after))
    }

    fn prove(&mut self, receipts: &[Receipt]) -> Option<Vec<Proven>> {
        let proofs = self.ask("proofs", |chain| chain.prove(receipts))?;
        tracing::debug!(asked = receipts.len(), proven = proofs.len(), "proofs");
        Some(proofs)
    }

    fn fork(&mut self) -> u64 {
        self.session.forks()
    }
}
