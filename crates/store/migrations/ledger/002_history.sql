-- The history. All of it can be rebuilt from the chain.

-- Proven transactions.
CREATE TABLE history (
    -- The block times 2^20, plus a place within the block: ids are in the chain's order.
    id        INTEGER PRIMARY KEY,
    hash      BLOB NOT NULL UNIQUE,
    time      INTEGER NOT NULL,
    sender    BLOB NOT NULL,
    recipient BLOB NOT NULL,
    value     INTEGER NOT NULL,
    fee       INTEGER NOT NULL,
    message   TEXT NOT NULL,
    kind      TEXT NOT NULL,
    executed  INTEGER NOT NULL,
    final     INTEGER NOT NULL,
    -- These three come from `payments`, for a transaction that was signed here.
    batch     INTEGER,
    label     TEXT NOT NULL,
    -- Its batch has other rows too.
    grouped   INTEGER NOT NULL
) STRICT;

CREATE INDEX history_by_time ON history (time);
CREATE INDEX history_tentative ON history (id) WHERE NOT final;

-- The addresses whose history is kept.
CREATE TABLE history_addresses (
    id          INTEGER PRIMARY KEY,
    address     BLOB NOT NULL UNIQUE,
    -- The next listing goes down to this block. Null until the first.
    floor       INTEGER,
    -- When last compared, its transactions did not add up to its proven balance.
    unexplained INTEGER NOT NULL DEFAULT 0
) STRICT;

-- Listings that are not finished: they go on below the receipt `after`, down to the block `floor`.
CREATE TABLE history_gaps (
    owner INTEGER NOT NULL REFERENCES history_addresses (id),
    floor INTEGER NOT NULL,
    after BLOB NOT NULL,
    block INTEGER NOT NULL,
    -- `after` was in a final block, so no revert can take it away.
    firm  INTEGER NOT NULL,
    PRIMARY KEY (owner, floor)
) STRICT, WITHOUT ROWID;

-- Receipts that were listed and are not proven yet.
CREATE TABLE history_backlog (
    owner INTEGER NOT NULL REFERENCES history_addresses (id),
    hash  BLOB NOT NULL,
    block INTEGER NOT NULL,
    tries INTEGER NOT NULL DEFAULT 0,
    UNIQUE (hash, owner)
) STRICT;

CREATE INDEX history_backlog_in_turn ON history_backlog (tries, block DESC);

-- A transaction as one of the addresses sees it. Every filter works on these narrow rows alone.
CREATE TABLE history_entries (
    -- Twice the address's id for what it sent, and one more for what it received.
    stream INTEGER NOT NULL,
    id     INTEGER NOT NULL,
    -- The message and the label, in lower case.
    words  TEXT NOT NULL,
    value  INTEGER NOT NULL,
    other  BLOB NOT NULL,
    -- Days since 1970.
    day    INTEGER NOT NULL,
    -- What it did to the address's balance.
    effect INTEGER NOT NULL,
    -- Set on the sender's side of a grouped transaction.
    batch  INTEGER,
    PRIMARY KEY (stream, id)
) STRICT, WITHOUT ROWID;

CREATE INDEX history_by_amount ON history_entries (stream, day, value);
CREATE INDEX history_by_other ON history_entries (other, stream, id, value);
CREATE INDEX history_loose ON history_entries (stream, id) WHERE batch IS NULL;

-- Two sums over `history_entries`, kept by the triggers below.
CREATE TABLE history_days (
    stream INTEGER NOT NULL,
    day    INTEGER NOT NULL,
    rows   INTEGER NOT NULL,
    net    INTEGER NOT NULL,
    PRIMARY KEY (stream, day)
) STRICT, WITHOUT ROWID;

CREATE TABLE history_batches (
    batch  INTEGER PRIMARY KEY,
    stream INTEGER NOT NULL,
    first  INTEGER NOT NULL,
    last   INTEGER NOT NULL,
    time   INTEGER NOT NULL,
    rows   INTEGER NOT NULL,
    paid   INTEGER NOT NULL
) STRICT;

CREATE INDEX history_batches_by_stream ON history_batches (stream, last, first);

CREATE TRIGGER history_entry_added AFTER INSERT ON history_entries
BEGIN
    INSERT INTO history_days VALUES (new.stream, new.day, 1, new.effect)
    ON CONFLICT DO UPDATE SET rows = rows + 1, net = net + new.effect;
END;

CREATE TRIGGER history_entry_grouped AFTER INSERT ON history_entries WHEN new.batch IS NOT NULL
BEGIN
    INSERT INTO history_batches
    SELECT new.batch, new.stream, id, id, time, 1, executed * value FROM history WHERE id = new.id
    ON CONFLICT DO UPDATE SET first = min(first, new.id), last = max(last, new.id),
        time = max(time, excluded.time), rows = rows + 1, paid = paid + excluded.paid;
END;

CREATE TRIGGER history_entry_removed AFTER DELETE ON history_entries
BEGIN
    UPDATE history_days SET rows = rows - 1, net = net - old.effect WHERE stream = old.stream AND day = old.day;
    UPDATE history_batches
    SET rows = rows - 1, paid = paid - (SELECT executed * value FROM history WHERE id = old.id)
    WHERE batch = old.batch;
    DELETE FROM history_batches WHERE batch = old.batch AND rows = 0;
END;

CREATE TRIGGER history_undone BEFORE DELETE ON history
BEGIN
    DELETE FROM history_entries WHERE id = old.id AND stream IN (
        SELECT id * 2 + (address = old.recipient) FROM history_addresses WHERE address IN (old.sender, old.recipient));
END;
