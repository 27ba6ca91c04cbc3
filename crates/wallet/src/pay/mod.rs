//! The middle floor, and the one road of every payment: proposal, approval, signed, stored, sent, proven.

mod amend;
mod approval;
mod batches;
mod compare;
mod crowd;
mod earlier;
mod ending;
mod engine;
mod export;
mod former;
mod funds;
mod gate;
mod listing;
mod lookout;
mod outside;
mod peers;
mod pools;
mod prices;
mod progress;
mod propose;
mod recipients;
mod reclaim;
mod repeats;
mod report;
mod rest;
mod road;
mod search;
mod signing;
mod stakers;
mod steering;
mod strays;
mod sweep;
mod warning;
mod withdrawn;
mod worker;

pub use amend::{AmendmentReview, OtherAmount};
pub use approval::{Approval, Review};
pub use batches::Stopped;
pub(crate) use earlier::LOOKED_THROUGH;
pub use earlier::{Difference, EarlierRun};
pub use ending::{Ending, Shortfall, ShortfallKind};
pub(crate) use export::not_plain;
pub(crate) use former::{plain_recipients, refusal as former_contract, refuse_among};
pub(crate) use pools::{WholeHistory, is_unbooked};
pub use progress::{Activity, BatchProgress, Until};
pub(crate) use propose::wait_of_equal_rows;
pub use propose::{Order, Proposed};
pub use purser_core::{
    Payment, Proposal, Transfer,
    runs::{BatchKind, Intent, Repeat, RunKey, Way},
};
pub use purser_store::ledger::{Batch, BatchRow, Skipped, SkippedRow, Sums};
pub(crate) use repeats::Judged;
pub use rest::RestOptions;
pub use road::{Hold, Road};
pub use search::Matches;
pub(crate) use sweep::Sweep;
pub use warning::{Warning, refuse_warnings};
pub(crate) use warning::{fee_warning, wrong_network};
