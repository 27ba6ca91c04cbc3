//! Cold signing: export on the online machine, sign on the offline one, import on the first.

mod raw;
mod signing;

use std::path::Path;

use purser_core::{
    Address, BatchId, Luna, PaymentState, Proposal,
    cold::{ColdError, SignedFile, UnsignedRow},
};
use purser_store::ledger::Awaited;
pub use raw::{RawReview, RawTransaction};
use serde::Serialize;
pub use signing::{ColdReview, ColdSigning, Signed};
use ts_rs::TS;

use crate::{
    Error, Event, Result, Wallet,
    base::{Online, files::write_private},
    pay::{BatchKind, Order, Proposed, Warning, Way, not_plain},
};

/// An unsigned file that has been written.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ColdExport")]
pub struct Export {
    pub batch: BatchId,
    /// The batch was there before.
    pub resumed: bool,
    #[ts(type = "number")]
    pub approved_at: u64,
    pub rows: u32,
    pub total_luna: Luna,
    /// About when the signed file must be back, in milliseconds since 1970.
    #[ts(type = "number")]
    pub expires_at: u64,
    pub warnings: Vec<Warning>,
}

#[derive(Clone, Copy, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "ColdImport")]
pub struct Import {
    pub batch: BatchId,
    /// The file had been imported before, and nothing was added.
    pub repeated: bool,
    /// How many rows are past their validity. Once they are shown to be expired, they can be exported again.
    pub late_rows: u32,
}

impl From<ColdError> for Error {
    fn from(error: ColdError) -> Error {
        let code = match error {
            ColdError::Newer(_) => "cold_file_newer",
            ColdError::Transaction(..) => "invalid_transaction",
            _ => "invalid_cold_file",
        };
        Error::refused(code, error)
    }
}

impl Wallet {
    /// Stores the proposal as a batch, which reserves its funds, and writes its unsigned file. It
    /// needs no key. Exporting the same rows again writes the same file.
    pub fn export_unsigned(&self, proposal: Proposal, order: Order, path: &Path) -> Result<Export> {
        if proposal.payments().iter().any(|payment| UnsignedRow::new(payment, 0).is_none()) {
            return Err(not_plain());
        }
        let (road, sender, price) = (self.road(), proposal.sender(), order.price);
        let fee = proposal.payments().first().map(|payment| payment.transfer.fee);
        let (batch, mut warnings, resumed) = match road
            .propose(proposal, Order { kind: BatchKind::Cold, rate: None, ..order })?
        {
            Proposed::New(mut approval) => {
                let (batch, review) = (approval.approve_unsigned()?, approval.review());
                if review.rows == 0 {
                    let message = format!(
                        "The list is now batch {batch}, and leaves nothing to sign. Nothing was exported"
                    );
                    return Err(Error::refused("nothing_to_pay", message).with_ways(vec![Way::Resume(batch)]));
                }
                (batch, review.warnings.clone(), false)
            }
            Proposed::Same(batch) => {
                let batch = self.awaiting_file(batch, sender, fee)?;
                (batch, Vec::from_iter(road.kept_price_warning(batch, price)?), true)
            }
        };
        let mut export = self.export_unsigned_rest(batch, path)?;
        export.warnings.append(&mut warnings);
        Ok(Export { resumed, ..export })
    }

    /// The batch, if it waits for the very file that the same export on these terms would give.
    fn awaiting_file(&self, id: BatchId, sender: Address, fee: Option<Luna>) -> Result<BatchId> {
        let road = self.road();
        let batch = road.batch(id)?;
        let row = road.batch_rows(id, Some(PaymentState::Planned), 0, 1)?.pop();
        let Some(row) = row.filter(|_| (batch.kind, batch.sender) == (BatchKind::Cold, sender)) else {
            let (code, verb) = match batch.counts.is_settled() {
                true if batch.counts.paid() == batch.counts.total() => ("already_paid", "has paid"),
                true => ("partly_paid", "has"),
                false => ("already_paying_rows", "is paying"),
            };
            let message = format!("Batch {id} {verb} the same rows ({}). Nothing was exported", batch.counts);
            return Err(Error::refused(code, message).with("batch", id).with_ways(vec![Way::Resume(id)]));
        };
        if Some(row.fee) != fee {
            let message = format!(
                "Batch {id} has exported the same rows with a fee of {}. Nothing was exported",
                row.fee
            );
            return Err(Error::refused("fee_differs", message)
                .with("batch", id)
                .with("fee", row.fee)
                .with_ways(vec![Way::ExportRest(id), Way::Amend(id)]));
        }
        Ok(id)
    }

    /// Writes a cold batch's file again or, once that has run out, one of its unpaid rows.
    pub fn export_unsigned_rest(&self, batch: BatchId, path: &Path) -> Result<Export> {
        let (batch, file, warnings) = self.road().export_rest(batch)?;
        write(path, file.to_json()).map_err(|error| {
            error.and(&format!("Batch {batch} keeps its funds reserved; export it again or stop it."))
        })?;
        Ok(Export {
            batch,
            resumed: true,
            approved_at: self.road().batch(batch)?.approved_at,
            rows: file.rows.len() as u32,
            total_luna: file.rows.iter().fold(Luna::ZERO, |sum, row| sum.saturating_add(row.luna)),
            expires_at: file.expires_at,
            warnings,
        })
    }

    /// Takes a signed file if it is exactly what was exported, and pays it in the background.
    pub fn import_signed(&self, bytes: &[u8]) -> Result<Import> {
        let (file, session) = (SignedFile::read(bytes)?, self.session());
        same_network(file.network, session.network)?;
        let signed = file.verified().map_err(|error| Error::from(error).and("Nothing was sent."))?;
        let (_lease, ledger) = (session.lease()?, session.ledger()?);
        let known = ledger.awaited(signed.iter().map(|tx| tx.hash))?;
        let (batch, waiting) = one_batch(&known)?;
        let distinct: std::collections::HashSet<_> = signed.iter().map(|tx| tx.hash).collect();
        if distinct.len() < signed.len() || waiting > 0 && waiting != ledger.awaiting_signatures(batch)?.len()
        {
            return Err(mismatch(format!("it does not hold each row of batch {batch} once")));
        }
        let Online { head, params, .. } = session.online()?;
        let unsigned =
            if waiting > 0 { ledger.payments(batch, &[PaymentState::Planned])? } else { Vec::new() };
        self.road().refuse_former_contracts(unsigned.iter().map(|(_, payment)| payment), false)?;
        let accepted = ledger.accept_signatures(&signed)?;
        tracing::info!(batch, accepted, "signed file imported");
        session.emit(Event::Batches);
        // A repeated file of a batch that waits for a newer one has nothing to set going.
        if self.road().batch(batch)?.counts.of(&[PaymentState::Planned]) == 0 {
            self.road().resume(batch)?;
        }
        let late = signed.iter().filter(|tx| accepted > 0 && params.expiry(tx.valid_from) <= head.height + 1);
        Ok(Import { batch, repeated: accepted == 0, late_rows: late.count() as u32 })
    }
}

/// The batch that all the transactions belong to, and how many of its rows wait for them.
fn one_batch(known: &[Option<Awaited>]) -> Result<(BatchId, usize)> {
    let (mut batch, mut waiting) = (None, 0);
    for (place, known) in (1..).zip(known) {
        let id = match *known {
            None => {
                return Err(mismatch(format!(
                    "its transaction {place} was not exported from this data folder"
                )));
            }
            Some(Awaited::Withdrawn(id)) => {
                let message = format!(
                    "This file's export from batch {id} was stopped, or replaced by a newer one. Nothing was sent. Exporting the rest of that batch gives the file that counts"
                );
                return Err(Error::refused("export_cancelled", message));
            }
            Some(Awaited::Yes(id) | Awaited::Released(id)) => id,
        };
        waiting += usize::from(*known == Some(Awaited::Yes(id)));
        if *batch.get_or_insert(id) != id {
            return Err(mismatch("it mixes several batches"));
        }
    }
    Ok((batch.ok_or_else(|| mismatch("it holds no transaction"))?, waiting))
}

fn mismatch(how: impl std::fmt::Display) -> Error {
    Error::refused(
        "not_as_proposed",
        format!("The signed file does not match what was exported: {how}. Nothing was sent"),
    )
}

fn same_network(file: purser_core::Network, wallet: purser_core::Network) -> Result<()> {
    if file == wallet {
        return Ok(());
    }
    Err(Error::refused(
        "wrong_network",
        format!("The file is for the {file} network, and Purser is on the {wallet} network"),
    )
    .case("file")
    .with("file", file)
    .with("wallet", wallet))
}

fn write(path: &Path, json: serde_json::Result<Vec<u8>>) -> Result<()> {
    write_private(path, &json.map_err(|error| Error::failed("internal", error))?)
}
