-- A run is a batch with the batches that amend it. `acknowledged` says that it has been reported, and
-- `fingerprint` is that of all that was asked for.

-- The name that the caller gave the run.
ALTER TABLE batches ADD COLUMN run_key TEXT;
-- For an amendment: the run's first batch, and the one before this.
ALTER TABLE batches ADD COLUMN run INTEGER;
ALTER TABLE batches ADD COLUMN amends INTEGER;
ALTER TABLE batches ADD COLUMN amended_by INTEGER;
-- No payment up to this block can be one of its rows.
ALTER TABLE batches ADD COLUMN approved_height INTEGER;
-- When unpaid rows were last approved again.
ALTER TABLE batches ADD COLUMN renewed_at INTEGER;
-- Its payments were found on chain, and not made from this data folder.
ALTER TABLE batches ADD COLUMN found INTEGER NOT NULL DEFAULT 0;

CREATE INDEX batches_by_key ON batches (run_key) WHERE run_key IS NOT NULL;
CREATE INDEX batches_by_run ON batches (run) WHERE run IS NOT NULL;

-- An amendment has taken the row off the list: it is not owed, and is never sent again.
ALTER TABLE payments ADD COLUMN dropped INTEGER NOT NULL DEFAULT 0;
-- What the user said of the row while it was unknown, 'paid' or 'unpaid', and when.
ALTER TABLE payments ADD COLUMN vouched TEXT;
ALTER TABLE payments ADD COLUMN vouched_at INTEGER;

CREATE INDEX payments_dropped ON payments (batch, state) WHERE dropped;
CREATE INDEX payments_vouched ON payments (batch) WHERE vouched IS NOT NULL;

-- Proven payments from the wallet's addresses that no batch here made.
CREATE TABLE strays (
    hash      BLOB PRIMARY KEY,
    sender    BLOB NOT NULL,
    recipient BLOB NOT NULL,
    value     INTEGER NOT NULL,
    fee       INTEGER NOT NULL,
    data      BLOB NOT NULL,
    block     INTEGER NOT NULL,
    time      INTEGER NOT NULL,
    is_final  INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

-- Up to this final block, the history of the sender has been searched for them.
CREATE TABLE stray_searches (
    sender BLOB PRIMARY KEY,
    height INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

UPDATE batches SET approved_height = anchor_height;

-- Up to format 3 a batch that had ended was over, whether or not anyone had been told.
UPDATE batches SET acknowledged = 1 WHERE approved_at IS NOT NULL AND id NOT IN (
    SELECT batch FROM batch_counts WHERE rows > 0 AND state IN ('planned', 'signed', 'sent', 'included', 'unknown'));

UPDATE batches SET fingerprint = (SELECT terms FROM cashlinks WHERE payment = first_payment)
WHERE first_payment IN (SELECT payment FROM cashlinks WHERE terms IS NOT NULL);
DROP INDEX cashlinks_by_terms;
ALTER TABLE cashlinks DROP COLUMN terms;

-- Up to format 3 the first approved list ended the doubt about a restored record.
INSERT OR IGNORE INTO facts SELECT 'record_gap', 'restored' WHERE EXISTS (SELECT 1 FROM batches WHERE restored);
