//! Whether the sender can pay, beside what unfinished batches have reserved.

use purser_core::{
    AccountKind, AccountState, Address, BatchId, Luna, PaymentState, payer::Anchor, runs::Way,
};

use super::{Road, warning::some_of};
use crate::{Error, Result};

#[derive(Clone, Copy)]
pub(super) struct Funds {
    pub account: AccountState,
    pub reserved: Luna,
}

impl Funds {
    pub fn free(&self) -> Luna {
        self.account.balance.saturating_sub(self.reserved)
    }

    pub fn anchor(&self) -> Anchor {
        Anchor { height: self.account.height, balance: self.account.balance }
    }
}

impl Road {
    /// What the sender could still spend after `cost`.
    pub(crate) fn free_after(&self, sender: Address, cost: Luna) -> Result<Luna> {
        Ok(self.funds(sender, cost, &[])?.free().saturating_sub(cost))
    }

    /// All that the sender could spend, once the batches that reserve funds have been reconciled.
    pub(crate) fn spendable(&self, sender: Address) -> Result<Luna> {
        self.reconcile_holders(sender)?;
        self.free_after(sender, Luna::ZERO)
    }

    /// The sender's proven balance, if what is not reserved of it covers `cost`. The unreleased rows
    /// of the batches `amended` reserve nothing, since they are about to be cancelled.
    pub(super) fn funds(&self, sender: Address, cost: Luna, amended: &[BatchId]) -> Result<Funds> {
        let (mut funds, mut holders) = self.read_funds(sender, amended)?;
        // A batch that nobody has followed still reserves what it has paid, or can no longer pay.
        if cost > funds.free() && cost <= funds.account.balance && self.reconcile_holders(sender)? {
            (funds, holders) = self.read_funds(sender, amended)?;
        }
        if cost <= funds.free() { Ok(funds) } else { Err(self.too_small(funds, cost, &holders)?) }
    }

    /// Also gives the batches that reserve any of it.
    fn read_funds(&self, sender: Address, amended: &[BatchId]) -> Result<(Funds, Vec<BatchId>)> {
        let (session, chain) = (&self.session, self.session.online()?.chain);
        // In this order a payment that lands in between is counted twice, never not at all.
        let mut reservations = session.ledger()?.reservations(sender)?;
        reservations.retain(|(batch, state, _)| state.is_released() || !amended.contains(batch));
        let account = session.patiently(|| chain.accounts(&[sender]))?.pop();
        let account =
            account.ok_or_else(|| Error::failed("no_answer", "No peer proved the sender's balance"))?;
        if account.kind != AccountKind::Basic {
            let message = format!("{sender} is a contract, and Purser pays only from plain addresses");
            return Err(Error::refused("sender_is_contract", message));
        }
        let reserved = reservations.iter().fold(Luna::ZERO, |sum, (.., luna)| sum.saturating_add(*luna));
        let mut holders: Vec<BatchId> = reservations.iter().map(|(batch, ..)| *batch).collect();
        holders.dedup();
        Ok((Funds { account, reserved }, holders))
    }

    /// Brings the sender's unfinished batches up to date with the chain, as far as peers allow, and
    /// sends none of their rows. Returns whether there were any.
    pub(super) fn reconcile_holders(&self, sender: Address) -> Result<bool> {
        let mut holders: Vec<BatchId> =
            self.session.ledger()?.reservations(sender)?.iter().map(|(batch, ..)| *batch).collect();
        holders.dedup();
        holders.retain(|&batch| !self.engine.gate.is_cleared(batch));
        let Some(_hold) = self.hold() else { return Ok(false) };
        for &batch in &holders {
            if let Err(error) = self.compare_wholly(batch) {
                tracing::warn!(batch, %error, "not reconciled");
            }
        }
        Ok(!holders.is_empty())
    }

    fn too_small(&self, funds: Funds, cost: Luna, holders: &[BatchId]) -> Result<Error> {
        let AccountState { address, balance, .. } = funds.account;
        let reserved = match holders {
            [] => String::new(),
            _ => {
                let named = some_of(holders.iter().map(|batch| format!("batch {batch}")));
                format!(", of which {} is reserved by unfinished payments ({named})", funds.reserved)
            }
        };
        let mut ways = Vec::new();
        if let Some(&batch) = holders.first().filter(|_| cost <= balance) {
            let counts = self.batch(batch)?.counts;
            ways.push(Way::Resume(batch));
            ways.extend(
                (counts.of(&[PaymentState::Planned, PaymentState::Signed]) > 0).then_some(Way::Stop(batch)),
            );
            ways.extend((counts.of(&[PaymentState::Unknown]) > 0).then_some(Way::Settle(batch)));
        }
        let missing = cost.saturating_sub(funds.free());
        let message = format!(
            "The balance is too small: this needs {cost} with fees, and {address} holds {balance}{reserved}. {missing} is missing. Nothing was signed"
        );
        Ok(Error::refused("insufficient_funds", message)
            .case(if holders.is_empty() { "short" } else { "reserved" })
            .with("cost", cost)
            .with("balance", balance)
            .with("reserved", funds.reserved)
            .with("missing", missing)
            .with_ways(ways))
    }
}
