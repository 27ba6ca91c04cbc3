-- A selection of rows left it out when the file was read. Such a row is never owed.
ALTER TABLE skipped ADD COLUMN left_out INTEGER NOT NULL DEFAULT 0;

-- What a staking step is called, as JSON, so that each language can word it.
ALTER TABLE batches ADD COLUMN step TEXT;

-- The row has been in a block that the chain then replaced.
ALTER TABLE payments ADD COLUMN reverted INTEGER NOT NULL DEFAULT 0;
CREATE INDEX payments_reverted ON payments (batch) WHERE reverted;
