//! From a proposal to signed rows.

use purser_core::{BatchId, Money, PaymentState, Price, Proposal, SignedTx, payer::Anchor};
use rusqlite::{Connection, params};

use super::{
    BatchKind, Ledger, PaymentId, SkippedRow, batches::cancel, restakes::set_form, runs::SAME_RUN, skipped,
};
use crate::{
    column::{Fields, Sql, listed, written},
    database::{row, run},
    error::Result,
};

pub struct NewBatch<'a> {
    pub proposal: &'a Proposal,
    pub kind: BatchKind,
    pub name: &'a str,
    pub rate: Option<u32>,
    pub now: u64,
    pub key: Option<&'a str>,
    /// The newest batch of the run that this one corrects.
    pub amends: Option<BatchId>,
    /// The places of the rows that are recorded and not to be paid. They begin as `cancelled`.
    pub withheld: &'a [usize],
    pub skipped: &'a [SkippedRow],
    /// At which its rows' agreed amounts were converted.
    pub price: Option<Price>,
}

impl<'a> NewBatch<'a> {
    pub fn of(proposal: &'a Proposal, kind: BatchKind, name: &'a str, now: u64) -> NewBatch<'a> {
        NewBatch {
            proposal,
            kind,
            name,
            now,
            rate: None,
            key: None,
            amends: None,
            withheld: &[],
            skipped: &[],
            price: None,
        }
    }
}

impl Ledger {
    /// Stores batches of one row each as approved and signed, all of them or none.
    pub fn approve_signed(&self, batches: &[(NewBatch<'_>, &SignedTx, Anchor)]) -> Result<Vec<BatchId>> {
        self.db.write(|db| {
            let store = |(batch, tx, present): &(NewBatch<'_>, &SignedTx, Anchor)| {
                let (id, first) = insert(db, batch)?;
                approve(db, id, *present, batch.now)?;
                attach(db, PaymentId(first), tx, PaymentState::Signed, None).map(|()| id)
            };
            batches.iter().map(store).collect()
        })
    }

    /// Stores a proposal with all its rows, or nothing. Until its approval it is in no list,
    /// reserves no funds and is never paid.
    pub fn propose(&self, batch: &NewBatch<'_>) -> Result<BatchId> {
        self.db.write(|db| insert(db, batch).map(|(id, _)| id))
    }

    /// Deletes one proposal that was not approved, or all of them.
    pub fn discard(&self, batch: Option<BatchId>) -> Result<()> {
        let sql = "DELETE FROM batches WHERE approved_at IS NULL AND id = coalesce(?, id)";
        self.db.write(|db| run(db, sql, [batch]).map(drop))
    }

    /// Makes a proposal a batch. `present` is the sender's proven balance. False if there is no
    /// such proposal.
    pub fn approve(&self, batch: BatchId, present: Anchor, now: u64) -> Result<bool> {
        self.db.write(|db| approve(db, batch, present, now))
    }

    /// The same for an amendment, in one step with the end of the batches before it: their
    /// unreleased rows are cancelled, and all their rows but `kept` are dropped.
    pub fn approve_amendment(
        &self,
        batch: BatchId,
        earlier: &[BatchId],
        kept: &[PaymentId],
        present: Anchor,
        now: u64,
    ) -> Result<bool> {
        self.db.write(|db| {
            if !approve(db, batch, present, now)? {
                return Ok(false);
            }
            for &id in earlier {
                cancel(db, id)?;
                run(db, "UPDATE payments SET dropped = 1 WHERE batch = ? AND NOT dropped", [id])?;
                run(db, "UPDATE batches SET amended_by = coalesce(amended_by, ?) WHERE id = ?", [batch, id])?;
            }
            for payment in kept {
                run(db, "UPDATE payments SET dropped = 0 WHERE id = ?", [payment.0])?;
            }
            Ok(true)
        })
    }

    /// Makes unpaid rows `planned` again, and their run unreported. Their old transactions keep
    /// their hashes taken.
    pub fn replan(&self, batch: BatchId, payments: &[PaymentId], now: u64) -> Result<()> {
        self.replan_plainly(batch, payments, &[], now)
    }

    /// The same, and the restaked rows among them that are in `plain` become plain payments.
    pub fn replan_plainly(
        &self,
        batch: BatchId,
        payments: &[PaymentId],
        plain: &[PaymentId],
        now: u64,
    ) -> Result<()> {
        let sql = format!(
            "UPDATE payments SET state = 'planned', tx = NULL, released_at = NULL, block = NULL, time = NULL
             WHERE id = ? AND NOT dropped AND state IN ({})",
            listed(PaymentState::Planned.sources())
        );
        self.db.write(|db| {
            let renew = format!(
                "UPDATE batches SET acknowledged = 0, dismissed = 0, renewed_at = ?2 WHERE {SAME_RUN}"
            );
            run(db, &renew, (batch, Sql(now)))?;
            plain.iter().try_for_each(|&payment| set_form(db, payment, false))?;
            payments.iter().try_for_each(|payment| run(db, &sql, [payment.0]).map(drop))
        })
    }

    /// Gives `planned` rows their transactions, and counts them. A row stopped meanwhile gets none.
    pub fn store_signed(&self, signed: &[(PaymentId, SignedTx)]) -> Result<usize> {
        self.db.write(|db| {
            let mut stored = 0;
            for (payment, tx) in signed {
                let state =
                    row(db, "SELECT state FROM payments WHERE id = ?", [payment.0], |row| row.field(0))?;
                if state == Some(PaymentState::Planned) {
                    attach(db, *payment, tx, PaymentState::Signed, None)?;
                    stored += 1;
                }
            }
            Ok(stored)
        })
    }

    /// Stores an approved batch whose transactions, one for each row, were signed elsewhere. Such
    /// bytes are already out of our hands, so the rows start as `sent`. `anchor` must be from
    /// before they were signed. Fails whole if any hash is known.
    pub fn import_signed(
        &self,
        batch: &NewBatch<'_>,
        transactions: &[SignedTx],
        anchor: Anchor,
        earliest_block: u32,
    ) -> Result<BatchId> {
        self.db.write(|db| {
            let (id, first) = insert(db, batch)?;
            approve(db, id, anchor, batch.now)?;
            for (payment, tx) in (first..).zip(transactions).take(batch.proposal.payments().len()) {
                attach(db, PaymentId(payment), tx, PaymentState::Sent, Some(earliest_block))?;
            }
            Ok(id)
        })
    }
}

/// Returns the batch's id and that of its first payment.
pub(super) fn insert(db: &Connection, batch: &NewBatch<'_>) -> Result<(BatchId, i64)> {
    let NewBatch { proposal, kind, name, rate, now, key, amends, withheld, skipped, price } = batch;
    let agreed = Money::sum(proposal.payments().iter().map(|payment| payment.agreed));
    let (sender, tally) = (proposal.sender(), proposal.tally());
    let first: i64 = db.query_row("SELECT coalesce(max(id), 0) + 1 FROM payments", [], |row| row.get(0))?;
    let id: BatchId = db.query_row(
        "INSERT INTO batches (kind, name, sender, fingerprint, first_payment, total, fees, rate, created_at,
                              run_key, amends, run, agreed, price)
         VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, coalesce(?10, (SELECT run_key FROM batches WHERE id = ?11)),
                 ?11, (SELECT coalesce(run, id) FROM batches WHERE id = ?11), ?12, ?13)
         RETURNING id",
        params![
            kind.name(),
            name,
            Sql(sender),
            Sql(proposal.fingerprint()),
            first,
            Sql(tally.total),
            Sql(tally.fees),
            rate,
            Sql(*now),
            key,
            amends,
            written(agreed),
            written(*price)
        ],
        |row| row.get(0),
    )?;
    let sums = (id, tally.rows, Sql(tally.cost), Sql(tally.total), Sql(tally.fees));
    run(db, "INSERT INTO batch_counts VALUES (?, 'planned', ?, ?, ?, ?, 0, 0)", sums)?;
    skipped::insert(db, id, skipped)?;
    let mut insert = db.prepare(
        "INSERT INTO payments (id, batch, line, label, recipient, value, fee, data, transfer, cost, agreed)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    )?;
    for (payment_id, payment) in (first..).zip(proposal.payments()) {
        let transfer = &payment.transfer;
        let json = (!transfer.is_plain()).then(|| serde_json::to_string(transfer)).transpose()?;
        let (recipient, data) = kind.addressee(transfer);
        insert.execute(params![
            payment_id,
            id,
            payment.line,
            payment.label,
            Sql(recipient),
            Sql(transfer.value),
            Sql(transfer.fee),
            data,
            json,
            Sql(transfer.cost_to(sender)),
            written(payment.agreed)
        ])?;
    }
    for &place in *withheld {
        run(db, "UPDATE payments SET state = 'cancelled' WHERE id = ?", [first + place as i64])?;
    }
    Ok((id, first))
}

pub(super) fn approve(db: &Connection, batch: BatchId, present: Anchor, now: u64) -> Result<bool> {
    // The present balance may reflect payments of ours that a revert would move to a later block,
    // where an audit would count them again. Their batch's anchor is from before them.
    let earlier = row(
        db,
        "SELECT anchor_height, anchor_balance FROM batch_counts JOIN batches ON id = batch
         WHERE rows > 0 AND state IN ('sent', 'included') AND sender = (SELECT sender FROM batches WHERE id = ?)
         ORDER BY anchor_height LIMIT 1",
        [batch],
        |row| Ok(Anchor { height: row.get(0)?, balance: row.field(1)? }),
    )?;
    let anchor = earlier.map_or(present, |earlier| earlier.min(present));
    let sql = "UPDATE batches SET approved_at = ?, anchor_height = ?, anchor_balance = ?, approved_height = ?
               WHERE id = ? AND approved_at IS NULL";
    let approved = run(db, sql, (Sql(now), anchor.height, Sql(anchor.balance), present.height, batch))? == 1;
    if approved {
        skipped::take_over(db, batch)?;
    }
    Ok(approved)
}

/// Makes `tx` the payment's live transaction.
pub(super) fn attach(
    db: &Connection,
    payment: PaymentId,
    tx: &SignedTx,
    state: PaymentState,
    released_at: Option<u32>,
) -> Result<()> {
    run(
        db,
        "INSERT INTO transactions (hash, payment, valid_from, bytes) VALUES (?, ?, ?, ?)",
        (Sql(tx.hash), payment.0, tx.valid_from, &tx.bytes),
    )?;
    let values = (Sql(state), db.last_insert_rowid(), released_at, payment.0);
    run(db, "UPDATE payments SET state = ?, tx = ?, released_at = ? WHERE id = ?", values).map(drop)
}
