//! Compares a batch from a backup with the chain, before any of it is sent or signed.
//!
//! After the backup was made, the other copy may have paid rows with transactions that this copy
//! has never seen. So a proven payment that no stored batch accounts for, with a row's recipient,
//! amount and message, counts as that row's payment.

use std::collections::HashMap;

use purser_core::{
    PaymentState::{Cancelled, Expired, Failed, Planned, Sent, Unknown},
    payer::{Change, audit},
};

use super::{
    Batch,
    peers::{ChainPeers, patiently},
};
use crate::{Error, Result, base::Session};

pub(super) fn reconcile(session: &Session, batch: &Batch) -> Result<()> {
    let ledger = session.ledger()?;
    let mut peers = ChainPeers { session, chain: session.online()?.chain };
    let mut proofs = HashMap::new();
    // A connection that has only just come up counts as a possible fork, and spoils the first try.
    let complete = patiently(|| {
        proofs.clear();
        let height = audit(&mut peers, batch.sender, batch.anchor, 0, |proof| {
            if proof.sender == batch.sender && proof.block > batch.anchor.height {
                proofs.insert(proof.hash, proof.clone());
            }
        });
        height.ok_or(())
    });
    if complete.is_err() {
        let message = format!(
            "Batch {} comes from a backup, and peers have not shown the sender's whole history since then",
            batch.id
        );
        return Err(
            Error::failed("history_incomplete", message).and("Nothing was sent or signed. Try again later.")
        );
    }

    let mut own = Vec::new();
    let mut foreign: HashMap<_, Vec<Change>> = HashMap::new();
    for proof in proofs.into_values() {
        let Some(change) = Change::proven(&proof) else { continue };
        match ledger.batch_of(proof.hash)? {
            Some(_) => own.push(change),
            None if proof.executed => {
                foreign.entry((proof.recipient, proof.value, proof.data)).or_default().push(change)
            }
            None => {}
        }
    }
    // Rows that their own transaction has paid must not be taken for unpaid ones below.
    ledger.reconcile_restored(&own, &[], None)?;
    let mut adopted = Vec::new();
    for states in [&[Planned, Cancelled, Expired, Failed][..], &[Sent, Unknown]] {
        for (id, row) in ledger.payments(batch.id, states)? {
            let paid = foreign
                .get_mut(&(row.transfer.recipient, row.transfer.value, row.transfer.data))
                .and_then(Vec::pop);
            adopted.extend(paid.map(|change| (id, change)));
        }
    }
    tracing::info!(batch = batch.id, own = own.len(), adopted = adopted.len(), "restored batch reconciled");
    Ok(ledger.reconcile_restored(&[], &adopted, Some(batch.id))?)
}
