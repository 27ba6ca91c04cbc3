-- What the user calls the batch. `name` stays that of its list.
ALTER TABLE batches ADD COLUMN title TEXT NOT NULL DEFAULT '';
-- No row is released until it is resumed.
ALTER TABLE batches ADD COLUMN paused INTEGER NOT NULL DEFAULT 0;
-- The user has said that what it has not paid is not owed.
ALTER TABLE batches ADD COLUMN dismissed INTEGER NOT NULL DEFAULT 0;

-- Rows of a batch's list that were left out before the approval. They may be faulty.
CREATE TABLE skipped (
    batch    INTEGER NOT NULL REFERENCES batches (id) ON DELETE CASCADE,
    -- Counted from 0, in the list's order.
    place    INTEGER NOT NULL,
    line     INTEGER NOT NULL,
    label    TEXT NOT NULL,
    address  TEXT NOT NULL,
    value    INTEGER,
    message  TEXT NOT NULL,
    owed     INTEGER NOT NULL,
    -- The later batch that answers for it.
    taken_by INTEGER,
    PRIMARY KEY (batch, place)
) STRICT, WITHOUT ROWID;

-- Sums over `skipped`: all rows, and those that are owed and not taken over.
ALTER TABLE batches ADD COLUMN skipped_rows INTEGER NOT NULL DEFAULT 0;
ALTER TABLE batches ADD COLUMN skipped_owed INTEGER NOT NULL DEFAULT 0;
ALTER TABLE batches ADD COLUMN skipped_value INTEGER NOT NULL DEFAULT 0;

-- More sums over `payments`, so that what is paid and owed costs nothing to read either.
ALTER TABLE batch_counts ADD COLUMN value INTEGER NOT NULL DEFAULT 0;
ALTER TABLE batch_counts ADD COLUMN fees INTEGER NOT NULL DEFAULT 0;
ALTER TABLE batch_counts ADD COLUMN dropped_rows INTEGER NOT NULL DEFAULT 0;
ALTER TABLE batch_counts ADD COLUMN dropped_value INTEGER NOT NULL DEFAULT 0;

UPDATE batch_counts SET (value, fees, dropped_rows, dropped_value) = (
    SELECT sum(p.value), sum(p.fee), sum(p.dropped), sum(p.dropped * p.value)
    FROM payments p WHERE p.batch = batch_counts.batch AND p.state = batch_counts.state)
WHERE EXISTS (SELECT 1 FROM payments p WHERE p.batch = batch_counts.batch AND p.state = batch_counts.state);

DROP INDEX payments_dropped;
DROP TRIGGER payments_counted;

CREATE TRIGGER payments_counted AFTER UPDATE OF state, dropped ON payments
BEGIN
    UPDATE batch_counts
    SET rows = rows - 1, cost = cost - old.cost, value = value - old.value, fees = fees - old.fee,
        dropped_rows = dropped_rows - old.dropped, dropped_value = dropped_value - old.dropped * old.value
    WHERE batch = old.batch AND state = old.state;
    INSERT INTO batch_counts
    VALUES (new.batch, new.state, 1, new.cost, new.value, new.fee, new.dropped, new.dropped * new.value)
    ON CONFLICT DO UPDATE
    SET rows = rows + 1, cost = cost + new.cost, value = value + new.value, fees = fees + new.fee,
        dropped_rows = dropped_rows + new.dropped, dropped_value = dropped_value + new.dropped * new.value;
END;
