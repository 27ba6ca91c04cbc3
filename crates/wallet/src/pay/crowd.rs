//! Puts together the requests that many payers make in one round.
//!
//! Each Cashlink that is taken back is a sender of its own, and a peer answers about five requests
//! of a kind a second, however little they ask.

use std::{
    collections::{HashMap, HashSet},
    sync::mpsc,
};

use purser_core::{
    AccountState, Address, Hash, Proven, Receipt, ReceiptPage,
    payer::{Errands, Peers},
};

use super::peers::ChainPeers;

/// A payer that asks for more proofs fills requests by itself.
const FEW_PROOFS: usize = 16;

pub(super) struct Crowd<'a> {
    pub peers: ChainPeers<'a>,
    is_alone: bool,
    /// Senders that have released nothing, and so need a balance only to see that it covers their rows.
    starting: HashSet<Address>,
    balances: Option<HashMap<Address, AccountState>>,
    proofs: Vec<(Vec<Receipt>, mpsc::Sender<Vec<Proven>>)>,
}

impl<'a> Crowd<'a> {
    pub fn new(peers: ChainPeers<'a>, senders: usize, starting: HashSet<Address>) -> Crowd<'a> {
        Crowd { peers, is_alone: senders == 1, starting, balances: None, proofs: Vec::new() }
    }

    /// Asks for the proofs that the round has gathered. Without this they count as failed.
    pub fn finish(self) {
        if !self.proofs.is_empty() {
            self.peers.prove_for_each(self.proofs);
        }
    }
}

impl Errands for Crowd<'_> {
    fn account_later(&mut self, address: Address) -> mpsc::Receiver<AccountState> {
        self.peers.account_later(address)
    }

    fn prove_later(&mut self, receipts: &[Receipt]) -> mpsc::Receiver<Vec<Proven>> {
        if self.is_alone || receipts.len() > FEW_PROOFS {
            return self.peers.prove_later(receipts);
        }
        let (sender, answer) = mpsc::channel();
        self.proofs.push((receipts.to_vec(), sender));
        answer
    }
}

impl Peers for Crowd<'_> {
    fn account(&mut self, address: Address) -> Option<AccountState> {
        if !self.starting.contains(&address) {
            return self.peers.account(address);
        }
        let balances = self.balances.get_or_insert_with(|| {
            let accounts = self.peers.accounts(&Vec::from_iter(self.starting.iter().copied()));
            accounts.into_iter().flatten().map(|account| (account.address, account)).collect()
        });
        self.starting.remove(&address);
        balances.remove(&address)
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
