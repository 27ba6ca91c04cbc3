-- A restaked row has its staker as `recipient` and no `data`, so that it is the same row as the plain
-- payment. Only `transfer` tells them apart.

-- For a list in another currency: a row's amount in it, as in '1250.50 EUR'.
ALTER TABLE payments ADD COLUMN agreed TEXT;
-- The sum of those, and the price of one NIM, as in '0.0012 EUR'. A batch found on chain has no price.
ALTER TABLE batches ADD COLUMN agreed TEXT;
ALTER TABLE batches ADD COLUMN price TEXT;

ALTER TABLE skipped ADD COLUMN agreed TEXT;
ALTER TABLE skipped ADD COLUMN restake INTEGER NOT NULL DEFAULT 0;
ALTER TABLE strays ADD COLUMN restake INTEGER NOT NULL DEFAULT 0;
