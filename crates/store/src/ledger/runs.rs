//! Batches as the repeat rules see them: gathered into runs, and row by row.

use purser_core::{
    BatchId, Counts, Hash, PaymentState,
    runs::{BatchKind, Due, Part, RECENT_MILLIS, Recorded, Run},
};
use rusqlite::Connection;

use super::{Batch, Ledger, PaymentId, batches::select};
use crate::{
    column::{Fields, Sql, listed},
    database::{rows, run},
    error::Result,
};

/// The batches of the run that has batch `?1`.
pub(super) const SAME_RUN: &str = "id IN (
    WITH first AS (SELECT coalesce(run, id) AS id FROM batches WHERE id = ?1)
    SELECT id FROM first UNION ALL SELECT b.id FROM first JOIN batches b ON b.run = first.id)";
const RECORDED: &str = "p.id, p.batch, p.state, p.dropped, p.recipient, p.value, p.data, p.label, p.agreed";

impl Ledger {
    /// The run that has this batch.
    pub fn run_of(&self, batch: BatchId) -> Result<Option<Run>> {
        self.db.read(|db| gather(db, batch))
    }

    /// The batches of that run, oldest first.
    pub fn run_batches(&self, batch: BatchId) -> Result<Vec<Batch>> {
        self.db.read(|db| members(db, batch))
    }

    /// All that `runs::judge` needs to see, oldest first, and perhaps more.
    pub fn runs_to_judge(
        &self,
        kind: BatchKind,
        fingerprint: Hash,
        key: Option<&str>,
        amend: Option<BatchId>,
        now: u64,
    ) -> Result<Vec<Run>> {
        let having = |states: &[PaymentState]| {
            format!("id IN (SELECT batch FROM batch_counts WHERE rows > 0 AND state IN ({}))", listed(states))
        };
        // Of the equal runs that are over, the last that paid anything stands for them all.
        let sql = format!(
            "SELECT DISTINCT coalesce(run, id) FROM batches WHERE approved_at IS NOT NULL AND (
                 run_key = ?2 OR id = ?3
                 OR fingerprint = ?1 AND (run IS NOT NULL OR amended_by IS NOT NULL)
                 OR id IN (SELECT max(id) FROM batches e WHERE fingerprint = ?1 AND EXISTS (
                               SELECT 1 FROM batch_counts
                               WHERE batch = e.id AND rows > 0 AND state IN ('included', 'final'))
                           GROUP BY kind, sender)
                 OR kind IN ({}) AND (NOT acknowledged AND amended_by IS NULL OR {}
                                      OR coalesce(renewed_at, approved_at) > ?4 AND (?3 IS NOT NULL OR kind = 'cashlink' OR skipped_owed > 0 OR {})))
             ORDER BY 1",
            kinds(kind),
            having(&PaymentState::RESERVED),
            having(&PaymentState::UNPAID),
        );
        let values = (Sql(fingerprint), key, amend, Sql(now.saturating_sub(RECENT_MILLIS)));
        self.db.read(|db| {
            let firsts: Vec<BatchId> = rows(db, &sql, values, |row| row.get(0))?;
            firsts.into_iter().filter_map(|first| gather(db, first).transpose()).collect()
        })
    }

    /// Every row of a run, in the order of its batches and lines.
    pub fn run_rows(&self, of: &Run) -> Result<(Vec<PaymentId>, Vec<Recorded>)> {
        let sql = format!("SELECT {RECORDED} FROM payments p WHERE p.batch = ? ORDER BY p.id");
        self.db.read(|db| {
            let mut all = Vec::new();
            for batch in of.batches() {
                all.extend(rows(db, &sql, [batch], |row| recorded(row, of.kind))?);
            }
            Ok(all.into_iter().unzip())
        })
    }

    /// The rows that other runs have paid or set on their way since this one began, as far as
    /// `is_wanted` takes them: those of later batches, and of earlier ones that were approved again.
    pub fn later_rows(&self, of: &Run, is_wanted: impl Fn(&Due) -> bool) -> Result<Vec<Recorded>> {
        let sql = format!(
            "SELECT {RECORDED} FROM batches first CROSS JOIN batches b CROSS JOIN payments p ON p.batch = b.id
             WHERE first.id = ?1 AND coalesce(b.run, b.id) != ?1 AND b.approved_at IS NOT NULL AND b.kind IN ({})
               AND (b.id > ?1 OR b.renewed_at >= first.approved_at)
               AND (b.id > ?1 OR p.block IS NULL OR p.block > first.approved_height)
               AND p.state NOT IN ({}) ORDER BY b.id",
            kinds(of.kind),
            listed(&PaymentState::UNPAID)
        );
        self.db.read(|db| {
            let mut query = db.prepare(&sql)?;
            let all = query.query_map([of.first()], |row| recorded(row, of.kind).map(|(_, row)| row))?;
            Ok(all
                .filter(|row| row.as_ref().map_or(true, |row| is_wanted(&row.due)))
                .collect::<rusqlite::Result<_>>()?)
        })
    }

    /// Ends `unknown` rows on the user's word, and counts them: all of them, or those of one line.
    pub fn vouch(&self, batch: BatchId, line: Option<u32>, paid: bool, now: u64) -> Result<u32> {
        let sql = "UPDATE payments SET state = ?, vouched = ?, vouched_at = ?
                   WHERE batch = ? AND state = 'unknown' AND line = coalesce(?, line)";
        let (state, word) =
            if paid { (PaymentState::Final, "paid") } else { (PaymentState::Expired, "unpaid") };
        self.db.write(|db| Ok(run(db, sql, (Sql(state), word, Sql(now), batch, line))? as u32))
    }

    /// Whether the user's word stands in for a proof anywhere in the batch.
    pub fn has_vouched_rows(&self, batch: BatchId) -> Result<bool> {
        let sql = "SELECT EXISTS (SELECT 1 FROM payments WHERE batch = ? AND vouched IS NOT NULL)";
        self.db.read(|db| Ok(db.query_row(sql, [batch], |row| row.get(0))?))
    }

    /// A batch's rows that are not dropped.
    pub fn kept_counts(&self, batch: &Batch) -> Result<Counts> {
        self.db.read(|db| kept(db, batch))
    }
}

fn kinds(kind: BatchKind) -> String {
    kind.family().iter().map(|kind| format!("'{}'", kind.name())).collect::<Vec<_>>().join(", ")
}

fn members(db: &Connection, batch: BatchId) -> Result<Vec<Batch>> {
    select(db, &format!("{SAME_RUN} ORDER BY id"), [batch])
}

fn kept(db: &Connection, batch: &Batch) -> Result<Counts> {
    if batch.amended_by.is_none() {
        return Ok(batch.counts.clone());
    }
    let sql = "SELECT state, rows - dropped_rows FROM batch_counts WHERE batch = ?";
    Ok(rows(db, sql, [batch.id], |row| Ok((row.field(0)?, row.get(1)?)))?.into_iter().collect())
}

fn gather(db: &Connection, batch: BatchId) -> Result<Option<Run>> {
    let batches = members(db, batch)?;
    let Some((newest, amended)) = batches.split_last() else { return Ok(None) };
    let counts = batches.iter().map(|batch| kept(db, batch)).collect::<Result<Vec<_>>>()?;
    let part =
        |batch: &Batch| Part { batch: batch.id, fingerprint: batch.fingerprint, key: batch.key.clone() };
    Ok(Some(Run {
        amended: amended.iter().map(part).collect(),
        newest: part(newest),
        kind: newest.kind,
        sender: newest.sender,
        approved_at: newest.approved_at,
        renewed_at: newest.renewed_at,
        reported: newest.reported,
        dismissed: newest.dismissed,
        found: newest.found,
        skipped: newest.sums.skipped_owed_rows,
        counts: counts.iter().flat_map(Counts::iter).collect(),
    }))
}

fn recorded(row: &rusqlite::Row<'_>, kind: BatchKind) -> rusqlite::Result<(PaymentId, Recorded)> {
    let due =
        Due { recipient: row.field(4)?, value: row.field(5)?, data: row.get(6)?, agreed: row.optional(8)? };
    let due = due.in_batch(kind, row.get_ref(7)?.as_str()?);
    Ok((
        PaymentId(row.get(0)?),
        Recorded { due, batch: row.get(1)?, state: row.field(2)?, dropped: row.get(3)? },
    ))
}
