//! The states of a payment, and the moves between them.

use std::{collections::BTreeMap, fmt};

use serde::{Deserialize, Serialize};
use ts_rs::TS;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize, TS)]
#[serde(rename_all = "camelCase")]
pub enum PaymentState {
    /// In a proposal, not signed.
    Planned,
    /// Signed and stored. The bytes have never left the database.
    Signed,
    /// Released: the bytes may be anywhere, and cannot be recalled.
    Sent,
    /// Proven in a block that could still be reverted.
    Included,
    /// Proven in a final block, and executed.
    Final,
    /// Proven in a final block, but not executed: only the fee was taken.
    Failed,
    /// Shown to be absent from every block that could hold it.
    Expired,
    /// Past its validity, and neither its presence nor its absence could be shown.
    Unknown,
    /// Stopped before its release.
    Cancelled,
}

impl PaymentState {
    pub const ALL: [PaymentState; 9] = {
        use PaymentState::*;
        [Planned, Signed, Sent, Included, Final, Failed, Expired, Unknown, Cancelled]
    };
    /// The states whose funds are spoken for, although the balance may still show them.
    pub const RESERVED: [PaymentState; 4] = [Self::Planned, Self::Signed, Self::Sent, Self::Unknown];
    /// The states in which a row certainly has not been paid and has no live transaction.
    pub const UNPAID: [PaymentState; 3] = [Self::Failed, Self::Expired, Self::Cancelled];

    pub fn name(self) -> &'static str {
        match self {
            Self::Planned => "planned",
            Self::Signed => "signed",
            Self::Sent => "sent",
            Self::Included => "included",
            Self::Final => "final",
            Self::Failed => "failed",
            Self::Expired => "expired",
            Self::Unknown => "unknown",
            Self::Cancelled => "cancelled",
        }
    }

    /// The only states from which a row may move to this one.
    pub fn sources(self) -> &'static [PaymentState] {
        use PaymentState::*;
        match self {
            Planned => &Self::UNPAID,
            Signed => &[Planned],
            Sent => &[Signed, Included],
            Included => &[Sent, Unknown],
            Final | Failed => &[Sent, Included, Unknown],
            Expired => &[Sent, Unknown],
            Unknown => &[Sent],
            Cancelled => &[Planned, Signed],
        }
    }

    pub fn is_paid(self) -> bool {
        matches!(self, Self::Included | Self::Final)
    }

    /// Whether the row is paid, or has a transaction abroad that could pay it.
    pub fn is_released(self) -> bool {
        self.is_paid() || matches!(self, Self::Sent | Self::Unknown)
    }

    /// Whether nothing more will happen to the row without a new approval.
    pub fn is_settled(self) -> bool {
        self == Self::Final || Self::UNPAID.contains(&self)
    }
}

impl fmt::Display for PaymentState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How many rows are in each state. States without rows are left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, TS)]
pub struct Counts(BTreeMap<PaymentState, u32>);

impl Counts {
    pub fn of(&self, states: &[PaymentState]) -> u32 {
        states.iter().filter_map(|state| self.0.get(state)).sum()
    }

    pub fn iter(&self) -> impl Iterator<Item = (PaymentState, u32)> {
        self.0.iter().map(|(&state, &count)| (state, count))
    }

    pub fn total(&self) -> u32 {
        self.0.values().sum()
    }

    pub fn paid(&self) -> u32 {
        self.of(&[PaymentState::Included, PaymentState::Final])
    }

    pub fn is_settled(&self) -> bool {
        self.0.keys().all(|state| state.is_settled())
    }
}

impl FromIterator<(PaymentState, u32)> for Counts {
    fn from_iter<I: IntoIterator<Item = (PaymentState, u32)>>(counts: I) -> Counts {
        let mut sums = BTreeMap::new();
        for (state, count) in counts.into_iter().filter(|&(_, count)| count > 0) {
            *sums.entry(state).or_default() += count;
        }
        Counts(sums)
    }
}

impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<String> = self.0.iter().map(|(state, count)| format!("{count} {state}")).collect();
        f.pad(&if parts.is_empty() { "no rows".to_owned() } else { parts.join(", ") })
    }
}
