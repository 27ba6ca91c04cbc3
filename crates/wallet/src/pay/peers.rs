//! The payer's view of the chain.

use std::{sync::Arc, time::Duration};

use purser_chain::{Chain, ChainError};
use purser_core::{AccountState, Address, Hash, Proven, Receipt, ReceiptPage, payer::Peers};

use crate::base::Session;

const TRIES: u32 = 4;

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

/// Repeats a request that a user waits for, since one peer's failure says little.
pub(crate) fn patiently<T, E>(mut ask: impl FnMut() -> Result<T, E>) -> Result<T, E> {
    for pause in 1..TRIES {
        if let Ok(answer) = ask() {
            return Ok(answer);
        }
        std::thread::sleep(Duration::from_millis(500) * pause);
    }
    ask()
}
