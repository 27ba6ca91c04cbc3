//! The one road of every payment: proposal, approval, signed, stored, sent, proven.

mod approval;
mod batches;
mod engine;
mod export;
mod peers;
mod progress;
mod propose;
mod recipients;
mod report;
mod restored;
mod road;
mod signing;
mod sweep;
mod warning;
mod worker;

pub use approval::{Approval, Review};
pub use batches::Stopped;
pub(crate) use export::not_plain;
pub(crate) use peers::patiently;
pub use progress::{Activity, BatchProgress, Until};
pub(crate) use propose::unfinished;
pub use propose::{Order, Proposed, Repeat};
pub use purser_core::{Payment, Proposal, Transfer};
pub use purser_store::ledger::{Batch, BatchKind, BatchRow};
pub use road::Road;
pub use warning::Warning;
pub(crate) use warning::{fee_warning, wrong_network};
