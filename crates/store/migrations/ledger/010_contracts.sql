-- Every address that a proof has shown to be a vesting contract or an HTLC. Rows are never removed:
-- an emptied contract looks like a plain address, and nobody has its key.
CREATE TABLE contracts (
    address     BLOB PRIMARY KEY,
    -- Null while no proof has named it.
    owner       BLOB,
    -- The rest is kept for the wallet's own. The contract as JSON, or null once it is empty.
    state       TEXT,
    -- The block at which its present balance was first seen. Null until it has been read.
    changed_at  INTEGER,
    -- Up to this block its transactions were searched for the contracts that renew it.
    followed_to INTEGER NOT NULL DEFAULT 0
) STRICT, WITHOUT ROWID;

CREATE INDEX contracts_by_owner ON contracts (owner);

-- The transactions in `history` that add to a stake, and whose stake that is.
CREATE TABLE history_stakers (
    hash   BLOB PRIMARY KEY,
    staker BLOB NOT NULL
) STRICT, WITHOUT ROWID;

-- Transactions that were stored before the two tables above. Each is proven once more to fill them.
CREATE TABLE history_unread (
    hash BLOB PRIMARY KEY,
    kind TEXT NOT NULL
) STRICT, WITHOUT ROWID;

INSERT INTO history_unread SELECT hash, kind FROM history WHERE kind = 'contract' OR kind = 'staking' AND value > 0;
