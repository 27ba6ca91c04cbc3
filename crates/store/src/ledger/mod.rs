//! What belongs to one network: batches, balances and history.

mod approvals;
mod balances;
mod batches;
mod cashlinks;
mod cold;
mod contracts;
pub mod history;
mod journal;
mod overlap;
mod owed;
mod pools;
mod recipients;
mod restakes;
mod restored;
mod rows;
mod runs;
mod sightings;
mod skipped;
mod staking;
mod strays;

use std::path::Path;

pub use approvals::NewBatch;
pub use balances::KnownBalance;
pub use batches::{Batch, FirstRow};
pub use cashlinks::{CashlinkRecord, CashlinkState, NewCashlink};
pub use cold::Awaited;
pub use contracts::ContractRecord;
pub use journal::SenderJournal;
pub use owed::Sums;
pub use pools::NewPeriod;
pub use purser_core::runs::BatchKind;
pub use rows::{BatchRow, PaymentId, Vouched};
pub use sightings::{Owner, Sighting};
pub use skipped::{Skipped, SkippedRow};
pub use strays::Stray;

use crate::{
    database::{Database, row},
    error::Result,
};

const MIGRATIONS: &[&str] = &[
    include_str!("../../migrations/ledger/001_batches.sql"),
    include_str!("../../migrations/ledger/002_history.sql"),
    include_str!("../../migrations/ledger/003_stakes_and_cashlinks.sql"),
    include_str!("../../migrations/ledger/004_runs.sql"),
    include_str!("../../migrations/ledger/005_owed.sql"),
    include_str!("../../migrations/ledger/006_restakes_and_prices.sql"),
    include_str!("../../migrations/ledger/007_recipient_checks.sql"),
    include_str!("../../migrations/ledger/008_row_details.sql"),
    include_str!("../../migrations/ledger/009_pools.sql"),
    include_str!("../../migrations/ledger/010_contracts.sql"),
    include_str!("../../migrations/ledger/011_cashlink_themes.sql"),
];

const NOTE_LOSS: &str = "INSERT OR REPLACE INTO facts VALUES ('record_gap', 'lost')";

/// Why the ledger may not know of every list that has been paid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RecordGap {
    /// An earlier database was damaged or deleted.
    Lost,
    /// It came from a backup.
    Restored,
}

pub struct Ledger {
    db: Database,
}

impl Ledger {
    pub fn open(path: &Path) -> Result<Ledger> {
        Ok(Ledger { db: Database::open(path, MIGRATIONS, NOTE_LOSS)? })
    }

    pub fn drop_caches(&self) {
        self.db.drop_caches();
    }

    pub fn path(&self) -> &Path {
        self.db.path()
    }

    /// With `check` it reads the whole file, which takes seconds for a large one.
    pub fn health(&self, check: bool) -> Result<crate::DatabaseHealth> {
        crate::health::report(&self.db, check)
    }

    pub fn record_gap(&self) -> Result<Option<RecordGap>> {
        let gap: Option<String> = self
            .db
            .read(|db| row(db, "SELECT value FROM facts WHERE name = 'record_gap'", [], |row| row.get(0)))?;
        Ok(gap.map(|gap| if gap == "restored" { RecordGap::Restored } else { RecordGap::Lost }))
    }
}
