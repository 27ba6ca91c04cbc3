//! The payer's view of the chain.

use std::{
    collections::HashMap,
    sync::{Arc, Weak, mpsc},
};

use purser_chain::{Chain, ChainError};
use purser_core::{
    AccountState, Address, Hash, Proven, Receipt, ReceiptPage,
    payer::{Errands, Peers},
};

use super::engine::Wake;
use crate::base::{Session, connection::obstacles::Request};

pub(super) struct ChainPeers<'a> {
    pub session: &'a Session,
    pub chain: Arc<dyn Chain>,
    /// Without it an errand is done on the spot.
    pub background: Option<Background>,
}

/// What an errand's thread needs. It must not keep a closed session alive while it waits for a peer.
#[derive(Clone)]
pub(super) struct Background {
    pub session: Weak<Session>,
    pub wake: mpsc::Sender<Wake>,
}

fn noted<T>(session: &Session, request: Request, answer: Result<T, ChainError>) -> Option<T> {
    session.answered(request, answer.as_ref().err());
    answer.inspect_err(|error| tracing::warn!(?request, %error, "no answer")).ok()
}

fn noted_proofs(session: &Session, answer: Result<Vec<Proven>, ChainError>) -> Option<Vec<Proven>> {
    let proofs = noted(session, Request::Proofs, answer)?;
    tracing::debug!(proven = proofs.len(), "proofs");
    if !proofs.is_empty() {
        session.moved();
    }
    Some(proofs)
}

impl ChainPeers<'_> {
    /// A closed session answers nothing, which ends even a long audit at once.
    fn ask<T>(&self, request: Request, ask: impl FnOnce(&dyn Chain) -> Result<T, ChainError>) -> Option<T> {
        noted(self.session, request, (!self.session.is_closed()).then(|| ask(&*self.chain))?)
    }

    pub fn accounts(&self, addresses: &[Address]) -> Option<Vec<AccountState>> {
        self.ask(Request::Account, |chain| chain.accounts(addresses))
    }

    /// One state for each address, in order.
    pub fn accounts_later(&self, addresses: Vec<Address>) -> mpsc::Receiver<Vec<AccountState>> {
        self.errand(
            move |chain| chain.accounts(&addresses),
            |session, answer| noted(session, Request::Account, answer),
        )
    }

    /// Asks once for all, and gives each asker the proofs of its own receipts.
    pub fn prove_for_each(&self, askers: Vec<(Vec<Receipt>, mpsc::Sender<Vec<Proven>>)>) {
        let all: Vec<Receipt> = askers.iter().flat_map(|(receipts, _)| receipts).copied().collect();
        self.run(
            move |chain| chain.prove(&all),
            noted_proofs,
            move |proofs| {
                let mut proofs: HashMap<Hash, Proven> = proofs.into_iter().map(|it| (it.hash, it)).collect();
                for (receipts, asker) in askers {
                    let _ = asker.send(receipts.iter().filter_map(|it| proofs.remove(&it.hash)).collect());
                }
            },
        );
    }

    fn errand<A: 'static, T: Send + 'static>(
        &self,
        ask: impl FnOnce(&dyn Chain) -> A + Send + 'static,
        note: fn(&Session, A) -> Option<T>,
    ) -> mpsc::Receiver<T> {
        let (sender, receiver) = mpsc::channel();
        self.run(ask, note, move |answer| drop(sender.send(answer)));
        receiver
    }

    /// A failure drops `deliver` uncalled, and so does a thread that cannot be started.
    fn run<A: 'static, T: 'static>(
        &self,
        ask: impl FnOnce(&dyn Chain) -> A + Send + 'static,
        note: fn(&Session, A) -> Option<T>,
        deliver: impl FnOnce(T) + Send + 'static,
    ) {
        let deliver = move |answer: Option<T>| answer.map_or((), deliver);
        let Some(Background { session, wake }) = self.background.clone() else {
            return deliver(note(self.session, ask(&*self.chain)));
        };
        let chain = self.chain.clone();
        let _ = std::thread::Builder::new().name("errand".into()).spawn(move || {
            let answer = ask(&*chain);
            deliver(session.upgrade().and_then(|session| note(&session, answer)));
            let _ = wake.send(Wake::Answered);
        });
    }
}

impl Errands for ChainPeers<'_> {
    fn account_later(&mut self, address: Address) -> mpsc::Receiver<AccountState> {
        self.errand(
            move |chain| chain.accounts(&[address]),
            |session, answer| noted(session, Request::Account, answer)?.pop(),
        )
    }

    fn prove_later(&mut self, receipts: &[Receipt]) -> mpsc::Receiver<Vec<Proven>> {
        let receipts = receipts.to_vec();
        self.errand(move |chain| chain.prove(&receipts), noted_proofs)
    }
}

impl Peers for ChainPeers<'_> {
    fn account(&mut self, address: Address) -> Option<AccountState> {
        self.accounts(&[address])?.pop()
    }

    fn broadcast(&mut self, transactions: &[Vec<u8>]) {
        tracing::info!(transactions = transactions.len(), "broadcasting");
        self.ask(Request::Broadcast, |chain| chain.broadcast(transactions));
    }

    fn receipts(&mut self, address: Address, after: Option<Hash>) -> Option<ReceiptPage> {
        self.ask(Request::Receipts, |chain| chain.receipts(address, after))
    }

    fn prove(&mut self, receipts: &[Receipt]) -> Option<Vec<Proven>> {
        noted_proofs(self.session, (!self.session.is_closed()).then(|| self.chain.prove(receipts))?)
    }

    fn fork(&mut self) -> u64 {
        self.session.forks()
    }
}
