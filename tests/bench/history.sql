-- Fills a ledger with 1,000,000 transactions of the address in the table `me`, as a firm that pays
-- lists would have after three years. Every 100,000 are 80,000 rows of one batch, in full blocks on
-- one day, and then 20,000 single payments over a hundred days, half of them incoming.

PRAGMA journal_mode = OFF;
PRAGMA cache_size = -400000;
BEGIN;

INSERT OR IGNORE INTO history_addresses (address) SELECT address FROM me;
UPDATE history_addresses SET floor = 0;

CREATE TEMP TABLE people AS
WITH RECURSIVE count(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM count WHERE n < 49999)
SELECT n, randomblob(20) AS address FROM count;
CREATE UNIQUE INDEX people_by_number ON people (n);

WITH RECURSIVE count(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM count WHERE n < 999999),
plan AS (
    SELECT n AS i, n / 100000 AS round, n % 100000 < 80000 AS listed, n % 100000 >= 80000 AND n % 2 AS incoming,
        iif(n % 100000 < 80000, n % 100000 / 714, 200 + (n % 100000 - 80000) / 5) AS step
    FROM count
)
INSERT INTO history
-- The blocks are below the practice chain's first, so the wallet has no cause to look at them again.
SELECT ((1 + round * 4200 + step) << 20) + 500000 + iif(listed, i % 100000 % 714, i % 5), randomblob(32),
    (unixepoch() - 90000000 + round * 9000000 + iif(listed, step, 200 + (step - 200) * 2200)) * 1000,
    iif(incoming, people.address, me.address), iif(incoming, me.address, people.address),
    -- The oldest batch pays amounts that no later payment has.
    CASE WHEN incoming THEN 2000000 + i * 7919 % 90000000 WHEN listed AND round = 0 THEN 77 ELSE 100000 + i * 7919 % 9000000 END,
    0, iif(listed, 'Wages ' || round || ' for staff ' || i % 100000, 'Invoice ' || i), 'payment', 1, 1,
    iif(listed, round + 1, NULL), '', listed
-- One customer makes most of the incoming payments.
FROM plan CROSS JOIN me CROSS JOIN people ON people.n = iif(incoming AND i % 10 != 1, 0, i % 49999 + 1);

INSERT INTO batches (id, kind, name, sender, fingerprint, first_payment, total, fees, created_at, approved_at,
    anchor_height, anchor_balance, approved_height, renewed_at)
SELECT batch, 'list', 'wages-' || batch || '.csv', sender, randomblob(32), 0, sum(value), 0, min(time), min(time),
    0, 0, 0, min(time)
FROM history WHERE batch IS NOT NULL GROUP BY batch;
INSERT INTO batch_counts SELECT id, 'final', 80000, total, total, 0, 0, 0 FROM batches;

INSERT INTO history_entries
SELECT a.id * 2 + (recipient = address), h.id, lower(message), value, iif(sender = address, recipient, sender),
    time / 86400000, iif(sender = address, -value, value), batch
FROM history h CROSS JOIN history_addresses a WHERE address = (SELECT address FROM me);

COMMIT;
PRAGMA journal_mode = WAL;
