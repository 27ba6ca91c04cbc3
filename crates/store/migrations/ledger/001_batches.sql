-- Amounts are whole luna, times are milliseconds since 1970, addresses and hashes are raw bytes.

CREATE TABLE facts (
    name  TEXT PRIMARY KEY,
    value TEXT NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE batches (
    id             INTEGER PRIMARY KEY,
    kind           TEXT NOT NULL,
    name           TEXT NOT NULL,
    -- The address whose key signs.
    sender         BLOB NOT NULL,
    fingerprint    BLOB NOT NULL,
    -- A batch's payments have consecutive ids, from this one.
    first_payment  INTEGER NOT NULL,
    total          INTEGER NOT NULL,
    fees           INTEGER NOT NULL,
    rate           INTEGER,
    created_at     INTEGER NOT NULL,
    -- These three are null while the batch is only proposed.
    approved_at    INTEGER,
    anchor_height  INTEGER,
    anchor_balance INTEGER,
    -- The user has been shown that every row is in a block.
    acknowledged   INTEGER NOT NULL DEFAULT 0,
    -- It came from a backup, so another copy may have gone on with it.
    restored       INTEGER NOT NULL DEFAULT 0,
    -- Restored, and not yet compared with the chain: the payer leaves it alone.
    held           INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX batches_by_fingerprint ON batches (fingerprint);

CREATE TABLE payments (
    id          INTEGER PRIMARY KEY,
    batch       INTEGER NOT NULL REFERENCES batches (id) ON DELETE CASCADE,
    line        INTEGER NOT NULL,
    label       TEXT NOT NULL,
    recipient   BLOB NOT NULL,
    value       INTEGER NOT NULL,
    fee         INTEGER NOT NULL,
    data        BLOB NOT NULL,
    -- The whole transfer as JSON, for anything but a plain payment.
    transfer    TEXT,
    -- What it takes from the sender's balance.
    cost        INTEGER NOT NULL,
    state       TEXT NOT NULL DEFAULT 'planned',
    -- Its one live transaction: an id in `transactions`.
    tx          INTEGER,
    released_at INTEGER,
    block       INTEGER,
    time        INTEGER
) STRICT;

CREATE INDEX payments_by_state ON payments (batch, state);
CREATE INDEX payments_included ON payments (block) WHERE state = 'included';

-- Every transaction ever signed here, also the failed and expired ones: a hash is used once.
CREATE TABLE transactions (
    id         INTEGER PRIMARY KEY,
    hash       BLOB NOT NULL UNIQUE,
    payment    INTEGER NOT NULL,
    valid_from INTEGER NOT NULL,
    -- Empty for a transaction that another copy of the wallet signed.
    bytes      BLOB NOT NULL
) STRICT;

-- The payments that have a live transaction.
CREATE VIEW signed_payments AS
SELECT p.*, t.hash, t.valid_from, t.bytes
FROM payments p JOIN transactions t ON t.id = p.tx AND t.payment = p.id;

-- Sums over `payments`, so that progress and reserved funds cost nothing to read. A batch's
-- 'planned' row is written with the batch; the trigger does the rest.
CREATE TABLE batch_counts (
    batch INTEGER NOT NULL REFERENCES batches (id) ON DELETE CASCADE,
    state TEXT NOT NULL,
    rows  INTEGER NOT NULL,
    cost  INTEGER NOT NULL,
    PRIMARY KEY (batch, state)
) STRICT, WITHOUT ROWID;

CREATE INDEX batch_counts_by_state ON batch_counts (state) WHERE rows > 0;

CREATE TRIGGER payments_counted AFTER UPDATE OF state ON payments
BEGIN
    UPDATE batch_counts SET rows = rows - 1, cost = cost - old.cost
    WHERE batch = old.batch AND state = old.state;
    INSERT INTO batch_counts VALUES (new.batch, new.state, 1, new.cost)
    ON CONFLICT DO UPDATE SET rows = rows + 1, cost = cost + new.cost;
END;

-- The last proven balance of each address, shown while offline.
CREATE TABLE balances (
    address BLOB PRIMARY KEY,
    luna    INTEGER NOT NULL,
    height  INTEGER NOT NULL,
    seen_at INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
