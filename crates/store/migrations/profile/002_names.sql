-- What the user wrote. Unlike the history, none of it can be rebuilt from the chain.

-- The vault says which accounts there are. An account without a row here has the defaults.
CREATE TABLE accounts (
    id    BLOB PRIMARY KEY,
    name  TEXT NOT NULL DEFAULT '',
    -- Its words were made here, so it has no earlier addresses to look for.
    fresh INTEGER NOT NULL DEFAULT 0
) STRICT, WITHOUT ROWID;

-- The addresses in use. Whether one is ours is for the vault to say, never for this table.
CREATE TABLE addresses (
    id      INTEGER PRIMARY KEY,
    address BLOB NOT NULL UNIQUE,
    name    TEXT NOT NULL DEFAULT '',
    hidden  INTEGER NOT NULL DEFAULT 0,
    watched INTEGER NOT NULL DEFAULT 0
) STRICT;

-- The search for an account's used addresses on one chain: the indices from `next` up to `until` are open.
CREATE TABLE searches (
    account BLOB NOT NULL,
    chain   TEXT NOT NULL,
    next    INTEGER NOT NULL,
    until   INTEGER NOT NULL,
    PRIMARY KEY (account, chain)
) STRICT, WITHOUT ROWID;

CREATE TABLE contacts (
    address BLOB PRIMARY KEY,
    name    TEXT NOT NULL,
    -- The name in lower case. A name stands for one address, since money can be sent to it.
    folded  TEXT NOT NULL UNIQUE
) STRICT, WITHOUT ROWID;

CREATE TABLE notes (
    hash   BLOB PRIMARY KEY,
    text   TEXT NOT NULL,
    folded TEXT NOT NULL
) STRICT, WITHOUT ROWID;
