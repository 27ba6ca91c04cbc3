//! Looks up the recipients of a batch just ahead of paying them, where that was left until then.

use std::sync::mpsc::{Receiver, TryRecvError};

use purser_core::{AccountKind, AccountState, BatchId};
use purser_store::{Ledger, ledger::PaymentId};

use super::peers::ChainPeers;
use crate::Result;

/// Four blocks' worth. Further ahead, the answers would only compete with the payer's for the link.
const LEAD: u32 = 3_000;
const ROWS_AT_ONCE: u32 = 2_550;

#[derive(Default)]
pub(super) struct Lookout {
    errand: Option<(Vec<PaymentId>, Receiver<Vec<AccountState>>)>,
    failed_at: Option<u32>,
}

impl Lookout {
    /// Stores an answer that has come, and asks the next question. Returns whether it has stored any.
    pub fn step(
        &mut self,
        ledger: &Ledger,
        batches: &[BatchId],
        peers: &ChainPeers<'_>,
        height: u32,
    ) -> Result<bool> {
        let mut stored = false;
        if let Some((rows, answer)) = self.errand.take() {
            match answer.try_recv() {
                Ok(accounts) => {
                    let is_contract = |account: &AccountState| account.kind != AccountKind::Basic;
                    let contracts = accounts.iter().filter(|it| is_contract(it)).map(|it| it.address);
                    ledger.note_live_contracts(&Vec::from_iter(contracts))?;
                    ledger.record_recipients(rows.into_iter().zip(accounts.iter().map(is_contract)))?;
                    stored = true;
                }
                Err(TryRecvError::Empty) => self.errand = Some((rows, answer)),
                Err(TryRecvError::Disconnected) => self.failed_at = Some(height),
            }
        }
        for &batch in batches {
            if self.errand.is_some() || self.failed_at == Some(height) {
                break;
            }
            let (rows, recipients): (Vec<_>, Vec<_>) =
                ledger.unchecked_rows(batch, LEAD, ROWS_AT_ONCE)?.into_iter().unzip();
            self.errand = (!rows.is_empty()).then(|| (rows, peers.accounts_later(recipients)));
        }
        Ok(stored)
    }
}
