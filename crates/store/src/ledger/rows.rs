//! Reading a batch's rows.

use purser_core::{Address, BatchId, Hash, Luna, Money, Payment, PaymentState, SignedTx, Transfer};
use serde::Serialize;
use ts_rs::TS;

use super::{BatchKind, Ledger};
use crate::{
    column::{Fields, Sql, listed},
    database::{row, rows},
    error::Result,
};

/// A stored row, in whatever batch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PaymentId(pub(crate) i64);

/// What the user said of an `unknown` row, in place of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS)]
pub struct Vouched {
    pub paid: bool,
    /// Milliseconds since 1970.
    #[ts(type = "number")]
    pub time: u64,
}

/// A row as receipts and screens show it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, TS)]
#[serde(rename_all = "camelCase")]
pub struct BatchRow {
    pub line: u32,
    pub label: String,
    pub address: Address,
    pub luna: Luna,
    pub fee: Luna,
    /// Empty when the data is not text, as in a staking instruction.
    pub message: String,
    pub state: PaymentState,
    pub hash: Option<Hash>,
    pub block: Option<u32>,
    /// The block's time, in milliseconds since 1970.
    #[ts(type = "number | null")]
    pub time: Option<u64>,
    /// An amendment has taken it off the list, so it is not owed.
    pub dropped: bool,
    pub vouched: Option<Vouched>,
    /// It adds to the stake of `address`.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[ts(as = "Option<bool>", optional)]
    pub restake: bool,
    /// The amount in the list's currency, if that is not NIM.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[ts(optional)]
    pub agreed: Option<Money>,
}

impl BatchRow {
    pub fn planned(kind: BatchKind, payment: &Payment) -> BatchRow {
        let (address, _) = kind.addressee(&payment.transfer);
        BatchRow {
            line: payment.line,
            label: payment.label.clone(),
            address,
            restake: address != payment.transfer.recipient,
            agreed: payment.agreed,
            luna: payment.transfer.value,
            fee: payment.transfer.fee,
            message: payment.transfer.message().to_owned(),
            state: PaymentState::Planned,
            hash: None,
            block: None,
            time: None,
            dropped: false,
            vouched: None,
        }
    }
}

pub(super) const PAYMENT: &str =
    "p.line, p.label, b.sender, p.recipient, p.value, p.fee, p.data, p.transfer, p.agreed";

impl Ledger {
    /// `limit` rows from `offset`, in the list's order, of one state or of all.
    pub fn batch_rows(
        &self,
        batch: BatchId,
        state: Option<PaymentState>,
        offset: u32,
        limit: u32,
    ) -> Result<Vec<BatchRow>> {
        let page = match state {
            Some(state) => format!(
                "p.id IN (SELECT id FROM payments WHERE batch = ?1 AND state = '{state}' ORDER BY id LIMIT ?3 OFFSET ?2)"
            ),
            None => "p.id >= b.first_payment + ?2 AND p.id < b.first_payment + ?2 + ?3 AND +p.batch = b.id"
                .to_owned(),
        };
        let sql = format!(
            "SELECT {PAYMENT}, p.state, t.hash, p.block, p.time, p.dropped, p.vouched = 'paid', p.vouched_at,
                    b.kind
             FROM batches b CROSS JOIN payments p LEFT JOIN transactions t ON t.id = p.tx
             WHERE b.id = ?1 AND {page} ORDER BY p.id"
        );
        self.db.read(|db| {
            rows(db, &sql, [batch, offset, limit], |row| {
                Ok(BatchRow {
                    state: row.field(9)?,
                    hash: row.optional(10)?,
                    block: row.get(11)?,
                    time: row.optional(12)?,
                    dropped: row.get(13)?,
                    vouched: row
                        .get::<_, Option<bool>>(14)?
                        .zip(row.optional(15)?)
                        .map(|(paid, time)| Vouched { paid, time }),
                    ..BatchRow::planned(BatchKind::named(row.get_ref(16)?.as_str()?), &payment(row)?)
                })
            })
        })
    }

    /// The rows in these states that are not dropped, with all that their signing needs, in the list's order.
    pub fn payments(&self, batch: BatchId, states: &[PaymentState]) -> Result<Vec<(PaymentId, Payment)>> {
        let sql = format!(
            "SELECT {PAYMENT}, p.id FROM batches b JOIN payments p ON p.batch = b.id
             WHERE b.id = ? AND NOT p.dropped AND p.state IN ({}) ORDER BY p.id",
            listed(states)
        );
        self.db.read(|db| rows(db, &sql, [batch], |row| Ok((PaymentId(row.get(9)?), payment(row)?))))
    }

    /// Those of the rows that have failed, also if an amendment has taken them over since.
    pub fn failed_recipients(&self, batch: BatchId) -> Result<Vec<Address>> {
        let sql = "SELECT recipient FROM payments WHERE batch = ? AND state = 'failed'";
        self.db.read(|db| rows(db, sql, [batch], |row| row.field(0)))
    }

    /// The live transactions of the rows that have been released, in the list's order.
    pub fn released_transactions(&self, batch: BatchId) -> Result<Vec<SignedTx>> {
        let sql = "SELECT hash, valid_from, bytes FROM signed_payments WHERE batch = ? AND released_at IS NOT NULL ORDER BY id";
        self.db.read(|db| {
            rows(db, sql, [batch], |row| {
                Ok(SignedTx { hash: row.field(0)?, valid_from: row.get(1)?, bytes: row.get(2)? })
            })
        })
    }

    /// How many rows have lost their block to a revert, and are still on their way or not final yet.
    pub fn reverted_rows(&self, batch: BatchId) -> Result<u32> {
        let sql = "SELECT count(*) FROM payments INDEXED BY payments_reverted
                   WHERE batch = ? AND reverted AND state IN ('sent', 'included')";
        self.db.read(|db| Ok(db.query_row(sql, [batch], |row| row.get(0))?))
    }

    /// Where in the batch the row is that has ever had this transaction, from 0.
    pub fn place_of(&self, batch: BatchId, hash: Hash) -> Result<Option<u32>> {
        let sql = "SELECT p.id - b.first_payment FROM transactions t JOIN payments p ON p.id = t.payment
                   JOIN batches b ON b.id = p.batch WHERE t.hash = ? AND b.id = ?";
        self.db.read(|db| row(db, sql, (Sql(hash), batch), |row| row.get(0)))
    }

    /// The batch for which a transaction with this hash was ever stored.
    pub fn batch_of(&self, hash: Hash) -> Result<Option<BatchId>> {
        let sql = "SELECT p.batch FROM transactions t JOIN payments p ON p.id = t.payment WHERE t.hash = ?";
        self.db.read(|db| row(db, sql, [Sql(hash)], |row| row.get(0)))
    }
}

pub(super) fn payment(row: &rusqlite::Row<'_>) -> rusqlite::Result<Payment> {
    let transfer = match row.get_ref(7)?.as_str_or_null()? {
        Some(json) => serde_json::from_str(json).map_err(|error| {
            rusqlite::Error::FromSqlConversionFailure(7, rusqlite::types::Type::Text, error.into())
        })?,
        None => Transfer::payment(row.field(2)?, row.field(3)?, row.field(4)?, row.field(5)?, row.get(6)?),
    };
    Ok(Payment { line: row.get(0)?, label: row.get(1)?, transfer, agreed: row.optional(8)? })
}
