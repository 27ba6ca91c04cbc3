-- The books of a pool. A period is written whole, in one transaction with the approval of its batch.

CREATE TABLE pool_periods (
    id             INTEGER PRIMARY KEY,
    validator      BLOB NOT NULL,
    number         INTEGER NOT NULL,
    -- Null if nothing was paid.
    batch          INTEGER UNIQUE REFERENCES batches (id),
    -- A proven balance of the reward address, from which the next period checks its history.
    anchor_height  INTEGER NOT NULL,
    anchor_balance INTEGER NOT NULL,
    -- JSON: its blocks, terms and sums.
    summary        TEXT NOT NULL,
    UNIQUE (validator, number)
) STRICT;

-- A reward is covered once.
CREATE TABLE pool_rewards (
    hash   BLOB PRIMARY KEY,
    period INTEGER NOT NULL REFERENCES pool_periods (id),
    block  INTEGER NOT NULL,
    value  INTEGER NOT NULL
) STRICT, WITHOUT ROWID;

CREATE TABLE pool_shares (
    period     INTEGER NOT NULL REFERENCES pool_periods (id),
    staker     BLOB NOT NULL,
    stake      INTEGER NOT NULL,
    counted    INTEGER NOT NULL,
    share      INTEGER NOT NULL,
    carried_in INTEGER NOT NULL,
    -- Unpaid rows of earlier batches, which are `dropped` there.
    returned   INTEGER NOT NULL,
    payout     INTEGER NOT NULL,
    carried    INTEGER NOT NULL,
    dropped    INTEGER NOT NULL,
    way        TEXT NOT NULL,
    -- Its line in the period's batch.
    line       INTEGER,
    PRIMARY KEY (period, staker),
    CHECK (share + carried_in + returned = payout + carried + dropped)
) STRICT, WITHOUT ROWID;
