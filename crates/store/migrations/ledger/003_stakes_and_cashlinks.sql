-- An unstaking or a switch of validator that the user began. The stake itself is read from the chain.
CREATE TABLE staking_goals (
    staker BLOB PRIMARY KEY,
    -- JSON
    goal   TEXT NOT NULL
) STRICT, WITHOUT ROWID;

-- Cashlinks whose keys the vault derives. Nothing here is secret.
CREATE TABLE cashlinks (
    id         INTEGER PRIMARY KEY,
    address    BLOB NOT NULL UNIQUE,
    account    BLOB NOT NULL,
    key_index  INTEGER NOT NULL,
    label      TEXT NOT NULL,
    message    TEXT NOT NULL,
    luna       INTEGER NOT NULL,
    created_at INTEGER NOT NULL,
    -- The payment that fills it, and a digest of all the links that were made with it.
    payment    INTEGER UNIQUE REFERENCES payments (id) ON DELETE CASCADE,
    terms      BLOB,
    -- Instead, for one that was found on chain: the block that filled it.
    found_in   INTEGER,
    -- Its last proven balance since it was filled.
    holds      INTEGER
) STRICT;

CREATE INDEX cashlinks_by_terms ON cashlinks (terms);
CREATE INDEX batches_by_sender ON batches (sender);

-- Up to this block, the history of the sender has been searched for Cashlinks.
CREATE TABLE cashlink_searches (
    sender BLOB PRIMARY KEY,
    height INTEGER NOT NULL
) STRICT, WITHOUT ROWID;
