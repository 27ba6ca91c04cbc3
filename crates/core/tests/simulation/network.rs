//! Peers that fail, stay silent and lie. They cannot forge a proof.

use std::sync::mpsc::{Receiver, channel};

use purser_core::{
    AccountKind, AccountState, Address, Hash, Luna, Proven, Receipt, ReceiptPage,
    payer::{Errands, Peers},
};

use crate::{
    story::Sabotage,
    world::{Port, World},
};

const PAGE: usize = 4;
const GOSSIP_MEMORY_MILLIS: u64 = 60_000;

impl Port<'_> {
    fn ask<T>(&self, answer: impl FnOnce(&mut World) -> Option<T>) -> Option<T> {
        let world = &mut *self.0.borrow_mut();
        if !world.survives() || world.chance(world.odds.error) {
            return None;
        }
        answer(world).filter(|_| world.survives())
    }

    /// The answer is of the chain as it is now, and may arrive many blocks and reverts later.
    fn post<T: 'static>(&self, answer: Option<T>) -> Receiver<T> {
        let (world, (sender, receiver)) = (&mut *self.0.borrow_mut(), channel());
        let deliver = move || drop(answer.map(|answer| sender.send(answer)));
        if world.chance(world.odds.slow) {
            world.errands.push(Box::new(deliver))
        } else {
            deliver()
        }
        receiver
    }
}

impl Errands for Port<'_> {
    fn account_later(&mut self, address: Address) -> Receiver<AccountState> {
        let answer = self.account(address);
        self.post(answer)
    }

    fn prove_later(&mut self, receipts: &[Receipt]) -> Receiver<Vec<Proven>> {
        let answer = self.prove(receipts);
        self.post(answer)
    }
}

impl Peers for Port<'_> {
    fn account(&mut self, address: Address) -> Option<AccountState> {
        self.ask(|world| {
            Some(AccountState {
                address,
                kind: AccountKind::Basic,
                balance: Luna::new(world.chain.balance()).unwrap(),
                height: world.chain.height,
            })
        })
    }

    /// It may stop anywhere, so some are accepted although the call as a whole failed.
    fn broadcast(&mut self, transactions: &[Vec<u8>]) {
        for bytes in transactions {
            self.ask(|world| {
                let (tx, _) = *world.signed.iter().find(|(tx, _)| tx.hash.0 == bytes[..]).unwrap();
                let repeated = world
                    .leaked
                    .iter()
                    .any(|(other, at)| other.hash == tx.hash && world.millis < at + GOSSIP_MEMORY_MILLIS);
                if !repeated {
                    world.leaked.push((tx, world.millis));
                    if world.chance(world.odds.delay) {
                        world.delayed.push(tx);
                    } else if !world.chance(world.odds.lose) {
                        world.chain.offer(tx);
                    }
                }
                Some(())
            });
        }
    }

    fn receipts(&mut self, _: Address, after: Option<Hash>) -> Option<ReceiptPage> {
        self.ask(|world| {
            if after.is_none() && world.chance(world.odds.empty) || world.chance(world.odds.lie / 2) {
                return Some(ReceiptPage::default());
            }
            let mut newest_first = world.chain.entries.iter().rev();
            if let Some(after) = after {
                newest_first.find(|entry| entry.hash == after)?;
            }
            let anchor = world.rows.iter().map(|row| row.anchor.height).min();
            let depth = anchor.filter(|_| world.sabotage == Some(Sabotage::ShallowAudit));
            let receipts: Vec<Receipt> = newest_first
                .take(PAGE)
                .map(|entry| Receipt {
                    hash: entry.hash,
                    block: if Some(entry.block) > depth { entry.block } else { 0 },
                })
                .collect();
            Some(ReceiptPage { more: receipts.len() == PAGE, receipts: world.garble(receipts) })
        })
    }

    fn prove(&mut self, receipts: &[Receipt]) -> Option<Vec<Proven>> {
        self.ask(|world| {
            let mut proofs = Vec::new();
            for receipt in receipts {
                let entry =
                    world.chain.find(receipt.hash).filter(|entry| entry.block == receipt.block).cloned();
                if let Some(entry) = entry.filter(|_| !world.chance(world.odds.empty)) {
                    proofs.push(Proven { is_final: entry.block <= world.chain.head().final_height, ..entry });
                }
            }
            Some(proofs)
        })
    }

    fn fork(&mut self) -> u64 {
        self.0.borrow().forks
    }
}
