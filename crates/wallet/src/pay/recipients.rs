//! Finds recipients that are contracts. A plain payment to one fails, and its fee is lost.

use std::collections::HashSet;

use purser_core::{AccountKind, Address, Proposal};

use super::{Road, warning::some_of};
use crate::{Error, Result};

/// Addresses asked about at once, and between two reports of progress. Of a list with more, those
/// that have been paid before are left out.
const STEP: usize = 5_100;

impl Road {
    /// Those of `addresses` that are contracts. Peers answer for about 900 addresses a second each,
    /// so `progress` gets how many of how many are done, and ends the check by returning false.
    pub fn contract_recipients(
        &self,
        addresses: impl IntoIterator<Item = Address>,
        mut progress: impl FnMut(usize, usize) -> bool,
    ) -> Result<HashSet<Address>> {
        let (session, mut addresses) = (&self.session, HashSet::from_iter(addresses));
        if addresses.len() > STEP {
            session.ledger()?.drop_paid_before(&mut addresses)?;
        }
        let mut addresses = Vec::from_iter(addresses);
        // Neighbours in the accounts' tree share most of their proof.
        addresses.sort_unstable();
        let mut contracts = HashSet::new();
        for (index, step) in addresses.chunks(STEP).enumerate() {
            if !progress(index * STEP, addresses.len()) {
                return Err(Error::refused(
                    "cancelled",
                    "The check of the recipients was cancelled. Nothing was signed",
                ));
            }
            let chain = session.online()?.chain;
            let accounts = session.patiently(|| chain.accounts(step))?;
            contracts.extend(
                accounts
                    .iter()
                    .filter(|account| account.kind != AccountKind::Basic)
                    .map(|account| account.address),
            );
        }
        session.ledger()?.note_live_contracts(&Vec::from_iter(contracts.iter().copied()))?;
        Ok(contracts)
    }

    /// Refuses a proposal with a plain payment to a contract, naming the lines.
    pub(super) fn refuse_contracts(
        &self,
        proposal: &Proposal,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<()> {
        let plain = || proposal.payments().iter().filter(|payment| payment.transfer.is_plain());
        let contracts =
            self.contract_recipients(plain().map(|payment| payment.transfer.recipient), |done, all| {
                progress(done, all);
                true
            })?;
        if contracts.is_empty() {
            return Ok(());
        }
        let refused = plain().filter(|payment| contracts.contains(&payment.transfer.recipient));
        let named =
            some_of(refused.map(|payment| format!("line {} ({})", payment.line, payment.transfer.recipient)));
        Err(Error::refused(
            "contract_recipient",
            format!(
                "A plain payment to a contract fails, and the recipient is a contract on {named}. Nothing was signed"
            ),
        ))
    }
}
