//! The offline machine's part. It starts no chain, and stores nothing.

use std::path::Path;

use purser_core::{
    Address, Luna, Network, Proposal,
    cold::{SignedFile, UnsignedFile},
};
use purser_vault::Credential;
use serde::Serialize;
use ts_rs::TS;

use crate::{
    Error, Result, Wallet,
    base::clock::now,
    pay::{BatchKind, BatchRow, Warning, fee_warning},
};

/// Summed here from the rows: nothing in the file is taken on trust.
#[derive(Clone, Debug, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct ColdReview {
    pub network: Network,
    pub name: String,
    pub sender: Address,
    pub rows: u32,
    pub total_luna: Luna,
    pub fees_luna: Luna,
    /// The exporting machine's estimate, in milliseconds since 1970.
    #[ts(type = "number")]
    pub expires_at: u64,
    pub warnings: Vec<Warning>,
}

/// An unsigned file that waits for the user's yes.
pub struct ColdSigning {
    file: UnsignedFile,
    proposal: Proposal,
    review: ColdReview,
}

impl Wallet {
    pub fn review_unsigned(&self, bytes: &[u8]) -> Result<ColdSigning> {
        let file = UnsignedFile::read(bytes)?;
        super::same_network(file.network, self.network())?;
        // The offline machine cannot know which kind of practice chain the other one has.
        let fits = match file.network {
            Network::Practice => Network::with_id(file.network_id) == Some(Network::Practice),
            _ => file.network_id == self.session().network_id(),
        };
        if !fits {
            let message =
                format!("The file names the {} network but carries the id of another", file.network);
            return Err(Error::refused("wrong_network", message));
        }
        let (sender, proposal) = (self.sender(Some(file.sender))?, file.proposal()?);
        let tally = proposal.tally();
        let late = "By this machine's clock the file has run out, so its payments may no longer be possible.";
        let mut warnings =
            Vec::from_iter((file.expires_at < now()).then(|| Warning::new("cold_file_late", late)));
        warnings.extend(file.rows.iter().map(|row| row.fee).max().and_then(fee_warning));
        let review = ColdReview {
            network: file.network,
            name: file.name.chars().take(100).collect(),
            sender,
            rows: tally.rows,
            total_luna: tally.total,
            fees_luna: tally.fees,
            expires_at: file.expires_at.min(now() + 365 * 86_400_000),
            warnings,
        };
        Ok(ColdSigning { file, proposal, review })
    }

    /// Signs exactly what was reviewed.
    pub fn sign_unsigned(&self, signing: &ColdSigning, credential: &Credential) -> Result<Signed> {
        Ok(Signed(signing.file.sign(&self.home.vault.unlock(credential)?)?))
    }
}

/// Whoever has it can make its payments.
pub struct Signed(SignedFile);

impl Signed {
    pub fn save(&self, path: &Path) -> Result<()> {
        super::write(path, self.0.to_json())
    }
}

impl ColdSigning {
    pub fn review(&self) -> &ColdReview {
        &self.review
    }

    pub fn rows(&self, offset: u32, limit: u32) -> Vec<BatchRow> {
        self.proposal
            .payments()
            .iter()
            .skip(offset as usize)
            .take(limit as usize)
            .map(|payment| BatchRow::planned(BatchKind::Cold, payment))
            .collect()
    }
}
