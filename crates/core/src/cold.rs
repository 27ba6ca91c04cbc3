//! The two files of cold signing: the unsigned payments, and their signed transactions.

use std::collections::HashSet;

use serde::{Deserialize, Serialize, de::DeserializeOwned};

use crate::{
    Address, Decoded, Luna, Network, Payment, Proposal, ProposalError, Signature, SignedTx, Signer,
    TransactionError, Transfer,
};

/// A file is written as the first format that can hold it. The second has restaked rows, which a reader of
/// the first would sign as plain payments.
const VERSION: u32 = 2;
const UNSIGNED: &str = "purser-unsigned";
const SIGNED: &str = "purser-signed";

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ColdError {
    #[error("this is not a file of cold signing, or it is damaged ({0})")]
    Malformed(String),
    #[error("this file is not signed yet; sign it on the offline machine first")]
    NotSigned,
    #[error("this file is signed already; import it on the online machine")]
    AlreadySigned,
    #[error("the file has format {0} and this Purser knows formats up to {VERSION}; install a newer Purser")]
    Newer(u32),
    #[error("line {0} is the same transaction as an earlier line, so only one of them would be paid")]
    Twice(u32),
    #[error("transaction {0} of the file: {1}")]
    Transaction(usize, TransactionError),
    #[error(transparent)]
    Proposal(#[from] ProposalError),
}

/// It fixes every signed field, so signing it twice gives the same transactions.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct UnsignedFile {
    pub network: Network,
    pub network_id: u8,
    pub name: String,
    pub sender: Address,
    /// About when the first row stops being valid, in milliseconds since 1970.
    pub expires_at: u64,
    pub rows: Vec<UnsignedRow>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct UnsignedRow {
    pub line: u32,
    pub label: String,
    pub address: Address,
    pub luna: Luna,
    pub fee: Luna,
    pub message: String,
    /// It adds to the stake of `address`.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub restake: bool,
    pub validity_start_height: u32,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct SignedFile {
    pub network: Network,
    /// In hex.
    pub transactions: Vec<String>,
}

#[derive(Serialize)]
struct Envelope<T> {
    format: String,
    version: u32,
    #[serde(flatten)]
    body: T,
}

/// Stands in for the key where only a plain payment's hash is wanted: that leaves out the signature.
pub struct NoKey;

impl Signer for NoKey {
    fn sign(&self, _: Address, _: &[u8]) -> Result<Signature, TransactionError> {
        Ok(Signature { public_key: [0; 32], signature: [0; 64] })
    }
}

impl UnsignedRow {
    /// `None` for anything but a restake, or a plain payment whose data is text.
    pub fn new(payment: &Payment, validity_start_height: u32) -> Option<UnsignedRow> {
        let Payment { line, label, transfer, .. } = payment;
        let restake = transfer.staker().is_some();
        (restake || transfer.is_plain() && transfer.message().as_bytes() == transfer.data).then(|| {
            UnsignedRow {
                line: *line,
                label: label.clone(),
                address: transfer.payee(),
                restake,
                luna: transfer.value,
                fee: transfer.fee,
                message: transfer.message().to_owned(),
                validity_start_height,
            }
        })
    }

    fn transfer(&self, sender: Address) -> Transfer {
        if self.restake {
            return Transfer::restake(sender, self.address, self.luna, self.fee);
        }
        Transfer::payment(sender, self.address, self.luna, self.fee, self.message.clone().into_bytes())
    }
}

impl UnsignedFile {
    pub fn read(bytes: &[u8]) -> Result<UnsignedFile, ColdError> {
        read(bytes, UNSIGNED)
    }

    pub fn to_json(&self) -> serde_json::Result<Vec<u8>> {
        write(self, UNSIGNED, if self.rows.iter().any(|row| row.restake) { 2 } else { 1 })
    }

    /// The rows under the checks of any proposal. No two of them are one transaction.
    pub fn proposal(&self) -> Result<Proposal, ColdError> {
        let mut seen = HashSet::new();
        let payment =
            |row: &UnsignedRow| Payment::new(row.line, row.label.clone(), row.transfer(self.sender));
        for row in &self.rows {
            if row.restake && !row.message.is_empty() {
                return Err(ColdError::Malformed(format!("line {} is restaked and has a message", row.line)));
            }
            if !seen.insert((
                row.address,
                row.luna,
                row.fee,
                &row.message,
                row.restake,
                row.validity_start_height,
            )) {
                return Err(ColdError::Twice(row.line));
            }
        }
        Ok(Proposal::new(self.sender, self.rows.iter().map(payment).collect())?)
    }

    pub fn sign(&self, signer: &dyn Signer) -> Result<SignedFile, TransactionError> {
        let sign = |row: &UnsignedRow| {
            let tx = row.transfer(self.sender).sign(
                self.sender,
                row.validity_start_height,
                self.network_id,
                signer,
            )?;
            Ok(hex::encode(tx.bytes))
        };
        Ok(SignedFile {
            network: self.network,
            transactions: self.rows.iter().map(sign).collect::<Result<_, _>>()?,
        })
    }
}

impl SignedFile {
    pub fn read(bytes: &[u8]) -> Result<SignedFile, ColdError> {
        read(bytes, SIGNED)
    }

    pub fn to_json(&self) -> serde_json::Result<Vec<u8>> {
        write(self, SIGNED, 1)
    }

    /// The transactions, if every one of them bears its sender's signature.
    pub fn verified(&self) -> Result<Vec<SignedTx>, ColdError> {
        let verify = |(place, digits): (usize, &String)| {
            Decoded::from_hex(digits)
                .and_then(|tx| tx.verified())
                .map_err(|error| ColdError::Transaction(place, error))
        };
        (1..).zip(&self.transactions).map(verify).collect()
    }
}

fn read<T: DeserializeOwned>(bytes: &[u8], wanted: &str) -> Result<T, ColdError> {
    #[derive(Deserialize)]
    struct Heading {
        format: String,
        version: u32,
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    let malformed = |error: serde_json::Error| ColdError::Malformed(error.to_string());
    let Heading { format, version } = serde_json::from_slice(bytes).map_err(malformed)?;
    match format.as_str() {
        UNSIGNED | SIGNED if version > VERSION => Err(ColdError::Newer(version)),
        format if format == wanted => serde_json::from_slice(bytes).map_err(malformed),
        UNSIGNED => Err(ColdError::NotSigned),
        SIGNED => Err(ColdError::AlreadySigned),
        _ => Err(ColdError::Malformed("unknown format".into())),
    }
}

fn write(body: &impl Serialize, format: &str, version: u32) -> serde_json::Result<Vec<u8>> {
    serde_json::to_vec_pretty(&Envelope { format: format.to_owned(), version, body })
}
