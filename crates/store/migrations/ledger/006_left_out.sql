-- A selection of rows left it out when the file was read. Such a row is never owed.
ALTER TABLE skipped ADD COLUMN left_out INTEGER NOT NULL DEFAULT 0;
