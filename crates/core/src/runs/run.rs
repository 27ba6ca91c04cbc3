//! What is known of an earlier run as a whole.

use std::{fmt, str::FromStr};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::{Address, BatchId, Counts, Hash, PaymentState, Transfer};

/// For so long after its approval, a repeated command is taken for a retry.
pub const RETRY_MILLIS: u64 = 12 * 3600 * 1000;
/// For so long a payment is recent. Less than a week, so that a weekly payroll meets none of its own.
pub const RECENT_MILLIS: u64 = 6 * 24 * 3600 * 1000;
const LONGEST_KEY: usize = 200;

/// Where a batch came from. All kinds take the same road.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum BatchKind {
    #[default]
    List,
    Send,
    Checkout,
    Staking,
    Cashlink,
    /// Signed on another machine, or handed over as raw bytes.
    Cold,
    /// One period of a pool. What it does not pay goes back to the pool's books.
    Pool,
    /// A vesting contract or an HTLC pays its owner.
    Contract,
}

impl BatchKind {
    pub const ALL: [BatchKind; 8] = [
        Self::List,
        Self::Send,
        Self::Checkout,
        Self::Staking,
        Self::Cashlink,
        Self::Cold,
        Self::Pool,
        Self::Contract,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Self::List => "list",
            Self::Send => "send",
            Self::Checkout => "checkout",
            Self::Staking => "staking",
            Self::Cashlink => "cashlink",
            Self::Cold => "cold",
            Self::Pool => "pool",
            Self::Contract => "contract",
        }
    }

    pub fn named(name: &str) -> BatchKind {
        Self::ALL.into_iter().find(|kind| kind.name() == name).unwrap_or_default()
    }

    /// The kinds whose rows can be the same payments as this one's.
    pub fn family(self) -> &'static [BatchKind] {
        match self {
            Self::Staking => &[Self::Staking],
            Self::Cashlink => &[Self::Cashlink],
            Self::Pool => &[Self::Pool],
            Self::Contract => &[Self::Contract],
            _ => &[Self::List, Self::Send, Self::Checkout, Self::Cold, Self::Pool],
        }
    }

    /// Whether it comes from a file of payments, which can be corrected and given again.
    pub fn is_list(self) -> bool {
        matches!(self, Self::List | Self::Cold)
    }

    /// Whom a row of this kind is for, and with what data. A step of the wallet's own staking pays nobody.
    pub fn addressee(self, transfer: &Transfer) -> (Address, &[u8]) {
        match self {
            Self::Staking => (transfer.recipient, &transfer.data),
            _ => (transfer.payee(), transfer.payee_data()),
        }
    }

    /// Whether it moves the user's own funds as they stand just then, and so is never owed or repeated.
    pub fn is_step(self) -> bool {
        matches!(self, Self::Staking | Self::Contract)
    }

    /// Whether a list can take over what it owes.
    pub fn is_amendable(self) -> bool {
        self.family().contains(&Self::List)
    }
}

/// The name that a caller gives a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RunKey(String);

impl RunKey {
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl FromStr for RunKey {
    type Err = String;

    /// An empty one is refused: an unset variable in a script must not name every run alike.
    fn from_str(text: &str) -> Result<RunKey, String> {
        if text.trim().is_empty() || text.len() > LONGEST_KEY || text.contains(char::is_control) {
            return Err(format!("a key is one line of 1 to {LONGEST_KEY} bytes, such as payroll-2026-12"));
        }
        Ok(RunKey(text.to_owned()))
    }
}

impl fmt::Display for RunKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// One batch of a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Part {
    pub batch: BatchId,
    /// Of all that was asked for, also where an amendment pays only some of it.
    pub fingerprint: Hash,
    pub key: Option<String>,
}

/// Where the batches differ, the fields are those of the newest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    /// The batches that were amended, oldest first.
    pub amended: Vec<Part>,
    pub newest: Part,
    pub kind: BatchKind,
    pub sender: Address,
    pub approved_at: u64,
    /// The last approval of any of its rows.
    pub renewed_at: u64,
    /// A command has exited 0 for it, the window has shown its end, or the user has dismissed it.
    pub reported: bool,
    /// The user has said that what it has not paid is not owed.
    pub dismissed: bool,
    /// Its payments were found on chain, and not made from this data folder.
    pub found: bool,
    /// The rows of all its batches that its newest list asks for.
    pub counts: Counts,
    /// How many rows were left out of that list before the approval, and are still owed.
    pub skipped: u32,
}

impl Run {
    pub fn id(&self) -> BatchId {
        self.newest.batch
    }

    pub fn first(&self) -> BatchId {
        self.amended.first().unwrap_or(&self.newest).batch
    }

    pub fn parts(&self) -> impl Iterator<Item = &Part> {
        self.amended.iter().chain([&self.newest])
    }

    pub fn batches(&self) -> Vec<BatchId> {
        self.parts().map(|part| part.batch).collect()
    }

    pub fn is_unfinished(&self) -> bool {
        self.counts.of(&PaymentState::RESERVED) > 0
    }

    pub fn is_paid(&self) -> bool {
        self.counts.paid() == self.counts.total()
    }

    pub fn is_recent(&self, now: u64) -> bool {
        now.saturating_sub(self.renewed_at) < RECENT_MILLIS
    }

    /// Whether its rows may not turn up in another batch without the user's word.
    pub fn is_open(&self, now: u64) -> bool {
        let partly_paid = self.counts.paid() > 0 && (!self.is_paid() || self.skipped > 0);
        self.is_unfinished() || !self.reported || partly_paid && self.is_recent(now)
    }

    /// Whether a repeated command can no longer be told from the next run.
    pub fn is_past_retrying(&self, now: u64) -> bool {
        now.saturating_sub(self.approved_at) > RETRY_MILLIS
    }
}
