//! The payer's view of the chain.

use std::sync::Arc;

use purser_chain::{Chain, ChainError};
use purser_core::{AccountState, Address, Hash, Proven, Receipt, ReceiptPage, payer::Peers};

use crate::base::{Session, connection::obstacles::Request};

pub(super) struct ChainPeers<'a> {
    pub session: &'a Session,
    pub chain: Arc<dyn Chain>,
}

impl ChainPeers<'_> {
    /// A closed session answers nothing, which ends even a long audit at once.
    fn ask<T>(&self, request: Request, ask: impl FnOnce(&dyn Chain) -> Result<T, ChainError>) -> Option<T> {
        if self.session.is_closed() {
            return None;
        }
        let answer = ask(&*self.chain);
        self.session.answered(request, answer.as_ref().err());
        answer.inspect_err(|error| tracing::warn!(?request, %error, "no answer")).ok()
    }
}

impl Peers for ChainPeers<'_> {
    fn account(&mut self, address: Address) -> Option<AccountState> {
        self.ask(Request::Account, |chain| chain.accounts(&[address]))?.pop()
    }

    fn broadcast(&mut self, transactions: &[Vec<u8>]) {
        tracing::info!(transactions = transactions.len(), "broadcasting");
        self.ask(Request::Broadcast, |chain| chain.broadcast(transactions));
    }

    fn receipts(&mut self, address: Address, after: Option<Hash>) -> Option<ReceiptPage> {
        self.ask(Request::Receipts, |chain| chain.receipts(address, after))
    }

    fn prove(&mut self, receipts: &[Receipt]) -> Option<Vec<Proven>> {
        let proofs = self.ask(Request::Proofs, |chain| chain.prove(receipts))?;
        tracing::debug!(asked = receipts.len(), proven = proofs.len(), "proofs");
        if !proofs.is_empty() {
            self.session.moved();
        }
        Some(proofs)
    }

    fn fork(&mut self) -> u64 {
        self.session.forks()
    }
}
